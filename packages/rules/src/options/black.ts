// Black's 1976 model of a European option on a forward. Prices here are in points, and are estimates: no rule uses them.
import { DAYS_A_YEAR } from './expiry-time.ts';
import { normalDensity, normalDistribution } from './normal.ts';

/** All that an option's value depends on, but for its volatility. */
export interface OptionTerms {
  type: 'CALL' | 'PUT';
  strike: number;
  /** The underlying's price for delivery at the option's expiry. */
  forward: number;
  /** What a point paid at expiry is worth today. */
  discount: number;
  years: number;
}

export interface Greeks {
  /** The gain in value when the forward rises one point. */
  delta: number;
  /** The gain in delta when the forward rises one point. */
  gamma: number;
  /** The gain in value when the volatility rises one percentage point. */
  vega: number;
  /** The gain in value in a calendar day, if the forward stays where it is. */
  theta: number;
}

const HIGHEST_VOLATILITY = 20;
const MOST_STEPS = 100;
/** Time value below this share of the strike is lost in rounding. */
const LEAST_TIME_VALUE = 1e-12;

export function intrinsicValue({ type, strike, forward }: Pick<OptionTerms, 'type' | 'strike' | 'forward'>): number {
  return Math.max(0, type === 'CALL' ? forward - strike : strike - forward);
}

function d1Of({ forward, strike }: OptionTerms, deviation: number): number {
  return Math.log(forward / strike) / deviation + deviation / 2;
}

/** Before discounting. It is the value of whichever of the call and the put is out of the money, so no digits cancel. */
function timeValue(option: OptionTerms, deviation: number): number {
  const { forward, strike } = option;
  if (!(deviation > 0) || forward <= 0) return 0;
  const d1 = d1Of(option, deviation);
  const sign = strike >= forward ? 1 : -1;
  return sign * (forward * normalDistribution(sign * d1) - strike * normalDistribution(sign * (d1 - deviation)));
}

/** `volatility` is yearly, as in 0.2 for 20%. With no time or no volatility, only the intrinsic value is left. */
export function blackValue(option: OptionTerms, volatility: number): number {
  return option.discount * (intrinsicValue(option) + timeValue(option, volatility * Math.sqrt(option.years)));
}

export function blackGreeks(option: OptionTerms, volatility: number): Greeks {
  const { type, strike, forward, discount, years } = option;
  const sign = type === 'CALL' ? 1 : -1;
  const deviation = volatility * Math.sqrt(years);
  const interest = years > 0 ? (-Math.log(discount) / years) * blackValue(option, volatility) : 0;
  if (!(deviation > 0) || forward <= 0) {
    const exercised = (1 + Math.sign(sign * (forward - strike))) / 2;
    return { delta: sign * discount * exercised, gamma: 0, vega: 0, theta: interest / DAYS_A_YEAR };
  }
  const d1 = d1Of(option, deviation);
  const density = discount * normalDensity(d1);
  return {
    delta: sign * discount * normalDistribution(sign * d1),
    gamma: density / (forward * deviation),
    vega: (forward * density * Math.sqrt(years)) / 100,
    theta: (interest - (forward * density * deviation) / (2 * years)) / DAYS_A_YEAR,
  };
}

/** The volatility at which the option is worth `price`. An expired option has none, nor has a price with no time value. */
export function impliedVolatility(option: OptionTerms, price: number): number | undefined {
  const { forward, strike, discount, years } = option;
  const target = price / discount - intrinsicValue(option);
  let [low, high] = [0, HIGHEST_VOLATILITY * Math.sqrt(years)];
  if (!(target > LEAST_TIME_VALUE * strike && target < timeValue(option, high))) return undefined;

  // Newton's method on the logarithm, which is steep in the wings where the value is flat. A wild step bisects instead.
  let deviation = Math.min(high / 2, Math.sqrt(2 * Math.abs(Math.log(forward / strike))) + target / forward);
  for (let step = 0; step < MOST_STEPS; step++) {
    const value = timeValue(option, deviation);
    const miss = Math.log(value / target);
    if (Math.abs(miss) < 1e-11) break;
    if (value > target) high = deviation;
    else low = deviation;
    const next = deviation - (miss * value) / (forward * normalDensity(d1Of(option, deviation)));
    deviation = next > low && next < high ? next : (low + high) / 2;
  }
  return deviation / Math.sqrt(years);
}
