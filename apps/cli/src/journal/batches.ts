// A journal's batches, with what an export must know as it goes through them.
import { loadReplayer, readBatch } from '@legwork/exchange';
import type { Journal } from '@legwork/journal';
import {
  type Batch,
  FeedMessage,
  Notice,
  readFrames,
  type SessionDefinition,
  type VenueStatus,
} from '@legwork/protocol';
import { chicagoClock, type IsoDate, type Time } from '@legwork/rules';
import { count, note, progress } from '../output.ts';

/** UTC, to the microsecond. */
export function timestamp(time: Time): string {
  return new Date(Math.floor(time / 1000)).toISOString().replace('Z', `${String(time % 1000).padStart(3, '0')}Z`);
}

export async function* batchesOf(journal: Journal): AsyncGenerator<Batch> {
  const first = await journal.firstSequence();
  const report = progress();
  let read = 0;
  for await (const record of journal.read(first)) {
    const batch = readBatch(record);
    if (read++ === 0 && first > 1)
      note(
        `the journal is kept from ${timestamp(batch.time)}; earlier batches were pruned, so they are not in this export`,
      );
    report(() => `read ${count(read)} batches`);
    yield batch;
  }
  if (read === 0) throw new RangeError(`${journal.location} holds no journal`);
}

export interface ReadBatch {
  batch: Batch;
  updates: FeedMessage[];
  notices: Notice[];
}

/** Reads a journal from its start, and knows the venue and its sessions as of the last batch read. */
export class Chronicle {
  /** By number. */
  readonly sessions = new Map<number, SessionDefinition>();
  venue: VenueStatus | undefined;
  private readonly journal: Journal;

  constructor(journal: Journal) {
    this.journal = journal;
  }

  /** A day's batches run from one close to the next, for as long as any product is in that day. */
  async *batches(day: IsoDate | undefined): AsyncGenerator<ReadBatch> {
    // A session may be older than the oldest batch that is kept.
    if ((await this.journal.firstSequence()) > 1) {
      const { engine } = await loadReplayer(this.journal, note);
      for (const notice of readFrames(Notice, engine.image().notices)) this.apply(notice);
    }
    const businessDays = new Map<string, IsoDate>();
    for await (const batch of batchesOf(this.journal)) {
      const [updates, notices] = [[...readFrames(FeedMessage, batch.updates)], [...readFrames(Notice, batch.notices)]];
      const days = new Set(businessDays.size > 0 ? businessDays.values() : [chicagoClock(batch.time).date]);
      for (const { kind, body } of updates)
        if (kind === 'product') days.add(businessDays.set(body.name, body.businessDay).get(body.name) ?? '');
      for (const notice of notices) this.apply(notice);
      if (day === undefined || days.has(day)) yield { batch, updates, notices };
    }
  }

  private apply({ kind, body }: Notice): void {
    if (kind === 'session' && body.definition) this.sessions.set(body.number, body.definition);
    else if (kind === 'venue') this.venue = body;
  }
}
