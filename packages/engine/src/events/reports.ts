import {
  type BodyOf,
  type CancelReason,
  closeRun,
  type Init,
  type Order as OrderMessage,
  openRun,
  type Rejected,
  type RejectReason,
  ServerMessage,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Tph } from '../state/firm.ts';
import type { Order } from '../state/order.ts';
import type { Session } from '../state/session.ts';
import type { RequestHeader } from '../state/venue.ts';

type Kind = NonNullable<ServerMessage['kind']>;
type OrderNews = 'accepted' | 'replaced' | 'restated' | 'triggered' | 'repriced';

/** A request, and the session that is owed its answer. */
export interface Asker extends RequestHeader {
  session: Session;
}

/** An asker that may trade. */
export interface Trader extends Asker {
  tph: Tph;
}

export function orderMessage(order: Order, orderRequestId = order.requestId): OrderMessage {
  const { terms, limit } = order;
  return {
    orderId: order.id,
    instrumentId: order.book.id,
    side: order.side,
    quantity: order.quantity,
    price: limit,
    type: terms.type,
    timeInForce: terms.timeInForce,
    efid: order.efid.name,
    account: order.account,
    filled: order.filled,
    orderRequestId,
    expireDate: terms.expireDate,
    stopPrice: terms.stopPrice,
    allOrNone: terms.allOrNone,
    prevention: terms.prevention,
    preventByEfid: terms.preventByEfid,
    restingPrice: limit === undefined || limit === order.price ? undefined : order.price,
  };
}

/** Numbers each session's reports, and writes them in the form in which they are journaled and sent. */
export class Reports {
  readonly writer = new Writer(1 << 16);
  /** For metrics. Whoever reads it clears it. */
  readonly rejectCounts = new Map<RejectReason, number>();
  private readonly clock: { now: Time; batch: number };
  private runSession: Session | undefined = undefined;
  private runStart = 0;
  private runFirst = 0;

  constructor(clock: { now: Time; batch: number }) {
    this.clock = clock;
  }

  send<K extends Kind>(session: Session, kind: K, body: Init<BodyOf<ServerMessage, K>>, tag = '', requestId = 0): void {
    if (session !== this.runSession) this.startRun(session);
    const report = { sequence: ++session.lastReport, time: this.clock.now, requestId, tag, kind, body };
    writeFrame(this.writer, ServerMessage, report as Init<ServerMessage>);
  }

  answer<K extends Kind>(asker: Asker, kind: K, body: Init<BodyOf<ServerMessage, K>>): void {
    this.send(asker.session, kind, body, asker.tag, asker.requestId);
  }

  reject(asker: Asker, problem: Rejected): void {
    this.countReject(problem.reason);
    this.answer(asker, 'rejected', problem);
  }

  countReject(reason: RejectReason): void {
    this.rejectCounts.set(reason, (this.rejectCounts.get(reason) ?? 0) + 1);
  }

  order(kind: OrderNews, order: Order, asker?: Asker): void {
    this.aboutOrder(order, kind, orderMessage(order, kind === 'accepted' ? 0 : order.requestId), asker);
  }

  canceled(order: Order, reason: CancelReason, asker?: Asker): void {
    const { id: orderId, side, open: quantity, limit: price } = order;
    this.aboutOrder(order, 'canceled', { orderId, instrumentId: order.book.id, side, quantity, price, reason }, asker);
  }

  /** Sends to several sessions of a TPH. The asker's copy is its answer. */
  broadcast<K extends Kind>(
    sessions: readonly Session[],
    kind: K,
    body: Init<BodyOf<ServerMessage, K>>,
    asker?: Asker,
  ): void {
    for (const session of sessions) {
      if (session === asker?.session) this.answer(asker, kind, body);
      else this.send(session, kind, body);
    }
  }

  /** The next report starts a new run. */
  endRun(): void {
    const session = this.runSession;
    if (session)
      closeRun(this.writer, this.runStart, session.number, this.runFirst, session.lastReport + 1 - this.runFirst);
    this.runSession = undefined;
  }

  /** The order's own session always hears of it, whichever session of the TPH asked. */
  private aboutOrder<K extends Kind>(order: Order, kind: K, body: Init<BodyOf<ServerMessage, K>>, asker?: Asker): void {
    if (asker?.session !== order.session) this.send(order.session, kind, body, order.tag, 0);
    if (asker) this.send(asker.session, kind, body, asker.tag || order.tag, asker.requestId);
  }

  private startRun(session: Session): void {
    this.endRun();
    session.mark(this.clock.batch);
    this.runSession = session;
    this.runStart = openRun(this.writer);
    this.runFirst = session.lastReport + 1;
  }
}
