// A chapter indexes a run of batches. Each of its postings is a key, and the place in the run of a batch that has it.

import { crc32 } from 'node:zlib';
import { ChapterHead, ChapterTotals, complete, decode, encode } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Key } from './keys.ts';
import { checked, type Shelf } from './shelf.ts';
import { Sums } from './sums.ts';

const PLACES = 2 ** 20;
const PAGE_POSTINGS = 512;
const POSTING_BYTES = 8;

export interface Chapter {
  readonly head: ChapterHead;
  /** The batches that may have any of the keys, in order. */
  batchesWith(keys: readonly Key[]): number[];
  totals(): ChapterTotals;
}

function batchesOf(head: ChapterHead, places: ReadonlySet<number>): number[] {
  return [...places].map((place) => head.firstBatch + place).sort((a, b) => a - b);
}

export function chapterName(firstBatch: number): string {
  return `chapter-${String(firstBatch).padStart(16, '0')}`;
}

/** A chapter on its shelf. Its postings are sorted, so a key costs the read of one page. */
export class SealedChapter implements Chapter {
  readonly head: ChapterHead;
  private readonly shelf: Shelf;
  private readonly name: string;

  constructor(shelf: Shelf, name: string) {
    this.shelf = shelf;
    this.name = name;
    this.head = decode(ChapterHead, shelf.section(name, 0));
  }

  batchesWith(keys: readonly Key[]): number[] {
    const { pageStarts, pageChecks, postings } = this.head;
    const pages = new Set<number>();
    for (const key of keys) {
      const next = pageStarts.findIndex((start) => start > key * PLACES);
      for (
        let page = Math.max(0, (next < 0 ? pageStarts.length : next) - 1);
        (pageStarts[page] ?? Infinity) < (key + 1) * PLACES;
        page++
      )
        pages.add(page);
    }
    const [wanted, places] = [new Set(keys), new Set<number>()];
    this.shelf.rest(this.name, (read) => {
      for (const page of pages) {
        const count = Math.min(PAGE_POSTINGS, postings - page * PAGE_POSTINGS);
        const bytes = checked(
          read(page * PAGE_POSTINGS * POSTING_BYTES, count * POSTING_BYTES),
          pageChecks[page],
          this.name,
        );
        for (let at = 0; at < bytes.length; at += POSTING_BYTES) {
          const posting = bytes.readDoubleLE(at);
          if (wanted.has(Math.floor(posting / PLACES))) places.add(posting % PLACES);
        }
      }
    });
    return batchesOf(this.head, places);
  }

  totals(): ChapterTotals {
    return decode(ChapterTotals, this.shelf.section(this.name, 1));
  }
}

/** The chapter that is being written. */
export class OpenChapter {
  readonly head: ChapterHead;
  readonly sums = new Sums();
  private readonly postings: number[] = [];

  constructor(firstBatch: number, afterTradeId: number) {
    const known = { firstBatch, lastBatch: firstBatch - 1, afterTradeId, lastTradeId: afterTradeId };
    this.head = complete<ChapterHead>(ChapterHead, known);
  }

  /** Adds the next batch. */
  post(keys: Iterable<Key>, bytes: number): void {
    const place = ++this.head.lastBatch - this.head.firstBatch;
    this.head.bytes += bytes;
    for (const key of keys) this.postings.push(key * PLACES + place);
  }

  cover(time: Time): void {
    const { head } = this;
    if (head.from === 0 || time < head.from) head.from = time;
    if (time > head.to) head.to = time;
  }

  /** As it now stands, whatever is added later. */
  frozen(): Chapter {
    const { postings } = this;
    const [head, totals, count] = [this.wholeHead(), structuredClone(this.sums.totals), postings.length];
    const batchesWith = (keys: readonly Key[]): number[] => {
      const [wanted, places] = [new Set(keys), new Set<number>()];
      for (let at = 0; at < count; at++) {
        const posting = postings[at] as number;
        if (wanted.has(Math.floor(posting / PLACES))) places.add(posting % PLACES);
      }
      return batchesOf(head, places);
    };
    return { head, batchesWith, totals: () => totals };
  }

  seal(shelf: Shelf): SealedChapter {
    const sorted = Float64Array.from(this.postings).sort();
    const bytes = Buffer.alloc(sorted.length * POSTING_BYTES);
    for (let at = 0; at < sorted.length; at++) bytes.writeDoubleLE(sorted[at] as number, at * POSTING_BYTES);
    const head: ChapterHead = { ...this.wholeHead(), postings: sorted.length, pageStarts: [], pageChecks: [] };
    for (let at = 0; at < sorted.length; at += PAGE_POSTINGS) {
      head.pageStarts.push(sorted[at] as number);
      head.pageChecks.push(crc32(bytes.subarray(at * POSTING_BYTES, (at + PAGE_POSTINGS) * POSTING_BYTES)));
    }
    const name = chapterName(head.firstBatch);
    shelf.write(name, [encode(ChapterHead, head), encode(ChapterTotals, this.sums.totals)], bytes);
    return new SealedChapter(shelf, name);
  }

  private wholeHead(): ChapterHead {
    return { ...this.head, businessDays: this.sums.businessDays };
  }
}
