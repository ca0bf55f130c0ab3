import { LIMITS, type Rejected, rejected } from '@legwork/protocol';
import { isBusinessDay } from '../calendar/holidays.ts';
import type { Contract } from '../contracts/symbols.ts';
import type { Parameters } from '../products/parameters.ts';
import { gcd } from '../values/arithmetic.ts';
import { addDays, chicagoClock, formatTimeOfDay, type Time } from '../values/dates.ts';
import type { SpreadDefinition, SpreadLeg } from './definition.ts';
import { spreadType } from './strategies.ts';

function ratioText(legs: readonly SpreadLeg[]): string {
  return legs.map((leg) => Math.abs(leg.ratio)).join(':');
}

export function checkDistinct(contracts: readonly Contract[]): Rejected | undefined {
  const symbols = contracts.map((contract) => contract.symbol);
  const repeated = symbols.find((symbol, index) => symbols.indexOf(symbol) < index);
  return repeated === undefined ? undefined : rejected('DUPLICATE_LEG', `${repeated} appears in two legs`);
}

/** Rule 406A(a)(v). A TAS book does not mix with a future. */
export function checkOneProduct([first, ...others]: readonly Contract[]): Rejected | undefined {
  const odd = others.find(
    (other) => other.product !== first?.product || (other.type === 'TAS') !== (first.type === 'TAS'),
  );
  return odd && rejected('MIXED_PRODUCT', `${first?.symbol} and ${odd.symbol} are not of one product`);
}

/** What any spread must be, whatever its product's parameters. */
export function checkForm(legs: readonly SpreadLeg[]): Rejected | undefined {
  const contracts = legs.map((leg) => leg.contract);
  const problem = checkDistinct(contracts) ?? checkOneProduct(contracts);
  if (problem) return problem;
  if (legs.length < 2) return rejected('LEG_COUNT', `a spread has at least 2 legs, not ${legs.length}`);
  if (legs.some((leg) => !Number.isInteger(leg.ratio) || leg.ratio === 0 || Math.abs(leg.ratio) > LIMITS.ratio)) {
    return rejected('RATIO', `each ratio must be a whole number from 1 to ${LIMITS.ratio}, not ${ratioText(legs)}`);
  }
  // Reducing the ratios would silently change what a quantity means.
  const factor = legs.reduce((common, leg) => gcd(common, leg.ratio), 0);
  return factor > 1 ? rejected('RATIO', `the ratios ${ratioText(legs)} share the factor ${factor}`) : undefined;
}

/** Rule 406A(a)(ii)(B). `inSession` is from the pre-open to the close. */
export function checkCreationWindow(now: Time, inSession: boolean, p: Parameters): Rejected | undefined {
  if (!p.creation_window)
    return inSession ? undefined : rejected('CREATION_WINDOW', 'spreads are created from the pre-open to the close');
  const { start, end } = p.creation_window;
  const { date, minutes } = chicagoClock(now);
  if (start <= end ? minutes < start || minutes >= end : minutes < start && minutes >= end) {
    const hours = `from ${formatTimeOfDay(start)} to ${formatTimeOfDay(end)} Chicago time`;
    return rejected('CREATION_WINDOW', `spreads are created ${hours}, and it is ${formatTimeOfDay(minutes)}`);
  }
  // A window that runs past midnight belongs to the day on which it ends.
  const day = minutes < end ? date : addDays(date, 1);
  if (inSession || isBusinessDay(day, p)) return undefined;
  return rejected('CREATION_WINDOW', `spreads are created on business days, and ${day} is not one`);
}

/** Rule 406A(a)(ii)(B). `spreadCount` is how many the product has now. */
export function checkOptionSpread(
  { strategy, legs }: SpreadDefinition,
  spreadCount: number,
  p: Parameters,
): Rejected | undefined {
  if (legs.length < p.min_legs || legs.length > p.max_legs) {
    return rejected('LEG_COUNT', `a spread has ${p.min_legs} to ${p.max_legs} legs, not ${legs.length}`);
  }
  const sizes = legs.map((leg) => Math.abs(leg.ratio));
  if (Math.max(...sizes) > p.max_ratio * Math.min(...sizes)) {
    return rejected('RATIO', `in ${ratioText(legs)} the largest leg is more than ${p.max_ratio} times the smallest`);
  }
  if (p.same_underlying && legs.some((leg) => leg.contract.underlying !== legs[0]?.contract.underlying)) {
    const underlyings = [...new Set(legs.map((leg) => leg.contract.underlying))];
    return rejected('UNDERLYING', `the legs must have one underlying future, not ${underlyings.join(' and ')}`);
  }
  const type = spreadType(strategy);
  if (p.barred_types.includes(type)) return rejected('SPREAD_TYPE', `the product bars spreads of type ${type}`);
  if (spreadCount >= p.max_spreads)
    return rejected('PRODUCT_LIMIT', `the product has its limit of ${p.max_spreads} spreads`);
  return undefined;
}

/** Rules 406A(a)(i)(D) and 404A(e): TAS and variance spreads, blocks included, have two equal and opposite legs. */
export function checkOneToOne(legs: readonly SpreadLeg[], p: Parameters): Rejected | undefined {
  const [first, second] = legs;
  if (!first || !second || !(p.one_to_one_spreads || first.contract.type === 'TAS')) return undefined;
  if (legs.length === 2 && first.ratio === -second.ratio) return undefined;
  const given = legs.map((leg) => (leg.ratio > 0 ? `+${leg.ratio}` : leg.ratio)).join(' ');
  return rejected('RATIO', `the spread must buy one leg and sell as much of one other, not ${given}`);
}

/** Rule 406A(a)(i)(B). */
export function checkFuturesSpread({ legs }: SpreadDefinition, p: Parameters): Rejected | undefined {
  if (p.futures_ratios.includes(ratioText(legs))) return checkOneToOne(legs, p);
  if (p.futures_ratios.length === 0) return rejected('RATIO', 'the product has no futures spreads');
  return rejected('RATIO', `a futures spread is one of ${p.futures_ratios.join(', ')}, not ${ratioText(legs)}`);
}
