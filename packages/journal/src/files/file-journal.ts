import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { damage, FORMAT_VERSION, packSnapshot, unpackSnapshot } from '../format.ts';
import {
  type Appender,
  DamageError,
  type Follower,
  type Journal,
  JournalError,
  type JournalRecord,
  SNAPSHOTS_KEPT,
  snapshotsToKeep,
} from '../journal.ts';
import { type Disk, writeWhole } from './disk.ts';
import type { Bookmarks } from './segment-reader.ts';
import { SegmentReader, segmentName, type Tail } from './segment-reader.ts';
import { type SegmentEnd, SegmentWriter } from './segment-writer.ts';

const SEGMENT_BYTES = 32 << 20;

function snapshotName(sequence: number): string {
  return `snapshot-${String(sequence).padStart(16, '0')}.snap`;
}

/** A journal in one folder: numbered segments, and snapshots beside them. */
export class FileJournal implements Journal {
  readonly location: string;
  private readonly disk: Disk;
  private readonly segmentBytes: number;
  private readonly newSalt: () => number;
  /** By segment. They spare a later read its walk from the segment's start. */
  private readonly bookmarks = new Map<number, Bookmarks>();

  constructor(disk: Disk, segmentBytes = SEGMENT_BYTES, newSalt = (): number => randomInt(2 ** 32)) {
    this.newSalt = newSalt;
    this.disk = disk;
    this.location = disk.folder;
    this.segmentBytes = segmentBytes;
  }

  async firstSequence(): Promise<number> {
    return (await this.segments())[0] ?? 1;
  }

  async *read(from: number, through?: number): AsyncGenerator<JournalRecord> {
    if (from <= (through ?? Infinity)) yield* this.walk(from, through);
  }

  async lead(from: number, follower: Follower, signal?: AbortSignal): Promise<Appender> {
    const unlock = await this.disk.lock();
    try {
      // A killed server may have named a segment and not synced the name. A power cut would take all added to it.
      await this.disk.sync();
      for (const name of await this.disk.list())
        if (/^(journal|snapshot)-\d+\.\w+\.partial$/.test(name)) await this.disk.remove(name);
      const records = this.walk(from, undefined, follower.warn);
      let step = await records.next();
      try {
        for (; !step.done; step = await records.next()) {
          signal?.throwIfAborted();
          follower.replay(step.value);
        }
      } finally {
        await records.return(undefined);
      }
      return this.appender(await this.writerAt(step.value), unlock);
    } catch (error) {
      await unlock();
      throw error;
    }
  }

  async snapshots(): Promise<number[]> {
    return (await this.numbered(/^snapshot-(\d{16})\.snap$/)).reverse();
  }

  async loadSnapshot(sequence: number): Promise<Uint8Array> {
    const name = snapshotName(sequence);
    const file = await this.disk.open(name, 'read');
    try {
      return unpackSnapshot(await file.read(0, await file.size()), sequence, join(this.location, name));
    } finally {
      await file.close();
    }
  }

  saveSnapshot(sequence: number, bytes: Uint8Array): Promise<void> {
    return writeWhole(this.disk, snapshotName(sequence), packSnapshot(sequence, bytes));
  }

  async prune(keepFromMs: number): Promise<void> {
    const snapshots = await this.snapshots();
    const kept = await snapshotsToKeep(this);
    const covered = kept[SNAPSHOTS_KEPT - 1] ?? 0;
    for (const sequence of snapshots) if (!kept.includes(sequence)) await this.disk.remove(snapshotName(sequence));
    const segments = await this.segments();
    for (const [index, first] of segments.entries()) {
      const needed = (segments[index + 1] ?? Infinity) > covered + 1;
      if (needed || (await this.disk.modifiedMs(segmentName(first))) >= keepFromMs) return;
      await this.disk.remove(segmentName(first));
    }
  }

  async close(): Promise<void> {}

  private bookmarksOf(first: number, kept: readonly number[]): Bookmarks {
    for (const segment of this.bookmarks.keys()) if (segment < (kept[0] ?? 0)) this.bookmarks.delete(segment);
    const bookmarks = this.bookmarks.get(first) ?? [];
    this.bookmarks.set(first, bookmarks);
    return bookmarks;
  }

  private segments(): Promise<number[]> {
    return this.numbered(/^journal-(\d{16})\.log$/);
  }

