import {
  type Appender,
  type Follower,
  type Journal,
  JournalError,
  type JournalRecord,
  SNAPSHOTS_KEPT,
  snapshotsToKeep,
} from '../journal.ts';
import { parseNatsAddress, streamName } from './address.ts';
import { Connection } from './connection.ts';
import { Cursor } from './cursor.ts';
import type { NatsFiles } from './login.ts';
import { Outage } from './outage.ts';
import { checkPermissions } from './permissions.ts';
import { SnapshotStore } from './snapshot-store.ts';
import { Stream } from './stream.ts';
import { Tail } from './tail.ts';
import { DEFAULT_LEASE_MS, Writer } from './writer.ts';

const TELL_LAG_MS = 100;

/** A follower that never wants the lead. */
export type Onlooker = Pick<Follower, 'replay' | 'standby' | 'trouble' | 'warn'>;

export interface NatsOptions {
  /** How long a standby waits on this leader's silence. */
  leaseMs?: number;
  natsFiles?: NatsFiles;
}

/** A journal on a three-replica JetStream stream, with its snapshots in an object store. */
export class NatsJournal implements Journal {
  readonly location: string;
  readonly stream: Stream;
  private readonly connection: Connection;
  private readonly store: SnapshotStore;
  private readonly leaseMs: number;

  private constructor(connection: Connection, name: string, leaseMs: number) {
    this.location = connection.location;
    this.connection = connection;
    this.stream = new Stream(connection, name);
    this.store = new SnapshotStore(connection, name);
    this.leaseMs = leaseMs;
  }

  /** `urls` are separated by commas. */
  static async open(urls: string, journalName: string, options: NatsOptions = {}): Promise<NatsJournal> {
    const { leaseMs = DEFAULT_LEASE_MS, natsFiles } = options;
    const name = streamName(journalName);
    return new NatsJournal(await Connection.open(parseNatsAddress(urls), name, natsFiles), name, leaseMs);
  }

  /** Finds at the start what would otherwise show only at a failure: a node that is too old, or a forbidden subject. */
  checkCluster(need: 'read' | 'write', warn: Follower['warn']): Promise<void> {
    this.connection.watchVersions(warn);
    return checkPermissions(this.connection, this.stream.name, need);
  }

  /** Makes the stream and the object store, which needs all three nodes. */
  async createIfMissing(): Promise<void> {
    await this.connection.patiently(() => this.stream.createIfMissing());
    await this.connection.patiently(() => this.store.createIfMissing());
  }

  /** Removes the snapshots and then the stream. */
  async destroy(): Promise<void> {
    await this.connection.patiently(() => this.store.destroy());
    await this.connection.patiently(() => this.stream.destroy());
  }

  firstSequence(): Promise<number> {
    return this.connection.patiently(async () => {
      const { first, last } = await this.stream.bounds();
      return last === 0 ? 1 : ((await this.stream.get(first))?.first ?? this.firstSequence());
    });
  }

  async *read(from: number, through = Infinity): AsyncGenerator<JournalRecord> {
    if (from > through) return;
    const cursor = new Cursor(this.stream, from);
    while (!cursor.isAtEnd) {
      for (const record of await this.connection.patiently(() => cursor.fetch())) {
        yield record;
        if (record.sequence === through) return;
      }
    }
    cursor.assertReached(through === Infinity ? from - 1 : through);
  }

  async lead(from: number, follower: Follower, signal?: AbortSignal): Promise<Appender> {
    await this.checkCluster('write', (text) => follower.warn(text));
    await this.createIfMissing();
    const claims = new Outage((cause) => follower.trouble(cause));
    const writer = new Writer(this.stream, this.leaseMs, follower);
    let toldMs = -Infinity;
    for await (const { cursor, isVacant, lag } of this.steps(from, follower, signal)) {
      const { last, position, next, isAtEnd } = cursor;
      const isOwn = isAtEnd && last?.writer === writer.id;
      const hasWon = isOwn || (isVacant && (await writer.claim(position, next)));
      // A stream that is full takes no claim, and that must not pass for standing by.
      if (isVacant && !hasWon && this.stream.failure) claims.failed(this.stream.failure);
      else claims.ended();
      if (hasWon) return writer.begin(isOwn ? position : position + 1);
      if (performance.now() - toldMs < TELL_LAG_MS) continue;
      toldMs = performance.now();
      follower.standby(lag);
    }
    throw signal?.reason;
  }

  /** Replays the records from `from` on, and each new one, until the signal. It hears `standby` once it is current. */
  async follow(from: number, follower: Onlooker, signal: AbortSignal): Promise<void> {
    await this.checkCluster('read', (text) => follower.warn(text));
    for await (const { cursor, lag } of this.steps(from, follower, signal)) if (cursor.next > 1) follower.standby(lag);
  }

  snapshots(): Promise<number[]> {
    return this.connection.patiently(() => this.store.sequences());
  }

  loadSnapshot(sequence: number): Promise<Uint8Array> {
    return this.connection.patiently(() => this.store.load(sequence));
  }

  saveSnapshot(sequence: number, bytes: Uint8Array): Promise<void> {
    return this.connection.patiently(() => this.store.save(sequence, bytes, this.stream.partBytes));
  }

  async prune(keepFromMs: number): Promise<void> {
    const { stream } = this;
    const covered = (await snapshotsToKeep(this))[SNAPSHOTS_KEPT - 1];
    if (covered === undefined) return;
    await this.connection.patiently(async () => {
      await this.store.prune(covered);
      const bounds = await stream.bounds();
      await stream.purge(await stream.seek(covered + 1, bounds), bounds, keepFromMs);
    });
  }

  close(): Promise<void> {
    return this.connection.nats.close();
  }

  /** The tail after each of its steps, once it has caught up. */
  private async *steps(from: number, follower: Onlooker, signal?: AbortSignal): AsyncGenerator<Tail> {
    const tail = new Tail(this.stream, from, follower);
    try {
      while (!signal?.aborted) {
        await tail.step();
        if (tail.cursor.isAtEnd && tail.cursor.last?.isMoving)
          throw new JournalError(
            `a move onto ${this.location} has not finished; run \`legwork journal move\` again, and let it finish`,
          );
        if (tail.hasCaughtUp && !signal?.aborted) yield tail;
      }
    } finally {
      tail.close();
    }
  }
}
