// An order's life: every report about it, in order, and how they leave it.
import type { CancelReason, Init, Price } from '@legwork/protocol';
import { complete, FixOrder, type Instrument, Order } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { SessionReport } from '../store/contents.ts';
import { orderIdOf } from '../store/contents.ts';
import { KEY } from '../store/keys.ts';
import type { Reading } from './reading.ts';

export type OrderStatusName = 'OPEN' | 'FILLED' | 'CANCELED' | 'EXPIRED' | 'BUSTED' | 'QUOTE';

/** How an order stands after the reports that it has been given. */
export class Life {
  readonly orderId: number;
  /** Its own session, which hears all of it. */
  session = 0;
  placedAt: Time = 0;
  tag = '';
  /** The request that placed it. */
  requestId = 0;
  open = 0;
  /** Of the fills that stand. */
  filled = 0;
  notional = 0;
  canceled: CancelReason = 'UNSPECIFIED';
  /** As last accepted or replaced. A quote, or an order whose start has been pruned, has only what its reports say. */
  order: Order = complete(Order, {});
  private isKnown = false;
  private fixState: FixOrder | undefined;

  constructor(orderId: number) {
    this.orderId = orderId;
  }

  get status(): OrderStatusName {
    if (this.canceled !== 'UNSPECIFIED') return this.canceled === 'EXPIRED' ? 'EXPIRED' : 'CANCELED';
    // The next quote replaces it with no report.
    if (this.open > 0) return this.order.type === 'QUOTE' ? 'QUOTE' : 'OPEN';
    return this.filled > 0 ? 'FILLED' : 'BUSTED';
  }

  /** As a FIX report would have it. */
  fixOrder(instrument: Instrument | undefined): FixOrder {
    if (this.fixState?.order) return this.fixState;
    const { filled, notional, canceled, tag: clientOrderId } = this;
    const [symbol, isSpread] = [instrument?.symbol, instrument?.type === 'SPREAD'];
    const order = { ...this.order, filled };
    return complete(FixOrder, { order, symbol, isSpread, clientOrderId, canceled, notional: String(notional) });
  }

  /** Another session of the firm gets only the answers to its own requests, each after the order's own session. */
  hear({ session, report }: SessionReport): void {
    const { kind, body, state } = report;
    if (this.session === 0) [this.session, this.placedAt, this.tag] = [session, report.time, report.tag];
    if (session !== this.session || kind === 'rejected') return;
    if (kind === 'accepted') this.requestId = report.requestId;
    if (kind === 'accepted' || kind === 'replaced' || kind === 'triggered' || kind === 'repriced') {
      [this.order, this.isKnown, this.open] = [body, true, body.quantity - body.filled];
      if (state) this.tag = report.tag;
    } else if (kind === 'canceled') {
      this.guess(body, body.quantity);
      [this.canceled, this.open] = [body.reason, 0];
    } else if (kind === 'fill') {
      this.guess({ ...body, type: body.quote ? 'QUOTE' : 'LIMIT' }, body.quantity + body.openQuantity);
      this.open = body.openQuantity;
      this.count(body.quantity, body.price);
    } else if (kind === 'corrected' && body.fill && !body.leg) {
      this.count(-body.fill.quantity, body.fill.price);
      if (body.price !== undefined) this.count(body.fill.quantity, body.price);
    }
    if (state && kind !== 'tasSettled')
      this.fixState = { ...state, order: state.order ?? this.order, clientOrderId: state.clientOrderId || report.tag };
  }

  private count(quantity: number, price: Price): void {
    this.filled += quantity;
    this.notional += quantity * price;
  }

  private guess({ instrumentId, side, price, type }: Init<Order>, open: number): void {
    if (this.isKnown) return;
    const quantity = this.filled + open;
    const known = { orderId: this.orderId, instrumentId, side, price, quantity };
    this.order = complete(Order, {
      ...known,
      type: type ?? (this.order.orderId ? this.order.type : 'LIMIT'),
      timeInForce: 'DAY',
    });
  }
}

/** `first` is a batch no later than the first of any of the orders. */
export async function livesOf(reading: Reading, orderIds: readonly number[], first = 0): Promise<Map<number, Life>> {
  const lives = new Map(orderIds.map((id) => [id, new Life(id)]));
  if (lives.size === 0) return lives;
  for await (const { reports } of reading.batches({ wanted: [orderIds.map((id) => KEY.order(id))], first }))
    for (const each of reports) lives.get(orderIdOf(each.report))?.hear(each);
  return lives;
}
