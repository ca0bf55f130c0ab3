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
import { putHeader, stageCanceled, stageOrder } from './encoders.ts';
import { REPORT_STAGE } from './stage.ts';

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

function tagOf(order: Order, asker: Asker | undefined): string {
  return asker && asker.tag.length > 0 ? asker.tag : order.tag;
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
    REPORT_STAGE.flush();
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

  /** The order's own session always hears of it, whichever session of the TPH asked. */
  order(kind: OrderNews, order: Order, asker?: Asker): void {
    if (asker && asker.session !== order.session) this.order(kind, order);
    if ((kind === 'accepted' || kind === 'replaced') && this.stage(kind, order, asker, 'UNSPECIFIED')) return;
    this.aboutOrder(order, kind, orderMessage(order, kind === 'accepted' ? 0 : order.requestId), asker);
  }

  canceled(order: Order, reason: CancelReason, asker?: Asker): void {
    if (asker && asker.session !== order.session) this.canceled(order, reason);
    if (this.stage('canceled', order, asker, reason)) return;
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
    REPORT_STAGE.flush();
    const session = this.runSession;
    if (session)
      closeRun(this.writer, this.runStart, session.number, this.runFirst, session.lastReport + 1 - this.runFirst);
    this.runSession = undefined;
  }

  /** The quick way to write a report on a plain order. Returns whether it served. */
  private stage(
    kind: 'accepted' | 'replaced' | 'canceled',
    order: Order,
    asker: Asker | undefined,
    reason: CancelReason,
  ): boolean {
    if (!order.terms.isPlain) return false;
    const session = asker ? asker.session : order.session;
    if (session !== this.runSession) this.startRun(session);
    const start = REPORT_STAGE.claim(this.writer);
    const body = putHeader(
      start,
      session.lastReport + 1,
      this.clock.now,
      asker ? asker.requestId : 0,
      tagOf(order, asker),
    );
    const isStaged =
      kind === 'canceled' ? stageCanceled(start, body, order, reason) : stageOrder(start, body, kind, order);
    if (isStaged) session.lastReport++;
    return isStaged;
  }

  private aboutOrder<K extends Kind>(order: Order, kind: K, body: Init<BodyOf<ServerMessage, K>>, asker?: Asker): void {
    this.send(asker?.session ?? order.session, kind, body, tagOf(order, asker), asker?.requestId);
  }

  private startRun(session: Session): void {
    this.endRun();
    session.mark(this.clock.batch);
    this.runSession = session;
    this.runStart = openRun(this.writer);
    this.runFirst = session.lastReport + 1;
  }
}
