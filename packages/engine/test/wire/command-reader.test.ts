import { Command, faultIn, frame, OrderTypes, Reader, readFrames, Sides, TimeInForces } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oddEncodings } from '../../../protocol/test/support/odd-encodings.ts';
import { block, delimited, number as numberField } from '../../../protocol/test/support/wire-bytes.ts';
import { CommandReader } from '../../src/wire/command-reader.ts';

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

/** A request that the codec could only guess at becomes its own refusal. */
function* byCodec(bytes) {
  for (const reader = new Reader(bytes); !reader.done; reader.lossy = false) {
    const end = reader.endOfBlock();
    const start = reader.position;
    const command = Command.read(reader, end);
    const text = command.kind === 'request' && reader.lossy && faultIn('Command', reader, start, end);
    yield text ? { ...command, kind: 'refused', body: expect.objectContaining({ text }) } : command;
  }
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
    expect(outcome(byReader(bytes))).toEqual(outcome(byCodec(bytes)));
  };
  const frames = fc.array(anyFrame, { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(frames, fc.nat(), fc.nat(255), rare(fc.nat(3)), agrees), { seed: 1, numRuns: 5000 });
});

const batchOf = (requests) =>
  Uint8Array.from(requests.flatMap((request) => delimited([...numberField(1, 1), ...block(2, request)])));

test.each([false, true])('so do odd encodings, faulty: %s', (isFaulty) => {
  const bytes = batchOf(oddEncodings('ClientMessage', 3000, isFaulty));
  const commands = [...byReader(bytes)];
  expect(commands).toEqual([...byCodec(bytes)]);
  expect(commands.some(({ kind }) => kind === 'refused')).toBe(isFaulty);
});

test.each([
  [2, 3, 'side is 3, which is not a value of Side'],
  [5, 129, 'type is 129, which is not a value of OrderType'],
  [6, -1, 'time_in_force is -1, which is not a value of TimeInForce'],
  [12, 4, 'prevention is 4, which is not a value of Prevention'],
])('an order whose field %i is %i is a refusal', (field, value, text) => {
  expect([...byReader(batchOf([[...numberField(1, 7), ...block(3, numberField(field, value))]]))]).toEqual([
    {
      session: 1,
      kind: 'refused',
      body: { requestId: 7, tag: '', reason: 'INVALID_REQUEST', text: `request.order.${text}` },
    },
  ]);
});
