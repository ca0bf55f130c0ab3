import type { Contract } from '../contracts/symbols.ts';
import type { SpreadDefinition } from './definition.ts';
import { sortLegs } from './sort-legs.ts';
import { compareExpiry, compareStrikeValue } from './strategies.ts';

/** Whether buying the spread should cost money or bring it in. */
export type Bias = 'debit' | 'credit';

export interface Pair {
  bought: Contract;
  sold: Contract;
  count: number;
  bias: Bias;
}

export interface Loner {
  contract: Contract;
  count: number;
  bias: Bias;
}

export interface Classification {
  /** Undefined where the pairs and loners disagree. Such a spread is not checked. */
  bias: Bias | undefined;
  /** A true or skewed butterfly is a debit, although its two pairs disagree. */
  butterfly: boolean;
  pairs: Pair[];
  loners: Loner[];
}

/** A leg of ratio n is n single legs. They are paired in bulk, so the size of a ratio costs nothing. */
interface Unpaired {
  contract: Contract;
  bought: boolean;
  left: number;
}

function canPair(a: Unpaired, b: Unpaired): boolean {
  return a.bought !== b.bought && a.contract.type === b.contract.type && a.contract.month === b.contract.month;
}

function byExpiryThenValue({ contract: a }: Unpaired, { contract: b }: Unpaired): number {
  return compareExpiry(a, b) || compareStrikeValue(a, b);
}

/** Steps 3 and 4: a pair is a debit if it buys the later leg or, within an expiry, the one with the better strike. */
function pairOff(leg: Unpaired, partners: readonly Unpaired[], pairs: Pair[]): void {
  for (const partner of partners) {
    const count = Math.min(leg.left, partner.left);
    if (count === 0 || !canPair(leg, partner)) continue;
    leg.left -= count;
    partner.left -= count;
    const [bought, sold] = leg.bought ? [leg.contract, partner.contract] : [partner.contract, leg.contract];
    const worth = compareExpiry(bought, sold) || compareStrikeValue(bought, sold);
    pairs.push({ bought, sold, count, bias: worth > 0 ? 'debit' : 'credit' });
  }
}

/** Cboe Rule 5.34(b)(3)(B). */
export function classify({ strategy, legs }: SpreadDefinition): Classification {
  if (strategy === 'FUTURES') return { bias: undefined, butterfly: false, pairs: [], loners: [] };
  const unpaired = sortLegs(
    legs.map(({ contract, ratio }): Unpaired => ({ contract, bought: ratio > 0, left: Math.abs(ratio) })),
    (a, b) => compareExpiry(a.contract, b.contract) || a.contract.strike - b.contract.strike,
  );
  const pairs: Pair[] = [];

  // Step 1: within each expiry, each leg with the next higher strike.
  unpaired.forEach((leg, index) => {
    const higher = unpaired.filter((other, at) => at > index && compareExpiry(other.contract, leg.contract) === 0);
    pairOff(leg, higher, pairs);
  });
  // Step 2: with the next expiry, at the same strike or the next better one.
  for (const leg of unpaired) {
    if (leg.left === 0) continue;
    const later = unpaired
      .filter(({ contract }) => contract.type === leg.contract.type && compareExpiry(contract, leg.contract) > 0)
      .filter(({ contract }) => compareStrikeValue(contract, leg.contract) >= 0);
    pairOff(leg, sortLegs(later, byExpiryThenValue), pairs);
  }
  // Step 5.
  const loners = unpaired
    .filter((leg) => leg.left > 0)
    .map(({ contract, bought, left }): Loner => ({ contract, count: left, bias: bought ? 'debit' : 'credit' }));

  const butterfly = /(CALL|PUT)_BUTTERFLY$/.test(strategy);
  const first = (pairs[0] ?? loners[0])?.bias;
  const agrees = ({ bias }: Pair | Loner): boolean => bias === first;
  return {
    bias: butterfly ? 'debit' : pairs.every(agrees) && loners.every(agrees) ? first : undefined,
    butterfly,
    pairs,
    loners,
  };
}
