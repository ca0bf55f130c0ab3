// A disk that promises no more than a real one: what was never synced may be kept, lost or torn.
import type { Disk, DiskFile } from '@legwork/journal';
import type { World } from './time.ts';

/** Faults that can be planted, to show that the simulation finds them. */
export const PLANTS = ['reply-before-sync', 'forget-folder-sync'] as const;
export type Plant = (typeof PLANTS)[number];

const USUAL_MS = 0.2;
const PIECES_OF_A_TORN_WRITE = 6;

/** A write, or with no bytes, a truncation. */
interface Change {
  position: number;
  bytes?: Uint8Array;
}

function changed(contents: Buffer, { position, bytes }: Change): Buffer {
  const length = bytes ? Math.max(contents.length, position + bytes.length) : position;
  const result = length === contents.length ? contents : Buffer.concat([contents], length);
  if (bytes) result.set(bytes, position);
  return result;
}

class StoredFile {
  cached: Buffer = Buffer.alloc(0);
  durable: Buffer = Buffer.alloc(0);
  unsynced: Change[] = [];
  modifiedMs = Date.now();

  change(change: Change): void {
    this.cached = changed(this.cached, change);
    this.unsynced.push(change);
    this.modifiedMs = Date.now();
  }

  persist(changes: readonly Change[]): void {
    for (const change of changes) this.durable = changed(this.durable, change);
    this.unsynced = [];
  }
}

/** It outlasts the servers that use it. */
export class SimulatedDisk {
  /** The next sync fails. As on Linux, what it did not write stays in the cache, and no later sync writes it. */
  failsNextSync = false;
  tornWrites = 0;
  private readonly world: World;
  private readonly plant: Plant | undefined;
  private names = new Map<string, StoredFile>();
  private durableNames = new Map<string, StoredFile>();

  constructor(world: World, plant?: Plant) {
    this.world = world;
    this.plant = plant;
  }

  losePower(): void {
    if (this.world.dice.chance(0.5)) this.durableNames = this.names;
    this.names = new Map(this.durableNames);
    for (const file of this.names.values()) {
      // The journal would find a torn append by itself. One that is lost whole is left for the clients to find.
      if (this.plant === 'reply-before-sync') file.persist([]);
      else this.tear(file);
      file.cached = Buffer.from(file.durable);
    }
  }

  /** The folder as one process sees it. Once that has died, its calls do nothing and never return. */
  mount(isAlive: () => boolean): Disk {
    const later = async <T>(act: () => T): Promise<T> => {
      await this.world.wait(this.world.delay(USUAL_MS));
      return isAlive() ? act() : new Promise<T>(() => {});
    };
    const sync = async (): Promise<void> => {
      if (this.plant === 'forget-folder-sync') return;
      await later(() => {
        this.durableNames = new Map(this.names);
      });
    };
    const inFolder = (act: () => unknown): Promise<void> => later(act).then(sync);
    return {
      folder: 'simulated',
      lock: async () => async () => {},
      sync,
      list: () => later(() => [...this.names.keys()]),
      open: (name, mode) =>
        later(() => {
          if (mode === 'create') this.names.set(name, new StoredFile());
          return this.handle(this.find(name), later, isAlive);
        }),
      rename: (from, to) => inFolder(() => this.names.set(to, this.find(from)).delete(from)),
      remove: (name) => inFolder(() => this.names.delete(name)),
      modifiedMs: (name) => later(() => this.find(name).modifiedMs),
    };
  }

  private find(name: string): StoredFile {
    const file = this.names.get(name);
    if (!file) throw new Error(`ENOENT: ${name}`);
    return file;
  }

  private handle(file: StoredFile, later: <T>(act: () => T) => Promise<T>, isAlive: () => boolean): DiskFile {
    return {
      size: () => later(() => file.cached.length),
      read: (position, length) => later(() => Buffer.from(file.cached.subarray(position, position + length))),
      write(position, bytes) {
        if (isAlive() && bytes.length > 0) file.change({ position, bytes: new Uint8Array(bytes) });
      },
      truncate: (position) => later(() => file.change({ position })),
      sync: async () => {
        const isAppend = file.unsynced.some(({ position, bytes }) => bytes && position > 0);
        if (this.plant !== 'reply-before-sync' || !isAppend) await later(() => this.sync(file));
        else this.world.at(this.world.nowMs + 10 * USUAL_MS, () => isAlive() && file.persist(file.unsynced));
      },
      close: async () => {},
    };
  }

  private sync(file: StoredFile): void {
    if (!this.failsNextSync || !file.unsynced.some(({ bytes }) => bytes)) {
      file.persist(file.unsynced);
      return;
    }
    this.failsNextSync = false;
    this.tear(file);
    throw new Error('EIO: the simulated disk failed');
  }

  /** Any pieces of the unsynced writes reach the disk, and the others do not. */
  private tear(file: StoredFile): void {
    const { dice } = this.world;
    const piecesOf = ({ position, bytes }: Change): Change[] => {
      if (!bytes || dice.chance(0.4)) return [{ position, bytes }];
      const size = Math.ceil(bytes.length / PIECES_OF_A_TORN_WRITE);
      this.tornWrites++;
      return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => ({
        position: position + index * size,
        bytes: bytes.subarray(index * size, (index + 1) * size),
      }));
    };
    file.persist(file.unsynced.flatMap(piecesOf).filter(() => dice.chance(0.6)));
  }
}
