// What traders call a set of legs. These names are only for people to read: no rule depends on them.
import type { Instrument, Leg } from '@legwork/protocol';
import { contractOf, isOption } from '../contracts/symbols.ts';
import { gcd } from '../values/arithmetic.ts';
import type { SpreadLeg } from './definition.ts';
import { compareExpiry, compareStrikeValue, isRoll, recognize } from './strategies.ts';

type Name = string | undefined;

const FUTURES_SHAPES: Readonly<Record<string, string>> = {
  '1 -1': 'calendar',
  '1 -2': 'ratio calendar',
  '2 -1': 'ratio calendar',
  '1 -2 1': 'butterfly',
  '1 -1 -1 1': 'condor',
};

function sideOf({ ratio }: SpreadLeg): string {
  return ratio > 0 ? 'Long' : 'Short';
}

function rightOf({ contract }: SpreadLeg): string {
  return contract.type.toLowerCase();
}

/** By expiry, and then by the month of the underlying future. */
function compareTerm({ contract: a }: SpreadLeg, { contract: b }: SpreadLeg): number {
  return compareExpiry(a, b) || a.month - b.month;
}

/** The ratios in their lowest terms, with the first one positive: "1 -2 1". */
function shapeOf(legs: readonly SpreadLeg[]): string {
  const unit = legs.reduce((common, { ratio }) => gcd(common, ratio), 0) * Math.sign(legs[0]?.ratio ?? 1);
  return legs.map(({ ratio }) => ratio / unit).join(' ');
}

function futuresName(legs: readonly SpreadLeg[]): string {
  const shape = shapeOf(legs);
  return `Futures ${FUTURES_SHAPES[shape] ?? (/^1( 1)+$/.test(shape) ? 'strip' : 'spread')}`;
}

/** Two calls or two puts, one of them bought. Whoever buys the lower strike gains from a rise. */
function pairName(first: SpreadLeg, second: SpreadLeg): string {
  const [bought, sold] = first.ratio > 0 ? [first, second] : [second, first];
  const [right, view] = [rightOf(first), bought.contract.strike < sold.contract.strike ? 'Bull' : 'Bear'];
  const richer = Math.sign(compareStrikeValue(bought.contract, sold.contract));
  const surplus = Math.sign(bought.ratio + sold.ratio);
  if (compareTerm(first, second) === 0) {
    if (surplus === 0) return `${view} ${right} vertical`;
    if (surplus === richer) return `${view} ${right} ratio spread`;
    return `${right === 'call' ? 'Call' : 'Put'} ratio ${surplus < 0 ? 'spread' : 'backspread'}`;
  }
  const kind = surplus === 0 ? right : `${right} ratio`;
  const across = compareExpiry(first.contract, second.contract) === 0 ? `${kind} underlying` : kind;
  if (richer === 0) return `${sideOf(second)} ${across} calendar`;
  // A diagonal takes a view only if its later leg is also the richer one.
  return `${richer === Math.sign(second.ratio) ? view : sideOf(second)} ${across} diagonal`;
}

/** A call and a put of one expiry. */
function combinationName(call: SpreadLeg, put: SpreadLeg): Name {
  const gap = call.contract.strike - put.contract.strike;
  if (call.ratio === put.ratio) return `${sideOf(call)} ${gap === 0 ? 'straddle' : 'strangle'}`;
  if (call.ratio !== -put.ratio) return undefined;
  if (gap === 0) return `Synthetic ${sideOf(call).toLowerCase()}`;
  return `${call.ratio > 0 ? 'Bullish' : 'Bearish'} risk reversal`;
}

function twoLeggedName(first: SpreadLeg, second: SpreadLeg): Name {
  if (first.contract.type === second.contract.type)
    return first.ratio * second.ratio < 0 ? pairName(first, second) : undefined;
  if (compareTerm(first, second) !== 0) return undefined;
  return first.contract.type === 'CALL' ? combinationName(first, second) : combinationName(second, first);
}

/** Four legs of one expiry, by strike. An iron spread is short when it sells its body, which brings in a credit. */
function condorName(legs: readonly SpreadLeg[]): Name {
  const [wing, low, high] = legs;
  if (!wing || !low || !high || shapeOf(legs) !== '1 -1 -1 1') return undefined;
  const rights = legs.map(rightOf);
  if (new Set(rights).size === 1) return `${sideOf(wing)} ${rightOf(wing)} condor`;
  if (rights.join() !== 'put,put,call,call') return undefined;
  return `${sideOf(low)} iron ${low.contract.strike === high.contract.strike ? 'butterfly' : 'condor'}`;
}

function oneExpiryName(legs: readonly SpreadLeg[]): Name {
  const { strategy, legs: [first] = [] } = recognize(legs) ?? {};
  if (!strategy || !first) return condorName(legs);
  if (strategy === 'BOX') return `${sideOf(first)} box`;
  const wings = strategy === 'OTHER_BUTTERFLY' ? 'broken-wing ' : strategy.startsWith('SKEWED') ? 'skewed ' : '';
  return `${sideOf(first)} ${wings}${rightOf(first)} butterfly`;
}

/** Two legs in one expiry, and two like them on the other side in a later one. */
function rollName(legs: readonly SpreadLeg[]): Name {
  const [a, b, c, d] = legs;
  if (!a || !b || !c || !d || legs.length > 4 || compareTerm(a, b) !== 0 || compareTerm(c, d) !== 0) return undefined;
  if (isRoll(legs)) return `${sideOf(d)} jelly roll`;
  if (rightOf(a) !== rightOf(c) || rightOf(b) !== rightOf(d)) return undefined;
  const [shape, isVertical] = [shapeOf(legs), rightOf(a) === rightOf(b)];
  if (shape === '1 -1 -1 1')
    return isVertical ? `${a.contract.type === 'CALL' ? 'Call' : 'Put'} vertical roll` : undefined;
  if (shape !== '1 1 -1 -1' || isVertical) return undefined;
  const keepsStrikes = a.contract.strike === c.contract.strike && b.contract.strike === d.contract.strike;
  return `${sideOf(d)} double ${keepsStrikes ? 'calendar' : 'diagonal'}`;
}

/** The name of the position that these legs make, in any order: reversed, a "Bull call vertical" is a "Bear call vertical". */
export function displayName(position: readonly SpreadLeg[]): string {
  const legs = position.toSorted(
    (a, b) => compareTerm(a, b) || a.contract.strike - b.contract.strike || rightOf(b).localeCompare(rightOf(a)),
  );
  const [first, second, third] = legs;
  if (!first) return '';
  if (!second) return `${sideOf(first)} ${isOption(first.contract) ? rightOf(first) : 'future'}`;
  if (!isOption(first.contract)) return futuresName(legs);
  if (!third) return twoLeggedName(first, second) ?? 'Custom spread';
  const expiresAsOne = legs.every((leg) => compareTerm(leg, first) === 0);
  return (expiresAsOne ? oneExpiryName(legs) : rollName(legs)) ?? 'Custom spread';
}

/** The same for legs that are given by id. It is empty if a leg's definition is not known. */
export function nameOfLegs(legs: readonly Leg[], definitionOf: (id: number) => Instrument | undefined): string {
  const position = legs.flatMap(({ instrumentId, ratio }) => {
    const definition = definitionOf(instrumentId);
    return definition ? { contract: contractOf(definition), ratio } : [];
  });
  return position.length === legs.length ? displayName(position) : '';
}
