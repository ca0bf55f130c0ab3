import { clamp, median } from '../values/arithmetic.ts';
import type { OptionTerms } from './black.ts';

/** The midpoints of the call and the put at one strike, in points. */
export interface ParityQuote {
  strike: number;
  call: number;
  put: number;
}

export type Forward = Pick<OptionTerms, 'forward' | 'discount'>;

/** Far from the money, quotes are wide or stale, and an American option's early exercise breaks parity. */
const STRIKES_FOR_DISCOUNT = 40;
const STRIKES_FOR_FORWARD = 7;
/** Over a few days, the quotes' rounding outweighs the interest, and could imply any rate. */
const HIGHEST_RATE = 0.1;

/** A box pays the distance between its strikes, so its price over that distance is the discount. */
function discountOfBoxes(quotes: readonly ParityQuote[]): number | undefined {
  const byStrike = quotes.toSorted((a, b) => a.strike - b.strike);
  const apart = Math.ceil(byStrike.length / 2);
  return median(
    byStrike.flatMap((low, index) => {
      const high = byStrike[index + apart];
      if (!high || high.strike === low.strike) return [];
      return (low.call - low.put - high.call + high.put) / (high.strike - low.strike);
    }),
  );
}

/**
 * By put-call parity, call - put = discount x (forward - strike), on the quotes of one expiry. It takes medians, so that
 * a few bad quotes move nothing. One strike is enough for a forward, and then there is no discount.
 */
export function impliedForward(quotes: readonly ParityQuote[], years: number): Forward | undefined {
  const nearest = quotes.toSorted((a, b) => Math.abs(a.call - a.put) - Math.abs(b.call - b.put));
  const discount = clamp(
    discountOfBoxes(nearest.slice(0, STRIKES_FOR_DISCOUNT)) ?? 1,
    Math.exp(-HIGHEST_RATE * years),
    1,
  );
  const forward = median(
    nearest.slice(0, STRIKES_FOR_FORWARD).map(({ strike, call, put }) => strike + (call - put) / discount),
  );
  return forward !== undefined && forward > 0 ? { forward, discount } : undefined;
}
