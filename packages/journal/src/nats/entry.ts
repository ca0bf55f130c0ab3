// One message of the stream. All numbers are little-endian. docs/formats.md describes it.
import { crc32 } from 'node:zlib';
import { checkVersion, FORMAT_VERSION } from '../format.ts';
import { DamageError } from '../journal.ts';

/** A heartbeat is the same in every format, so a server that claims the lead and appends nothing shuts no release out. */
const HEARTBEAT_VERSION = 1;
const HEADER_BYTES = 36;
const CHECKSUM_AT = 32;
const MOVING = 1;

export interface Entry {
  /** The stream's own sequence number. */
  position: number;
  /** Random for each term as leader. */
  writer: string;
  /** How long a silence after this message means that its writer is gone. Zero is a resignation. */
  leaseMs: number;
  /** It is part of a folder's copy, which no server may take for a whole journal. */
  isMoving: boolean;
  /** The number of the append's first record, or for a heartbeat, of the next record to come. */
  first: number;
  /** An append is one frame, cut into `parts` messages. A heartbeat has none. */
  part: number;
  parts: number;
  body: Buffer;
}

/** The checksum covers the position too, so a message is good only where its writer meant it to be. */
function checksum(header: Buffer, position: number): number {
  return crc32(header.subarray(0, CHECKSUM_AT), position % 2 ** 32);
}

export function packEntry({ position, writer, leaseMs, isMoving, first, part, parts, body }: Entry): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES + body.length);
  bytes.writeUInt8(parts === 0 ? HEARTBEAT_VERSION : FORMAT_VERSION, 0);
  bytes.writeUInt8(isMoving ? MOVING : 0, 1);
  bytes.writeUIntLE(first, 2, 6);
  bytes.write(writer, 8, 12, 'hex');
  bytes.writeUInt32LE(leaseMs, 20);
  bytes.writeUInt32LE(part, 24);
  bytes.writeUInt32LE(parts, 28);
  bytes.writeUInt32LE(checksum(bytes, position), CHECKSUM_AT);
  bytes.set(body, HEADER_BYTES);
  return bytes;
}

export function unpackEntry(data: Uint8Array, position: number, location: string): Entry {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  if (bytes.length < HEADER_BYTES || bytes.readUInt32LE(CHECKSUM_AT) !== checksum(bytes, position))
    throw new DamageError(`message ${position} of ${location} fails its checksum, or was not written by Legwork`);
  checkVersion(bytes.readUInt8(0), `message ${position} of ${location}`);
  return {
    position,
    isMoving: bytes[1] === MOVING,
    first: bytes.readUIntLE(2, 6),
    writer: bytes.toString('hex', 8, 20),
    leaseMs: bytes.readUInt32LE(20),
    part: bytes.readUInt32LE(24),
    parts: bytes.readUInt32LE(28),
    body: bytes.subarray(HEADER_BYTES),
  };
}
