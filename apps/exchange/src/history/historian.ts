// The history thread's work: it follows the journal, and answers questions.

import { setTimeout } from 'node:timers/promises';
import type { Journal } from '@legwork/journal';
import { DamageError } from '@legwork/journal';
import type { HistoryJob, Reply, ToHistory } from './messages.ts';
import { IndexDamage, Shelf } from './store/shelf.ts';
import { Store } from './store/store.ts';
import { NotFound } from './views/filter.ts';
import { LOOK_UPS } from './views/look-ups.ts';
import type { KnownSession } from './views/reading.ts';
import { Reading } from './views/reading.ts';

/** How long a question waits for an index that is being built. */
const PATIENCE_MS = 20_000;

export class Historian {
  private readonly journal: Journal;
  private readonly shelf: Shelf;
  private readonly chapterBytes: number;
  private readonly warn: (text: string) => void;
  private readonly sessions = new Map<number, KnownSession>();
  private store: Store | undefined;
  /** Settles when the index has caught up with all that it has been told of. */
  private indexing: Promise<unknown> = Promise.resolve();

  constructor(journal: Journal, { folder, chapterBytes }: HistoryJob, warn: (text: string) => void) {
    this.journal = journal;
    this.shelf = new Shelf(folder, warn);
    this.chapterBytes = chapterBytes;
    this.warn = warn;
  }

  /** It never rejects. */
  async hear({ through, sessions, question }: ToHistory): Promise<Reply | undefined> {
    for (const [number, session] of sessions) this.sessions.set(number, session);
    try {
      if (!question) return void (await this.catchUp(through));
      // The journal may have been pruned under the reading, or the index damaged. Either is mended by a second try.
      return await this.answer(question, through).catch((error: Error) => {
        if (!(error instanceof IndexDamage || error instanceof DamageError)) throw error;
        if (error instanceof IndexDamage) this.rebuild(error);
        return this.answer(question, through);
      });
    } catch (error) {
      if (error instanceof NotFound) return { kind: 'refusal', rejected: error.rejected };
      const text = `the journal cannot be searched: ${(error as Error).message}`;
      this.warn(text);
      return { kind: 'unavailable', text };
    }
  }

  private async answer({ name, query }: NonNullable<ToHistory['question']>, through: number): Promise<Reply> {
    const patience = new AbortController();
    const late = setTimeout(PATIENCE_MS, undefined, { signal: patience.signal }).catch(() => undefined);
    const store = await Promise.race([this.catchUp(through), late]).finally(() => patience.abort());
    if (!store) {
      const done = this.store?.ledger.lastBatch ?? 0;
      return {
        kind: 'unavailable',
        text: `the index is being built, and has reached batch ${done} of ${through}; try again shortly`,
      };
    }
    const first = await this.journal.firstSequence();
    const reading = new Reading(store, this.journal, first, this.sessions);
    return { kind: 'answer', answer: await LOOK_UPS[name](reading, query as never) };
  }

  private catchUp(through: number): Promise<Store> {
    const caughtUp = this.indexing.then(async () => {
      const store = this.store ?? (await Store.open(this.journal, this.shelf, through, this.chapterBytes));
      this.store = store;
      await store.catchUp(through);
      return store;
    });
    // After a failure it starts again from what was saved, or from the oldest batch that is still kept.
    this.indexing = caughtUp.catch(() => {
      this.store = undefined;
    });
    return caughtUp;
  }

  private rebuild({ message }: IndexDamage): void {
    this.warn(`the index for look-ups is being built again: ${message}`);
    this.indexing = this.indexing.then(() => {
      Store.discard(this.shelf);
      this.store = undefined;
    });
  }
}
