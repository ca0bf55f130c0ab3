import {
  DecodeError,
  FrameSplitter,
  HEARTBEAT_MS,
  LIMITS,
  type Logout,
  type LogoutReason,
  type Reader,
} from '@legwork/protocol';
import { monotonicMs } from '../host/clock.ts';
import { Outbox } from './outbox.ts';
import { Allowance } from './rate.ts';
import { ReadBudget, type Spender } from './read-budget.ts';
import type { Wire, WireHandler } from './wire.ts';

/** Of messages that are not requests: heartbeats, pings and all that a subscriber sends. */
export const CHATTER_PER_SECOND = 10_000;
/** A connection that is backed up, and takes nothing for so long, is a slow reader. */
export const STALL_MS = 10_000;
/** One that asked to leave has longer to read what the system still holds for it. */
const LINGER_MS = { requested: 5000, otherwise: 1000 };

/** What order entry and market data have in common: frames in, a bounded buffer out, heartbeats and a last word. */
export abstract class Peer implements WireHandler, Spender {
  isOpen = true;
  logoutReason: LogoutReason | undefined;
  /** Set by whoever counts connections. */
  onGone: (reason: LogoutReason | undefined) => void = () => {};
  /** It is shared with other connections, by whoever admits them. */
  budget = new ReadBudget();
  round = 0;
  spent = 0;
  readonly sendBufferBytes: number;
  readonly outbox: Outbox;
  protected readonly wire: Wire;
  protected ageMs = 0;
  /** It does not grow while the peer is paused, which is no fault of the peer's. */
  protected unheardMs = 0;
  private unspokenMs = 0;
  private readonly splitter = new FrameSplitter(LIMITS.frameBytes);
  private readonly chatter = new Allowance(CHATTER_PER_SECOND, CHATTER_PER_SECOND);
  /** What a WebSocket had already read when it was paused. */
  private readonly unread: Uint8Array[] = [];
  /** A frame that was found, and that the budget had no room for. */
  private found: Reader | undefined;
  private isPaused = false;
  private isAwaitingTurn = false;

  constructor(wire: Wire, sendBufferBytes: number) {
    this.wire = wire;
    this.outbox = new Outbox(wire);
    this.sendBufferBytes = sendBufferBytes;
  }

  receive(bytes: Uint8Array): void {
    if (!this.isOpen) return;
    this.unheardMs = 0;
    if (!this.isReading) this.unread.push(bytes);
    else {
      this.splitter.push(bytes);
      this.readFrames();
      this.skipped();
    }
  }

  skipped(): void {
    if (this.isReading) this.afford(0);
  }

  takeTurn(): void {
    this.isAwaitingTurn = false;
    this.readOn();
  }

  unreadable(cause: string): void {
    this.logout('PROTOCOL_ERROR', cause);
  }

  closed(): void {
    this.end();
    this.outbox.discard();
    this.onGone(this.logoutReason);
  }

  write(bytes: Uint8Array, written?: () => void): void {
    if (this.hasOverflowed())
      this.logout('SLOW_READER', `more than ${this.sendBufferBytes} bytes are waiting to be read`);
    if (!this.isOpen) {
      written?.();
      return;
    }
    this.unspokenMs = 0;
    this.outbox.write(bytes, written);
  }

  logout(reason: LogoutReason, text: string): void {
    if (!this.isOpen) return;
    this.logoutReason = reason;
    this.outbox.flush();
    this.wire.send(this.sessionFrame({ kind: 'logout', body: { reason, text } }));
    this.wire.end(reason === 'REQUESTED' ? LINGER_MS.requested : LINGER_MS.otherwise);
    this.end();
  }

  tick(elapsedMs: number): void {
    this.ageMs += elapsedMs;
    this.unspokenMs += elapsedMs;
    if (this.isReading) this.unheardMs += elapsedMs;
    if (this.outbox.stalledMs(elapsedMs) >= STALL_MS && this.isBackedUp())
      this.logout('SLOW_READER', `the send buffer is full, and nothing was read for ${STALL_MS / 1000} s`);
    this.checkDeadlines();
    if (this.unspokenMs >= HEARTBEAT_MS) this.beat(this.sessionFrame({ kind: 'heartbeat', body: {} }));
  }

  protected beat(heartbeat: Uint8Array): void {
    this.write(heartbeat);
  }

  protected pause(): void {
    this.isPaused = true;
    this.wire.pause();
  }

  protected resume(): void {
    if (!this.isPaused) return;
    this.isPaused = false;
    this.readOn();
  }

  /** Judged before a write. The largest burst is left out, since no client could read it as it came. */
  protected hasOverflowed(): boolean {
    return this.outbox.waitingBytes - this.outbox.burstBytes > this.sendBufferBytes;
  }

  protected isBackedUp(): boolean {
    return this.outbox.waitingBytes > this.sendBufferBytes;
  }

  /** Counts a message that is not a request, and returns whether the connection goes on. */
  protected allowChatter(): boolean {
    if (!this.chatter.refill(monotonicMs()).take())
      this.logout('BUSY', `the connection is over its ${CHATTER_PER_SECOND} session messages a second`);
    return this.isOpen;
  }

  protected abstract sessionFrame(
    message: { kind: 'logout'; body: Logout } | { kind: 'heartbeat'; body: object },
  ): Uint8Array;
  /** The frame runs from the reader's position to `end`. */
  protected abstract onFrame(reader: Reader, end: number): void;
  protected abstract checkDeadlines(): void;
  /** Called once, when nothing more will be read or written. */
  protected abstract onEnd(): void;
  protected beforeFrames(): void {}
  protected afterFrames(): void {}

  private get isReading(): boolean {
    return this.isOpen && !this.isPaused && !this.isAwaitingTurn;
  }

  /** Pays for a frame, or else stops reading until its turn. */
  private afford(bytes: number): boolean {
    if (this.budget.spend(this, bytes)) return true;
    this.isAwaitingTurn = true;
    this.wire.pause();
    return false;
  }

  private readOn(): void {
    if (this.isReading) this.readFrames();
    while (this.isReading && this.unread.length > 0) this.receive(this.unread.shift() as Uint8Array);
    if (this.isReading) this.wire.resume();
  }

  private readFrames(): void {
    const { splitter } = this;
    this.budget.begin();
    this.beforeFrames();
    this.outbox.cork();
    try {
      while (this.isReading) {
        const reader = this.found ?? splitter.next();
        if (!reader) break;
        this.found = this.afford(splitter.frameEnd - reader.position) ? undefined : reader;
        if (this.found) break;
        this.onFrame(reader, splitter.frameEnd);
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.unreadable(error.message);
    }
    this.afterFrames();
    this.outbox.uncork();
  }

  private end(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.onEnd();
  }
}
