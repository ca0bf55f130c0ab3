import type { LogoutReason } from '@legwork/protocol';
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

/** A client's connection in any protocol: messages read in turns, a bounded buffer out, deadlines and a last word. */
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
  protected unspokenMs = 0;
  private readonly chatter = new Allowance(CHATTER_PER_SECOND, CHATTER_PER_SECOND);
  /** What a WebSocket had already read when it was paused. */
  private readonly unread: Uint8Array[] = [];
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
      this.take(bytes);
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
    this.dismiss('PROTOCOL_ERROR', cause);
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
    const word = this.lastWord(reason, text);
    if (word) this.wire.send(word);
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
  }

  pause(): void {
    this.isPaused = true;
    this.wire.pause();
  }

  resume(): void {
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
  allowChatter(): boolean {
    if (this.chatter.refill(monotonicMs()).take()) return this.isOpen;
    this.dismiss('BUSY', `the connection is over its ${CHATTER_PER_SECOND} session messages a second`);
    return false;
  }

  /** Logs out a client that is at fault, and can still be told so. */
  protected dismiss(reason: LogoutReason, text: string): void {
    this.logout(reason, text);
  }

  protected abstract lastWord(reason: LogoutReason, text: string): Uint8Array | undefined;
  protected abstract take(bytes: Uint8Array): void;
  /** Acts on what it has taken, for as long as it `isReading` and can `afford` each message. */
  protected abstract readMessages(): void;
  protected abstract checkDeadlines(): void;
  /** Called once, when nothing more will be read or written. */
  protected abstract onEnd(): void;
  protected beforeFrames(): void {}
  protected afterFrames(): void {}

  protected get isReading(): boolean {
    return this.isOpen && !this.isPaused && !this.isAwaitingTurn;
  }

  /** Pays for a frame, or else stops reading until its turn. */
  protected afford(bytes: number): boolean {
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
    this.budget.begin();
    this.beforeFrames();
    this.outbox.cork();
    this.readMessages();
    this.afterFrames();
    this.outbox.uncork();
  }

  private end(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.onEnd();
  }
}
