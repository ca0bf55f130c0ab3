// Made-up but plausible prices: an index and a volatility that wander, and Black's formula for options.
import { type Instrument, POINT, type Price } from '@legwork/protocol';
import {
  addDays,
  blackValue,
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
    const skewed = (VOLATILITY_LEVEL - 3) / 100 + 0.4 * Math.log(this.index / points);
    return blackValue({ type, strike: points, forward: this.index, discount: 1, years }, skewed);
  }
}

/** A bid and an offer on the tick, at least `halfWidth` points each side of the value. A bid of zero is none. */
export function marketAround(value: number, halfWidth: number, ticks: Ticks): [Price, Price] {
  const [low, high] = [Math.max(0, Math.floor((value - halfWidth) * POINT)), Math.ceil((value + halfWidth) * POINT)];
  return [roundDown(low, tickAt(ticks, low)), roundUp(high, tickAt(ticks, high))];
}
