import { LIMITS } from '@legwork/protocol';
import type { Parameters } from '../products/parameters.ts';
import type { SpreadLeg } from './definition.ts';
import { compareExpiry } from './strategies.ts';

const RATIO_DIGITS = String(LIMITS.ratio).length;

/**
 * CFE Rule 405A: text that sorts spreads with as many legs and the same sum of ratios. With the legs nearest first, it
 * has their ratios, then their sides, then their expiries. Under any other rule, such spreads are equal.
 */
export function spreadRank(legs: readonly SpreadLeg[], p: Parameters): string {
  if (p.opening_rule !== 'cfe_405a') return '';
  const inOrder = legs.toSorted((a, b) => compareExpiry(a.contract, b.contract));
  return [
    ...inOrder.map(({ ratio }) => String(Math.abs(ratio)).padStart(RATIO_DIGITS, '0')),
    ...inOrder.map(({ ratio }) => (ratio > 0 ? 'B' : 'S')),
    ...inOrder.map(({ contract }) => contract.expiry),
  ].join('');
}
