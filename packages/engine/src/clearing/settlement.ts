import { type DeskResult, type Init, isRejected, type Rejected, type Settle } from '@legwork/protocol';
import { businessDayBefore, checkRange, type IsoDate, isDate, PRICE_CEILING, type Time } from '@legwork/rules';
import { findContract, invalid } from '../entry/lookups.ts';
import type { Product } from '../state/product.ts';
import type { Venue } from '../state/venue.ts';
import { clearAtSettlement } from './records.ts';

/** From a close to the next opening of regular hours, the day that closed. The next may have begun its extended hours. */
function dayJustClosed({ day, begunDay, parameters }: Product, now: Time): IsoDate | undefined {
  if (now >= day.regularOpen) return undefined;
  return begunDay !== '' && begunDay < day.date ? begunDay : businessDayBefore(day.date, parameters);
}

/** It counts the TAS fills that it restated. A future that has expired can still be settled for those that wait. */
export function setSettlement(
  venue: Venue,
  { symbol, price, businessDay: given }: Settle,
): Init<DeskResult> | Rejected {
  const found = findContract(venue, symbol);
  if (isRejected(found) && !venue.tasFills.has(symbol)) return found;
  const book = isRejected(found) ? undefined : found.clearsIn;
  const future = book?.symbol ?? symbol;
  const waiting = venue.tasFills.get(future) ?? [];
  const today = book?.product.begunDay || book?.product.day.date;
  const closed = book && dayJustClosed(book.product, venue.now);
  const businessDay = given || closed || waiting[0]?.record.businessDay || today || '';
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
  for (const fill of waiting) if (fill.record.businessDay === businessDay) clearAtSettlement(venue, fill, price);
  if (others.length > 0) venue.tasFills.set(future, others);
  else venue.tasFills.delete(future);
  return { count: waiting.length - others.length, businessDay };
}
