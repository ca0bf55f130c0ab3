import type { Price } from '@legwork/protocol';
import { clamp, gcd, sum } from '../values/arithmetic.ts';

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
  /** The ticks that it adds to the net, once it is set. */
  share: number;
}

/** A dial's turn in a search, with what the dials after it can add to the net. */
interface Turn {
  dial: Dial;
  laterCapacity: number;
  laterIdeal: number;
  /** The common factor of its weight and all the later ones. */
  factor: number;
  /** The distance between its settings that the later dials can complete. */
  stride: number;
  /** Of its weight over `factor`, modulo `stride`. */
  inverse: number;
}

interface Search {
  turns: readonly Turn[];
  /** For each turn, the totals that it and the later ones cannot make up. */
  deadEnds: Set<number>[];
  triesLeft: number;
}

// Whether one price per leg exists is a subset-sum question, so each search may try only so many settings.
// Ratios up to 100 need a few hundred. The limit keeps a trade in the largest ratios to a fraction of a millisecond.
const QUICK_SEARCH = 200;
const FULL_SEARCH = 3000;

/** What the dials' ideals leave of the total. */
function gap(dials: readonly Dial[], total: number): number {
  return total - dials.reduce((net, dial) => net + dial.weight * dial.ideal, 0);
}

function room(dial: Dial, direction: number): number {
  return direction > 0 ? dial.steps - dial.ideal : dial.ideal;
}

function aimLoose(dials: Dial[], total: number): void {
  const direction = Math.sign(gap(dials, total));
  const loose = dials.filter((dial) => dial.loose).sort((a, b) => room(a, direction) - room(b, direction));
  for (const [index, dial] of loose.entries()) {
    const share = gap(dials, total) / sum(loose.slice(index).map(({ weight }) => weight));
    dial.ideal = clamp(dial.ideal + share, 0, dial.steps);
  }
}

/** Moves the legs without a market first, by equal amounts, and then the others, each the same way through its own. */
function aim(dials: Dial[], total: number): void {
  if (dials.some((dial) => dial.loose)) aimLoose(dials, total);
  const rest = gap(dials, total);
  const capacity = dials.reduce((all, dial) => (dial.loose ? all : all + dial.weight * room(dial, rest)), 0);
  if (capacity > 0) for (const dial of dials) if (!dial.loose) dial.ideal += (rest * room(dial, rest)) / capacity;
}

/** The number that `value` must be multiplied by to leave a remainder of 1. The two share no factor. */
function inverse(value: number, modulus: number): number {
  let [a, b, x, y] = [value % modulus, modulus, 1, 0];
  while (b !== 0) [a, b, x, y] = [b, a % b, y, x - Math.floor(a / b) * y];
  return ((x % modulus) + modulus) % modulus;
}

/** Works out once what the search would otherwise ask at every try. */
function turnsOf(dials: readonly Dial[]): Turn[] {
  return dials.map((dial, index) => {
    let laterCapacity = 0;
    let laterIdeal = 0;
    let laterFactor = 0;
    for (let later = index + 1; later < dials.length; later++) {
      const { weight, steps, ideal } = dials[later] as Dial;
      laterCapacity += weight * steps;
      laterIdeal += weight * ideal;
      laterFactor = gcd(laterFactor, weight);
    }
    const factor = gcd(laterFactor, dial.weight);
    const stride = laterFactor / factor || 1;
    return {
      dial,
      laterCapacity,
      laterIdeal,
      factor,
      stride,
      inverse: stride === 1 ? 0 : inverse(dial.weight / factor, stride),
    };
  });
}

/** The lowest setting that leaves the later dials no more than they can make up. */
function lowest({ dial, laterCapacity }: Turn, total: number): number {
  return Math.max(0, Math.ceil((total - laterCapacity) / dial.weight));
}

function highest({ dial }: Turn, total: number): number {
  return Math.min(dial.steps, Math.floor(total / dial.weight));
}

/** The setting that leaves the later dials at their ideals. Each dial so takes up the rounding of those before it. */
function wanted({ dial, laterIdeal }: Turn, total: number): number {
  return (total - laterIdeal) / dial.weight;
}

/** A setting that leaves a multiple of the later dials' common factor. So does every `stride`th from it. */
function aligned({ factor, stride, inverse }: Turn, total: number): number {
  return stride === 1 ? 0 : (((total / factor) % stride) * inverse) % stride;
}

