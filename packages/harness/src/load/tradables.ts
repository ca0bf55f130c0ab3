// What the firms of a load trade, whichever protocol they speak.
import type { Leg, Price } from '@legwork/protocol';
import type { Dice } from '../dice.ts';

const TICK = 1000;

/** An instrument, and the price around which the firms trade it. */
export interface Tradable {
  id: number;
  symbol: string;
  value: Price;
  legs: readonly Leg[];
}

export function near(dice: Dice, price: Price): Price {
  return price + (dice.below(5) - 2) * TICK;
}

/** The traders share these, so that each trades what the others create. */
export class Tradables {
  readonly series: Tradable[] = [];
  readonly spreads: Tradable[] = [];

  pick(dice: Dice): Tradable {
    const { spreads } = this;
    return dice.pick(spreads.length > 0 && dice.chance(0.3) ? spreads.slice(-4) : this.series);
  }

  /** Half are drawn from a few, so that firms race for the same spread. */
  drawLegs(dice: Dice): Leg[] {
    const pool = this.series.slice(0, dice.chance(0.5) ? 4 : undefined);
    return Array.from({ length: 2 + dice.below(2) }, (): Leg => {
      const [{ id }] = pool.splice(dice.below(pool.length), 1) as [Tradable];
      return { instrumentId: id, ratio: dice.pick([1, -1, -2]) };
    });
  }

  contract(instrumentId: number): Tradable {
    return this.series.find(({ id }) => id === instrumentId) as Tradable;
  }

  valueOfLegs(legs: readonly Leg[]): Price {
    return legs.reduce((sum, { instrumentId, ratio }) => sum + ratio * this.contract(instrumentId).value, 0);
  }

  addSpread({ id, symbol, legs }: Omit<Tradable, 'value'>): void {
    this.spreads.push({ id, symbol, legs, value: this.valueOfLegs(legs) });
  }
}
