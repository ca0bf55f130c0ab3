import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { packEntry, unpackEntry } from '../../src/nats/entry.ts';

const POSITION = 7;
const heartbeat = {
  position: POSITION,
  writer: 'ab'.repeat(12),
  leaseMs: 1200,
  isMoving: false,
  first: 5,
  part: 0,
  parts: 0,
  body: Buffer.alloc(0),
};
const append = { ...heartbeat, parts: 1, body: Buffer.from('a frame') };

function inVersion(version) {
  const bytes = packEntry(append);
  bytes[0] = version;
  bytes.writeUInt32LE(crc32(bytes.subarray(0, 32), POSITION), 32);
  return bytes;
}

test('an append is of format 2, and a heartbeat of format 1, which the release before can read', () => {
  expect([append, heartbeat].map((entry) => packEntry(entry)[0])).toEqual([2, 1]);
});

test('an append of format 1 is read, and one of a later format is refused by its version', () => {
  expect(unpackEntry(inVersion(1), POSITION, 'the stream')).toEqual(append);
  expect(() => unpackEntry(inVersion(3), POSITION, 'the stream')).toThrow(
    'message 7 of the stream has format version 3, and this release reads versions 1 to 2',
  );
});
