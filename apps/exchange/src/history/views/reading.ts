// One look-up's reading of the journal, by way of the index.

import type { Journal, JournalRecord } from '@legwork/journal';
import type { ChapterHead, ChapterTotals } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Chapter } from '../store/chapter.ts';
import { Contents } from '../store/contents.ts';
import type { Key } from '../store/keys.ts';
import type { Ledger } from '../store/ledger.ts';
import type { Store } from '../store/store.ts';

/** A look-up that has read this much stops where it may, and says where to go on. */
const BUDGET_BYTES = 48 << 20;
/** Batches that are this near each other are read in one go. */
const GAP_BYTES = 128 << 10;
const STRETCH_BYTES = 1 << 20;
/** A row of a chapter's totals takes about as long to read as so much of the journal. */
const TOTAL_BYTES = 100;

export interface KnownSession {
  name: string;
  tph: string;
}

/** A batch is read if it has one key of each list. */
export type Wanted = readonly (readonly Key[])[];

export interface Span {
  from: Time;
  /** Not included. */
  to: Time;
}

export interface Scan {
  wanted: Wanted;
  span?: Span;
  /** The lowest and the highest batch to read. */
  first?: number;
  last?: number;
  newestFirst?: boolean;
  chapters?: readonly Chapter[];
}

/** Runs of batches that are near each other, in the order given. */
function* stretchesOf(batches: readonly number[], { bytes, firstBatch, lastBatch }: ChapterHead): Generator<number[]> {
  const batchBytes = bytes / (lastBatch - firstBatch + 1);
  let stretch: number[] = [];
  for (const batch of batches) {
    const bytesFrom = (other = batch): number => Math.abs(batch - other) * batchBytes;
    if (bytesFrom(stretch.at(-1)) > GAP_BYTES || bytesFrom(stretch[0]) > STRETCH_BYTES) {
      yield stretch;
      stretch = [];
    }
    stretch.push(batch);
  }
  if (stretch.length > 0) yield stretch;
}

export class Reading {
  readonly ledger: Ledger;
  readonly chapters: readonly Chapter[];
  private readonly journal: Journal;
  private readonly firstKept: number;
  private readonly sessions: ReadonlyMap<number, KnownSession>;
  private bytes = 0;

  constructor(store: Store, journal: Journal, firstKept: number, sessions: ReadonlyMap<number, KnownSession>) {
    this.ledger = store.ledger;
    this.chapters = store.chapters;
    this.journal = journal;
    this.firstKept = firstKept;
    this.sessions = sessions;
  }

  get isSpent(): boolean {
    return this.bytes > BUDGET_BYTES;
  }

  /** Whether the journal still has all its batches. */
  isWhole({ head }: Chapter): boolean {
    return head.firstBatch >= this.firstKept;
  }

  /** They count as reading, by their rows. */
  totalsOf(chapter: Chapter): ChapterTotals {
    const totals = chapter.totals();
    this.bytes += TOTAL_BYTES * (totals.traded.length + totals.sales.length);
    return totals;
  }

  session(number: number): KnownSession {
    return this.sessions.get(number) ?? { name: `session ${number}`, tph: '' };
  }

  sessionsOf(tph: string): number[] {
    return [...this.sessions].flatMap(([number, session]) => (session.tph === tph ? number : []));
  }

  async *batches({
    wanted,
    span,
    first = 0,
    last = Infinity,
    newestFirst,
    chapters = this.chapters,
  }: Scan): AsyncGenerator<Contents> {
    const lowest = Math.max(first, this.firstKept);
    for (const chapter of newestFirst ? chapters.toReversed() : chapters) {
      const { head } = chapter;
      if (head.lastBatch < lowest || head.firstBatch > last || (span && (head.to < span.from || head.from >= span.to)))
        continue;
      const [some = [], ...others] = wanted.map((keys) => chapter.batchesWith(keys));
      const required = others.map((batches) => new Set(batches));
      const batches = some.filter(
        (batch) => batch >= lowest && batch <= last && required.every((each) => each.has(batch)),
      );
      for (const stretch of stretchesOf(newestFirst ? batches.reverse() : batches, head)) {
        const records = await this.read(stretch);
        for (const record of newestFirst ? records.reverse() : records) {
          this.bytes += record.bytes.length;
          yield new Contents(record);
        }
      }
    }
  }

  private async read(stretch: readonly number[]): Promise<JournalRecord[]> {
    const ends = [stretch[0] ?? 0, stretch.at(-1) ?? 0];
    const [wanted, records] = [new Set(stretch), [] as JournalRecord[]];
    for await (const record of this.journal.read(Math.min(...ends), Math.max(...ends)))
      if (wanted.has(record.sequence)) records.push(record);
    return records;
  }
}
