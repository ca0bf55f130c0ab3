import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import type { Subscription } from '@nats-io/transport-node';
import type { Follower, JournalRecord } from '../journal.ts';
import { RETRY_MS, UnavailableError } from './connection.ts';
import { Cursor } from './cursor.ts';
import { unpackEntry } from './entry.ts';
import { Outage } from './outage.ts';
import type { Stream } from './stream.ts';

const TICK_MS = 50;
/** Longer than a leader's heartbeats are apart, so a healthy stream is never asked. */
const ASK_AFTER_MS = 400;
/** After an outage, the leader has this long besides its lease to find its way back. */
const GRACE_MS = 3000;
/** Past this, a slow reader lets messages go by and fetches them later. */
const LARGEST_BACKLOG_BYTES = 16 << 20;
const MESSAGES_PER_TURN = 64;

/** Follows a stream as it grows, through any outage. It hears messages as they are stored, and fetches those it missed. */
export class Tail {
  readonly cursor: Cursor;
  /** It has been at the end of the stream. */
  hasCaughtUp = false;
  private readonly stream: Stream;
  private readonly from: number;
  private readonly follower: Pick<Follower, 'replay'>;
  private readonly outage: Outage;
  private readonly subscription: Subscription;
  private readonly heard = new Map<number, Uint8Array>();
  private heardBytes = 0;
  private quietSinceMs = performance.now();
  /** How long NATS has confirmed that nothing follows the last message. */
  private silentMs = 0;
  private hadOutage = false;
  private refusal: Error | undefined;
  private wake: (() => void) | undefined;

  constructor(stream: Stream, from: number, follower: Pick<Follower, 'replay' | 'trouble'>) {
    this.stream = stream;
    this.from = from;
    this.follower = follower;
    this.cursor = new Cursor(stream, from);
    this.outage = new Outage((cause) => follower.trouble(cause));
    this.subscription = stream.watch(
      (position, data) => this.hear(position, data),
      (error) => (this.refusal = error),
    );
  }

  get lag(): number {
    return this.cursor.head - this.cursor.position;
  }

  /** Nobody leads: the last writer has resigned, or its lease has run out. */
  get isVacant(): boolean {
    return this.cursor.isAtEnd && !this.hadOutage && this.silentMs >= (this.cursor.last?.leaseMs ?? 0);
  }

  /** Replays a few messages, or waits a moment for one. */
  async step(): Promise<void> {
    const { cursor } = this;
    try {
      if (cursor.isAtEnd) await this.wait();
      else await this.advance();
    } catch (error) {
      this.outage.failed(error);
      this.hadOutage = true;
      await pause(RETRY_MS);
    }
    this.stream.connection.throwIfForbidden(this.refusal);
    if (!cursor.isAtEnd || this.hasCaughtUp) return;
    cursor.assertReached(this.from - 1);
    this.hasCaughtUp = true;
  }

  close(): void {
    this.subscription.unsubscribe();
  }

  private hear(position: number, data: Uint8Array): void {
    const { cursor, heard } = this;
    cursor.head = Math.max(cursor.head, position);
    if (
      this.hasCaughtUp &&
      position > cursor.position &&
      this.heardBytes < LARGEST_BACKLOG_BYTES &&
      !heard.has(position)
    ) {
      heard.set(position, data);
      this.heardBytes += data.length;
    }
    this.wake?.();
  }

  private async advance(): Promise<void> {
    const { cursor } = this;
    const records = this.heard.has(cursor.position + 1) ? this.takeHeard() : await this.fetch();
    this.outage.ended();
    for (const record of records) this.follower.replay(record);
    Object.assign(this, { silentMs: 0, hadOutage: false, quietSinceMs: performance.now() });
    // The socket gets its turn, so that the lag is known however long replaying takes.
    if (!cursor.isAtEnd) await nextTurn();
  }

  private takeHeard(): JournalRecord[] {
    const { cursor, stream } = this;
    const records: JournalRecord[][] = [];
    while (records.length < MESSAGES_PER_TURN) {
      const data = this.forget(cursor.position + 1);
      if (!data) break;
      records.push(cursor.take(unpackEntry(data, cursor.position + 1, stream.location)));
    }
    return records.flat();
  }

  private async fetch(): Promise<JournalRecord[]> {
    const records = await this.cursor.fetch();
    for (const position of this.heard.keys()) if (position <= this.cursor.position) this.forget(position);
    return records;
  }

  private forget(position: number): Uint8Array | undefined {
    const data = this.heard.get(position);
    this.heard.delete(position);
    this.heardBytes -= data?.length ?? 0;
    return data;
  }

  private async wait(): Promise<void> {
    const { cursor, stream } = this;
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, TICK_MS);
      this.wake = () => resolve(clearTimeout(timer));
    });
    this.wake = undefined;
    const askedMs = performance.now();
    if (!cursor.isAtEnd || (askedMs - this.quietSinceMs < ASK_AFTER_MS && !this.hadOutage)) return;
    const end = (await stream.last())?.position ?? 0;
    if (end < cursor.position)
      throw new UnavailableError(`${stream.location} ends at message ${end}, and had reached ${cursor.position}`);
    this.outage.ended();
    cursor.head = Math.max(cursor.head, end);
    if (this.hadOutage) Object.assign(this, { hadOutage: false, quietSinceMs: askedMs + GRACE_MS });
    this.silentMs = Math.max(0, askedMs - this.quietSinceMs);
  }
}
