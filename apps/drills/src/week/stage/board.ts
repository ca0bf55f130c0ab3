import type { Market } from '@legwork/client';
import type { Dice } from '@legwork/harness';
import type { Instrument, Price } from '@legwork/protocol';
import { sum } from '@legwork/rules';
import { instrumentOf } from '../accounts/instruments.ts';
import { IDLE_FUTURE, MONTHS, SERIES } from '../setting.ts';

const TICKS: Readonly<Record<string, Price>> = { VX: 500, VXM: 100, SPX: 1000 };
const TAS_TICK = 100;

/** What the firms trade, and at about what prices. */
export class Board {
  /** With those that have been removed. */
  readonly instruments = new Map<number, Instrument>();
  contracts: Instrument[] = [];
  spreads: Instrument[] = [];

  /** Takes the day's instruments from a subscriber that is up to date. */
  renew({ listings }: Market): void {
    const listed = [...listings.values()].map(({ definition }) => definition);
    for (const instrument of listed) this.instruments.set(instrument.id, instrument);
    this.contracts = listed.filter(({ type, symbol }) => type !== 'SPREAD' && symbol !== IDLE_FUTURE);
    this.spreads = listed.filter(({ type }) => type === 'SPREAD');
  }

  pick(dice: Dice): Instrument {
    return dice.pick(dice.chance(0.35) ? this.spreads : this.contracts);
  }

  get(id: number): Instrument {
    return instrumentOf(this.instruments, id);
  }

  /** Within so many ticks of its value. */
  near(dice: Dice, instrument: Instrument, ticks = 2): Price {
    return this.valueOf(instrument) + (dice.below(2 * ticks + 1) - ticks) * this.tickOf(instrument);
  }

  private tickOf({ type, product, legs }: Instrument): Price {
    if (legs[0]) return this.tickOf(this.get(legs[0].instrumentId));
    return type === 'TAS' ? TAS_TICK : (TICKS[product] as Price);
  }

  private valueOf({ type, symbol, legs }: Instrument): Price {
    if (type === 'SPREAD')
      return sum(legs.map(({ instrumentId, ratio }) => ratio * this.valueOf(this.get(instrumentId))));
    return type === 'TAS' ? 0 : ((SERIES[symbol] ?? MONTHS[symbol.slice(-2)]) as Price);
  }
}
