import { CancelReasons, OrderTypes, Preventions, Sides, TimeInForces, Writer } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSchema } from '../../protocol/generator/schema.ts';
import { CASES, openReport, writeCanceled, writeDepth, writeEnd, writeOrder } from '../src/events/encoders.ts';
import { Order, termsOf } from '../src/state/order.ts';

const schema = loadSchema();
const RUNS = { seed: 1, numRuns: 500 };

const id = fc.oneof(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER }));
const zeroOr = (value) => fc.oneof(fc.constant(0), value);
const price = zeroOr(fc.integer({ min: -1e15, max: 1e15 }));
const text = fc.oneof(fc.constant(''), fc.string({ unit: 'binary', maxLength: 64 }));
const named = (names) => fc.constantFrom(...names.slice(1));
const rarely = (value, usual) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 4 }, { arbitrary: value, weight: 1 });

const anyOrder = fc
  .record({
    terms: fc.record({
      type: named(OrderTypes),
      timeInForce: named(TimeInForces),
      expireDate: rarely(fc.constant('2026-03-16'), ''),
      stopPrice: rarely(price, undefined),
      allOrNone: rarely(fc.constant(true), false),
      prevention: rarely(named(Preventions), 'UNSPECIFIED'),
      preventByEfid: rarely(fc.constant(true), false),
    }),
    limit: price,
    fields: fc.record({
      id,
      requestId: zeroOr(id),
      side: named(Sides),
      price,
      open: fc.integer({ min: 1, max: 500 }),
      account: text,
    }),
    filled: zeroOr(fc.integer({ min: 1, max: 999_000 })),
    efid: fc.string({ minLength: 1, maxLength: 64 }),
    book: id,
  })
  .map(({ terms, limit, fields, filled, efid, book }) =>
    Object.assign(new Order(0, {}, { name: efid }, { id: book }, termsOf(terms, limit)), fields, {
      quantity: fields.open + filled,
    }),
  );
const anyHeader = fc.record({ sequence: id, time: zeroOr(id), requestId: zeroOr(id), tag: text });

function theirs(typeName, message) {
  const type = schema.lookupType(typeName);
  return new Uint8Array(type.encodeDelimited(message).finish());
}

/** The writer starts empty, so that too little reserved room shows. */
function ours(write) {
  const writer = new Writer(0);
  write(writer);
  return writer.take();
}

function report({ sequence, time, requestId, tag }, writeBody) {
  return ours((writer) => {
    const frame = openReport(writer, sequence, time, requestId, tag);
    writeBody(writer);
    writer.close(frame);
  });
}

function identity(order) {
  return { orderId: order.id, instrumentId: order.book.id, side: Sides.indexOf(order.side), price: order.limit };
}

test('order reports are the bytes that protobufjs writes', () => {
  const kinds = fc.constantFrom('accepted', 'replaced', 'restated', 'triggered', 'repriced');
  const agrees = (header, kind, order) => {
    const { terms, limit } = order;
    const body = {
      ...terms,
      ...identity(order),
      quantity: order.quantity,
      type: OrderTypes.indexOf(terms.type),
      timeInForce: TimeInForces.indexOf(terms.timeInForce),
      prevention: Preventions.indexOf(terms.prevention),
      efid: order.efid.name,
      account: order.account,
      filled: order.filled,
      orderRequestId: kind === 'accepted' ? 0 : order.requestId,
      restingPrice: terms.type === 'PNP_PLUS' && limit !== order.price ? order.price : undefined,
    };
    expect(report(header, (writer) => writeOrder(writer, CASES[kind], order))).toEqual(
      theirs('ServerMessage', { ...header, [kind]: body }),
    );
  };
  fc.assert(fc.property(anyHeader, kinds, anyOrder, agrees), RUNS);
});

test('so are cancels', () => {
  const agrees = (header, order, reason) => {
    const canceled = { ...identity(order), quantity: order.open, reason: CancelReasons.indexOf(reason) };
    expect(report(header, (writer) => writeCanceled(writer, order, reason))).toEqual(
      theirs('ServerMessage', { ...header, canceled }),
    );
  };
  fc.assert(fc.property(anyHeader, anyOrder, named(CancelReasons), agrees), RUNS);
});

test('so are depth updates and the ends of commands', () => {
  const agrees = (instrumentId, sequence, side, at, quantity, time) => {
    const depth = { side: Sides.indexOf(side), price: at, quantity };
    const level = { ladder: { side }, price: at, quantity };
    expect(ours((writer) => writeDepth(writer, instrumentId, sequence, level))).toEqual(
      theirs('FeedMessage', { instrumentId, sequence, depth }),
    );
    expect(ours((writer) => writeEnd(writer, time))).toEqual(theirs('FeedMessage', { end: { time } }));
  };
  fc.assert(fc.property(id, id, named(Sides), price, zeroOr(id), zeroOr(id), agrees), RUNS);
});
