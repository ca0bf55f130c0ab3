import { formatPrice, POINT, type Price, type Rejected, rejected, type Side } from '@legwork/protocol';
import { legRange } from '../contracts/leg-increments.ts';
import type { Contract } from '../contracts/symbols.ts';
import type { Parameters } from '../products/parameters.ts';
import { type Bias, classify } from '../spreads/debit-credit.ts';
import type { SpreadDefinition, SpreadLeg } from '../spreads/definition.ts';
import { isRoll, recognize, spreadType } from '../spreads/strategies.ts';
import { clamp, roundDown, roundUp } from '../values/arithmetic.ts';
import { bandWidth, PRICE_CEILING, type PriceRange, type Ticks, tickAt } from '../values/increments.ts';

/** What the price checks need to know of an instrument. Worked out when it is listed and when a parameter changes. */
export interface PriceRules {
  ticks: Ticks;
  range: PriceRange;
  bias: Bias | undefined;
  buffer: Price;
  maxValue: Price | undefined;
}

const MAX_VALUE_MARGIN = { low: (3 * POINT) / 100, high: POINT / 2 };

function oneTick(tick: Price): Ticks {
  return { low: tick, high: tick, from: 0 };
}

function plainRules(ticks: Ticks, range: PriceRange): PriceRules {
  return { ticks, range, bias: undefined, buffer: 0, maxValue: undefined };
}

export function contractPriceRules(contract: Pick<Contract, 'type'>, p: Parameters): PriceRules {
  if (contract.type === 'TAS') return plainRules(oneTick(p.tas_tick), legRange(contract, p));
  return plainRules(p.tick, { low: p.tick.low, high: roundDown(PRICE_CEILING - 1, p.tick.high) });
}

/** The net prices that legal leg prices can make. */
function netRange(legs: readonly SpreadLeg[], p: Parameters): PriceRange {
  const net = { low: 0, high: 0 };
  for (const { contract, ratio } of legs) {
    const { low, high } = legRange(contract, p);
    net.low += ratio * (ratio > 0 ? low : high);
    net.high += ratio * (ratio > 0 ? high : low);
  }
  return net;
}

/** The strike distance of a 1:1 vertical, a true butterfly or a box, plus 1% of it. */
function maxValueOf({ strategy, legs: [first, second] }: SpreadDefinition): Price | undefined {
  if (!first || !second || !/^(BULL_CALL_VERTICAL|BEAR_PUT_VERTICAL|(CALL|PUT)_BUTTERFLY|BOX)$/.test(strategy))
    return undefined;
  const distance = Math.abs(first.contract.strike - second.contract.strike);
  return distance + clamp(Math.floor(distance / 100), MAX_VALUE_MARGIN.low, MAX_VALUE_MARGIN.high);
}

/** The strategy that its legs make now. A holiday may have moved their expiries together, or apart, since its creation. */
function asItStands(spread: SpreadDefinition): SpreadDefinition {
  if (spread.strategy === 'FUTURES') return spread;
  const recognized = recognize(spread.legs);
  return recognized && (recognized.legs[0]?.ratio ?? 0) > 0 ? recognized : { strategy: 'CUSTOM', legs: spread.legs };
}

/** `known` is for a caller that has already classified it. */
export function spreadPriceRules(created: SpreadDefinition, p: Parameters, known?: Bias): PriceRules {
  const spread = asItStands(created);
  const contract = spread.legs[0]?.contract;
  if (contract?.type === 'TAS') return contractPriceRules(contract, p);
  const type = spreadType(spread.strategy);
  return {
    ticks: oneTick((type === 'box' || isRoll(spread.legs) ? p.box_tick : undefined) ?? p.spread_tick),
    range: netRange(spread.legs, p),
    bias: known ?? classify(spread).bias,
    buffer: type === 'underlying_calendar' ? p.buffer_other : p[`buffer_${type}`],
    maxValue: maxValueOf(spread),
  };
}

export function checkTick(price: Price, tick: Price): Rejected | undefined {
  if (price % tick === 0) return undefined;
  return rejected('TICK', `${formatPrice(price)} is not a multiple of ${formatPrice(tick)}`);
}

export function checkRange(price: Price, { low, high }: PriceRange): Rejected | undefined {
  if (price >= low && price <= high) return undefined;
  return rejected(
    'PRICE_RANGE',
    `${formatPrice(price)} is outside the range ${formatPrice(low)} to ${formatPrice(high)}`,
  );
}

/** Cboe Rule 5.34(b)(3). */
function checkDebitCredit(price: Price, { bias, buffer }: PriceRules): Rejected | undefined {
  if (!((bias === 'debit' && price < -buffer) || (bias === 'credit' && price > buffer))) return undefined;
  const priced = bias === 'debit' ? 'credit' : 'debit';
  return rejected(
    'DEBIT_CREDIT',
    `${formatPrice(price)} prices a ${bias} spread as a ${priced}, by more than the buffer of ${formatPrice(buffer)}`,
  );
}

function checkMaxValue(price: Price, maxValue: Price | undefined): Rejected | undefined {
  if (maxValue === undefined || price <= maxValue) return undefined;
  return rejected('MAX_VALUE', `${formatPrice(price)} is above the spread's maximum value of ${formatPrice(maxValue)}`);
}

/** The checks that need no market, in the rules' order. */
export function checkPrice(price: Price, rules: PriceRules): Rejected | undefined {
  return (
    checkTick(price, tickAt(rules.ticks, price)) ??
    checkRange(price, rules.range) ??
    (rules.bias === undefined ? undefined : checkDebitCredit(price, rules)) ??
    checkMaxValue(price, rules.maxValue)
  );
}

/** The lowest and highest prices that pass `checkPrice`. */
export function acceptedRange({ ticks, range, bias, buffer, maxValue }: PriceRules): PriceRange {
  // Negating a buffer of zero would give minus zero.
  const low = Math.max(range.low, bias === 'debit' ? 0 - buffer : range.low);
  const high = Math.min(range.high, bias === 'credit' ? buffer : range.high, maxValue ?? range.high);
  return { low: roundUp(low, tickAt(ticks, low)), high: roundDown(high, tickAt(ticks, high)) };
}

/** How far through the best opposite price an order may go; for a spread, through its implied market. */
export function limitBand(isSpread: boolean, opposite: Price, p: Parameters): Price | undefined {
  if (isSpread) return p.spread_limit_check;
  return p.limit_check && bandWidth(p.limit_check, opposite, p.tick);
}

/** CFE Rule 513A(b). */
export function checkLimit(
  side: Side,
  price: Price,
  opposite: Price,
  isSpread: boolean,
  p: Parameters,
): Rejected | undefined {
  const through = side === 'BUY' ? price - opposite : opposite - price;
  const band = through > 0 ? limitBand(isSpread, opposite, p) : undefined;
  if (band === undefined || through <= band) return undefined;
  const market = `${isSpread ? 'implied' : 'best'} ${side === 'BUY' ? 'offer' : 'bid'} of ${formatPrice(opposite)}`;
  return rejected('LIMIT_CHECK', `${formatPrice(price)} is more than ${formatPrice(band)} through the ${market}`);
}
