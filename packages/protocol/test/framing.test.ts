import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClientMessage, FrameSplitter, frame } from '../src/index.ts';

test('frames come out whole and in order, however the stream is cut', () => {
  const tags = fc.array(fc.string({ maxLength: 400, size: 'max' }), { maxLength: 8 });
  const cuts = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
  const survives = (sent, sizes) => {
    const stream = Buffer.concat(sent.map((tag) => frame(ClientMessage, { tag, kind: 'heartbeat', body: {} })));
    const splitter = new FrameSplitter(1000);
    const received = [];
    for (let at = 0, n = 0; at < stream.length; at += sizes[n++ % sizes.length]) {
      splitter.push(stream.subarray(at, at + sizes[n % sizes.length]));
      for (let reader = splitter.next(); reader; reader = splitter.next()) {
        received.push(ClientMessage.read(reader, splitter.frameEnd).tag);
      }
    }
    expect(received).toEqual(sent);
  };
  fc.assert(fc.property(tags, cuts, survives), { seed: 1, numRuns: 300 });
});

test.each([[[0xe9, 0x07]], [[0x80, 0x80, 0x80, 0x80, 0x80, 0x80]]])(
  'the prefix %j is refused before any body',
  (bytes) => {
    const splitter = new FrameSplitter(1000);
    splitter.push(Uint8Array.from(bytes));
    expect(() => splitter.next()).toThrow('longer than the limit of 1000 bytes');
  },
);
