import type { Journal } from '../journal.ts';
import type { DiskFile } from './disk.ts';
import { FileJournal } from './file-journal.ts';

const nothing = async (): Promise<void> => {};

const FILE: DiskFile = {
  isInMemory: true,
  size: async () => 0,
  read: async () => Buffer.alloc(0),
  write: () => {},
  truncate: nothing,
  sync: nothing,
  close: nothing,
};

/** A file journal that stores nothing, for a server's rehearsal. */
export function blankJournal(): Journal {
  return new FileJournal({
    folder: 'nowhere',
    lock: async () => nothing,
    sync: nothing,
    list: async () => [],
    open: async () => FILE,
    rename: nothing,
    remove: nothing,
    modifiedMs: async () => 0,
  });
}
