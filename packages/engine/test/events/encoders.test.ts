import {
  CancelReasons,
  OrderTypes,
  Preventions,
  RejectReasons,
  Sides,
  TimeInForces,
  TradeConditions,
} from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSchema } from '../../../protocol/generator/schema.ts';
import { ClearingLog } from '../../src/events/clearing-log.ts';
import { Feed } from '../../src/events/feed.ts';
import { Reports } from '../../src/events/reports.ts';
import { Efid, Tph } from '../../src/state/firm.ts';
import { Order, termsOf } from '../../src/state/order.ts';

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
    Object.assign(new Order(0, {}, new Efid(efid), { id: book }, termsOf(terms, limit)), fields, {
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
  const reports = new Reports({ latest: time, batch: 1 });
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
    const isAnswer = kind === 'accepted' || kind === 'replaced';
    const send = (reports, asker) => (isAnswer ? reports[kind](order, asker) : reports.order(kind, order));
    order.tag = header.tag;
    expect(report(header, order, send)).toEqual(
      theirs('ServerMessage', { ...header, requestId: isAnswer ? header.requestId : 0, [kind]: body }),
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
    const feed = new Feed({ latest: time });
    feed.levelChanged({ ladder: { side, book: { id: instrumentId, sequence: sequence - 1 } }, price: at, quantity });
    feed.endCommand();
    expect([...feed.written()]).toEqual([
      ...theirs('FeedMessage', { instrumentId, sequence, depth }),
      ...theirs('FeedMessage', { end: { time } }),
    ]);
  };
  fc.assert(fc.property(id, id, named(Sides), price, zeroOr(id), id, agrees), RUNS);
});

const anyTrade = {
  tradeId: id,
  packageId: zeroOr(id),
  price,
  quantity: fc.integer({ min: 1 }),
  condition: named(TradeConditions),
};
const anyParty = { instrumentId: id, side: named(Sides), orderId: zeroOr(id), reportId: zeroOr(id) };

function numbered({ side, condition, ...rest }) {
  return { ...rest, side: Sides.indexOf(side), condition: TradeConditions.indexOf(condition) };
}

test('so are fills', () => {
  const flags = { aggressor: fc.boolean(), quote: fc.boolean(), openQuantity: zeroOr(fc.nat()) };
  const agrees = (header, kind, fill) => {
    const party = { tag: header.tag };
    expect(report(header, party, (reports) => reports.fill(kind, party, undefined, fill))).toEqual(
      theirs('ServerMessage', { ...header, requestId: 0, [kind]: numbered(fill) }),
    );
  };
  const anyFill = fc.record({ ...anyTrade, ...anyParty, ...flags });
  fc.assert(fc.property(anyHeader, fc.constantFrom('fill', 'legFill'), anyFill, agrees), RUNS);
});

test('so are last sales', () => {
  const agrees = (instrumentId, sequence, sale) => {
    const feed = new Feed({});
    feed.lastSale({ id: instrumentId, sequence: sequence - 1 }, sale);
    const lastSale = { ...numbered(sale), aggressor: Sides.indexOf(sale.aggressor) };
    expect(feed.written()).toEqual(theirs('FeedMessage', { instrumentId, sequence, lastSale }));
  };
  fc.assert(
    fc.property(id, id, fc.record({ ...anyTrade, time: id, aggressor: fc.constantFrom(...Sides) }), agrees),
    RUNS,
  );
});

test('so are the answers to quotes', () => {
  const refusal = fc.record({ instrumentId: id, reason: fc.constant('TICK'), text });
  const agrees = (header, accepted, rejected) => {
    const quoted = { accepted, rejected: rejected.map((each) => ({ ...each, reason: RejectReasons.indexOf('TICK') })) };
    expect(report(header, {}, (reports, asker) => reports.quoted(asker, accepted, rejected))).toEqual(
      theirs('ServerMessage', { ...header, quoted }),
    );
  };
  fc.assert(fc.property(anyHeader, fc.nat(1000), rarely(fc.array(refusal), []), agrees), RUNS);
});

const name = rarely(
  text.map((rest) => `X${rest}`),
  'VX/J6',
);
const names = { businessDay: name, symbol: name, tph: name, efid: name, account: text };
const anyRecord = fc.record({ ...anyTrade, ...anyParty, ...names, time: id, tasPrice: rarely(price, undefined) });

/** Only a new trade's record has them. */
function labelsOf(log, { businessDay, symbol, tph, efid, tasPrice }) {
  const book = { symbol, product: { day: { date: businessDay } } };
  return tasPrice === undefined ? log.labelsOf(book, new Efid(efid, new Tph(tph, 1))) : undefined;
}

test('so are clearing records, short and long in any order', () => {
  const agrees = (records) => {
    const log = new ClearingLog();
    for (const record of records) log.add(record, labelsOf(log, record));
    expect([...log.written()]).toEqual(records.flatMap((record) => [...theirs('ClearingRecord', numbered(record))]));
  };
  fc.assert(fc.property(fc.array(anyRecord, { maxLength: 4 }), agrees), RUNS);
});

test('so are their copies for drop copies and clearing sessions', () => {
  const agrees = (header, record) => {
    const send = (reports, { session }) => reports.cleared([session], record, labelsOf(new ClearingLog(), record));
    expect(report(header, {}, send)).toEqual(
      theirs('ServerMessage', { ...header, requestId: 0, tag: '', cleared: numbered(record) }),
    );
  };
  fc.assert(fc.property(anyHeader, anyRecord, agrees), RUNS);
});
