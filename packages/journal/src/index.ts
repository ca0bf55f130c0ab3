export type { Disk, DiskFile } from './files/disk.ts';
export { FileJournal } from './files/file-journal.ts';
export * from './journal.ts';
export * from './open.ts';
