import type { ObjectInfo, ObjectStore } from '@nats-io/obj';
import { packSnapshot, unpackSnapshot } from '../format.ts';
import { DamageError } from '../journal.ts';
import { type Connection, REPLICAS, UnavailableError } from './connection.ts';

/** The library reads through a consumer, which falls silent if its node is lost. */
const STALL_MS = 5000;
/** Chunks that no snapshot owns may be those of one that is being written. */
const ABANDONED_AFTER_MS = 3_600_000;

/** A journal's snapshots, in the object store that has its stream's name. Each method is one try. */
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
    const object = await (await this.open()).get(String(sequence));
    if (!object) throw new DamageError(`${path} is missing`);
    object.error.catch(() => {});
    const chunks: Uint8Array[] = [];
    const reader = object.data.getReader();
    try {
      for (
        let step = await this.unlessStalled(reader.read());
        !step.done;
        step = await this.unlessStalled(reader.read())
      )
        chunks.push(step.value);
    } catch (error) {
      reader.cancel().catch(() => {});
      throw /corrupt object/.test((error as Error).message) ? new DamageError(`${path} fails its digest`) : error;
    }
    return unpackSnapshot(Buffer.concat(chunks), sequence, path);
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
    const objects = await this.unlessStalled((await this.open()).list());
    return objects.filter(({ name }) => /^\d+$/.test(name)).sort((a, b) => Number(b.name) - Number(a.name));
  }

  private async open(): Promise<ObjectStore> {
    const { Objm } = await import('@nats-io/obj');
    return new Objm(this.connection.client).open(this.bucket, false);
  }

  private unlessStalled<T>(reading: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const stalled = new UnavailableError(`the snapshots of ${this.connection.location} cannot be read`);
      const timer = setTimeout(() => reject(stalled), STALL_MS);
      reading.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }
}
