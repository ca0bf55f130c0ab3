import type { Instrument, Price } from '@legwork/client';

export interface OptionLeg extends Pick<Instrument, 'type'> {
  strike: Price;
  ratio: number;
}

export interface Payoff {
  /** The gain on one unit, with the underlying at that price. */
  at: (underlying: number) => number;
  strikes: Price[];
  breakEvens: number[];
  /** Either may be infinite. */
  best: number;
  worst: number;
}

/** At expiry, for legs that were bought for `cost`. It is straight between strikes, so they are all that need trying. */
export function payoffOf(legs: readonly OptionLeg[], cost: number): Payoff {
  const at = (underlying: number): number =>
    legs.reduce(
      (total, { type, strike, ratio }) =>
        total + ratio * Math.max(0, type === 'CALL' ? underlying - strike : strike - underlying),
      -cost,
    );
  const strikes = [...new Set(legs.map(({ strike }) => strike))].sort((a, b) => a - b);
  const corners = [0, ...strikes];
  const breakEvens = corners.flatMap((from, index) => {
    const to = corners[index + 1] ?? Infinity;
    const crossing = from - at(from) / (at(from + 1) - at(from));
    return crossing > from && crossing <= to && Number.isFinite(crossing) ? crossing : [];
  });
  const last = corners.at(-1) ?? 0;
  const finalSlope = at(last + 1) - at(last);
  const values = [...corners.map(at), ...(finalSlope === 0 ? [] : [finalSlope * Infinity])];
  return { at, strikes, breakEvens, best: Math.max(...values), worst: Math.min(...values) };
}
