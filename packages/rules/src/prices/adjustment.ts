// The prices of a trade that the Trade Desk adjusts (CFE Rule 416).
import { formatPrice, type Price, type Rejected, rejected } from '@legwork/protocol';
import { sum } from '../values/arithmetic.ts';
import type { PriceRange } from '../values/increments.ts';
import { legPrices } from './leg-prices.ts';

/** One leg of a spread trade, which may have printed at several prices. */
export interface TradedLeg {
  ratio: number;
  prices: readonly Price[];
}

/** How far each leg's prints move, on `tick` and within `range`, for the net price to move by `change`. */
export function legChanges(
  legs: readonly TradedLeg[],
  change: Price,
  tick: Price,
  range: PriceRange,
): Price[] | Rejected {
  const markets = legs.map(({ ratio, prices }) => ({
    ratio,
    low: range.low - prices.reduce((a, b) => Math.min(a, b)),
    high: range.high - prices.reduce((a, b) => Math.max(a, b)),
    reference: 0,
  }));
  const reach = sum(markets.map(({ ratio, low, high }) => ratio * (ratio * change > 0 ? high : low)));
  const prints = change % tick === 0 && Math.abs(change) <= Math.abs(reach) ? legPrices(markets, change, tick) : [];
  if (prints.length > 0 && prints.every((leg) => leg.length === 1)) return prints.map(([only]) => only?.price ?? 0);
  return rejected('PRICE_RANGE', `no legal leg prices move the net price by ${formatPrice(change)}`);
}
