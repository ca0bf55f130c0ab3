// What passes between the main thread and the history thread.

import type { JournalAddress } from '@legwork/journal';
import type { Rejected } from '@legwork/protocol';
import type { LookUp } from './views/look-ups.ts';
import type { KnownSession } from './views/reading.ts';

export interface HistoryJob {
  journal: JournalAddress;
  /** Where the index is kept. */
  folder: string;
  chapterBytes: number;
}

/** Without a question, it only brings the index up to date. */
export interface ToHistory {
  /** The last durable batch. */
  through: number;
  /** Those that it has not been told of. */
  sessions: [number, KnownSession][];
  question?: { id: number; name: LookUp; query: unknown };
}

export type Reply =
  { kind: 'answer'; answer: unknown } | { kind: 'refusal'; rejected: Rejected } | { kind: 'unavailable'; text: string };

export type FromHistory = (Reply & { id: number }) | { kind: 'warning'; text: string };
