import { createHash } from 'node:crypto';
import type { StoredMsg } from '@nats-io/jetstream';
import type { ObjectInfo, ObjectStore } from '@nats-io/obj';
import { packSnapshot, unpackSnapshot } from '../format.ts';
import { DamageError } from '../journal.ts';
import { type Connection, REPLICAS, UnavailableError } from './connection.ts';

const DIGEST_PREFIX = 'SHA-256=';
/** Chunks that no snapshot owns may be those of one that is being written. */
const ABANDONED_AFTER_MS = 3_600_000;

/**
 * A journal's snapshots, in the object store that has its stream's name. Each method is one try. It reads from the
 * store's leader. The library's `get` and `list` read from any replica, and take the end of one that is behind for the end.
 */
export class SnapshotStore {
  private readonly connection: Connection;
  private readonly bucket: string;
  private readonly stream: string;

  constructor(connection: Connection, bucket: string) {
    this.connection = connection;
    this.bucket = bucket;
    this.stream = `OBJ_${bucket}`;
  }

  async createIfMissing(): Promise<void> {
    const { Objm } = await import('@nats-io/obj');
    await new Objm(this.connection.client).create(this.bucket, { replicas: REPLICAS, storage: 'file' });
  }

  async destroy(): Promise<void> {
    await this.connection.unlessMissing(() => this.connection.manager.streams.delete(this.stream));
  }

  async sequences(): Promise<number[]> {
    return (await this.list()).map(({ name }) => Number(name));
  }

  async load(sequence: number): Promise<Uint8Array> {
    const path = `snapshot ${sequence} of ${this.connection.location}`;
    const store = await this.open();
    const object = await store.info(String(sequence));
    if (!object || object.deleted) throw new DamageError(`${path} is missing`);
    const chunks: Uint8Array[] = [];
    for await (const { data } of this.messages(`C.${object.nuid}`)) chunks.push(data);
    const stored = Buffer.concat(chunks);
    const digest = Buffer.from(object.digest.slice(DIGEST_PREFIX.length), 'base64url');
    if (createHash('sha256').update(stored).digest().equals(digest)) return unpackSnapshot(stored, sequence, path);
    // Another server may have replaced or pruned it meanwhile, which takes its chunks away.
    const isUnchanged = (await store.info(object.name))?.revision === object.revision;
    throw isUnchanged
      ? new DamageError(`${path} fails its digest`)
      : new UnavailableError(`${path} changed as it was read`);
  }

  async save(sequence: number, bytes: Uint8Array, chunkBytes: number): Promise<void> {
    const meta = { name: String(sequence), options: { max_chunk_size: chunkBytes } };
    await this.createIfMissing();
    await (await this.open()).putBlob(meta, packSnapshot(sequence, bytes));
  }

  /** Removes the snapshots that are older than this one. */
  async prune(oldestKept: number): Promise<void> {
    const all = await this.list();
    const store = await this.open();
    for (const { name } of all) if (Number(name) < oldestKept) await store.delete(name);
    await this.sweep(all);
  }

  /** A server that ends in the middle of a snapshot leaves its chunks behind. */
  private async sweep(objects: readonly ObjectInfo[]): Promise<void> {
    const { streams } = this.connection.manager;
    const { state } = await streams.info(this.stream, { subjects_filter: `$O.${this.bucket}.C.>` });
    for (const subject of Object.keys(state.subjects ?? {})) {
      if (objects.some(({ nuid }) => subject.endsWith(`.${nuid}`))) continue;
      const chunk = await streams.getMessage(this.stream, { last_by_subj: subject });
      if (chunk && Date.now() - chunk.time.getTime() > ABANDONED_AFTER_MS)
        await streams.purge(this.stream, { filter: subject });
    }
  }

  /** Newest first. */
  private async list(): Promise<ObjectInfo[]> {
    const info = await this.connection.streamInfo(this.stream);
    if (!info?.state.messages) return [];
    // Each removal leaves a marker for ever. An object's entry follows its chunks, so all before the first chunk are markers.
    const firstChunk = await this.next('C.>', 1);
    if (!firstChunk) return [];
    const objects = new Map<string, ObjectInfo>();
    for await (const entry of this.messages('M.>', firstChunk.seq)) {
      const object = entry.json<ObjectInfo>();
      objects.set(object.name, object);
    }
    return [...objects.values()]
      .filter(({ name, deleted }) => !deleted && /^\d+$/.test(name))
      .sort((a, b) => Number(b.name) - Number(a.name));
  }

  private async *messages(subject: string, from = 1): AsyncGenerator<StoredMsg> {
    for (let found = await this.next(subject, from); found; found = await this.next(subject, found.seq + 1))
      yield found;
  }

  /** The first message from this position on, of those on a subject within the store. */
  private next(subject: string, seq: number): Promise<StoredMsg | null> {
    const query = { seq, next_by_subj: `$O.${this.bucket}.${subject}` };
    return this.connection.manager.streams.getMessage(this.stream, query);
  }

  private async open(): Promise<ObjectStore> {
    const { Objm } = await import('@nats-io/obj');
    return new Objm(this.connection.client).open(this.bucket, false);
  }
}
