// The stored formats. All numbers are little-endian. docs/formats.md describes them.
import { crc32 } from 'node:zlib';
import { DamageError, JournalError, type JournalRecord } from './journal.ts';

/** Version 2 has the layout of version 1. Its batches name their engine revision, which a reader of 1 would ignore. */
export const FORMAT_VERSION = 2;
export const FILE_HEADER_BYTES = 32;
export const FRAME_HEADER_BYTES = 28;
export const FRAME_MARK = Buffer.from('LWFR');
/** Ends a segment that another follows. One byte cannot be torn. */
export const SEAL = Buffer.of(4);

type FileKind = 'LEGWORKJ' | 'LEGWORKS';

/** `check` is a snapshot's checksum, or a segment's salt, which keeps a user's text from passing for a frame. */
export function fileHeader(kind: FileKind, sequence: number, check: number): Buffer {
  const header = Buffer.alloc(FILE_HEADER_BYTES);
  header.write(kind);
  header.writeUInt32LE(FORMAT_VERSION, 8);
  header.writeUInt32LE(check, 12);
  header.writeUIntLE(sequence, 16, 6);
  header.writeUInt32LE(crc32(header.subarray(0, 28)), 28);
  return header;
}

export function damage(path: string, offset: number, what: string): DamageError {
  return new DamageError(`${path} is damaged at offset ${offset}: ${what}`);
}

export function checkVersion(version: number, what: string): void {
  if (version >= 1 && version <= FORMAT_VERSION) return;
  throw new JournalError(
    `${what} has format version ${version}, and this release reads versions 1 to ${FORMAT_VERSION}`,
  );
}

export function readFileHeader(
  bytes: Buffer,
  kind: FileKind,
  sequence: number,
  path: string,
): { version: number; check: number } {
  const whole = bytes.length >= FILE_HEADER_BYTES && bytes.readUInt32LE(28) === crc32(bytes.subarray(0, 28));
  if (!whole || bytes.toString('latin1', 0, 8) !== kind) throw damage(path, 0, 'its header fails its checksum');
  const version = bytes.readUInt32LE(8);
  checkVersion(version, path);
  if (bytes.readUIntLE(16, 6) !== sequence) throw damage(path, 16, `it is not for batch ${sequence}`);
  return { version, check: bytes.readUInt32LE(12) };
}

export function packSnapshot(sequence: number, bytes: Uint8Array): Buffer {
  return Buffer.concat([fileHeader('LEGWORKS', sequence, crc32(bytes)), bytes]);
}

export function unpackSnapshot(stored: Buffer, sequence: number, path: string): Uint8Array {
  const { check: checksum } = readFileHeader(stored, 'LEGWORKS', sequence, path);
  const bytes = stored.subarray(FILE_HEADER_BYTES);
  if (crc32(bytes) !== checksum) throw damage(path, FILE_HEADER_BYTES, 'its contents fail their checksum');
  return bytes;
}

/** A frame is one append. It has one checksum, so that a crash keeps all of it or none. */
export interface FrameHeader {
  first: number;
  count: number;
  length: number;
  checksum: number;
}

/** It is put together in `scratch`, if it fits there. */
export function packFrame(first: number, records: readonly Uint8Array[], salt: number, scratch?: Buffer): Buffer {
  const length = records.reduce((total, record) => total + 4 + record.length, 0);
  const size = FRAME_HEADER_BYTES + length;
  const frame = scratch !== undefined && size <= scratch.length ? scratch.subarray(0, size) : Buffer.allocUnsafe(size);
  let at = FRAME_HEADER_BYTES;
  for (const record of records) {
    frame.set(record, frame.writeUInt32LE(record.length, at));
    at += 4 + record.length;
  }
  frame.set(FRAME_MARK);
  frame.writeUInt32LE(length, 4);
  frame.writeUIntLE(first, 8, 6);
  frame.writeUIntLE(records.length, 14, 6);
  frame.writeUInt32LE(crc32(frame.subarray(FRAME_HEADER_BYTES)), 20);
  frame.writeUInt32LE(crc32(frame.subarray(0, 24), salt), 24);
  return frame;
}

export function readFrameHeader(bytes: Buffer, salt: number): FrameHeader | undefined {
  if (bytes.length < FRAME_HEADER_BYTES || FRAME_MARK.compare(bytes, 0, 4) !== 0) return undefined;
  if (bytes.readUInt32LE(24) !== crc32(bytes.subarray(0, 24), salt)) return undefined;
  return {
    length: bytes.readUInt32LE(4),
    first: bytes.readUIntLE(8, 6),
    count: bytes.readUIntLE(14, 6),
    checksum: bytes.readUInt32LE(20),
  };
}

/** Undefined if the body is not the one that the header describes. */
export function unpackFrame(
  { first, count, length, checksum }: FrameHeader,
  body: Buffer,
): JournalRecord[] | undefined {
  if (body.length !== length || crc32(body) !== checksum) return undefined;
  const records: JournalRecord[] = [];
  for (let at = 0; at + 4 <= length; ) {
    const end = at + 4 + body.readUInt32LE(at);
    records.push({
      sequence: first + records.length,
      bytes: new Uint8Array(body.buffer, body.byteOffset + at + 4, Math.min(end, length) - at - 4),
    });
    at = end;
  }
  return records.length === count ? records : undefined;
}
