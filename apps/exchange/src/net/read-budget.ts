import { monotonicMs } from '../host/clock.ts';

/** What is decoded in one turn of the event loop. A frame costs its bytes, and this much besides. */
export const TURN_BYTES = 256 * 1024;
export const FRAME_COST = 48;
/** A connection that sends no more than this in a turn never waits for the others. */
const FREE_BYTES = 512;
/** A round also ends after so much decoding, as it may before the code is compiled. The clock is read once a lap. */
const TURN_MS = 5;
const LAP_BYTES = 16 * 1024;

export interface Spender {
  /** What it has spent in the budget's round of this number. */
  round: number;
  spent: number;
  takeTurn(): void;
}

/** Bounds the decoding that some connections together cause in one turn. Those that it has no room for queue. */
export class ReadBudget {
  private left = TURN_BYTES;
  /** A round ends only after it is used up, so a quiet server sets no timer. */
  private round = 0;
  private lapEnd = TURN_BYTES - LAP_BYTES;
  private lapStartMs = 0;
  private spentMs = 0;
  private readonly waiting = new Set<Spender>();

  /** Called before a connection decodes, so that the time between reads is not counted. */
  begin(): void {
    this.lapStartMs = monotonicMs();
  }

  /** If it returns false, it calls `takeTurn` later. */
  spend(spender: Spender, bytes: number): boolean {
    const cost = bytes + FRAME_COST;
    if (spender.round !== this.round) {
      spender.round = this.round;
      spender.spent = 0;
    }
    spender.spent += cost;
    if (this.left > 0) {
      this.left -= cost;
      if (this.left <= this.lapEnd) this.endLap();
      if (this.left <= 0) setImmediate(() => this.nextRound());
    } else if (spender.spent > FREE_BYTES) {
      this.waiting.add(spender);
      return false;
    }
    return true;
  }

  private endLap(): void {
    const nowMs = monotonicMs();
    this.spentMs += nowMs - this.lapStartMs;
    if (this.spentMs >= TURN_MS) this.left = 0;
    this.lapEnd = this.left - LAP_BYTES;
    this.lapStartMs = nowMs;
  }

  private nextRound(): void {
    this.round++;
    this.spentMs = 0;
    this.left = TURN_BYTES;
    this.lapEnd = TURN_BYTES - LAP_BYTES;
    for (const spender of this.waiting) {
      if (this.left <= 0) return;
      this.waiting.delete(spender);
      spender.takeTurn();
    }
  }
}
