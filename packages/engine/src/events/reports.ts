import {
  type BodyOf,
  type CancelReason,
  type ClearingRecord,
  closeRun,
  type Fill,
  FixReport,
  type Init,
  openRun,
  type QuoteRejected,
  type Rejected,
  type RejectReason,
  ServerMessage,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Asker } from '../state/asker.ts';
import type { Book } from '../state/book.ts';
import type { Order } from '../state/order.ts';
import type { Session } from '../state/session.ts';
import { countChange, countLooks } from '../state/work.ts';
import { REPORT_STAGE } from '../wire/stage.ts';
import {
  type ClearingLabels,
  putAccepted,
  putCanceled,
  putCleared,
  putFill,
  putQuoted,
  putRejected,
  putReplaced,
  putReportHeader,
} from './encoders.ts';
import { FixReports, type OrderNews } from './fix-reports.ts';
import { canceledMessage, orderMessage } from './order-message.ts';

/** What a report costs beyond a staged one. */
const LOOKS_TO_ENCODE = 8;

type Kind = NonNullable<ServerMessage['kind']>;

function tagOf(order: Order, asker: Asker): string {
  return asker.tag.length > 0 ? asker.tag : order.tag;
}

/**
 * Numbers each session's reports, and writes them in the form in which they are journaled and sent. What a FIX session
 * or a FIX drop copy is to hear goes to `fix` first.
 */
export class Reports {
  readonly writer = new Writer(1 << 16);
  readonly fix: FixReports;
  private readonly clock: { latest: Time; batch: number };
  private rejectCounts: [RejectReason, number][] = [];
  private runSession: Session | undefined = undefined;
  private runStart = 0;
  private runFirst = 0;

  constructor(clock: { latest: Time; batch: number }) {
    this.clock = clock;
    this.fix = new FixReports(clock, this);
  }

  /** A FIX session gets nothing from here, so a report that has no FIX form takes none of its numbers. */
  send<K extends Kind>(session: Session, kind: K, body: Init<BodyOf<ServerMessage, K>>, tag = '', requestId = 0): void {
    if (session.fix !== undefined) return;
    this.beginEncoded(session);
    const report = { sequence: ++session.lastReport, time: this.clock.latest, requestId, tag, kind, body };
    writeFrame(this.writer, ServerMessage, report as Init<ServerMessage>);
  }

  /** One that stands for several numbers ends its run. */
  sendFix(session: Session, report: Init<FixReport>, count: number): void {
    this.beginEncoded(session);
    session.lastReport += count;
    writeFrame(this.writer, FixReport, report);
    if (count > 1) this.endRun();
  }

  answer<K extends Kind>(asker: Asker, kind: K, body: Init<BodyOf<ServerMessage, K>>): void {
    if (asker.session.fix !== undefined) this.fix.answer(asker, { kind, body } as Init<ServerMessage>);
    else this.send(asker.session, kind, body, asker.tag, asker.requestId);
  }

  reject(asker: Asker, problem: Rejected): void {
    this.countReject(problem.reason);
    const { session, requestId, tag } = asker;
    if (
      session.fix !== undefined ||
      !this.keep(session, putRejected(this.stageHeader(session, requestId, tag), problem))
    )
      this.answer(asker, 'rejected', problem);
  }

  quoted(asker: Asker, accepted: number, rejected: QuoteRejected[]): void {
    const { session, requestId, tag } = asker;
    const isPlain = rejected.length === 0 && session.fix === undefined;
    if (isPlain && this.keep(session, putQuoted(this.stageHeader(session, requestId, tag), accepted))) return;
    this.answer(asker, 'quoted', { accepted, rejected });
  }

  countReject(reason: RejectReason): void {
    const counted = this.rejectCounts.find((each) => each[0] === reason);
    if (counted === undefined) this.rejectCounts.push([reason, 1]);
    else counted[1]++;
  }

  /** For metrics: those since the last call. */
  takeRejectCounts(): [RejectReason, number][] {
    const { rejectCounts } = this;
    this.rejectCounts = [];
    return rejectCounts;
  }

  accepted(order: Order, asker: Asker): void {
    if (order.session.isHeardInFix) this.fix.accepted(order, asker);
    if (order.session.fix !== undefined) return;
    if (!order.terms.isContingent && this.keep(order.session, putAccepted(this.stageAnswer(order, asker), order)))
      return;
    this.answer(asker, 'accepted', orderMessage(order, 0));
  }

  /** Here and in a cancel, the order's own session always hears of it, whichever session of the TPH asked. */
  replaced(order: Order, asker: Asker): void {
    if (asker.session !== order.session) this.order('replaced', order);
    if (asker.session.isHeardInFix) this.fix.replaced(order, asker);
    if (asker.session.fix !== undefined) return;
    if (!order.terms.isContingent && this.keep(asker.session, putReplaced(this.stageAnswer(order, asker), order)))
      return;
    this.send(asker.session, 'replaced', orderMessage(order), tagOf(order, asker), asker.requestId);
  }

  canceled(order: Order, reason: CancelReason, asker: Asker = { session: order.session, requestId: 0, tag: '' }): void {
    const { session } = asker;
    if (session !== order.session) this.canceled(order, reason);
    if (session.isHeardInFix) this.fix.canceled(order, reason, asker);
    if (session.fix !== undefined) return;
    if (!order.terms.isContingent && this.keep(session, putCanceled(this.stageAnswer(order, asker), order, reason)))
      return;
    this.send(session, 'canceled', canceledMessage(order, reason), tagOf(order, asker), asker.requestId);
  }

  /** News of an order that its session did not ask for. */
  order(kind: OrderNews, order: Order): void {
    if (order.session.isHeardInFix) this.fix.news(kind, order);
    this.send(order.session, kind, orderMessage(order), order.tag);
  }

  /** `book` is the one that traded. */
  fill(kind: 'fill' | 'legFill', order: Order, book: Book, fill: Fill): void {
    const { session, tag } = order;
    if (session.isHeardInFix) this.fix.fill(kind, order, book, fill);
    if (session.fix !== undefined) return;
    if (!this.keep(session, putFill(this.stageHeader(session, 0, tag), kind, fill)))
      this.send(session, kind, fill, tag);
  }

  cleared(sessions: readonly Session[], record: ClearingRecord, labels: ClearingLabels | undefined): void {
    for (const session of sessions) {
      const isPlain = labels !== undefined && session.fix === undefined;
      if (isPlain && this.keep(session, putCleared(this.stageHeader(session, 0, ''), record, labels))) continue;
      this.send(session, 'cleared', record);
    }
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

  private beginEncoded(session: Session): void {
    if (session !== this.runSession) this.startRun(session);
    countChange();
    countLooks(LOOKS_TO_ENCODE);
    REPORT_STAGE.flush();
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
