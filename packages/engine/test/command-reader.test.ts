import { Command, frame, OrderTypes, readFrames, Sides, TimeInForces } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CommandReader } from '../src/entry/command-reader.ts';

const optional = (value) => fc.option(value, { nil: undefined, freq: 3 });
const rare = (value) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 9 }, { arbitrary: value, weight: 1 });
const number = optional(
  fc.tuple(fc.integer({ min: 0, max: 52 }), fc.integer({ min: -1, max: 1 })).map(([bits, step]) => 2 ** bits + step),
);
const price = optional(fc.tuple(number, fc.boolean()).map(([size = 0, isCredit]) => (isCredit ? 0 - size : size)));
const text = optional(fc.oneof(fc.string(), fc.string({ unit: 'binary', maxLength: 64 })));
const [side, type, timeInForce] = [Sides, OrderTypes, TimeInForces].map((names) => fc.constantFrom(...names));
const target = { orderId: number, orderRequestId: number };
const BODIES = {
  order: {
    instrumentId: number,
    side,
    quantity: number,
    price,
    type,
    timeInForce,
    efid: text,
    account: text,
    stopPrice: rare(price),
    allOrNone: rare(fc.boolean()),
  },
  cancel: target,
  replace: { ...target, quantity: number, price, stopPrice: rare(price) },
  massCancel: { product: text },
};
const request = fc.oneof(
  ...Object.entries(BODIES).map(([kind, body]) =>
    fc.record({ requestId: number, tag: text, kind: fc.constant(kind), body: fc.record(body) }),
  ),
);
const anyFrame = fc
  .record({ session: number, kind: fc.constant('request'), body: request })
  .map((command) => frame(Command, command));

function* byReader(bytes) {
  const reader = new CommandReader(bytes);
  for (let command = reader.next(); command; command = reader.next()) yield structuredClone(command);
}

function outcome(commands) {
  try {
    return [...commands];
  } catch (error) {
    return error.name;
  }
}

test('a batch reads as the generated codec reads it, however long it is', () => {
  const frames = fc.sample(anyFrame, { seed: 1, numRuns: 5000 });
  frames.splice(2500, 0, frame(Command, { kind: 'refused', body: { text: 'x'.repeat(40_000) } }));
  for (const count of [0, 1, 2, 300, 2501, 5001]) {
    const bytes = new Uint8Array(Buffer.concat(frames.slice(0, count)));
    const commands = [...byReader(bytes)];
    expect(commands).toEqual([...readFrames(Command, bytes)]);
    expect(commands).toHaveLength(count);
  }
});

test('so does one with a byte changed, or cut short', () => {
  const agrees = (frames, at, byte, cut) => {
    const whole = new Uint8Array(Buffer.concat(frames));
    whole[at % whole.length] = byte;
    const bytes = whole.subarray(0, whole.length - (cut ?? 0));
    expect(outcome(byReader(bytes))).toEqual(outcome(readFrames(Command, bytes)));
  };
  const frames = fc.array(anyFrame, { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(frames, fc.nat(), fc.nat(255), rare(fc.nat(3)), agrees), { seed: 1, numRuns: 5000 });
});
