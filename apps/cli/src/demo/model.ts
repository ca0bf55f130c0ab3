// Made-up but plausible prices: an index and a volatility that wander, and the usual formula for options.
import { type Instrument, POINT, type Price } from '@legwork/protocol';
import {
  addDays,
  businessDayFrom,
  FRIDAY,
  type IsoDate,
  type Parameters,
  roundDown,
  roundUp,
  type Ticks,
  tickAt,
  weekdayFrom,
} from '@legwork/rules';

const INDEX_LEVEL = 6600;
const VOLATILITY_LEVEL = 18;
const STRIKE_STEP = 25;
const STRIKES_EACH_SIDE = 20;
const WEEKS_OUT = [1, 2, 4, 8, 13];

/** The standard normal distribution, by Abramowitz and Stegun's 26.2.17. A cruder fit bends the wings' prices. */
function normal(x: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(x));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
  return x < 0 ? tail : 1 - tail;
}

/** A few weekly expiries, with strikes around the index. */
export function demoSeries(today: IsoDate, p: Parameters): string[] {
  const strikes = Array.from(
    { length: 2 * STRIKES_EACH_SIDE + 1 },
    (_, index) => INDEX_LEVEL + (index - STRIKES_EACH_SIDE) * STRIKE_STEP,
  );
  return WEEKS_OUT.flatMap((weeks) => {
    const expiry = businessDayFrom(weekdayFrom(addDays(today, 7 * weeks), FRIDAY), -1, p)
      .replaceAll('-', '')
      .slice(2);
    return strikes.flatMap((strike) =>
      ['C', 'P'].map((right) => `SPXW${expiry}${right}${String(strike * 1000).padStart(8, '0')}`),
    );
  });
}

export class PriceModel {
  private index = INDEX_LEVEL;
  private volatility = VOLATILITY_LEVEL;

  /** Each drifts back to its level, so that a demo can run for days. */
  step(): void {
    const shock = Math.random() - 0.5;
    this.index += 0.8 * shock + (INDEX_LEVEL - this.index) / 500;
    this.volatility += -0.02 * shock + (VOLATILITY_LEVEL - this.volatility) / 500;
  }

  /** In points. */
  valueOf({ type, expiry, strike = 0 }: Instrument, today: IsoDate): number {
    const years = Math.max(0.5, (Date.parse(expiry) - Date.parse(today)) / 86_400_000) / 365;
    if (type !== 'CALL' && type !== 'PUT') return this.volatility + 5 * Math.sqrt(years);
    const points = strike / POINT;
    const moneyness = Math.log(this.index / points);
    const deviation = ((VOLATILITY_LEVEL - 3) / 100 + 0.4 * moneyness) * Math.sqrt(years);
    const d = moneyness / deviation + deviation / 2;
    const call = Math.max(0, this.index - points, this.index * normal(d) - points * normal(d - deviation));
    return type === 'CALL' ? call : call - this.index + points;
  }
}

/** A bid and an offer on the tick, at least `halfWidth` points each side of the value. A bid of zero is none. */
export function marketAround(value: number, halfWidth: number, ticks: Ticks): [Price, Price] {
  const [low, high] = [Math.max(0, Math.floor((value - halfWidth) * POINT)), Math.ceil((value + halfWidth) * POINT)];
  return [roundDown(low, tickAt(ticks, low)), roundUp(high, tickAt(ticks, high))];
}
