import { FILE_HEADER_BYTES, FORMAT_VERSION, fileHeader, packFrame, SEAL } from '../format.ts';
import { type Disk, type DiskFile, writeWhole } from './disk.ts';
import { segmentName } from './segment-reader.ts';

/** Syncing bytes that the file already has is several times quicker than syncing a longer file. */
const PREALLOCATION = new Uint8Array(1 << 20);
/** Past this, one sync covers so much that writing zeros first would cost more than it saves. */
const LARGE_FRAME_BYTES = 32_768;

/** Holds each frame until it is written, which is at once. */
const SCRATCH = Buffer.allocUnsafeSlow(1 << 20);

/** Where a segment's last whole frame ends. */
export interface SegmentEnd {
  first: number;
  version: number;
  salt: number;
  lastFrame: number;
  offset: number;
  sequence: number;
}

export class SegmentWriter {
  readonly first: number;
  readonly version: number;
  offset: number;
  /** Of the next record. */
  sequence: number;
  private readonly file: DiskFile;
  private readonly salt: number;
  private allocated: number;

  private constructor(file: DiskFile, { first, version, salt, offset, sequence }: SegmentEnd) {
    this.first = first;
    this.version = version;
    this.file = file;
    this.salt = salt;
    this.offset = offset;
    this.allocated = offset;
    this.sequence = sequence;
  }

  static async create(disk: Disk, first: number, salt: number): Promise<SegmentWriter> {
    await writeWhole(disk, segmentName(first), fileHeader('LEGWORKJ', first, salt));
    const offset = FILE_HEADER_BYTES;
    return SegmentWriter.resume(disk, {
      first,
      version: FORMAT_VERSION,
      salt,
      lastFrame: offset,
      offset,
      sequence: first,
    });
  }

  /**
   * Drops a torn write, and makes the last frame durable, since its reports may now be resent. That frame is written
   * again first: after a failed sync, Linux serves it from the cache and no later sync would store it.
   */
  static async resume(disk: Disk, end: SegmentEnd): Promise<SegmentWriter> {
    const file = await disk.open(segmentName(end.first), 'update');
    file.write(end.lastFrame, await file.read(end.lastFrame, end.offset - end.lastFrame));
    const writer = new SegmentWriter(file, end);
    await writer.trim();
    return writer;
  }

  append(records: readonly Uint8Array[]): Promise<void> {
    const frame = packFrame(this.sequence, records, this.salt, SCRATCH);
    this.file.write(this.offset, frame);
    this.offset += frame.length;
    this.sequence += records.length;
    if (this.offset > this.allocated && frame.length < LARGE_FRAME_BYTES && !this.file.isInMemory) {
      this.file.write(this.offset, PREALLOCATION);
      this.allocated = this.offset + PREALLOCATION.length;
    }
    return this.file.sync();
  }

  /** Gives back the space that was set aside. */
  async trim(): Promise<void> {
    await this.file.truncate(this.offset);
    await this.file.sync();
  }

  /** Called once the next segment is durable, so that the loss of that one shows. */
  seal(): Promise<void> {
    this.file.write(this.offset, SEAL);
    return this.file.sync();
  }

  close(): Promise<void> {
    return this.file.close();
  }
}
