// Instruments come and go.

import { closeOf, type RemovalReason, type TradingState } from '@legwork/protocol';
import {
  type Contract,
  futureSymbol,
  monthsInCycle,
  parseContract,
  type SpreadDefinition,
  spreadKey,
} from '@legwork/rules';
import { assert } from '../assert.ts';
import { setCycle } from '../matching/arrival/market-orders.ts';
import { updateSpreadState } from '../matching/opening/opening.ts';
import { clearRetry, setState } from '../matching/opening/states.ts';
import { clearAlarms } from '../matching/reactions/alarms.ts';
import { cancelAll } from '../matching/trades/resting.ts';
import { type Book, type BookLeg, ContractBook, SpreadBook } from '../state/book.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, countLooks, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** What it costs to list an instrument, or to remove one. */
const LOOKS_TO_LIST = 100;
/** The trades of two days that have closed can be busted, which leaves the day before them. */
const CLOSES_KEPT = 3;

/** Makes the book known to the venue, and tells no one. `key` is a spread's, for a caller that has it. */
export function register(venue: Venue, book: Book, key?: string): void {
  countLooks(LOOKS_TO_LIST);
  venue.books.add(book);
  venue.symbols.set(book.symbol, book);
  if (!book.isSpread) book.product.contracts.add(book);
  else {
    book.product.spreads.set(key ?? spreadKey(book.legs), book);
    for (const leg of book.legs) leg.book.addSpread(book);
  }
}

/** Rule 404A: a TAS book may end at the settlement time, and have no part in its future's last day. */
export function isOutOfHours(venue: Venue, { isTas, contract, product: { parameters, day } }: ContractBook): boolean {
  if (!isTas || parameters.tas_hours === 'session') return false;
  return venue.now >= day.settlement || contract.expiry === day.date;
}

export function firstState({ isHalted, hold, product }: ContractBook): TradingState {
  if (isHalted) return 'HALTED';
  return product.phase === 'PRE_OPEN' || hold === 'RESUMED' ? 'QUEUING' : 'TRADING';
}

/** A TAS book brings its future with it. One that is listed in trading hours opens at once, unless a halt covers it. */
export function listContract(venue: Venue, product: Product, contract: Contract): ContractBook {
  const known = venue.symbols.get(contract.symbol);
  assert(!known?.isSpread, "a contract's symbol is not a spread's");
  if (known) return known;
  const future =
    contract.type === 'TAS'
      ? listContract(venue, product, { ...contract, symbol: contract.underlying, type: 'FUTURE', underlying: '' })
      : undefined;
  const book = new ContractBook(++venue.lastInstrumentId, product, contract, future);
  book.hold = product.hold === 'UNSPECIFIED' && future?.hold === 'RESUMED' ? 'RESUMED' : product.hold;
  register(venue, book);
  venue.feed.update(book, 'definition', book.definition);
  if (product.phase !== 'CLOSED' && !isOutOfHours(venue, book)) setState(venue, book, firstState(book));
  return book;
}

export function listSpread(
  venue: Venue,
  product: Product,
  { strategy, legs }: SpreadDefinition<BookLeg>,
  key?: string,
): SpreadBook {
  const spread = new SpreadBook(++venue.lastInstrumentId, product, strategy, legs);
  register(venue, spread, key);
  venue.feed.update(spread, 'definition', spread.definition);
  updateSpreadState(venue, spread);
  // Its legs' next change is then compared with a state that this spread has seen.
  for (const leg of legs) leg.book.wasWithinThreshold = undefined;
  return spread;
}

/** Each calendar sells the nearer month and buys the further. */
function* listCalendars(venue: Venue, product: Product, futures: readonly ContractBook[]): Steps {
  for (const [index, near] of futures.entries()) {
    for (const far of futures.slice(index + 1)) {
      const legs = [near, far].map((book) => ({ book, contract: book.contract, ratio: book === near ? -1 : 1 }));
      if (!product.spreads.has(spreadKey(legs))) listSpread(venue, product, { strategy: 'FUTURES', legs });
      if (checkpoint(LOOKS_TO_LIST)) yield;
    }
  }
}

/** Rule 1202(b): the product's cycle of months, with their TAS books and calendars. */
export function* listCycle(venue: Venue, product: Product): Steps {
  const { name, parameters, day } = product;
  const list = (root: string): ContractBook[] =>
    monthsInCycle(day, venue.now, parameters).map((month) =>
      listContract(venue, product, parseContract(futureSymbol(root, month), name, parameters, day.date)),
    );
  const futures = list(name);
  if (parameters.tas_root !== undefined) list(parameters.tas_root);
  if (parameters.list_calendars) yield* listCalendars(venue, product, futures);
  product.listed = true;
}

export function publishDaySummary(venue: Venue, book: Book): void {
  const { statistics } = book;
  if (statistics) venue.feed.update(book, 'daySummary', statistics);
  const close = statistics && closeOf(statistics);
  if (close) book.closes = [...book.closes, close].slice(-CLOSES_KEPT);
  book.statistics = undefined;
}

/** A contract takes its spreads with it. */
export function* removeBook(venue: Venue, book: Book, reason: RemovalReason): Steps {
  if (!book.isSpread) for (const spread of book.spreads) yield* removeBook(venue, spread, reason);
  yield* cancelAll(venue, yield* book.ordersById(), 'INSTRUMENT_REMOVED');
  publishDaySummary(venue, book);
  venue.feed.update(book, 'removal', { reason });
  book.removed = true;
  book.state = 'CLOSED';
  venue.books.remove(book);
  venue.symbols.delete(book.symbol);
  book.product.reopenings.delete(book);
  if (book.announcementDue) venue.timers.clear('ANNOUNCEMENT', book.id);
  if (!book.isSpread) {
    book.product.contracts.delete(book);
    setCycle(venue, book, undefined);
  } else {
    book.product.spreads.delete(spreadKey(book.legs));
    for (const leg of book.legs) leg.book.spreads.delete(book);
    clearAlarms(book);
    clearRetry(venue, book);
  }
  if (checkpoint(LOOKS_TO_LIST)) yield;
}
