import {
  type BodyOf,
  type CancelReason,
  closeRun,
  type Init,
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
import { CASES, openReport, writeCanceled, writeOrder } from './encoders.ts';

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

  /** The order's own session always hears of it, whichever session of the TPH asked. */
  order(kind: OrderNews, order: Order, asker?: Asker): void {
    if (asker && asker.session !== order.session) this.order(kind, order);
    const frame = this.openAbout(order, asker);
    writeOrder(this.writer, kind === 'accepted' ? CASES.accepted : CASES[kind], order);
    this.writer.close(frame);
  }

  canceled(order: Order, reason: CancelReason, asker?: Asker): void {
    if (asker && asker.session !== order.session) this.canceled(order, reason);
    const frame = this.openAbout(order, asker);
    writeCanceled(this.writer, order, reason);
    this.writer.close(frame);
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

  private openAbout(order: Order, asker: Asker | undefined): number {
    const session = asker ? asker.session : order.session;
    if (session !== this.runSession) this.startRun(session);
    const tag = asker && asker.tag.length > 0 ? asker.tag : order.tag;
    return openReport(this.writer, ++session.lastReport, this.clock.now, asker ? asker.requestId : 0, tag);
  }

  private startRun(session: Session): void {
    this.endRun();
    session.mark(this.clock.batch);
    this.runSession = session;
    this.runStart = openRun(this.writer);
    this.runFirst = session.lastReport + 1;
  }
}
