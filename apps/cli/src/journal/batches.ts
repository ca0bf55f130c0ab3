// A journal's batches, with what an export must know as it goes through them.

import { loadReplayer, readBatch } from '@legwork/exchange';
import { DamageError, type Journal, JournalError, type JournalRecord } from '@legwork/journal';
import {
  type Batch,
  FeedMessage,
  Notice,
  readFrames,
  type SessionDefinition,
  type VenueStatus,
} from '@legwork/protocol';
import { chicagoClock, type IsoDate, timestamp } from '@legwork/rules';
import { count, note, progress } from '../output.ts';

/** What a running server prunes ahead of a reader looks like damage. Rows are already out, so it cannot start again. */
async function* recordsOf(journal: Journal, first: number): AsyncGenerator<JournalRecord> {
  let next = first;
  try {
    for await (const record of journal.read(first)) {
      next = record.sequence + 1;
      yield record;
    }
  } catch (error) {
    if (!(error instanceof DamageError) && (error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    const kept = await journal.firstSequence();
    if (kept === first || kept < next) throw error;
    throw new JournalError(
      `a running server pruned ${journal.location} while it was being read, so this export is incomplete: run it again for what is still kept, from batch ${kept}, or export a backup for the batches before that`,
      { cause: error },
    );
  }
}

/** `first` is the oldest batch that was kept when the export began. */
export async function* batchesOf(journal: Journal, first: number): AsyncGenerator<Batch> {
  const report = progress();
  let read = 0;
  for await (const record of recordsOf(journal, first)) {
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
  /** Each session's TPH, by the session's name. */
  readonly owners = new Map<string, string>();
  /** By instrument id. */
  readonly symbols = new Map<number, string>();
  venue: VenueStatus | undefined;
  private readonly journal: Journal;

  constructor(journal: Journal) {
    this.journal = journal;
  }

  /** A day's batches run from one close to the next, for as long as any product is in that day. */
  async *batches(day: IsoDate | undefined): AsyncGenerator<ReadBatch> {
    const first = await this.journal.firstSequence();
    // A session or an instrument may be older than the oldest batch that is kept.
    if (first > 1) {
      const { engine } = await loadReplayer(this.journal, note);
      const image = engine.image();
      for (const notice of readFrames(Notice, image.notices)) this.apply(notice);
      for (const update of readFrames(FeedMessage, image.updates)) this.name(update);
    }
    const businessDays = new Map<string, IsoDate>();
    for await (const batch of batchesOf(this.journal, first)) {
      const [updates, notices] = [[...readFrames(FeedMessage, batch.updates)], [...readFrames(Notice, batch.notices)]];
      const days = new Set(businessDays.size > 0 ? businessDays.values() : [chicagoClock(batch.time).date]);
      for (const { kind, body } of updates)
        if (kind === 'product') days.add(businessDays.set(body.name, body.businessDay).get(body.name) ?? '');
      for (const notice of notices) this.apply(notice);
      for (const update of updates) this.name(update);
      if (day === undefined || days.has(day)) yield { batch, updates, notices };
    }
  }

  private apply({ kind, body }: Notice): void {
    if (kind === 'venue') this.venue = body;
    if (kind !== 'session' || !body.definition) return;
    this.sessions.set(body.number, body.definition);
    this.owners.set(body.definition.name, body.definition.tph);
  }

  private name({ kind, body }: FeedMessage): void {
    const definition = kind === 'snapshot' ? body.definition : kind === 'definition' ? body : undefined;
    if (definition) this.symbols.set(definition.id, definition.symbol);
  }
}
