import { POINT, type Price } from '@legwork/protocol';
import { roundDown, roundUp } from './arithmetic.ts';

/** A contract's price is below this. */
export const PRICE_CEILING: Price = 100_000 * POINT;

/** The increment is `low` below the price `from`, and `high` from there on. */
export interface Ticks {
  low: Price;
  high: Price;
  from: Price;
}

/** An amount, a percentage (scaled as a price is), or the greater of both. */
export interface Band {
  amount: Price;
  percent: number | undefined;
}

export interface PriceRange {
  low: Price;
  high: Price;
}

export function tickAt(ticks: Ticks, price: Price): Price {
  return price < ticks.from ? ticks.low : ticks.high;
}

/** The nearest tick to the midpoint. One that lies half-way between two ticks goes to the higher. */
export function midpointTick(bid: Price, offer: Price, ticks: Ticks): Price {
  const tick = tickAt(ticks, (bid + offer) / 2);
  return roundDown(bid + offer + tick, 2 * tick) / 2;
}

/** The lowest tick at or above the midpoint. */
export function midpointTickAbove(bid: Price, offer: Price, ticks: Ticks): Price {
  return roundUp(bid + offer, 2 * tickAt(ticks, (bid + offer) / 2)) / 2;
}

/**
 * How wide the band is at a price, which may be a midpoint. A percentage is never less than one tick. Dropping its
 * fraction changes no comparison with a whole difference.
 */
export function bandWidth(band: Band, price: number, ticks: Ticks): Price {
  if (band.percent === undefined) return band.amount;
  return Math.max(band.amount, tickAt(ticks, price), Math.floor((price * band.percent) / (100 * POINT)));
}

/** Policy and Procedure I(c). No bid counts as zero; no offer exceeds it; a locked or crossed market is within it. */
export function withinThreshold(bid: Price | undefined, offer: Price | undefined, width: Band, ticks: Ticks): boolean {
  if (offer === undefined) return false;
  const low = bid ?? 0;
  return offer - low <= bandWidth(width, (low + offer) / 2, ticks);
}
