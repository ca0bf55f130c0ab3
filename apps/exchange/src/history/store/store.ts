// The index of one journal: kept up with it, saved a chapter at a time, and built again where it no longer fits.

import { crc32 } from 'node:zlib';
import type { Journal } from '@legwork/journal';
import { JournalError, snapshotsToKeep } from '@legwork/journal';
import { complete, decode, encode, SavedLedger } from '@legwork/protocol';
import type { Chapter } from './chapter.ts';
import { chapterName, OpenChapter, SealedChapter } from './chapter.ts';
import { indexBatch } from './index-batch.ts';
import { Ledger, ledgerFromSnapshot } from './ledger.ts';
import { IndexDamage, type Shelf } from './shelf.ts';

/** How much of the journal a chapter covers. A batch counts for at least 64 bytes. */
export const CHAPTER_BYTES = 4 << 20;
const MOST_BATCHES = CHAPTER_BYTES / 64;
const LEDGER = 'ledger';
/** The ledger is saved once the journal has grown by this many times its size. */
const GROWTH_PER_SAVE = 8;

export class Store {
  readonly ledger: Ledger;
  private readonly journal: Journal;
  private readonly shelf: Shelf;
  private readonly chapterBytes: number;
  private sealed: SealedChapter[];
  private open: OpenChapter;
  private bytesUntilSave = 0;

  private constructor(journal: Journal, shelf: Shelf, chapterBytes: number, ledger: Ledger, sealed: SealedChapter[]) {
    this.journal = journal;
    this.shelf = shelf;
    this.chapterBytes = chapterBytes;
    this.ledger = ledger;
    this.sealed = sealed;
    this.open = new OpenChapter(ledger.lastBatch + 1, ledger.lastTradeId);
  }

  /** Takes up what the shelf has, if that is of this journal, which is durable as far as `through`. */
  static async open(journal: Journal, shelf: Shelf, through: number, chapterBytes = CHAPTER_BYTES): Promise<Store> {
    const first = await journal.firstSequence();
    const kept = await Store.load(journal, shelf, first, through).catch((error: Error) => {
      if (!(error instanceof IndexDamage)) throw error;
    });
    const names = new Set(kept ? [LEDGER, ...kept.sealed.map(({ head }) => chapterName(head.firstBatch))] : []);
    for (const name of shelf.list()) if (!names.has(name)) shelf.remove(name);
    return new Store(
      journal,
      shelf,
      chapterBytes,
      kept?.ledger ?? (await Store.firstLedger(journal, first)),
      kept?.sealed ?? [],
    );
  }

  /** So that the next `open` builds it again. */
  static discard(shelf: Shelf): void {
    shelf.remove(LEDGER);
  }

  private static async load(
    journal: Journal,
    shelf: Shelf,
    first: number,
    through: number,
  ): Promise<{ ledger: Ledger; sealed: SealedChapter[] } | undefined> {
    const ledger = new Ledger(decode(SavedLedger, shelf.section(LEDGER, 0)));
    const { lastBatch, lastCheck } = ledger;
    // A journal that was restored from a backup may have gone on differently.
    if (lastBatch < first || lastBatch > through) return undefined;
    for await (const { bytes } of journal.read(lastBatch, lastBatch)) if (crc32(bytes) !== lastCheck) return undefined;
    const sealed = shelf
      .list()
      .filter((name) => /^chapter-\d+$/.test(name) && name <= chapterName(lastBatch))
      .map((name) => new SealedChapter(shelf, name))
      .filter(({ head }) => head.lastBatch >= first);
    const isWhole = sealed.every(
      ({ head }, index) => head.lastBatch + 1 === (sealed[index + 1]?.head.firstBatch ?? lastBatch + 1),
    );
    return isWhole && (sealed[0]?.head.firstBatch ?? Infinity) <= first ? { ledger, sealed } : undefined;
  }

  private static async firstLedger(journal: Journal, first: number): Promise<Ledger> {
    if (first === 1) return new Ledger(complete(SavedLedger, {}));
    const snapshot = (await snapshotsToKeep(journal)).at(-1);
    if (snapshot === undefined) throw new JournalError('the journal has been pruned, and has no whole snapshot');
    return ledgerFromSnapshot(await journal.loadSnapshot(snapshot), snapshot, first - 1);
  }

  /** Oldest first, as they now stand. */
  get chapters(): Chapter[] {
    return [...this.sealed, this.open.frozen()];
  }

  /** One call runs at a time. */
  async catchUp(through: number): Promise<void> {
    const chapters = this.sealed.length;
    for await (const record of this.journal.read(this.ledger.lastBatch + 1, through)) {
      indexBatch(this.open, this.ledger, record);
      const { bytes, firstBatch, lastBatch } = this.open.head;
      if (bytes >= this.chapterBytes || lastBatch - firstBatch >= MOST_BATCHES) this.seal();
    }
    if (this.sealed.length > chapters) this.forgetBefore(await this.journal.firstSequence());
  }

  private seal(): void {
    const { ledger, shelf } = this;
    this.sealed.push(this.open.seal(shelf));
    this.bytesUntilSave -= this.open.head.bytes;
    this.open = new OpenChapter(ledger.lastBatch + 1, ledger.lastTradeId);
    if (this.bytesUntilSave > 0) return;
    const saved = encode(SavedLedger, ledger.saved);
    shelf.write(LEDGER, [saved, new Uint8Array()]);
    this.bytesUntilSave = GROWTH_PER_SAVE * saved.length;
  }

  private forgetBefore(first: number): void {
    const pruned = this.sealed.filter(({ head }) => head.lastBatch < first);
    if (pruned.length === 0) return;
    this.sealed = this.sealed.slice(pruned.length);
    for (const { head } of pruned) this.shelf.remove(chapterName(head.firstBatch));
    this.ledger.forgetBefore(
      Math.min(...this.chapters.map(({ head }) => head.from || Infinity), pruned.at(-1)?.head.to ?? 0),
    );
  }
}
