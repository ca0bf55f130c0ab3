import { OrderSession, type SessionOptions } from '@legwork/client';
import type { Order, ServerMessage } from '@legwork/protocol';
import type { Dice } from '../dice.ts';
import { near, type Tradables } from './tradables.ts';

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
  private readonly tradables: Tradables;

  constructor(options: SessionOptions, dice: Dice, tradables: Tradables) {
    super(options);
    this.dice = dice;
    this.tradables = tradables;
  }

  /** Sends one request, and resolves at its answer. */
  act(): Promise<unknown> {
    const { dice, session, open } = this;
    const roll = dice.below(100);
    if (roll < 6) return this.createSpread();
    if (open.size === 0 || (roll >= 35 && open.size < MOST_OPEN_ORDERS)) return this.order();
    const { orderId, price = 0 } = dice.pick([...open.values()]);
    if (roll >= 20) return session.request('cancel', { orderId });
    return session.request('replace', { orderId, quantity: 1 + dice.below(12), price: near(dice, price) });
  }

  private order(): Promise<unknown> {
    const { dice } = this;
    const { id, value } = this.tradables.pick(dice);
    return this.session.request('order', {
      instrumentId: id,
      side: dice.pick(['BUY', 'SELL'] as const),
      quantity: 1 + dice.below(9),
      price: near(dice, value),
      type: 'LIMIT',
      timeInForce: dice.pick(['DAY', 'DAY', 'GTC', 'IOC'] as const),
    });
  }

  private async createSpread(): Promise<void> {
    const { dice, tradables } = this;
    const { kind, body } = await this.session.request('createSpread', { legs: tradables.drawLegs(dice) });
    if (kind === 'spread' && body.instrument) tradables.addSpread(body.instrument);
  }
}
