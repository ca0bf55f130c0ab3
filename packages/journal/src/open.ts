import { localDisk } from './files/disk.ts';
import { FileJournal } from './files/file-journal.ts';
import type { Journal } from './journal.ts';

/** Where a journal is. It is plain data, so that each thread can open its own. */
export interface JournalAddress {
  /** A folder. */
  location: string;
  /** Tells this venue's or unit's journal from others at the same location. */
  name: string;
  segmentBytes?: number;
}

export async function openJournal({ location, segmentBytes }: JournalAddress): Promise<Journal> {
  return new FileJournal(localDisk(location), segmentBytes);
}
