import { CancelReasons, OrderTypes, Preventions, Sides, TimeInForces } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSchema } from '../../protocol/generator/schema.ts';
import { Feed } from '../src/events/feed.ts';
import { Reports } from '../src/events/reports.ts';
import { Order, termsOf } from '../src/state/order.ts';

const schema = loadSchema();
const RUNS = { seed: 1, numRuns: 2000 };

const id = fc.oneof(
  fc.integer({ min: 1, max: Number.MAX_SAFE_INTEGER }),
  fc.tuple(fc.integer({ min: 1, max: 52 }), fc.integer({ min: -1, max: 1 })).map(([bits, step]) => 2 ** bits + step),
);
const zeroOr = (value) => fc.oneof(fc.constant(0), value);
const price = zeroOr(fc.integer({ min: -1e15, max: 1e15 }));
const text = fc.oneof(
  fc.constant(''),
  fc.string({ maxLength: 64, size: 'max' }),
  fc.string({ unit: 'binary', maxLength: 64 }),
);
const named = (names) => fc.constantFrom(...names.slice(1));
const rarely = (value, usual) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 4 }, { arbitrary: value, weight: 1 });

const anyOrder = fc
  .record({
    terms: fc.record({
      type: rarely(named(OrderTypes), 'LIMIT'),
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
      requestId: id,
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
const anyHeader = fc.record({ sequence: id, time: id, requestId: zeroOr(id), tag: text });

function theirs(typeName, message) {
  const type = schema.lookupType(typeName);
  return new Uint8Array(type.encodeDelimited(message).finish());
}

/** What `send` writes, less the header of its run. The order's own session asks. */
function report({ sequence, time, requestId, tag }, order, send) {
  const reports = new Reports({ now: time, batch: 1 });
  order.session = { number: 1, lastReport: sequence - 1, mark() {} };
  send(reports, { session: order.session, requestId, tag });
  reports.endRun();
  return reports.writer.take().subarray(20);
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
    expect(report(header, order, (reports, asker) => reports.order(kind, order, asker))).toEqual(
      theirs('ServerMessage', { ...header, [kind]: body }),
    );
  };
  fc.assert(fc.property(anyHeader, kinds, anyOrder, agrees), RUNS);
});

test('so are cancels', () => {
  const agrees = (header, order, reason) => {
    const canceled = { ...identity(order), quantity: order.open, reason: CancelReasons.indexOf(reason) };
    expect(report(header, order, (reports, asker) => reports.canceled(order, reason, asker))).toEqual(
      theirs('ServerMessage', { ...header, canceled }),
    );
  };
  fc.assert(fc.property(anyHeader, anyOrder, named(CancelReasons), agrees), RUNS);
});

test('so are depth updates and the ends of commands', () => {
  const agrees = (instrumentId, sequence, side, at, quantity, time) => {
    const depth = { side: Sides.indexOf(side), price: at, quantity };
    const feed = new Feed({ now: time });
    feed.levelChanged({ ladder: { side, book: { id: instrumentId, sequence: sequence - 1 } }, price: at, quantity });
    feed.endCommand();
    expect([...feed.written()]).toEqual([
      ...theirs('FeedMessage', { instrumentId, sequence, depth }),
      ...theirs('FeedMessage', { end: { time } }),
    ]);
  };
  fc.assert(fc.property(id, id, named(Sides), price, zeroOr(id), id, agrees), RUNS);
});
