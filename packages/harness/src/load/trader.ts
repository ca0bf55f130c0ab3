import { OrderSession, type SessionOptions } from '@legwork/client';
import type { Leg, Order, Price, ServerMessage } from '@legwork/protocol';
import type { Dice } from '../dice.ts';

/** An instrument, and the price around which the firms trade it. */
export interface Tradable {
  id: number;
  value: Price;
}

const TICK = 1000;
const MOST_OPEN_ORDERS = 100;

/** A session that keeps all that it is told. */
export class Witness {
  readonly options: SessionOptions;
  readonly session: OrderSession;
  readonly heard: ServerMessage[] = [];
  /** The orders that those reports leave open. */
  readonly open = new Map<number, Order>();

  constructor(options: SessionOptions) {
    this.options = options;
    this.session = new OrderSession(options);
    this.session.on('report', (report) => this.hear(report));
  }

  private hear(report: ServerMessage): void {
    const { kind, body } = report;
    this.heard.push(report);
    if (kind === 'accepted' || kind === 'replaced' || kind === 'restated') this.open.set(body.orderId, body);
    else if (kind === 'canceled') this.open.delete(body.orderId);
    else if (kind === 'fill') {
      const order = this.open.get(body.orderId);
      if (order && body.openQuantity > 0)
        this.open.set(body.orderId, { ...order, filled: order.filled + body.quantity });
      else this.open.delete(body.orderId);
    }
  }
}

/** Trades, replaces, cancels and creates spreads at random. Its request ids run from 1. */
export class Trader extends Witness {
  private readonly dice: Dice;
  private readonly series: readonly Tradable[];
  private readonly spreads: Tradable[];

  /** The traders share `spreads`, so that each trades what the others create. */
  constructor(options: SessionOptions, dice: Dice, series: readonly Tradable[], spreads: Tradable[]) {
    super(options);
    this.dice = dice;
    this.series = series;
    this.spreads = spreads;
  }

  /** Sends one request, and resolves at its answer. */
  act(): Promise<unknown> {
    const { dice, session, open } = this;
    const roll = dice.below(100);
    if (roll < 6) return this.createSpread();
    if (open.size === 0 || (roll >= 35 && open.size < MOST_OPEN_ORDERS)) return this.order();
    const { orderId, price = 0 } = dice.pick([...open.values()]);
    if (roll >= 20) return session.request('cancel', { orderId });
    return session.request('replace', { orderId, quantity: 1 + dice.below(12), price: this.near(price) });
  }

  private near(price: Price): Price {
    return price + (this.dice.below(5) - 2) * TICK;
  }

  private order(): Promise<unknown> {
    const { dice, spreads } = this;
    const { id, value } = dice.pick(spreads.length > 0 && dice.chance(0.3) ? spreads.slice(-4) : this.series);
    return this.session.request('order', {
      instrumentId: id,
      side: dice.pick(['BUY', 'SELL'] as const),
      quantity: 1 + dice.below(9),
      price: this.near(value),
      type: 'LIMIT',
      timeInForce: dice.pick(['DAY', 'DAY', 'GTC', 'IOC'] as const),
    });
  }

  /** Half are drawn from a few, so that firms race for the same spread. */
  private async createSpread(): Promise<void> {
    const { dice, series } = this;
    const pool = series.slice(0, dice.chance(0.5) ? 4 : series.length);
    const legs = Array.from({ length: 2 + dice.below(2) }, (): Leg => {
      const [{ id }] = pool.splice(dice.below(pool.length), 1) as [Tradable];
      return { instrumentId: id, ratio: dice.pick([1, -1, -2]) };
    });
    const { kind, body } = await this.session.request('createSpread', { legs });
    if (kind !== 'spread' || !body.instrument) return;
    const worth = ({ instrumentId, ratio }: Leg): Price =>
      ratio * (series.find(({ id }) => id === instrumentId)?.value ?? 0);
    this.spreads.push({
      id: body.instrument.id,
      value: body.instrument.legs.reduce((sum, leg) => sum + worth(leg), 0),
    });
  }
}
