import {
  type BodyOf,
  type CancelReason,
  closeRun,
  type Fill,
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
import type { Asker } from '../state/asker.ts';
import type { Order, Party } from '../state/order.ts';
import type { Session } from '../state/session.ts';
import { countChange, countLooks } from '../state/work.ts';
import { REPORT_STAGE } from '../wire/stage.ts';
import { putAccepted, putCanceled, putFill, putRejected, putReplaced, putReportHeader } from './encoders.ts';

/** What a report costs beyond a staged one. */
const LOOKS_TO_ENCODE = 8;

type Kind = NonNullable<ServerMessage['kind']>;
type OrderNews = 'replaced' | 'restated' | 'triggered' | 'repriced';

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

function tagOf(order: Order, asker: Asker): string {
  return asker.tag.length > 0 ? asker.tag : order.tag;
}

/** Numbers each session's reports, and writes them in the form in which they are journaled and sent. */
export class Reports {
  readonly writer = new Writer(1 << 16);
  /** For metrics. Whoever reads it clears it. */
  readonly rejectCounts = new Map<RejectReason, number>();
  private readonly clock: { latest: Time; batch: number };
  private runSession: Session | undefined = undefined;
  private runStart = 0;
  private runFirst = 0;

  constructor(clock: { latest: Time; batch: number }) {
    this.clock = clock;
  }

  send<K extends Kind>(session: Session, kind: K, body: Init<BodyOf<ServerMessage, K>>, tag = '', requestId = 0): void {
    if (session !== this.runSession) this.startRun(session);
    countChange();
    countLooks(LOOKS_TO_ENCODE);
    REPORT_STAGE.flush();
    const report = { sequence: ++session.lastReport, time: this.clock.latest, requestId, tag, kind, body };
    writeFrame(this.writer, ServerMessage, report as Init<ServerMessage>);
  }

  answer<K extends Kind>(asker: Asker, kind: K, body: Init<BodyOf<ServerMessage, K>>): void {
    this.send(asker.session, kind, body, asker.tag, asker.requestId);
  }

  reject(asker: Asker, problem: Rejected): void {
    this.countReject(problem.reason);
    const { session, requestId, tag } = asker;
    if (!this.keep(session, putRejected(this.stageHeader(session, requestId, tag), problem)))
      this.answer(asker, 'rejected', problem);
  }

  countReject(reason: RejectReason): void {
    this.rejectCounts.set(reason, (this.rejectCounts.get(reason) ?? 0) + 1);
  }

  accepted(order: Order, asker: Asker): void {
    if (!order.terms.isContingent && this.keep(order.session, putAccepted(this.stageAnswer(order, asker), order)))
      return;
    this.answer(asker, 'accepted', orderMessage(order, 0));
  }

  /** Here and in a cancel, the order's own session always hears of it, whichever session of the TPH asked. */
  replaced(order: Order, asker: Asker): void {
    if (asker.session !== order.session) this.order('replaced', order);
    if (!order.terms.isContingent && this.keep(asker.session, putReplaced(this.stageAnswer(order, asker), order)))
      return;
    this.send(asker.session, 'replaced', orderMessage(order), tagOf(order, asker), asker.requestId);
  }

  canceled(order: Order, reason: CancelReason, asker: Asker = { session: order.session, requestId: 0, tag: '' }): void {
    const { session } = asker;
    if (session !== order.session) this.canceled(order, reason);
    if (!order.terms.isContingent && this.keep(session, putCanceled(this.stageAnswer(order, asker), order, reason)))
      return;
    const { id: orderId, side, open: quantity, limit: price } = order;
    const body = { orderId, instrumentId: order.book.id, side, quantity, price, reason };
    this.send(session, 'canceled', body, tagOf(order, asker), asker.requestId);
  }

  /** News of an order that its session did not ask for. */
  order(kind: OrderNews, order: Order): void {
    this.send(order.session, kind, orderMessage(order), order.tag);
  }

  fill(kind: 'fill' | 'legFill', { session, tag }: Party, fill: Fill): void {
    if (!this.keep(session, putFill(this.stageHeader(session, 0, tag), kind, fill)))
      this.send(session, kind, fill, tag);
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

  private stageHeader(session: Session, requestId: number, tag: string): number {
    if (session !== this.runSession) this.startRun(session);
    return putReportHeader(REPORT_STAGE.claim(this.writer), session.lastReport + 1, this.clock.latest, requestId, tag);
  }

  private stageAnswer(order: Order, asker: Asker): number {
    return this.stageHeader(asker.session, asker.requestId, tagOf(order, asker));
  }

  private keep(session: Session, end: number): boolean {
    if (!REPORT_STAGE.keep(end)) return false;
    countChange();
    session.lastReport++;
    return true;
  }

  private startRun(session: Session): void {
    this.endRun();
    session.mark(this.clock.batch);
    this.runSession = session;
    this.runStart = openRun(this.writer);
    this.runFirst = session.lastReport + 1;
  }
}
