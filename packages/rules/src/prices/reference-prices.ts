// Checks against a price that the book does not show: the reference price, and the limits of extended hours.
import { formatPrice, POINT, type Price, type Rejected, rejected, type Side } from '@legwork/protocol';
import type { Parameters } from '../products/parameters.ts';
import { clamp, roundDown } from '../values/arithmetic.ts';
import type { IsoDate } from '../values/dates.ts';
import { bandWidth, type PriceRange, type Ticks, tickAt } from '../values/increments.ts';

const WHOLE = BigInt(100 * POINT);

/** `source` says what the reference is, as in "the last trade". */
export interface Reference {
  price: Price;
  source: string;
}

export function checkReference(side: Side, price: Price, reference: Reference, p: Parameters): Rejected | undefined {
  if (p.reference_check === undefined) return undefined;
  const band = bandWidth(p.reference_check, reference.price, p.tick);
  const beyond = side === 'BUY' ? price - reference.price : reference.price - price;
  if (beyond <= 0 || beyond < band) return undefined;
  const distance = `${formatPrice(band)} or more ${side === 'BUY' ? 'above' : 'below'}`;
  return rejected(
    'LIMIT_CHECK',
    `${formatPrice(price)} is ${distance} ${reference.source}, ${formatPrice(reference.price)}`,
  );
}

/** The tick nearest to `percent` of the price. A half goes up. */
function nearestTick(price: Price, percent: number, ticks: Ticks): Price {
  const exact = BigInt(price) * BigInt(percent);
  const tick = tickAt(ticks, Number(exact / WHOLE));
  return roundDown(Number((2n * exact) / WHOLE) + tick, 2 * tick) / 2;
}

/** CFE Rules 413 and 1202(i)(i). They stay within the contract's own `range`. */
export function priceLimitsFrom(settlement: Price, range: PriceRange, p: Parameters): PriceRange | undefined {
  if (p.price_limits === undefined) return undefined;
  const at = (change: number): Price =>
    clamp(nearestTick(settlement, 100 * POINT + change, p.tick), range.low, range.high);
  return { low: at(-p.price_limits.fall), high: at(p.price_limits.rise) };
}

/** A buy below the lower limit, or a sell above the upper, may rest. */
export function checkPriceLimit(side: Side, price: Price, limits: PriceRange | undefined): Rejected | undefined {
  if (limits === undefined || (side === 'BUY' ? price <= limits.high : price >= limits.low)) return undefined;
  const [where, limit] = side === 'BUY' ? ['above the upper', limits.high] : ['below the lower', limits.low];
  return rejected('PRICE_LIMIT', `${formatPrice(price)} is ${where} price limit, ${formatPrice(limit)}`);
}

/** CFE Rule 1202(p): the one whose expiry is the fewest calendar days away, and of two, the earlier. */
export function nearestByExpiry<Item extends { contract: { expiry: IsoDate } }>(
  expiry: IsoDate,
  items: readonly Item[],
): Item | undefined {
  let before: Item | undefined;
  let after: Item | undefined;
  for (const item of items) {
    const own = item.contract.expiry;
    if (own <= expiry && (!before || own > before.contract.expiry)) before = item;
    if (own > expiry && (!after || own < after.contract.expiry)) after = item;
  }
  if (!before || !after) return before ?? after;
  const distance = ({ contract }: Item): number => Math.abs(Date.parse(contract.expiry) - Date.parse(expiry));
  return distance(after) < distance(before) ? after : before;
}
