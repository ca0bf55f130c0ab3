import type { Strategy } from '@legwork/protocol';
import { type Contract, isOption } from '../contracts/symbols.ts';
import { sortLegs } from './sort-legs.ts';
import { compareExpiry, recognize } from './strategies.ts';

export interface SpreadLeg {
  contract: Contract;
  /** Positive for a leg that the spread's buyer buys. */
  ratio: number;
}

export interface SpreadDefinition<L extends SpreadLeg = SpreadLeg> {
  strategy: Strategy;
  legs: readonly L[];
}

/** By option expiry, then underlying expiry, calls before puts, then strike. */
function compareLegs({ contract: a }: SpreadLeg, { contract: b }: SpreadLeg): number {
  return (
    compareExpiry(a, b) ||
    a.month - b.month ||
    Number(a.type === 'PUT') - Number(b.type === 'PUT') ||
    a.strike - b.strike
  );
}

/**
 * The definition as created, Rule 406A(a)(ii)(F)(1). An option spread starts with a bought leg, and is `inverted` if
 * that took reversing the request. A futures spread keeps the desk's sides.
 */
export function defineSpread<L extends SpreadLeg>(
  requested: readonly L[],
): SpreadDefinition<L> & { inverted: boolean } {
  if (!requested.some((leg) => isOption(leg.contract)))
    return { strategy: 'FUTURES', legs: sortLegs(requested, compareLegs), inverted: false };
  const { strategy, legs } = recognize(requested) ?? { strategy: 'CUSTOM', legs: sortLegs(requested, compareLegs) };
  const inverted = (legs[0]?.ratio ?? 0) < 0;
  return { strategy, legs: inverted ? legs.map((leg) => ({ ...leg, ratio: -leg.ratio })) : legs, inverted };
}

/** Equal for two spreads exactly when they are the same, in any leg order or with every side reversed. */
export function spreadKey(legs: readonly SpreadLeg[]): string {
  // By symbol, since a holiday may change the order of expiries.
  const sorted = sortLegs(legs, (a, b) => (a.contract.symbol < b.contract.symbol ? -1 : 1));
  const sign = Math.sign(sorted[0]?.ratio ?? 1);
  return sorted.map((leg) => `${leg.ratio * sign} ${leg.contract.symbol}`).join(' ');
}

/** Whether `requested`, which has the same key as `legs`, is their reverse. */
export function isReverse(requested: readonly SpreadLeg[], legs: readonly SpreadLeg[]): boolean {
  return legs.some((leg) => leg.contract.symbol === requested[0]?.contract.symbol && leg.ratio !== requested[0].ratio);
}
