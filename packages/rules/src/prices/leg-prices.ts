import type { Price } from '@legwork/protocol';
import { clamp, gcd, sum } from '../arithmetic.ts';

/** Where one leg of a trade between two spread orders may print. */
export interface LegMarket {
  ratio: number;
  low: Price;
  high: Price;
  /** Set where the leg lacks a bid or an offer, so that its bounds say little of its worth. */
  reference: Price | undefined;
}

/** Contracts of one leg, per unit of the spread, at one price. */
export interface LegPrint {
  price: Price;
  contracts: number;
}

/** A leg measured in ticks from its worst end for the net price: each step adds `weight` ticks to the net. */
interface Dial {
  weight: number;
  steps: number;
  /** Where it would be if prices were continuous. */
  ideal: number;
  loose: boolean;
}

/** The ticks that each dial adds to the net. */
type Shares = Map<Dial, number>;

// Whether one price per leg exists is a subset-sum question, so each search may try only so many settings.
const QUICK_SEARCH = 200;
const FULL_SEARCH = 20_000;

/** Moves the legs without a market first, by equal amounts, and then the others, each the same way through its own. */
function aim(dials: Dial[], total: number): void {
  const gap = (): number => total - sum(dials.map((dial) => dial.weight * dial.ideal));
  const room = (dial: Dial, direction: number): number => (direction > 0 ? dial.steps - dial.ideal : dial.ideal);
  const direction = Math.sign(gap());
  const loose = dials.filter((dial) => dial.loose).sort((a, b) => room(a, direction) - room(b, direction));
  for (const [index, dial] of loose.entries()) {
    const share = gap() / sum(loose.slice(index).map(({ weight }) => weight));
    dial.ideal = clamp(dial.ideal + share, 0, dial.steps);
  }
  const rest = gap();
  const quoted = dials.filter((dial) => !dial.loose);
  const capacity = sum(quoted.map((dial) => dial.weight * room(dial, rest)));
  if (capacity > 0) for (const dial of quoted) dial.ideal += (rest * room(dial, rest)) / capacity;
}

/** The number that `value` must be multiplied by to leave a remainder of 1. The two share no factor. */
function inverse(value: number, modulus: number): number {
  let [a, b, x, y] = [value % modulus, modulus, 1, 0];
  while (b !== 0) [a, b, x, y] = [b, a % b, y, x - Math.floor(a / b) * y];
  return ((x % modulus) + modulus) % modulus;
}

/** The settings of the first dial that leave `total` within the others' reach and a multiple of their common factor. */
function* settings(dial: Dial, others: readonly Dial[], total: number): Generator<number> {
  const factor = others.reduce((common, other) => gcd(common, other.weight), 0) || dial.weight;
  const shared = gcd(factor, dial.weight);
  if (total % shared !== 0) return;
  const stride = factor / shared;
  const residue = (((total / shared) % stride) * inverse(dial.weight / shared, stride)) % stride;
  const [low, high] = reach(dial, others, total);
  const target = clamp(wanted(dial, others, total), low, high);
  let below = residue + Math.floor((target - residue) / stride) * stride;
  for (let above = below + stride; below >= low || above <= high; ) {
    if (below >= low && (above > high || target - below <= above - target)) {
      yield below;
      below -= stride;
    } else {
      yield above;
      above += stride;
    }
  }
}

function reach(dial: Dial, others: readonly Dial[], total: number): [number, number] {
  const capacity = sum(others.map((other) => other.weight * other.steps));
  return [
    Math.max(0, Math.ceil((total - capacity) / dial.weight)),
    Math.min(dial.steps, Math.floor(total / dial.weight)),
  ];
}

/** The setting that leaves the others at their ideals. Each dial so takes up the rounding of those before it. */
function wanted(dial: Dial, others: readonly Dial[], total: number): number {
  return (total - sum(others.map((other) => other.weight * other.ideal))) / dial.weight;
}

/** Sets each dial to a whole number, as near its ideal as the others allow. */
function solveWhole(dials: readonly Dial[], total: number, limit: number): Shares | undefined {
  const failed = new Set<string>();
  let tries = 0;
  const search = (index: number, rest: number): Shares | undefined => {
    const dial = dials[index];
    if (!dial) return new Map();
    if (failed.has(`${index} ${rest}`)) return undefined;
    for (const setting of settings(dial, dials.slice(index + 1), rest)) {
      if (++tries > limit) return undefined;
      const shares = search(index + 1, rest - setting * dial.weight);
      if (shares) return shares.set(dial, setting * dial.weight);
    }
    failed.add(`${index} ${rest}`);
    return undefined;
  };
  return search(0, total);
}

/** Sets each dial to a whole number while the rest can make up the total. At most one is left between two steps. */
function solveSplit([dial, ...others]: readonly Dial[], total: number): Shares {
  if (!dial) return new Map();
  const [low, high] = reach(dial, others, total);
  if (low <= high) {
    const share = clamp(Math.round(wanted(dial, others, total)), low, high) * dial.weight;
    return solveSplit(others, total - share).set(dial, share);
  }
  // This dial is between the same two steps wherever the others are, so they may as well be at their ideals.
  const shares = new Map(others.map((other) => [other, Math.round(other.ideal) * other.weight]));
  return shares.set(dial, total - sum([...shares.values()]));
}

function solve(dials: readonly Dial[], total: number): Shares {
  // The last dial takes up what rounding leaves, so prices look best with the finest last. But a dead end behind a
  // wide dial takes too long to leave, and with the widest last a common factor shows it at once.
  const finestLast = dials.toSorted((a, b) => b.weight - a.weight);
  const widestLast = finestLast.toSorted((a, b) => a.steps - b.steps);
  return (
    solveWhole(finestLast, total, QUICK_SEARCH) ??
    solveWhole(widestLast, total, FULL_SEARCH) ??
    solveSplit(finestLast, total)
  );
}

/**
 * Prices for each leg, on `tick` and within its market, that add up to `net` exactly. The caller has checked that
 * `net` is within the legs' reach. Where no single price per leg does it, one leg is split over two adjacent prices.
 */
export function legPrices(legs: readonly LegMarket[], net: Price, tick: Price): LegPrint[][] {
  const origin = (leg: LegMarket): Price => (leg.ratio > 0 ? leg.low : leg.high);
  const total = (net - sum(legs.map((leg) => leg.ratio * origin(leg)))) / tick;
  const dials = legs.map((leg): Dial => {
    const start = leg.reference === undefined ? (leg.low + leg.high) / 2 : clamp(leg.reference, leg.low, leg.high);
    const ideal = Math.abs(start - origin(leg)) / tick;
    return {
      weight: Math.abs(leg.ratio),
      steps: (leg.high - leg.low) / tick,
      ideal,
      loose: leg.reference !== undefined,
    };
  });
  aim(dials, total);
  const shares = solve(dials, total);
  return legs.map((leg, index) => {
    const dial = dials[index] as Dial;
    const share = shares.get(dial) as number;
    const step = Math.sign(leg.ratio) * tick;
    const price = origin(leg) + Math.floor(share / dial.weight) * step;
    const further = share % dial.weight;
    const prints = [{ price, contracts: dial.weight - further }];
    return further === 0 ? prints : [...prints, { price: price + step, contracts: further }];
  });
}