/** Sets each dial from `index` on to a whole number, as near its ideal as the others allow. Returns whether it could. */
function solveWhole(search: Search, index: number, rest: number): boolean {
  const { turns, deadEnds } = search;
  if (index === turns.length) return true;
  const turn = turns[index] as Turn;
  const { dial, stride } = turn;
  const low = lowest(turn, rest);
  const high = highest(turn, rest);
  if (low > high) return false;
  const target = clamp(wanted(turn, rest), low, high);
  const start = aligned(turn, rest);
  let below = start + Math.floor((target - start) / stride) * stride;
  let above = below + stride;
  if ((below < low && above > high) || (index < deadEnds.length && deadEnds[index]?.has(rest))) return false;
  while (below >= low || above <= high) {
    if (--search.triesLeft < 0) return false;
    const setting = below >= low && (above > high || target - below <= above - target) ? below : above;
    dial.share = setting * dial.weight;
    if (solveWhole(search, index + 1, rest - dial.share)) return true;
    if (setting === below) below -= stride;
    else above += stride;
  }
  deadEnds[index] = (deadEnds[index] ?? new Set<number>()).add(rest);
  return false;
}

function searchWhole(turns: readonly Turn[], total: number, triesLeft: number): boolean {
  return total % (turns[0]?.factor ?? 1) === 0 && solveWhole({ turns, deadEnds: [], triesLeft }, 0, total);
}

/** Sets each dial to a whole number while the rest can make up the total. At most one is left between two steps. */
function solveSplit([turn, ...later]: readonly Turn[], total: number): void {
  if (!turn) return;
  const [low, high] = [lowest(turn, total), highest(turn, total)];
  if (low <= high) {
    turn.dial.share = clamp(Math.round(wanted(turn, total)), low, high) * turn.dial.weight;
    solveSplit(later, total - turn.dial.share);
    return;
  }
  // This dial is between the same two steps wherever the others are, so they may as well be at their ideals.
  for (const { dial } of later) dial.share = Math.round(dial.ideal) * dial.weight;
  turn.dial.share = total - sum(later.map(({ dial }) => dial.share));
}

function solve(dials: readonly Dial[], total: number): void {
  // The last dial takes up what rounding leaves, so prices look best with the finest last. But a dead end behind a
  // wide dial takes too long to leave, and with the widest last a common factor shows it at once.
  const isEven = dials.every(({ weight }) => weight === dials[0]?.weight);
  const finestLast = isEven ? dials : dials.toSorted((a, b) => b.weight - a.weight);
  const turns = turnsOf(finestLast);
  if (searchWhole(turns, total, QUICK_SEARCH)) return;
  const widestLast = finestLast.toSorted((a, b) => a.steps - b.steps);
  if (!searchWhole(turnsOf(widestLast), total, FULL_SEARCH)) solveSplit(turns, total);
}

/** The end of the leg's market that makes the net price lowest. */
function origin({ ratio, low, high }: LegMarket): Price {
  return ratio > 0 ? low : high;
}

/**
 * Prices for each leg, on `tick` and within its market, that add up to `net` exactly. The caller has checked that
 * `net` is within the legs' reach. Where no single price per leg does it, one leg is split over two adjacent prices.
 */
export function legPrices(legs: readonly LegMarket[], net: Price, tick: Price): LegPrint[][] {
  const total = (net - legs.reduce((lowest, leg) => lowest + leg.ratio * origin(leg), 0)) / tick;
  const dials = legs.map((leg): Dial => {
    const start = leg.reference === undefined ? (leg.low + leg.high) / 2 : clamp(leg.reference, leg.low, leg.high);
    const ideal = Math.abs(start - origin(leg)) / tick;
    return {
      weight: Math.abs(leg.ratio),
      steps: (leg.high - leg.low) / tick,
      ideal,
      loose: leg.reference !== undefined,
      share: 0,
    };
  });
  aim(dials, total);
  solve(dials, total);
  return legs.map((leg, index) => {
    const dial = dials[index] as Dial;
    const { share } = dial;
    const step = Math.sign(leg.ratio) * tick;
    const price = origin(leg) + Math.floor(share / dial.weight) * step;
    const further = share % dial.weight;
    const prints = [{ price, contracts: dial.weight - further }];
    return further === 0 ? prints : [...prints, { price: price + step, contracts: further }];
  });
}
