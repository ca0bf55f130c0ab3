import { formatPrice, POINT, type Price, type Rejected, rejected } from '@legwork/protocol';
import { legRange } from './contracts/leg-increments.ts';
import { checkRange, checkTick } from './prices/price-checks.ts';
import type { Parameters } from './products/parameters.ts';
import { checkOneToOne } from './spreads/creation-checks.ts';
import type { SpreadLeg } from './spreads/definition.ts';
import { compareExpiry } from './spreads/strategies.ts';
import { gcd, sum } from './values/arithmetic.ts';
import { tickAt } from './values/increments.ts';

/** One leg of a trade away from the book. Its `ratio` is the reporter's whole signed quantity. */
export interface PricedLeg extends SpreadLeg {
  price: Price;
}

export const BLOCK_TICK: Price = (5 * POINT) / 1000;

export function firstRejection<T>(items: readonly T[], check: (item: T) => Rejected | undefined): Rejected | undefined {
  return items.map(check).find((problem) => problem !== undefined);
}

function checkLegPrices(
  legs: readonly PricedLeg[],
  tick: (price: Price) => Price,
  p: Parameters,
): Rejected | undefined {
  return (
    firstRejection(legs, (leg) => checkTick(leg.price, tick(leg.price))) ??
    firstRejection(legs, (leg) => checkRange(leg.price, legRange(leg.contract, p)))
  );
}

/** A strip has every leg on one side. */
function checkStripSize(sizes: readonly number[], minimum: number, p: Parameters): Rejected | undefined {
  if (sum(sizes) >= minimum && Math.min(...sizes) >= p.block_min_other_legs) return undefined;
  const needed = `${minimum} in all, and ${p.block_min_other_legs} in each leg`;
  return rejected('BLOCK_SIZE', `a block's strip is at least ${needed}, not ${sizes.join(', ')}`);
}

function checkBlockSize(legs: readonly PricedLeg[], minimum: number, p: Parameters): Rejected | undefined {
  const [largest = 0, ...others] = legs.map((leg) => Math.abs(leg.ratio)).sort((a, b) => b - a);
  const isStrip = others.length > 0 && new Set(legs.map((leg) => Math.sign(leg.ratio))).size === 1;
  if (isStrip && p.block_min_strip !== undefined) return checkStripSize([largest, ...others], p.block_min_strip, p);
  if (largest < minimum) return rejected('BLOCK_SIZE', `a block's largest leg is at least ${minimum}, not ${largest}`);
  const small = others.find((size) => size < p.block_min_other_legs);
  if (small === undefined) return undefined;
  return rejected('BLOCK_SIZE', `a block's other legs are at least ${p.block_min_other_legs}, not ${small}`);
}

/** Rules 406A(a)(i)(C) and (a)(ii)(K): free of the spread parameters. */
export function checkBlock(legs: readonly PricedLeg[], p: Parameters): Rejected | undefined {
  if (p.block_min === undefined) return rejected('ORDER_TYPE', 'the product has no block trades');
  return checkOneToOne(legs, p) ?? checkBlockSize(legs, p.block_min, p) ?? checkLegPrices(legs, () => BLOCK_TICK, p);
}

export function checkEcrp(legs: readonly PricedLeg[], p: Parameters): Rejected | undefined {
  if (p.kind !== 'futures') return rejected('ORDER_TYPE', 'ECRP transactions are for futures only');
  return checkOneToOne(legs, p) ?? checkLegPrices(legs, () => BLOCK_TICK, p);
}

/** Rule 24.20(a)(1): the combinations bought, if the legs are a call and a put that make one. */
function combinationsBought(combination: readonly PricedLeg[]): number | undefined {
  const call = combination.find((leg) => leg.contract.type === 'CALL');
  const put = combination.find((leg) => leg.contract.type === 'PUT');
  if (combination.length !== 2 || !call || !put || call.ratio !== -put.ratio) return undefined;
  const [a, b] = [call.contract, put.contract];
  return a.strike === b.strike && a.month === b.month && compareExpiry(a, b) === 0 ? call.ratio : undefined;
}

/** Rule 24.20(a)(2) and (3). A half rounds away from zero. */
function checkComboDelta(units: number, delta: number, bought: number): Rejected | undefined {
  const needed = Math.floor((units * Math.abs(delta) + 50) / 100);
  if (needed > 0 && bought === -Math.sign(delta) * needed) return undefined;
  const hedge = needed === 0 ? 'less than one combination' : `${needed} combinations ${delta > 0 ? 'sold' : 'bought'}`;
  const given = `${Math.abs(bought)} ${bought > 0 ? 'bought' : 'sold'}`;
  return rejected('COMBO_DELTA', `${units} units of delta ${delta} need ${hedge}, not ${given}`);
}

function checkNetTick(legs: readonly PricedLeg[], units: number, p: Parameters): Rejected | undefined {
  // Sixteen legs of the largest size and price come to more than 2^53.
  const net = legs.reduce((total, leg) => total + BigInt((leg.ratio / units) * leg.price), 0n);
  if (net % BigInt(p.spread_tick) === 0n) return undefined;
  const price = Number.isSafeInteger(Number(net)) ? `price ${formatPrice(Number(net))}` : 'price';
  return rejected('TICK', `the net ${price} is not a multiple of ${formatPrice(p.spread_tick)}`);
}

/** Cboe Rule 24.20, less its priority rule, which needs the market. */
export function checkCombo(
  legs: readonly PricedLeg[],
  combination: readonly PricedLeg[],
  delta: number,
  p: Parameters,
): Rejected | undefined {
  if (!p.combos) return rejected('ORDER_TYPE', 'the product has no combo orders');
  const bought = combinationsBought(combination);
  if (bought === undefined) {
    return rejected(
      'COMBO_STRUCTURE',
      'a combination is a call and a put of one root, strike and expiry, in equal size on opposite sides',
    );
  }
  const units = legs.reduce((common, leg) => gcd(common, leg.ratio), 0);
  const single = legs.length === 1;
  return (
    checkComboDelta(units, delta, bought) ??
    // 24.20.02(a).
    checkLegPrices(combination, () => p.leg_tick, p) ??
    checkNetTick(combination, bought, p) ??
    // 24.20.02(b) and (c).
    checkLegPrices(legs, (price) => (single ? tickAt(p.tick, price) : p.leg_tick), p) ??
    (single ? undefined : checkNetTick(legs, units, p))
  );
}

/** Rule 24.20(b)(2): no leg is outside its displayed market, and each party betters the book in at least one leg. */
export function checkComboPriority(
  legs: readonly (PricedLeg & { bid: Price | undefined; offer: Price | undefined })[],
): Rejected | undefined {
  const outside = legs.find(({ price, bid = price, offer = price }) => price < bid || price > offer);
  if (outside) {
    const market = [outside.bid, outside.offer].map((price) => (price === undefined ? 'none' : formatPrice(price)));
    return rejected(
      'COMBO_PRIORITY',
      `${outside.contract.symbol} at ${formatPrice(outside.price)} is outside its market of ${market.join(' to ')}`,
    );
  }
  // (B): a buyer betters the bid, and a seller the offer. The reporter buys where a ratio is positive.
  const betters = (sign: number): boolean =>
    legs.some(({ ratio, price, bid, offer }) => price !== (ratio * sign > 0 ? bid : offer));
  if (betters(1) && betters(-1)) return undefined;
  const party = betters(1) ? 'the confirming TPH' : 'the reporter';
  return rejected('COMBO_PRIORITY', `${party} buys only at bids and sells only at offers, and must better one`);
}
