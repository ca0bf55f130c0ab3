import { expect, test } from 'vitest';
import { Outbox } from '../../src/net/outbox.ts';

test('small writes to a stalled socket are joined into a few, and arrive in order', () => {
  const waiting = [];
  const wire = {
    get buffered() {
      return waiting.reduce((total, { bytes }) => total + bytes.length, 0);
    },
    send: (bytes, written) => waiting.push({ bytes, written }),
  };
  const outbox = new Outbox(wire);
  const all = Uint8Array.from({ length: 200_000 }, (_, index) => index % 251);
  for (let at = 0; at < all.length; at += 4) outbox.write(all.subarray(at, at + 4));
  expect([outbox.waitingBytes, waiting.length]).toEqual([all.length, 5]);

  const read = [];
  for (let write = waiting.shift(); write; write = waiting.shift()) {
    read.push(write.bytes);
    write.written?.();
  }
  expect(Buffer.concat(read).equals(all)).toBe(true);
});

test('a few bytes that wait do not keep their batch alive, and subscribers share one copy', () => {
  const sent = [];
  const batch = new Uint8Array(2 << 20).fill(7);
  const [few, many] = [batch.subarray(10, 30), batch.subarray(30, 100_030)];
  for (const outbox of [1, 2].map(() => new Outbox({ buffered: 0, send: (bytes) => sent.push(bytes) })))
    for (const bytes of [few, many]) outbox.write(bytes);
  expect(Buffer.concat(sent).equals(batch.subarray(0, 200_040))).toBe(true);
  expect(Math.max(...sent.map(({ buffer }) => buffer.byteLength))).toBe(many.length);
  expect(sent[1]).toBe(sent[3]);
});

test('a backlog goes to the socket a part at a time, so that a slow reader is seen to be reading', () => {
  const waiting = [];
  const wire = {
    get buffered() {
      return waiting.reduce((total, { bytes }) => total + bytes.length, 0);
    },
    send: (bytes, written) => waiting.push({ bytes, written }),
  };
  const outbox = new Outbox(wire);
  for (let write = 0; write < 80; write++) outbox.write(new Uint8Array(100_000));
  expect([outbox.waitingBytes, wire.buffered]).toEqual([8_000_000, 600_000]);
  expect([outbox.stalledMs(100), outbox.stalledMs(100)]).toEqual([100, 200]);
  waiting.shift().written();
  expect([outbox.stalledMs(100), outbox.stalledMs(100), wire.buffered]).toEqual([0, 100, 600_000]);
});