  private async numbered(pattern: RegExp): Promise<number[]> {
    return (await this.disk.list())
      .flatMap((name) => pattern.exec(name)?.slice(1) ?? [])
      .map(Number)
      .sort((a, b) => a - b);
  }

  /** Without `through`, it checks every byte of the segments that it reads, and returns where the last one ends. */
  private async *walk(
    from: number,
    through?: number,
    warn?: Follower['warn'],
  ): AsyncGenerator<JournalRecord, SegmentEnd | undefined> {
    let all = await this.segments();
    if (all.length === 0 && from === 1 && through === undefined) return undefined;
    for (let first = all.findLast((other) => other <= from); ; ) {
      if (first === undefined) throw new DamageError(`${this.location} has no journal segment with batch ${from}`);
      const reader = await SegmentReader.open(this.disk, first);
      try {
        if (through !== undefined) reader.seek(from, this.bookmarksOf(first, all));
        let tail: Tail = 'grown';
        while (tail === 'grown') {
          const records = await reader.next(through === undefined ? 0 : from);
          for (const record of records ?? []) {
            if (record.sequence >= from) yield record;
            if (record.sequence === through) return undefined;
          }
          if (!records) tail = await reader.tail();
        }
        const { path, version, salt, lastFrame, offset, sequence } = reader;
        // A running server may have begun the next segment since the folder was listed.
        if (tail === 'sealed' && !all.includes(sequence)) all = await this.segments();
        if (tail !== 'torn' && sequence > first && all.includes(sequence)) {
          first = sequence;
          continue;
        }
        if (tail === 'sealed') throw new DamageError(`${join(this.location, segmentName(sequence))} is missing`);
        if (first !== all.at(-1) || through !== undefined || sequence < from) {
          throw damage(
            path,
            offset,
            `batch ${sequence} was synced, and is ${tail === 'torn' ? 'not whole' : 'missing'}`,
          );
        }
        if (tail === 'torn') warn?.(`dropped a torn last write at offset ${offset} of ${path}`);
        return { first, version, salt, lastFrame, offset, sequence };
      } finally {
        await reader.close();
      }
    }
  }

  private async writerAt(end: SegmentEnd | undefined): Promise<SegmentWriter> {
    if (!end) return SegmentWriter.create(this.disk, 1, this.newSalt());
    if (end.sequence === end.first) await this.sealBefore(end.first);
    return SegmentWriter.resume(this.disk, end);
  }

  /** A server that ended as it began a segment may have left the one before without a durable seal. */
  private async sealBefore(next: number): Promise<void> {
    const first = (await this.segments()).findLast((other) => other < next);
    if (first === undefined) return;
    const reader = await SegmentReader.open(this.disk, first);
    try {
      while (await reader.next(0));
    } finally {
      await reader.close();
    }
    const { version, salt, lastFrame, offset, sequence } = reader;
    // Damage is left as it is.
    if (sequence !== next) return;
    const full = await SegmentWriter.resume(this.disk, { first, version, salt, lastFrame, offset, sequence });
    await full.seal().finally(() => full.close());
  }

  private appender(initial: SegmentWriter, unlock: () => Promise<void>): Appender {
    let segment = initial;
    let failure: JournalError | undefined;
    const roll = async (): Promise<void> => {
      await segment.trim();
      const full = segment;
      segment = await SegmentWriter.create(this.disk, full.sequence, this.newSalt());
      // An empty segment has just been replaced, and is not followed.
      if (full.sequence === full.first) await full.close();
      else await full.seal().finally(() => full.close());
    };
    return {
      append: async (records) => {
        if (failure) throw failure;
        try {
          // An earlier release must find a header that it refuses before it finds a record of this one.
          if (segment.offset >= this.segmentBytes || segment.version < FORMAT_VERSION) await roll();
          await segment.append(records);
        } catch (cause) {
          // After a failed sync the system may have dropped the bytes, so a second try could prove nothing.
          failure = new JournalError(`the journal in ${this.location} cannot be written: ${(cause as Error).message}`, {
            cause,
          });
          throw failure;
        }
      },
      async close() {
        try {
          if (!failure) await segment.trim();
        } finally {
          await segment.close();
          await unlock();
        }
      },
    };
  }
}
