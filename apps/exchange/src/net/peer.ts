import {
  DecodeError,
  FrameSplitter,
  HEARTBEAT_MS,
  LIMITS,
  type Logout,
  type LogoutReason,
  type Reader,
} from '@legwork/protocol';
import { monotonicMs } from '../clock.ts';
import { Outbox } from './outbox.ts';
import { Allowance } from './rate.ts';
import type { Wire, WireHandler } from './wire.ts';

/** Of messages that are not requests: heartbeats, pings and all that a subscriber sends. */
export const CHATTER_PER_SECOND = 10_000;

/** What order entry and market data have in common: frames in, a bounded buffer out, heartbeats and a last word. */
export abstract class Peer implements WireHandler {
  isOpen = true;
  logoutReason: LogoutReason | undefined;
  /** Set by whoever counts connections. */
  onGone: (reason: LogoutReason | undefined) => void = () => {};
  protected readonly wire: Wire;
  protected readonly sendBufferBytes: number;
  protected ageMs = 0;
  /** It does not grow while the peer is paused, which is no fault of the peer's. */
  protected unheardMs = 0;
  private unspokenMs = 0;
  private readonly splitter = new FrameSplitter(LIMITS.frameBytes);
  private readonly outbox: Outbox;
  private readonly chatter = new Allowance(CHATTER_PER_SECOND, CHATTER_PER_SECOND);
  /** What a WebSocket had already read when it was paused. */
  private readonly unread: Uint8Array[] = [];
  private isPaused = false;

  constructor(wire: Wire, sendBufferBytes: number) {
    this.wire = wire;
    this.outbox = new Outbox(wire);
    this.sendBufferBytes = sendBufferBytes;
  }

  receive(bytes: Uint8Array): void {
    if (!this.isOpen) return;
    this.unheardMs = 0;
    if (this.isPaused) this.unread.push(bytes);
    else {
      this.splitter.push(bytes);
      this.readFrames();
    }
  }

  unreadable(cause: string): void {
    this.logout('PROTOCOL_ERROR', cause);
  }

  closed(): void {
    this.end();
    this.onGone(this.logoutReason);
  }

  /** The limit is checked before the write, so that one large batch does not cut off a client that keeps up. */
  write(bytes: Uint8Array, written?: () => void): void {
    if (this.outbox.waitingBytes > this.sendBufferBytes)
      this.logout('SLOW_READER', `more than ${this.sendBufferBytes} bytes are waiting to be read`);
    if (!this.isOpen) {
      written?.();
      return;
    }
    this.unspokenMs = 0;
    this.outbox.write(bytes, written);
  }

  /** Resolves once the system has taken the bytes, so that a long transfer goes at the reader's pace. */
  writeAndWait(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve) => this.write(bytes, () => setImmediate(resolve)));
  }

  logout(reason: LogoutReason, text: string): void {
    if (!this.isOpen) return;
    this.logoutReason = reason;
    this.outbox.flush();
    this.wire.send(this.sessionFrame({ kind: 'logout', body: { reason, text } }));
    this.wire.end();
    this.end();
  }

  tick(elapsedMs: number): void {
    this.ageMs += elapsedMs;
    this.unspokenMs += elapsedMs;
    if (!this.isPaused) this.unheardMs += elapsedMs;
    this.checkDeadlines();
    if (this.unspokenMs >= HEARTBEAT_MS) this.write(this.sessionFrame({ kind: 'heartbeat', body: {} }));
  }

  protected pause(): void {
    this.isPaused = true;
    this.wire.pause();
  }

  protected resume(): void {
    if (!this.isPaused || !this.isOpen) return;
    this.isPaused = false;
    this.wire.resume();
    this.readFrames();
    while (!this.isPaused && this.unread.length > 0) this.receive(this.unread.shift() as Uint8Array);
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

  private readFrames(): void {
    const { splitter } = this;
    this.beforeFrames();
    this.outbox.cork();
    try {
      while (this.isOpen && !this.isPaused) {
        const reader = splitter.next();
        if (!reader) break;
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
