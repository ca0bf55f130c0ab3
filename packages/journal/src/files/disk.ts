import { fdatasyncSync, writeSync } from 'node:fs';
import { type FileHandle, mkdir, open, readdir, realpath, rename, rm, stat, statfs } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { lockFolder } from './lock.ts';

export interface DiskFile {
  /** A sync then has nothing to do. */
  readonly isInMemory?: boolean;
  size(): Promise<number>;
  /** Gives less at the end of the file. */
  read(position: number, length: number): Promise<Buffer>;
  /** It does not keep the bytes. */
  write(position: number, bytes: Uint8Array): void;
  truncate(length: number): Promise<void>;
  sync(): Promise<void>;
  close(): Promise<void>;
}

/** One folder, as much of it as a journal needs. A simulation supplies its own. */
export interface Disk {
  readonly folder: string;
  /** Makes the folder if need be, and keeps other servers out of it. Returns the way to let go. */
  lock(): Promise<() => Promise<void>>;
  /** Makes the folder itself durable, and every name in it. */
  sync(): Promise<void>;
  /** Empty if there is no such folder. */
  list(): Promise<string[]>;
  open(name: string, mode: 'read' | 'update' | 'create'): Promise<DiskFile>;
  /** Resolves once the new name is durable. */
  rename(from: string, to: string): Promise<void>;
  /** Resolves once that is durable, so that old segments go in their order. */
  remove(name: string): Promise<void>;
  modifiedMs(name: string): Promise<number>;
}

// A small sync is quicker than the hop to another thread. A large one overlaps with matching the next batch.
const SYNC_IN_PLACE_BYTES = 16_384;
/** Linux's number for that kind of file system. */
const TMPFS = 0x01021994;

function diskFile(handle: FileHandle, isInMemory: boolean): DiskFile {
  let unsynced = 0;
  return {
    isInMemory,
    size: async () => (await handle.stat()).size,
    async read(position, length) {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
      return buffer.subarray(0, bytesRead);
    },
    write(position, bytes) {
      for (let done = 0; done < bytes.length; )
        done += writeSync(handle.fd, bytes, done, bytes.length - done, position + done);
      unsynced += bytes.length;
    },
    truncate: (length) => handle.truncate(length),
    async sync() {
      const inPlace = isInMemory || unsynced <= SYNC_IN_PLACE_BYTES;
      unsynced = 0;
      if (inPlace) fdatasyncSync(handle.fd);
      else await handle.datasync();
    },
    close: () => handle.close(),
  };
}

async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

/** A parent that cannot be opened or synced is not one that a server made. */
async function syncWithParents(folder: string): Promise<void> {
  await syncFolder(folder);
  for (let child = folder; dirname(child) !== child; child = dirname(child)) {
    await syncFolder(dirname(child)).catch((error: NodeJS.ErrnoException) => {
      if (!['EACCES', 'EPERM', 'EINVAL', 'EROFS'].includes(error.code ?? '')) throw error;
    });
  }
}

export function localDisk(folder: string): Disk {
  const flags = { read: 'r', update: 'r+', create: 'w' } as const;
  return {
    folder,
    async lock() {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return lockFolder(folder);
    },
    sync: async () => syncWithParents(await realpath(folder)),
    list: () =>
      readdir(folder).catch((error: NodeJS.ErrnoException) => (error.code === 'ENOENT' ? [] : Promise.reject(error))),
    async open(name, mode) {
      const isInMemory = mode === 'update' && (await statfs(folder)).type === TMPFS;
      return diskFile(await open(join(folder, name), flags[mode], 0o600), isInMemory);
    },
    async rename(from, to) {
      await rename(join(folder, from), join(folder, to));
      await syncFolder(folder);
    },
    async remove(name) {
      await rm(join(folder, name), { force: true });
      await syncFolder(folder);
    },
    modifiedMs: async (name) => (await stat(join(folder, name))).mtimeMs,
  };
}

/** The file appears whole, or not at all. */
export async function writeWhole(disk: Disk, name: string, bytes: Uint8Array): Promise<void> {
  const partial = `${name}.partial`;
  const file = await disk.open(partial, 'create');
  try {
    file.write(0, bytes);
    await file.sync();
  } catch (error) {
    await disk.remove(partial);
    throw error;
  } finally {
    await file.close();
  }
  await disk.rename(partial, name);
}
