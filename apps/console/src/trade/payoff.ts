// What option legs gain or lose as the underlying moves. Prices here are in points.
import { blackValue, type OptionTerms, sum } from '@legwork/rules';

/** A leg on the day that is drawn. One that expires on that day needs only its type, strike and ratio. */
export interface OptionLeg extends Pick<OptionTerms, 'type' | 'strike'> {
  ratio: number;
  years?: number;
  discount?: number;
  volatility?: number;
  /** How far its discounted forward stands above the underlying. */
  basis?: number;
}

export interface Payoff {
  /** The gain on one unit, with the underlying at that price. */
  at: (underlying: number) => number;
  /** The prices at which the payoff has a corner, or is bent the most. */
  corners: number[];
  breakEvens: number[];
  /** Either may be infinite. */
  best: number;
  worst: number;
}

/** A leg's curve is tried at these many standard deviations from its strike. Beyond them it is straight. */
const DEVIATIONS = Array.from({ length: 49 }, (_, index) => (index - 24) / 4);
const SEARCH_STEPS = 50;
/** Rounding must not turn a flat stretch into a gain or a loss. */
const PRECISION = 1e6;
/** Less than this reads 0.00, so it is neither a gain nor a loss. */
export const HALF_CENT = 0.005;

function rounded(value: number): number {
  return Math.round(value * PRECISION) / PRECISION + 0;
}

function legValue(leg: OptionLeg, underlying: number): number {
  const { type, strike, years = 0, discount = 1, volatility = 0, basis = 0 } = leg;
  return blackValue({ type, strike, years, discount, forward: (underlying + basis) / discount }, volatility);
}

/** The underlying's price at which the leg's forward is that many standard deviations above its strike. */
function priceAt(
  { strike, years = 0, discount = 1, volatility = 0, basis = 0 }: OptionLeg,
  deviations: number,
): number {
  return Math.max(0, discount * strike * Math.exp(deviations * volatility * Math.sqrt(years)) - basis);
}

function ascending(values: readonly number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** The highest value of `at`: the highest of the `tried` prices, or a peak that is next to it. */
function peakOf(at: Payoff['at'], tried: readonly number[]): number {
  const values = tried.map(at);
  const highest = Math.max(...values);
  const index = values.indexOf(highest);
  let [low, high] = [tried[index - 1] ?? 0, tried[index + 1] ?? tried[index] ?? 0];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) low += third;
    else high -= third;
  }
  return Math.max(highest, at(low));
}

function crossingOf(at: Payoff['at'], from: number, to: number): number {
  const sign = Math.sign(at(from));
  let [low, high] = [from, to];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const middle = (low + high) / 2;
    if (Math.sign(at(middle)) === sign) low = middle;
    else high = middle;
  }
  return rounded(high);
}

/** One price, or both ends of a stretch that breaks even, as between the strikes of a risk reversal at even money. */
function breakEvensBetween(at: Payoff['at'], from: number, to: number): number[] {
  const [first, last] = [crossingOf(at, from, to), crossingOf(at, to, from)];
  return last - first > HALF_CENT ? [first, last] : [first];
}

/** For legs that were bought for `cost`. */
export function gainOf(legs: readonly OptionLeg[], cost: number): Payoff['at'] {
  return (underlying) => legs.reduce((total, leg) => total + leg.ratio * legValue(leg, underlying), -cost);
}

/** Over every price of the underlying from zero up, and not only those that are drawn. */
export function payoffOf(legs: readonly OptionLeg[], cost: number): Payoff {
  const at = gainOf(legs, cost);
  const finalSlope = sum(legs.map(({ type, ratio }) => (type === 'CALL' ? ratio : 0)));
  const tried = ascending([0, ...legs.flatMap((leg) => DEVIATIONS.map((deviations) => priceAt(leg, deviations)))]);
  const last = tried.at(-1) ?? 0;
  // Far enough along the last, straight stretch to be past any crossing.
  const sided = [...tried, last + Math.abs(at(last)) + 1].filter((price) => Math.abs(at(price)) >= HALF_CENT);
  const breakEvens = sided.flatMap((from, index) => {
    const to = sided[index + 1];
    return to !== undefined && at(from) * at(to) < 0 ? breakEvensBetween(at, from, to) : [];
  });
  return {
    at,
    corners: ascending(legs.map((leg) => priceAt(leg, 0))),
    breakEvens,
    best: finalSlope > 0 ? Infinity : rounded(peakOf(at, tried)),
    worst: finalSlope < 0 ? -Infinity : rounded(-peakOf((price) => -at(price), tried)),
  };
}
