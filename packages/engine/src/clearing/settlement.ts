import { isRejected, type Rejected, type Settle } from '@legwork/protocol';
import { checkRange, isDate, PRICE_CEILING } from '@legwork/rules';
import { findContract, invalid } from '../entry/lookups.ts';
import type { Venue } from '../state/venue.ts';
import { clearAtSettlement } from './records.ts';

/** Returns how many TAS fills it restated. A future that has expired can still be settled for those that wait. */
export function setSettlement(venue: Venue, { symbol, price, businessDay: given }: Settle): number | Rejected {
  const found = findContract(venue, symbol);
  if (isRejected(found) && !venue.tasFills.has(symbol)) return found;
  const book = isRejected(found) ? undefined : found.clearsIn;
  const future = book?.symbol ?? symbol;
  const waiting = venue.tasFills.get(future) ?? [];
  const today = book?.product.begunDay || book?.product.day.date;
  const businessDay = given || waiting[0]?.record.businessDay || today || '';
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
  return waiting.length - others.length;
}
