import {
  type Batch,
  frame,
  type Init,
  type Logout,
  type LogoutReason,
  reportRuns,
  ServerMessage,
} from '@legwork/protocol';
import { CHUNK_BYTES, Chunks } from '../net/chunks.ts';
import type { Peer } from '../net/peer.ts';
import { BATCHES_WORTH_SKIPPING, Gap } from './gap.ts';
import type { Laggard, Resender } from './resend.ts';

export const MOST_WAITING_PONGS = 10_000;

/** A session message that goes once this report has. */
interface Aside {
  after: number;
  message: Init<ServerMessage>;
}

/**
 * The outgoing half of an order-entry connection. Live, it writes each batch's reports. After a login, or once its
 * send buffer is full, it is behind: it is served from the journal at its reader's pace, until it has caught up.
 */
export class ReportStream implements Laggard {
  gap = new Gap(0, 1, 0, []);
  private readonly peer: Peer;
  private readonly resender: Resender;
  /** The newest report that is for this connection, and its batch. */
  private newest = Infinity;
  private newestBatch = 0;
  private isBehind = false;
  /** From the journal, and not yet written. */
  private readonly resent = new Chunks();
  /** The reports after the gap, while they fit. Without them a steady flow would keep the gap open for ever. */
  private held = new Chunks();
  private asides: Aside[] = [];
  private pongsOverBuffer = 0;
  private isAwaitingRoom = false;
  private farewell: Logout | undefined;

  constructor(peer: Peer, resender: Resender) {
    this.peer = peer;
    this.resender = resender;
  }

  /** Half of the send buffer is for what is resent, and half for what is held. */
  get hasRoom(): boolean {
    return !this.isAwaitingRoom;
  }

  /** It has more to send once its reader has taken what was sent. */
  get isWaiting(): boolean {
    return this.isAwaitingRoom || this.farewell !== undefined;
  }

  /** Resends what a login has missed, which ends in this batch or before it. */
  start(gap: Gap, { reports, sequence }: Batch): void {
    if (!this.peer.isOpen) return;
    Object.assign(this, { gap, newest: gap.last, newestBatch: sequence, isBehind: true });
    this.asides.push({ after: gap.last, message: { kind: 'resendComplete', body: {} } });
    // A login whose reports are all in its own batch needs no journal.
    if (!gap.isClosed) {
      for (const run of reportRuns(reports)) {
        const wanted = run.session === gap.session && gap.take(reports, run);
        if (wanted) this.add(wanted);
      }
    }
    this.flush();
    if (this.isBehind) this.resender.add(this);
  }

  wants(report: number): boolean {
    return report > this.newest;
  }

  /** Its runs in one batch, which end with report `last`. */
  deliver(runs: readonly Uint8Array[], last: number, batch: number): void {
    const { peer, gap, newest, newestBatch } = this;
    this.newest = last;
    this.newestBatch = batch;
    if (this.isBehind) {
      if (batch >= newestBatch + BATCHES_WORTH_SKIPPING) gap.marks.set(newest + 1, batch);
      this.hold(runs);
    } else if (peer.outbox.waitingBytes <= peer.sendBufferBytes)
      peer.write(runs.length === 1 ? (runs[0] as Uint8Array) : Buffer.concat(runs));
    else {
      this.gap = new Gap(gap.session, newest + 1, last, [{ report: newest + 1, batch }]);
      this.isBehind = true;
      this.awaitRoom();
      this.resender.add(this);
    }
  }

  pong(id: number): void {
    this.answer({ kind: 'pong', body: { id } }, 1);
  }

  /** Each id counts as a pong while it waits. */
  found(instrumentIds: readonly number[]): void {
    this.answer({ kind: 'instrumentsFound', body: { instrumentIds } }, Math.max(1, instrumentIds.length));
  }

  private answer(message: Init<ServerMessage>, pongs: number): void {
    const { peer } = this;
    if (this.asides.length + this.pongsOverBuffer > MOST_WAITING_PONGS)
      peer.logout('BUSY', `more than ${MOST_WAITING_PONGS} pongs are waiting behind unread reports`);
    else if (this.isBehind && message.kind === 'pong') this.asides.push({ after: this.newest, message });
    else {
      this.pongsOverBuffer = peer.outbox.waitingBytes > peer.sendBufferBytes ? this.pongsOverBuffer + pongs : 0;
      peer.write(frame(ServerMessage, message));
    }
  }

  /** Takes no more reports, and logs out after those that it has. */
  dismiss(logout: Logout): void {
    this.farewell = logout;
    this.newest = Infinity;
    this.leaveIfDone();
  }

  /** Its session has a new connection. It ends now, so that one session never holds many buffers. */
  giveWay(logout: Logout): void {
    const { reason, text } = this.farewell ?? logout;
    if (this.isBehind)
      this.fail('ALREADY_CONNECTED', 'the session logged in again before this connection had caught up');
    else this.fail(reason, text);
  }

  /** The connection has ended. */
  stop(): void {
    this.resender.remove(this);
    Object.assign(this, { newest: Infinity, isBehind: false, asides: [], held: new Chunks() });
    while (this.resent.shift());
  }

  add(reports: Uint8Array): void {
    this.resent.add(reports);
    this.releaseAsides(this.gap.next - 1);
  }

  flush(): void {
    const { peer, resent, gap } = this;
    if (gap.isClosed) this.goLive();
    else if (resent.length >= CHUNK_BYTES) this.send(resent);
    if (this.isBehind && peer.outbox.waitingBytes > peer.sendBufferBytes / 2) this.awaitRoom();
  }

  lose(): void {
    this.fail('RESEND_UNAVAILABLE', `report ${this.gap.next} is older than the journal keeps`);
  }

  fail(reason: LogoutReason, text: string): void {
    this.send(this.resent);
    this.peer.logout(reason, text);
  }

  private hold(runs: readonly Uint8Array[]): void {
    const { sendBufferBytes, outbox } = this.peer;
    const bytes = runs.reduce((total, run) => total + run.length, this.held.length);
    if (bytes <= Math.min(sendBufferBytes / 2, sendBufferBytes - outbox.waitingBytes)) {
      for (const run of runs) this.held.add(run);
      return;
    }
    this.held = new Chunks();
    this.gap.last = this.newest;
  }

  private awaitRoom(): void {
    if (this.isAwaitingRoom) return;
    this.isAwaitingRoom = true;
    this.peer.outbox.whenDrained(() => {
      this.isAwaitingRoom = false;
      this.resender.wake();
    });
  }

  private releaseAsides(report: number): void {
    const { asides } = this;
    while (asides[0] && asides[0].after <= report)
      this.resent.add(frame(ServerMessage, (asides.shift() as Aside).message));
  }

  private goLive(): void {
    this.resender.remove(this);
    this.isBehind = false;
    this.releaseAsides(this.gap.last);
    this.send(this.resent);
    this.send(this.held);
    this.releaseAsides(Infinity);
    this.send(this.resent);
    this.leaveIfDone();
  }

  private send(chunks: Chunks): void {
    for (let chunk = chunks.shift(); chunk; chunk = chunks.shift()) this.peer.write(chunk.bytes);
  }

  private leaveIfDone(): void {
    const { farewell, peer } = this;
    if (farewell && !this.isBehind) peer.outbox.whenDrained(() => peer.logout(farewell.reason, farewell.text));
  }
}
