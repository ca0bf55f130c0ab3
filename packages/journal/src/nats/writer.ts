import { randomBytes } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { packFrame } from '../format.ts';
import { type Appender, DamageError, DeposedError, type Follower, JournalError } from '../journal.ts';
import { RETRY_MS, UnavailableError } from './connection.ts';
import type { Entry } from './entry.ts';
import { Outage } from './outage.ts';
import type { Stream } from './stream.ts';

export const DEFAULT_LEASE_MS = 1200;
const HEARTBEAT_MS = 300;
/** Taking charge, or a last snapshot, may hold a thread for seconds, in which no heartbeat is sent. */
const LONG_LEASE_MS = 10_000;
const NOTHING = Buffer.alloc(0);

/** One term as leader. Every message names the position that it expects, so no other writer's can come between. */
export class Writer implements Appender {
  readonly id = randomBytes(12).toString('hex');
  /** Marks what it writes as an unfinished copy. */
  isMoving = false;
  private readonly stream: Stream;
  private readonly leaseMs: number;
  private readonly follower: Pick<Follower, 'lost' | 'vouch'>;
  private readonly outage: Outage;
  private position = 0;
  private next = 1;
  private hasAppended = false;
  /** Each extension has its own, so that a late return to the usual lease cannot end a newer one. */
  private extension: symbol | undefined;
  /** The sign of life that was asked for at the last heartbeat. */
  private vouched: Promise<void> | undefined;
  private isRenewing = false;
  private isClosing = false;
  private failure: Error | undefined;
  /** Settles when the write in hand has ended. */
  private idle: Promise<unknown> = Promise.resolve();
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(stream: Stream, leaseMs: number, follower: Pick<Follower, 'lost' | 'trouble' | 'vouch'>) {
    this.stream = stream;
    this.leaseMs = leaseMs;
    this.follower = follower;
    this.outage = new Outage((cause) => follower.trouble(cause));
  }

  /** One try to be the writer after this position. Without an answer, the stream itself will show who won. */
  async claim(position: number, next: number): Promise<boolean> {
    await this.follower.vouch?.();
    Object.assign(this, { position, next });
    return this.stream
      .publish(this.entry())
      .catch((error) => (error instanceof UnavailableError ? false : Promise.reject(error)));
  }

  /** Its claim is the last message, at this position. */
  begin(position: number): this {
    this.position = position;
    this.heartbeat = setTimeout(() => this.renew().catch(this.lose), HEARTBEAT_MS).unref();
    return this;
  }

  /** Stores a message with no records, which says only that the writer is there. */
  beat(): Promise<void> {
    return this.write(() => this.store(this.entry()));
  }

  append(records: readonly Uint8Array[]): Promise<void> {
    return this.write(async () => {
      const frame = packFrame(this.next, records, 0);
      const { partBytes } = this.stream;
      const parts = Math.ceil(frame.length / partBytes);
      for (let part = 0; part < parts; part++)
        await this.store({
          ...this.entry(),
          part,
          parts,
          body: frame.subarray(part * partBytes, (part + 1) * partBytes),
        });
      this.next += records.length;
      this.hasAppended = true;
    });
  }

  extendLease(): Promise<void> {
    this.extension = Symbol();
    return this.beat();
  }

  restoreLease(): void {
    const { extension } = this;
    const restore = async (): Promise<void> => {
      await this.follower.vouch?.();
      if (this.extension !== extension || this.isClosing) return;
      this.extension = undefined;
      await this.beat();
    };
    restore().catch(this.lose);
  }

  /** Resigns, so that a standby need not wait out the lease. If that fails, it only has to wait. */
  async close(): Promise<void> {
    this.isClosing = true;
    clearTimeout(this.heartbeat);
    this.heartbeat = undefined;
    await this.idle;
    if (this.failure) return;
    this.failure = new JournalError(`this server no longer leads ${this.stream.location}`);
    await this.stream.publish({ ...this.entry(), leaseMs: 0 }).catch(() => {});
  }

  private readonly lose = (error: Error): void => {
    if (!this.isClosing) this.follower.lost(error);
  };

  /** It asks one heartbeat ahead, so that a stall shorter than the lease never costs the lead. */
  private async renew(): Promise<void> {
    if (this.isRenewing) return;
    this.isRenewing = true;
    await this.vouched;
    this.isRenewing = false;
    if (this.isClosing) return;
    this.vouched = this.follower.vouch?.();
    await this.beat();
  }

  private entry(): Entry {
    const { id: writer, isMoving, next: first } = this;
    const leaseMs = this.hasAppended && !this.extension ? this.leaseMs : Math.max(this.leaseMs, LONG_LEASE_MS);
    return { position: this.position + 1, writer, leaseMs, isMoving, first, part: 0, parts: 0, body: NOTHING };
  }

  /** One at a time, and none after a failure. */
  private write(action: () => Promise<void>): Promise<void> {
    const done = this.idle.then(() => (this.failure ? Promise.reject(this.failure) : action()));
    this.idle = done.then(
      () => this.heartbeat?.refresh(),
      (error: Error) => (this.failure = error),
    );
    return done;
  }

  /** A publish that had no answer may have been stored, so the stream is looked at before it is sent again. */
  private async store(entry: Entry): Promise<void> {
    let isRefused = false;
    for (;;) {
      try {
        if (!isRefused && (await this.stream.publish(entry))) break;
        isRefused = true;
      } catch (error) {
        this.outage.failed(error);
      }
      try {
        if (await this.isStored(entry, isRefused)) break;
        isRefused = false;
      } catch (error) {
        this.outage.failed(error);
      }
      if (this.isClosing) throw new JournalError(`stopped before ${this.stream.location} had stored an append`);
      await pause(RETRY_MS);
    }
    this.position = entry.position;
    this.outage.ended();
  }

  private async isStored({ position }: Entry, isRefused: boolean): Promise<boolean> {
    const { location } = this.stream;
    const last = await this.stream.last();
    const end = last?.position ?? 0;
    if (end >= position && last?.writer !== this.id) throw new DeposedError(`another server now leads ${location}`);
    if (isRefused && end < position - 1)
      throw new DamageError(`${location} ends at message ${end}, and had acknowledged message ${position - 1}`);
    return end === position;
  }
}
