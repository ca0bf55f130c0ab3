export type { Disk, DiskFile } from './files/disk.ts';
export { FileJournal } from './files/file-journal.ts';
export * from './journal.ts';
export { isUrl, parseNatsAddress, streamName } from './nats/address.ts';
export * from './nats/move.ts';
export { NatsJournal, type Onlooker } from './nats/nats-journal.ts';
export { DEFAULT_LEASE_MS } from './nats/writer.ts';
export * from './open.ts';
