import type { Instrument, SavedBook, SavedProduct, SavedProtection } from '@legwork/protocol';
import { contractOf, tradingDayFrom, withParameters } from '@legwork/rules';
import { assert, present } from '../assert.ts';
import { setScheduleTimer } from '../day/schedule.ts';
import { register } from '../instruments/listing.ts';
import { setCycle } from '../matching/arrival/market-orders.ts';
import { setAnnouncementTimer } from '../matching/opening/expected-opening.ts';
import { setRetry } from '../matching/opening/uncross.ts';
import { type Book, ContractBook, SpreadBook } from '../state/book.ts';
import { Product } from '../state/product.ts';
import { Protection } from '../state/protection.ts';
import type { Venue } from '../venue.ts';

export function contractIn(book: Book | undefined): ContractBook {
  assert(book && !book.isSpread, 'a saved contract exists');
  return book;
}

function restoreProtection(venue: Venue, product: Product, { state, times, quantities }: SavedProtection): void {
  const { efid: name, contracts, intervalMs, tripped } = present(state, 'a saved protection');
  const efid = present(venue.efidOwners.get(name)?.efid(name), "a protection's EFID");
  const protection = new Protection(product, efid, contracts, intervalMs);
  protection.tripped = tripped;
  for (const [index, time] of times.entries()) protection.count(time, quantities[index] as number);
  product.protections.set(efid, protection);
}

export function restoreProduct(venue: Venue, saved: SavedProduct): Product {
  const { name, phase, businessDay, parameters: values } = present(saved.product, 'a saved product');
  const parameters = withParameters(values);
  const product = new Product(name, venue.products.size + 1, parameters, tradingDayFrom(businessDay, parameters));
  const { sequence, begunDay, cutOff, listed, hold, breakerLevel, settled, review } = saved;
  Object.assign(product, { phase, sequence, begunDay, cutOff, listed, hold, breakerLevel, settled });
  product.review = review && { ...review, since: new Map(review.since.map((run) => [run.instrumentId, run.after])) };
  for (const protection of saved.protections) restoreProtection(venue, product, protection);
  for (const use of saved.quotaUse) {
    const tph = present(venue.tphs.get(use.tph), "a quota's TPH");
    for (const { efid, count } of use.counts) {
      product.created.set(present(tph.efid(efid), "a quota's EFID"), count);
      product.created.set(tph, product.createdBy(tph) + count);
    }
  }
  venue.products.set(name, product);
  setScheduleTimer(venue, product, saved.due);
  return product;
}

/** Called once the books are back, for those that wait for a rotation or a reopening. */
export function restoreWaiting(
  venue: Venue,
  product: Product,
  { rotation, rotationStepSize: stepSize, rotationDue: due, reopenings }: SavedProduct,
): void {
  for (const { instrumentId, time } of reopenings)
    product.reopenings.set(venue.books.get(instrumentId) ?? product, time || Infinity);
  if (product.phase === 'ROTATION')
    product.rotation = { waiting: rotation.map((id) => contractIn(venue.books.get(id))), stepSize, due };
}

function restoreContract(venue: Venue, product: Product, definition: Instrument, saved: SavedBook): ContractBook {
  const future = definition.type === 'TAS' ? contractIn(venue.symbols.get(definition.underlying)) : undefined;
  const book = new ContractBook(definition.id, product, contractOf(definition), future);
  book.referencePrice = saved.referencePrice;
  book.settlement = saved.settlement;
  book.earlierSettlement = saved.earlierSettlement;
  book.closing = saved.closing && { ...saved.closing, notional: BigInt(saved.closing.notional) };
  const { low, high } = saved.priceLimits ?? {};
  book.limits = low === undefined || high === undefined ? undefined : { low, high };
  book.awayBid = saved.away?.bid;
  book.awayOffer = saved.away?.offer;
  if (saved.rfq) {
    const responders = new Set(saved.rfq.responders.map((name) => present(venue.tphs.get(name), 'a responder')));
    setCycle(venue, book, { ...saved.rfq, responders });
  }
  return book;
}

function restoreSpread(venue: Venue, product: Product, definition: Instrument, saved: SavedBook): SpreadBook {
  const legs = definition.legs.map(({ instrumentId, ratio }) => {
    const book = contractIn(venue.books.get(instrumentId));
    return { book, contract: book.contract, ratio };
  });
  const spread = new SpreadBook(definition.id, product, definition.strategy, legs);
  spread.creation = saved.creation;
  spread.firstDay = saved.firstDay;
  if (saved.retry) setRetry(venue, spread, saved.retry);
  return spread;
}

export function restoreBook(venue: Venue, saved: SavedBook): void {
  const definition = present(saved.definition, 'a saved definition');
  const product = present(venue.products.get(definition.product), "a book's product");
  const book = (definition.type === 'SPREAD' ? restoreSpread : restoreContract)(venue, product, definition, saved);
  const { price, quantity = 0 } = saved.expectedOpening ?? {};
  book.sequence = saved.sequence;
  book.state = saved.state;
  book.hold = saved.hold;
  book.statistics = saved.statistics;
  book.closes = saved.closes;
  book.expected = price === undefined ? undefined : { price, quantity };
  book.announcedAt = saved.announcedAt || undefined;
  if (saved.announcementDue) setAnnouncementTimer(venue, book);
  register(venue, book);
}
