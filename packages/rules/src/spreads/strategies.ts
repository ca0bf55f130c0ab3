import type { Strategy } from '@legwork/protocol';
import type { Contract } from '../contracts/symbols.ts';
import type { Parameters } from '../products/parameters.ts';
import type { SpreadLeg } from './definition.ts';
import { sortLegs } from './sort-legs.ts';

export type SpreadType = Parameters['barred_types'][number];

/** A recognized spread: its legs in the order of its row, the first of which is bought. */
export interface Recognized<L> {
  strategy: Strategy;
  legs: L[];
}

const TYPES = new Map<Strategy, SpreadType>();

/** Rule 406A(a)(iii). A ratio strategy is of its parent's type. */
export function spreadType(strategy: Strategy): SpreadType {
  const known = TYPES.get(strategy);
  if (known) return known;
  const name = /UNDERLYING_CALENDAR|CALENDAR|VERTICAL|DIAGONAL|BUTTERFLY|BOX/.exec(strategy)?.[0];
  const type = (name?.toLowerCase() ?? 'other') as SpreadType;
  TYPES.set(strategy, type);
  return type;
}

/** Rule 5.34(b)(3)(A): a P.M.-settled series expires after the A.M.-settled series of the same date. */
export function compareExpiry(a: Contract, b: Contract): number {
  if (a.expiry !== b.expiry) return a.expiry < b.expiry ? -1 : 1;
  return Number(b.amSettled) - Number(a.amSettled);
}

/** Positive if `a`'s strike makes it the more valuable: the lower for a call, the higher for a put. */
export function compareStrikeValue(a: Contract, b: Contract): number {
  return a.type === 'CALL' ? b.strike - a.strike : a.strike - b.strike;
}

/** The two-legged rows of Policy and Procedure I, if `long` is the leg that the row buys. */
function twoLeggedRow(long: SpreadLeg, short: SpreadLeg): Strategy | undefined {
  const [a, b] = [long.contract, short.contract];
  const [bought, sold] = [Math.abs(long.ratio), Math.abs(short.ratio)];
  const [later, richer] = [compareExpiry(a, b), compareStrikeValue(a, b)];
  const call = a.type === 'CALL';
  if (a.month !== b.month) {
    if (a.month < b.month || later !== 0 || richer !== 0 || bought !== sold) return undefined;
    return call ? 'LONG_CALL_UNDERLYING_CALENDAR' : 'LONG_PUT_UNDERLYING_CALENDAR';
  }
  if (later < 0 || bought < sold) return undefined;
  if (richer < 0) return later > 0 && bought === sold ? 'OTHER_DIAGONAL' : undefined;
  const ratio = bought > sold ? '_RATIO' : '';
  if (richer === 0) return `${call ? 'LONG_CALL' : 'LONG_PUT'}_CALENDAR${ratio}`;
  return `${call ? 'BULL_CALL' : 'BEAR_PUT'}_${later > 0 ? 'DIAGONAL' : 'VERTICAL'}${ratio}`;
}

function twoLegged<L extends SpreadLeg>(a: L, b: L): Recognized<L> | undefined {
  if (a.contract.type !== b.contract.type || a.ratio * b.ratio > 0) return undefined;
  const forward = twoLeggedRow(a, b);
  if (forward) return { strategy: forward, legs: [a, b] };
  const backward = twoLeggedRow(b, a);
  return backward && { strategy: backward, legs: [b, a] };
}

/** Rule 406A(a)(iii)(B). A skewed butterfly has its middle strike on the cheap side of the wings' average. */
function butterfly<L extends SpreadLeg>(low: L, middle: L, high: L): Recognized<L> | undefined {
  const { type } = middle.contract;
  if (low.contract.type !== type || high.contract.type !== type) return undefined;
  if (low.ratio !== high.ratio || middle.ratio !== -2 * low.ratio) return undefined;
  const lean = (2 * middle.contract.strike - low.contract.strike - high.contract.strike) * (type === 'CALL' ? 1 : -1);
  const name = type === 'CALL' ? 'CALL_BUTTERFLY' : 'PUT_BUTTERFLY';
  return { strategy: lean === 0 ? name : lean > 0 ? `SKEWED_${name}` : 'OTHER_BUTTERFLY', legs: [low, middle, high] };
}

/** Rule 406A(a)(iii)(C). */
function box<L extends SpreadLeg>(byStrike: readonly L[]): Recognized<L> | undefined {
  const [lowCall, highCall] = byStrike.filter((leg) => leg.contract.type === 'CALL');
  const [lowPut, highPut] = byStrike.filter((leg) => leg.contract.type === 'PUT');
  if (!lowCall || !highCall || !lowPut || !highPut) return undefined;
  if (lowCall.contract.strike !== lowPut.contract.strike || highCall.contract.strike !== highPut.contract.strike)
    return undefined;
  const { ratio } = lowCall;
  if (highPut.ratio !== ratio || highCall.ratio !== -ratio || lowPut.ratio !== -ratio) return undefined;
  return { strategy: 'BOX', legs: [lowCall, highPut, highCall, lowPut] };
}

/** The row of Policy and Procedure I, or the type of Rule 406A(a)(iii), that the option legs or their reverse make. */
export function recognize<L extends SpreadLeg>(legs: readonly L[]): Recognized<L> | undefined {
  const byStrike = sortLegs(legs, (a, b) => a.contract.strike - b.contract.strike);
  const [first, second, third] = byStrike;
  if (!first || !second) return undefined;
  if (!third) return twoLegged(first, second);
  const alike = legs.every(
    ({ contract }) => compareExpiry(contract, first.contract) === 0 && contract.month === first.contract.month,
  );
  if (!alike) return undefined;
  if (legs.length === 3) return butterfly(first, second, third);
  return legs.length === 4 ? box(byStrike) : undefined;
}

/** Cboe Rule 6.42(4): a call bought and a put sold at one strike and expiry, and the reverse at that strike in another. */
export function isRoll(legs: readonly SpreadLeg[]): boolean {
  if (legs.length !== 4) return false;
  const [near, far] = legs.filter((leg) => leg.contract.type === 'CALL');
  if (!near || !far || near.ratio !== -far.ratio) return false;
  const hasPut = ({ contract: call, ratio }: SpreadLeg): boolean =>
    legs.some(
      ({ contract: put, ratio: putRatio }) =>
        put.type === 'PUT' && putRatio === -ratio && put.month === call.month && compareExpiry(put, call) === 0,
    );
  const oneStrike = legs.every((leg) => leg.contract.strike === near.contract.strike);
  return oneStrike && compareExpiry(near.contract, far.contract) !== 0 && hasPut(near) && hasPut(far);
}
