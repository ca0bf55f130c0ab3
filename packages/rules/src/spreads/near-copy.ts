import { type SpreadLeg, spreadKey } from './definition.ts';
import { compareExpiry } from './strategies.ts';

/** Two series that differ in expiry or in underlying alone; or, where `strikeCounts`, in strike alone. */
function lookAlike({ contract: a }: SpreadLeg, { contract: b }: SpreadLeg, strikeCounts: boolean): boolean {
  const sameDates = compareExpiry(a, b) === 0 && a.month === b.month;
  return a.type === b.type && (a.strike === b.strike || (strikeCounts && sameDates));
}

/** Equal for any two spreads that are near copies, so that most others can be passed over without a look at their legs. */
export function likenessOf(legs: readonly SpreadLeg[]): number {
  return legs.length > 2 ? -legs.length : legs.reduce((sum, leg) => sum + leg.contract.strike, 0);
}

/**
 * For Rule 406A(a)(ii)(H): whether one spread could be mistaken for the other. They have the same series in other
 * ratios or sides, or differ in one leg's series only. Two-legged spreads that share a strike are just a ladder.
 */
export function isNearCopy(legs: readonly SpreadLeg[], other: readonly SpreadLeg[]): boolean {
  if (legs.length !== other.length) return false;
  const twinIn = (spread: readonly SpreadLeg[], leg: SpreadLeg): SpreadLeg | undefined =>
    spread.find(({ contract }) => contract.symbol === leg.contract.symbol);
  const [mine, ...more] = legs.filter((leg) => !twinIn(other, leg));
  const theirs = other.find((leg) => !twinIn(legs, leg));
  if (!mine || !theirs) return spreadKey(legs) !== spreadKey(other);
  if (more.length > 0 || !lookAlike(mine, theirs, legs.length > 2)) return false;
  return [1, -1].some((sign) => legs.every((leg) => leg.ratio * sign === (twinIn(other, leg) ?? theirs).ratio));
}
