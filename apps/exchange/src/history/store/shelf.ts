// Where the index keeps its files. Nothing here is synced: what a crash damages is built again.

import { closeSync, mkdirSync, openSync, readdirSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';

const INDEX_VERSION = 2;
const MARK = 'LEGWORKX';
/** The mark, the version, and the length and checksum of each of two sections. */
const HEADER_BYTES = 28;

/** The index is not as it was written, or is of another version. */
export class IndexDamage extends Error {}

export function checked(bytes: Buffer, check: number | undefined, name: string): Buffer {
  if (crc32(bytes) !== check) throw new IndexDamage(`${name} fails its checksum`);
  return bytes;
}

/** A file has a header, two sections that are read whole, and then any bytes that are read in parts. */
export class Shelf {
  private readonly folder: string;
  private readonly warn: (text: string) => void;
  /** The files that the folder would not take. */
  private readonly inMemory = new Map<string, Buffer>();

  constructor(folder: string, warn: (text: string) => void) {
    this.folder = folder;
    this.warn = warn;
  }

  list(): string[] {
    try {
      return readdirSync(this.folder).sort();
    } catch {
      return [];
    }
  }

  write(name: string, sections: readonly [Uint8Array, Uint8Array], rest: Uint8Array = Buffer.alloc(0)): void {
    const header = Buffer.alloc(HEADER_BYTES);
    header.write(MARK);
    header.writeUInt32LE(INDEX_VERSION, 8);
    for (const [index, section] of sections.entries()) {
      header.writeUInt32LE(section.length, 12 + 8 * index);
      header.writeUInt32LE(crc32(section), 16 + 8 * index);
    }
    const [bytes, path] = [Buffer.concat([header, ...sections, rest]), join(this.folder, name)];
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeFileSync(`${path}.partial`, bytes, { mode: 0o600 });
      renameSync(`${path}.partial`, path);
      this.inMemory.delete(name);
    } catch (error) {
      if (this.inMemory.size === 0) this.warn(`the index for look-ups is kept in memory: ${(error as Error).message}`);
      this.inMemory.set(name, bytes);
      this.removeFile(`${name}.partial`);
    }
  }

  section(name: string, index: 0 | 1): Buffer {
    return this.open(name, (read, header) => {
      const start = HEADER_BYTES + index * header.readUInt32LE(12);
      return checked(read(start, header.readUInt32LE(12 + 8 * index)), header.readUInt32LE(16 + 8 * index), name);
    });
  }

  /** `use` reads from the bytes after the sections. */
  rest<Result>(name: string, use: (read: (position: number, length: number) => Buffer) => Result): Result {
    return this.open(name, (read, header) => {
      const start = HEADER_BYTES + header.readUInt32LE(12) + header.readUInt32LE(20);
      return use((position, length) => read(start + position, length));
    });
  }

  remove(name: string): void {
    this.inMemory.delete(name);
    this.removeFile(name);
  }

  private removeFile(name: string): void {
    try {
      rmSync(join(this.folder, name));
    } catch {
      // It is gone already, or the folder cannot be written.
    }
  }

  private open<Result>(
    name: string,
    use: (read: (position: number, length: number) => Buffer, header: Buffer) => Result,
  ): Result {
    const held = this.inMemory.get(name);
    let file: number | undefined;
    const read = (position: number, length: number): Buffer => {
      if (held) return held.subarray(position, position + length);
      file ??= openSync(join(this.folder, name), 'r');
      const bytes = Buffer.allocUnsafeSlow(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, position));
    };
    try {
      const header = read(0, HEADER_BYTES);
      if (
        header.length < HEADER_BYTES ||
        header.toString('latin1', 0, 8) !== MARK ||
        header.readUInt32LE(8) !== INDEX_VERSION
      )
        throw new IndexDamage(`${name} is not an index of version ${INDEX_VERSION}`);
      return use(read, header);
    } catch (error) {
      throw error instanceof IndexDamage ? error : new IndexDamage(`${name}: ${(error as Error).message}`);
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }
}
