import { join } from 'node:path';
import {
  damage,
  FILE_HEADER_BYTES,
  FRAME_HEADER_BYTES,
  FRAME_MARK,
  readFileHeader,
  readFrameHeader,
  SEAL,
  unpackFrame,
} from '../format.ts';
import type { JournalRecord } from '../journal.ts';
import type { Disk, DiskFile } from './disk.ts';

const WINDOW_BYTES = 1 << 18;
const NOTHING = Buffer.alloc(0);

export type Tail = 'clean' | 'sealed' | 'torn' | 'grown';

/** Where frames start, about one for each window of a segment, in order. */
export type Bookmarks = { sequence: number; offset: number }[];

export function segmentName(first: number): string {
  return `journal-${String(first).padStart(16, '0')}.log`;
}

/** Walks the frames of one segment. */
export class SegmentReader {
  readonly path: string;
  version = 0;
  salt = 0;
  /** Of the next frame. */
  offset = FILE_HEADER_BYTES;
  /** The offset of the last whole frame, or with none, of the first. */
  lastFrame = FILE_HEADER_BYTES;
  /** Of the next record. */
  sequence: number;
  private readonly file: DiskFile;
  private window: Buffer = NOTHING;
  private windowStart = 0;
  private bookmarks: Bookmarks | undefined;

  private constructor(file: DiskFile, path: string, first: number) {
    this.file = file;
    this.path = path;
    this.sequence = first;
  }

  static async open(disk: Disk, first: number): Promise<SegmentReader> {
    const name = segmentName(first);
    const reader = new SegmentReader(await disk.open(name, 'read'), join(disk.folder, name), first);
    try {
      const header = readFileHeader(await reader.bytesAt(0, FILE_HEADER_BYTES), 'LEGWORKJ', first, reader.path);
      reader.version = header.version;
      reader.salt = header.check;
    } catch (error) {
      await reader.close();
      throw error;
    }
    return reader;
  }

  /** Starts at the last bookmark before the record, and adds to them from there on. Only for records that are synced. */
  seek(sequence: number, bookmarks: Bookmarks): void {
    this.bookmarks = bookmarks;
    Object.assign(
      this,
      bookmarks.findLast((bookmark) => bookmark.sequence <= sequence),
    );
  }

  /** The next frame's records, or undefined where no whole frame follows. Frames before `skipTo` go unread. */
  async next(skipTo: number): Promise<JournalRecord[] | undefined> {
    for (;;) {
      const bytes = this.held(this.offset, FRAME_HEADER_BYTES) ?? (await this.bytesAt(this.offset, FRAME_HEADER_BYTES));
      const header = readFrameHeader(bytes, this.salt);
      if (header?.first !== this.sequence) return undefined;
      const start = this.offset + FRAME_HEADER_BYTES;
      const skipped = header.first + header.count <= skipTo;
      const records = skipped ? [] : unpackFrame(header, await this.bytesAt(start, header.length));
      if (!records) return undefined;
      if (this.bookmarks && this.offset >= (this.bookmarks.at(-1)?.offset ?? 0) + WINDOW_BYTES)
        this.bookmarks.push({ sequence: this.sequence, offset: this.offset });
      this.lastFrame = this.offset;
      this.offset = start + header.length;
      this.sequence += header.count;
      if (!skipped) return records;
    }
  }

  /**
   * Judges what lies after the last whole frame. A write starts only once the one before is
   * synced, so a later frame proves that the bad one was damaged and not torn.
   */
  async tail(): Promise<Tail> {
    const rest = await this.file.read(this.offset, Math.max(0, (await this.file.size()) - this.offset));
    for (let at = rest.indexOf(FRAME_MARK); at >= 0; at = rest.indexOf(FRAME_MARK, at + 1)) {
      const header = readFrameHeader(rest.subarray(at), this.salt);
      if (!header || (at === 0 && header.first === this.sequence)) continue;
      // A running server may have written it since this reader passed.
      this.window = NOTHING;
      const { offset, sequence } = this;
      if (!(await this.next(0)))
        throw damage(this.path, offset, `batch ${sequence} fails its checksum, and later batches follow`);
      Object.assign(this, { offset, sequence });
      return 'grown';
    }
    if (rest.equals(SEAL)) return 'sealed';
    return rest.equals(Buffer.alloc(rest.length)) ? 'clean' : 'torn';
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private held(position: number, length: number): Buffer | undefined {
    const start = position - this.windowStart;
    return start >= 0 && start + length <= this.window.length ? this.window.subarray(start, start + length) : undefined;
  }

  private async bytesAt(position: number, length: number): Promise<Buffer> {
    const held = this.held(position, length);
    if (held) return held;
    this.window = await this.file.read(position, Math.max(length, WINDOW_BYTES));
    this.windowStart = position;
    return this.window.subarray(0, length);
  }
}
