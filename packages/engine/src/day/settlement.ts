import { type DeskResult, type Init, isRejected, type Rejected, type Settle, type Settlement } from '@legwork/protocol';
import { businessDayBefore, checkRange, type IsoDate, isDate, PRICE_CEILING, rootOf, type Time } from '@legwork/rules';
import { present } from '../assert.ts';
import { findContract, invalid } from '../checks/lookups.ts';
import { settlementSourceOf } from '../instruments/expiry.ts';
import { reviewPriceLimits } from '../instruments/price-limits.ts';
import { clearAtSettlement, reverseTasFill } from '../matching/trades/clearing.ts';
import type { ContractBook } from '../state/book.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, countLooks, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** From a close to the next opening of regular hours, the day that closed. The next may have begun its extended hours. */
function dayJustClosed(
  { day, begunDay, parameters }: Product,
  now: Time,
  waitingDays: readonly IsoDate[],
): IsoDate | undefined {
  if (now >= day.regularOpen) return undefined;
  const before = businessDayBefore(day.date, parameters);
  if (begunDay === '' || begunDay >= day.date) return before;
  // A day that the desk made a holiday after it began counts only if it has trades to settle.
  return begunDay > before && !waitingDays.includes(begunDay) ? before : begunDay;
}

function dayToSettle(venue: Venue, product: Product, future: string): IsoDate {
  const fills = venue.tasFills.get(future) ?? [];
  countLooks(fills.length);
  const waiting = fills.filter(({ settlementPrice }) => settlementPrice === undefined);
  const waitingDays = [...new Set(waiting.map(({ record }) => record.businessDay))];
  const closed = dayJustClosed(product, venue.now, waitingDays);
  const isListed = venue.symbols.has(future);
  // A future that has expired has no later day than those of its TAS fills.
  const earliest = waitingDays[0] ?? (isListed ? undefined : fills.at(-1)?.record.businessDay) ?? product.day.date;
  return closed === undefined || (!isListed && earliest < closed) ? earliest : closed;
}

/** Keeps the latest price, and the latest of an earlier day, from which the day's price limits come. */
function keepSettlement(venue: Venue, book: ContractBook, settlement: Settlement): void {
  const { businessDay, price } = settlement;
  const latest = book.settlement;
  if (businessDay < (latest?.businessDay ?? '')) {
    if (businessDay >= (book.earlierSettlement?.businessDay ?? '')) book.earlierSettlement = settlement;
    return;
  }
  if (businessDay !== latest?.businessDay) book.earlierSettlement = latest;
  book.settlement = settlement;
  book.referencePrice = price;
  venue.feed.update(book, 'settlement', settlement);
}

/** Clears the day's TAS fills, and clears again those that had another price. It returns how many they were. */
export function* publishSettlement(
  venue: Venue,
  product: Product,
  future: string,
  settlement: Settlement,
): Steps<number> {
  const book = venue.symbols.get(future);
  if (book?.isSpread === false) keepSettlement(venue, book, settlement);
  let count = 0;
  for (const fill of venue.tasFills.get(future) ?? []) {
    if (fill.record.businessDay === settlement.businessDay && fill.settlementPrice !== settlement.price) {
      reverseTasFill(venue, fill, product.day.date);
      clearAtSettlement(venue, fill, settlement.price, product.day.date);
      count++;
    }
    if (checkpoint()) yield;
  }
  return count;
}

/** Rule 1702(p): the products that take this one's prices. */
export function followersOf(venue: Venue, product: Product): Product[] {
  return [...venue.products.values()].filter((other) => settlementSourceOf(venue, other) === product);
}

/** The future of another product that has the same expiry. */
export function twinIn(product: Product, { contract }: ContractBook): ContractBook | undefined {
  return product.futures.find((book) => book.contract.expiry === contract.expiry);
}

/** It counts the TAS fills that it restated. A future that has expired can still be settled for its TAS fills. */
export function* setSettlement(
  venue: Venue,
  { symbol, price, businessDay: given }: Settle,
): Steps<Init<DeskResult> | Rejected> {
  const found = findContract(venue, symbol);
  if (isRejected(found) && !venue.tasFills.has(symbol)) return found;
  const book = isRejected(found) ? undefined : found.clearsIn;
  const future = book?.symbol ?? symbol;
  const product = present(book?.product ?? venue.products.get(rootOf(future)), "a future's product");
  const today = book?.product.begunDay || book?.product.day.date;
  const businessDay = given || dayToSettle(venue, product, future);
  if (!isDate(businessDay) || businessDay > (today ?? businessDay))
    return invalid('the business day must be a date that has begun');
  const problem = checkRange(price, { low: 1, high: PRICE_CEILING - 1 });
  if (problem) return problem;
  let count = yield* publishSettlement(venue, product, future, { businessDay, price });
  yield* reviewPriceLimits(venue, product);
  for (const follower of followersOf(venue, product)) {
    // An expired future has no book, and its twin's TAS fills are kept by symbol.
    const twin = book ? twinIn(follower, book)?.symbol : follower.name + future.slice(future.indexOf('/'));
    if (twin) count += yield* publishSettlement(venue, follower, twin, { businessDay, price });
    yield* reviewPriceLimits(venue, follower);
  }
  return { count, businessDay };
}

/** At a close. A TAS fill that has cleared is kept, for a new settlement price, through the next business day. */
export function forgetClearedTas(venue: Venue, { name, day }: Product): void {
  for (const [future, fills] of venue.tasFills) {
    if (rootOf(future) !== name) continue;
    countLooks(fills.length);
    const kept = fills.filter(
      ({ settlementPrice, clearedOn }) => settlementPrice === undefined || clearedOn >= day.date,
    );
    if (kept.length > 0) venue.tasFills.set(future, kept);
    else venue.tasFills.delete(future);
  }
}
