// Requests in encodings that the venue must not guess at, through real sockets.
import { encode, Login, NewOrder } from '@legwork/protocol';
import { describe, expect, test } from 'vitest';
import { schema } from '../../../../packages/protocol/test/support/odd-encodings.ts';
import { block, delimited, fixed32, group, number } from '../../../../packages/protocol/test/support/wire-bytes.ts';
import { expectLogout, limit, outcomeOf, TRANSPORTS, wireVenue } from '../support/wire.ts';

const [ORDER, CANCEL, MASS_CANCEL, LOGIN] = [3, 4, 7, 16];
const [SIDE, PREVENTION] = [4, 12];
const terms = (side) => encode(NewOrder, limit(side, 5, 200_000).body);
const write = (connection, ...fields) => connection.write(Uint8Array.from(delimited(fields.flat())));

function answerTo(connection, ...fields) {
  const [{ requestId }] = connection.number([{}]);
  void write(connection, number(1, requestId), ...fields);
  return connection.find((message) => message.requestId === requestId);
}

/** Every enum field below a message, with a way to send a value in it. */
function enumsIn(type) {
  return type.fieldsArray.flatMap(({ id, name, repeated, resolvedType }) => {
    const own = name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`) + (repeated ? '[0]' : '');
    if (!resolvedType) return [];
    if (resolvedType.values) return [{ path: own, type: resolvedType, holding: (value) => number(id, value) }];
    return enumsIn(resolvedType).map((inner) => ({
      ...inner,
      path: `${own}.${inner.path}`,
      holding: (value) => block(id, inner.holding(value)),
    }));
  });
}

describe.each(TRANSPORTS)('on %s', (transport) => {
  test('an unknown value in any enum of any request is rejected by name, and the session goes on', async () => {
    const trader = await (await wireVenue(transport)).session('A');
    const enums = enumsIn(schema.lookupType('ClientMessage')).filter(({ path }) => !/^log(in|out)\./.test(path));
    expect(enums.map(({ path }) => path)).toContain('report_trade.combination[0].side');
    for (const { path, type, holding } of enums) {
      for (const value of [Object.keys(type.values).length, 128, -1, 2 ** 32 + 1, -(2n ** 63n)]) {
        expect((await answerTo(trader, holding(value))).body).toEqual({
          reason: 'INVALID_REQUEST',
          text: `${path} is ${value}, which is not a value of ${type.name}`,
        });
      }
    }
    expect((await trader.ask(limit('BUY', 1, 200_000))).map(outcomeOf)).toEqual(['accepted']);
  });

  test('what would have dropped a protection or widened a cancel leaves the book as it was', async () => {
    const { session } = await wireVenue(transport);
    const trader = await session('A');
    await trader.ask(limit('SELL', 5, 200_000), limit('BUY', 5, 190_000));
    const cases = [
      [block(ORDER, terms('BUY'), number(PREVENTION, 4)), 'order.prevention is 4'],
      [block(ORDER, terms('BUY'), number(PREVENTION, 1), number(PREVENTION, 4)), 'order.prevention is 4'],
      [block(ORDER, terms('BUY'), fixed32(PREVENTION, 1)), 'order.prevention has wire type 5, and needs wire type 0'],
      [[...block(ORDER, number(PREVENTION, 1)), ...block(ORDER, terms('BUY'))], 'order is sent 2 times'],
      [block(ORDER, terms('BUY'), number(3, 2 ** 32 + 5)), 'order.quantity is 4294967301, which does not fit a uint32'],
      [block(ORDER, terms('BUY'), number(4, 2n ** 60n + 1n)), 'order.price is -576460752303423489, which is not below'],
      [block(MASS_CANCEL, number(SIDE, 3)), 'mass_cancel.side is 3'],
      [block(MASS_CANCEL, block(SIDE, [1])), 'mass_cancel.side has wire type 2'],
      [[...block(MASS_CANCEL, number(SIDE, 1)), ...block(MASS_CANCEL)], 'mass_cancel is sent 2 times'],
    ];
    for (const [bytes, text] of cases)
      expect((await answerTo(trader, bytes)).body).toEqual({
        reason: 'INVALID_REQUEST',
        text: expect.stringContaining(text),
      });
    expect(trader.heard.filter(({ kind }) => kind === 'fill' || kind === 'canceled')).toEqual([]);
    expect((await trader.ask({ kind: 'massCancel', body: {} }))[0].body.count).toBe(2);
  });

  test('odd encodings with one meaning are taken', async () => {
    const trader = await (await wireVenue(transport)).session('A');
    const order = [terms('BUY'), number(PREVENTION, 9), group(90, group(91)), number(PREVENTION, 2), number(13, -1)];
    expect(await answerTo(trader, block(CANCEL, number(1, 7)), block(ORDER, ...order), group(90))).toMatchObject({
      kind: 'accepted',
      body: { side: 'BUY', quantity: 5, prevention: 'OLDEST', preventByEfid: true },
    });
  });

  test('a login that would be misread is refused by name', async () => {
    const { venue, orders } = await wireVenue(transport);
    const login = encode(Login, await venue.credentials('A'));
    for (const [bytes, text] of [
      [block(LOGIN, login, number(4, 4)), 'login.cancel_on_disconnect is 4'],
      [[...block(LOGIN, number(4, 2)), ...block(LOGIN, login)], 'login is sent 2 times'],
    ]) {
      const connection = await orders();
      void write(connection, bytes);
      expect(await expectLogout(connection, 'PROTOCOL_ERROR')).toContain(text);
    }
  });

  test('a subscription that would widen to everything is rejected, and the next is taken', async () => {
    const subscriber = await (await wireVenue(transport)).feed();
    void write(subscriber, block(1, fixed32(2, 1)));
    void write(subscriber, block(1, number(2, 1)), block(1));
    void write(subscriber, block(1, number(2, 1), block(2, [1])));
    await subscriber.find('snapshotEnd');
    expect(subscriber.heard.slice(0, 3).map(({ kind, body }) => body.text ?? kind)).toEqual([
      'subscribe.instrument_ids has wire type 5, and needs wire type 0',
      'subscribe is sent 2 times in one message; send it once',
      'snapshotBegin',
    ]);
  });
});

test("the desk's routes name an unknown enum value too", async () => {
  const { venue } = await wireVenue('TCP');
  for (const [fields, text] of [
    [{ role: 'UNSPECIFIED' }, 'role: "UNSPECIFIED" is not one of TRADING, DROP_COPY, CLEARING'],
    [{ cancelOnDisconnect: 4 }, 'cancelOnDisconnect: 4 is not one of DAY, ALL, NONE'],
    [{ cancelOnDisconnect: null }, 'cancelOnDisconnect: null is not one of'],
  ])
    await expect(venue.desk.post('/desk/set-session', { name: 'a', tph: 'A', ...fields })).rejects.toThrow(text);
});
