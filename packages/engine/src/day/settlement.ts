import { type DeskResult, type Init, isRejected, type Rejected, type Settle } from '@legwork/protocol';
import { businessDayBefore, checkRange, type IsoDate, isDate, PRICE_CEILING, rootOf, type Time } from '@legwork/rules';
import { present } from '../assert.ts';
import { findContract, invalid } from '../checks/lookups.ts';
import { clearAtSettlement } from '../matching/trades/clearing.ts';
import type { TasFill } from '../state/pending.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, type Steps } from '../state/work.ts';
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

function dayToSettle(venue: Venue, future: string, waiting: readonly TasFill[]): IsoDate {
  const product = present(
    venue.symbols.get(future)?.product ?? venue.products.get(rootOf(future)),
    "a future's product",
  );
  const waitingDays = [...new Set(waiting.map(({ record }) => record.businessDay))];
  const closed = dayJustClosed(product, venue.now, waitingDays);
  const [earliest = product.day.date] = waitingDays;
  // A future that has expired has no later day than those that wait.
  return closed === undefined || (!venue.symbols.has(future) && earliest < closed) ? earliest : closed;
}

/** It counts the TAS fills that it restated. A future that has expired can still be settled for those that wait. */
export function* setSettlement(
  venue: Venue,
  { symbol, price, businessDay: given }: Settle,
): Steps<Init<DeskResult> | Rejected> {
  const found = findContract(venue, symbol);
  if (isRejected(found) && !venue.tasFills.has(symbol)) return found;
  const book = isRejected(found) ? undefined : found.clearsIn;
  const future = book?.symbol ?? symbol;
  const waiting = venue.tasFills.get(future) ?? [];
  const today = book?.product.begunDay || book?.product.day.date;
  const businessDay = given || dayToSettle(venue, future, waiting);
  if (!isDate(businessDay) || businessDay > (today ?? businessDay))
    return invalid('the business day must be a date that has begun');
  const problem = checkRange(price, { low: 1, high: PRICE_CEILING - 1 });
  if (problem) return problem;

  if (book && businessDay >= (book.settlement?.businessDay ?? '')) {
    book.settlement = { businessDay, price };
    book.referencePrice = price;
    venue.feed.update(book, 'settlement', book.settlement);
  }
  const others = waiting.filter((fill) => fill.record.businessDay !== businessDay);
  for (const fill of waiting) {
    if (fill.record.businessDay === businessDay) clearAtSettlement(venue, fill, price);
    if (checkpoint()) yield;
  }
  if (others.length > 0) venue.tasFills.set(future, others);
  else venue.tasFills.delete(future);
  return { count: waiting.length - others.length, businessDay };
}
