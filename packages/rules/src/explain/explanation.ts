import { formatPrice, type Price, type Rejected, type RejectReason, type Strategy } from '@legwork/protocol';
import { acceptedRange, checkPrice, spreadPriceRules } from '../prices/price-checks.ts';
import type { Parameters } from '../products/parameters.ts';
import { checkForm, checkFuturesSpread, checkOptionSpread } from '../spreads/creation-checks.ts';
import { type Bias, classify } from '../spreads/debit-credit.ts';
import { defineSpread, type SpreadLeg } from '../spreads/definition.ts';
import { displayName } from '../spreads/display-name.ts';
import { type SpreadType, spreadType } from '../spreads/strategies.ts';

/**
 * What the venue would make of a spread, as plain data. Prices are exact decimals. Legs that do not form a spread
 * stay as requested, with the strategy `UNSPECIFIED` and empty text for `name`, `tick`, `buffer` and `accepted`.
 */
export interface Explanation {
  /** As the venue would define them. */
  legs: { symbol: string; ratio: number }[];
  /** Whether the definition is the reverse of the request. */
  inverted: boolean;
  strategy: Strategy;
  /** What traders call the legs as requested, whichever way round the venue defines them. */
  name: string;
  type: SpreadType;
  bias: Bias | 'none';
  butterfly: boolean;
  pairs: { bought: string; sold: string; count: number; bias: Bias }[];
  loners: { symbol: string; count: number; bias: Bias }[];
  tick: string;
  buffer: string;
  maxValue?: string;
  /** The lowest and highest net prices that pass the checks that need no market. */
  accepted: { low: string; high: string };
  /** The net price of the spread as defined. */
  price?: string;
  rejected?: Rejected & { rule: string };
}

const RULES: Readonly<Partial<Record<RejectReason, string>>> = {
  MIXED_PRODUCT: 'CFE 406A(a)(v)',
  SPREAD_TYPE: 'CFE 406A(a)(ii)(B) and Policy and Procedure I',
  DEBIT_CREDIT: 'Cboe 5.34(b)(3)',
  // The filings that Legwork implements give no number to these.
  TICK: "the product's net price increment",
  PRICE_RANGE: "the range of the legs' prices",
  MAX_VALUE: 'the maximum value check',
};

/** `optionRule` covers whatever has no rule of its own in an option spread; in a futures spread, the ratios do. */
function withRule(
  problem: Rejected,
  optionRule: string,
  legs: readonly SpreadLeg[],
  p: Parameters,
): Rejected & { rule: string } {
  const oneToOne = p.one_to_one_spreads || legs[0]?.contract.type === 'TAS';
  const futuresRule = oneToOne ? 'CFE 406A(a)(i)(D)' : 'CFE 406A(a)(i)(B)';
  return { ...problem, rule: RULES[problem.reason] ?? (p.kind === 'futures' ? futuresRule : optionRule) };
}

function symbolsAndRatios(legs: readonly SpreadLeg[]): Explanation['legs'] {
  return legs.map(({ contract, ratio }) => ({ symbol: contract.symbol, ratio }));
}

function malformed(legs: readonly SpreadLeg[], problem: Rejected, p: Parameters, price?: Price): Explanation {
  return {
    legs: symbolsAndRatios(legs),
    inverted: false,
    strategy: 'UNSPECIFIED',
    name: '',
    type: 'other',
    bias: 'none',
    butterfly: false,
    pairs: [],
    loners: [],
    tick: '',
    buffer: '',
    accepted: { low: '', high: '' },
    ...(price !== undefined && { price: formatPrice(price) }),
    rejected: withRule(problem, 'CFE 406A(a)(ii)(E)', legs, p),
  };
}

/**
 * Puts the legs, and a net `price` for them as requested, through the engine's own checks: all those that need no
 * clock, market or quota.
 */
export function explainSpread(legs: readonly SpreadLeg[], p: Parameters, price?: Price): Explanation {
  const badForm = checkForm(legs);
  if (badForm) return malformed(legs, badForm, p, price);
  const spread = defineSpread(legs);
  const { bias, butterfly, pairs, loners } = classify(spread);
  const rules = spreadPriceRules(spread, p, bias);
  const { low, high } = acceptedRange(rules);
  const net = price !== undefined && spread.inverted ? -price : price;
  const problem =
    (spread.strategy === 'FUTURES' ? checkFuturesSpread(spread, p) : checkOptionSpread(spread, 0, p)) ??
    (net === undefined ? undefined : checkPrice(net, rules));
  return {
    legs: symbolsAndRatios(spread.legs),
    inverted: spread.inverted,
    strategy: spread.strategy,
    name: displayName(legs),
    type: spreadType(spread.strategy),
    bias: bias ?? 'none',
    butterfly,
    pairs: pairs.map((pair) => ({ ...pair, bought: pair.bought.symbol, sold: pair.sold.symbol })),
    loners: loners.map(({ contract, ...loner }) => ({ symbol: contract.symbol, ...loner })),
    tick: formatPrice(rules.ticks.low),
    buffer: formatPrice(rules.buffer),
    ...(rules.maxValue !== undefined && { maxValue: formatPrice(rules.maxValue) }),
    accepted: { low: formatPrice(low), high: formatPrice(high) },
    ...(net !== undefined && { price: formatPrice(net) }),
    ...(problem && { rejected: withRule(problem, 'CFE 406A(a)(ii)(B)', legs, p) }),
  };
}
