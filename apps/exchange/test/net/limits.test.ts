import { LIMITS } from '@legwork/protocol';
import { describe, expect, test, vi } from 'vitest';
import {
  expectLogout,
  IDLE_ORDER,
  limit,
  outcomeOf,
  reportsOf,
  settled,
  TRANSPORTS,
  times,
  wireVenue,
} from '../support/wire.ts';

const HEARTBEAT = { kind: 'heartbeat', body: {} };
const subscribe = (body = {}) => ({ kind: 'subscribe', body });
const logouts = async ({ urls }, reason) =>
  Number(
    new RegExp(`logouts_total{reason="${reason}"} (\\d+)`).exec(await (await fetch(`${urls.http}/metrics`)).text())[1],
  );

describe.each(TRANSPORTS)('on %s', (transport) => {
  test('a frame over the limit is refused by its length alone', async () => {
    const { orders, feed } = await wireVenue(transport);
    for (const connection of [await orders(), await feed()]) {
      void connection.write(Uint8Array.of(0x81, 0x80, 0x04));
      expect(await expectLogout(connection, 'PROTOCOL_ERROR')).toContain('65536');
    }
  });

  test.each([
    ['connections', 'the server has its limit of 2 connections'],
    ['connections_per_address', 'this address has its limit of 2 connections'],
  ])('one past the limit on %s is told so, and gets in once another has gone', async (name, text) => {
    const { orders, feed, status } = await wireVenue(transport, { [name]: 2 });
    for (const [service, connect] of Object.entries({ orders, feed })) {
      const [first] = [await connect(), await connect()];
      expect(await expectLogout(await connect(), 'BUSY')).toBe(text);
      first.cut();
      await expect.poll(async () => (await status()).connections[service]).toBe(1);
      const next = await connect();
      await expect.poll(async () => (await status()).connections[service]).toBe(2);
      vi.advanceTimersByTime(1000);
      expect(await next.find('heartbeat')).toBeDefined();
    }
  });

  test('heartbeats and pings do not put off the time to log in or to subscribe', async () => {
    const { orders, feed, status } = await wireVenue(transport, { login_seconds: 20 });
    const [trader, idler, subscriber] = [await orders(), await feed(), await feed()];
    await subscriber.send(subscribe());
    await subscriber.find('snapshotEnd');
    await expect.poll(async () => (await status()).connections).toEqual({ orders: 1, feed: 2, fix: 0 });
    vi.advanceTimersByTime(19_500);
    await trader.send(HEARTBEAT);
    await settled(idler);
    vi.advanceTimersByTime(600);
    expect(await expectLogout(trader, 'TIMEOUT')).toBe('no login came within 20 s');
    expect(await expectLogout(idler, 'TIMEOUT')).toBe('no subscription came within 20 s');
    vi.advanceTimersByTime(60_000);
    expect(await settled(subscriber)).toBeDefined();
  });

  test('a flood of pings is cut off', async () => {
    const { session, feed } = await wireVenue(transport);
    for (const connection of [await session('A'), await feed()]) {
      void connection.send(...times(10_001, (id) => ({ kind: 'ping', body: { id } })));
      await expectLogout(connection, 'BUSY');
      expect(connection.heard.filter(({ kind }) => kind === 'pong')).toHaveLength(10_000);
    }
  });

  test('a session that stops reading is cut off, holds up no one, and gets everything at its next login', async () => {
    const { venue, session, logIn, status } = await wireVenue(transport, {
      send_buffer_kilobytes: 64,
      messages_per_second: 1e9,
    });
    const [stalled, other] = [await session('A'), await session('B')];
    const isConnected = async () => (await venue.desk.get('/desk/sessions'))[0].connectedFrom !== undefined;
    const order = { ...limit('BUY', 1, 10_000, { timeInForce: 'IOC', account: 'a'.repeat(64) }), tag: 't'.repeat(64) };
    stalled.socket.pause();
    while (await isConnected()) {
      await stalled.send(...stalled.number(times(500, () => order)));
      expect((await other.ask(IDLE_ORDER)).map(outcomeOf)).toEqual(['accepted']);
      vi.advanceTimersByTime(1000);
    }
    stalled.socket.resume();
    await stalled.closed;
    await expect.poll(async () => (await status()).connections.orders).toBe(1);
    expect(await logouts(venue, 'SLOW_READER')).toBe(1);

    const again = await logIn(stalled.credentials, { lastReport: 0 });
    const misplaced = reportsOf(again).filter(({ sequence }, index) => sequence !== index + 1);
    expect([misplaced, reportsOf(again).length]).toEqual([[], 2 * again.accepted.lastRequestId]);
    expect(reportsOf(again).length).toBeGreaterThan(reportsOf(stalled).length);
  });

  test('a subscriber that stops reading is cut off, holds up no one, and gets a new snapshot', async () => {
    const { venue, session, feed, status } = await wireVenue(transport, { send_buffer_kilobytes: 64 });
    const [a, stalled, reading] = [await session('A'), await feed(), await venue.subscribe()];
    await stalled.send(subscribe());
    await stalled.find('snapshotEnd');
    stalled.socket.pause();
    let size = 0;
    const quotes = () =>
      times(1000, () => ({ instrumentId: 1, bid: 200_000, bidQuantity: ++size, offer: 210_000, offerQuantity: size }));
    while ((await status()).connections.feed === 2) await a.ask({ kind: 'quotes', body: { quotes: quotes() } });
    expect(await logouts(venue, 'SLOW_READER')).toBe(1);

    await reading.sync();
    for (const client of [reading, await venue.subscribe()])
      expect(client.book(1).bids).toEqual([{ price: '20.00', quantity: size }]);
  });
});

test('a request past a limit gets a refusal that names it, and one at the limit passes', async () => {
  const { session } = await wireVenue('TCP');
  const a = await session('A');
  const quotes = (count) => ({ kind: 'quotes', body: { quotes: times(count, () => ({ instrumentId: 1 })) } });
  const legs = times(65, () => ({ instrumentId: 1, ratio: 1 }));
  const answers = await a.ask(
    { ...limit('BUY', LIMITS.quantity, 200_000, { account: 'a'.repeat(64) }), tag: 't'.repeat(64) },
    quotes(1000),
    { ...IDLE_ORDER, tag: 't'.repeat(65) },
    limit('BUY', 1, 200_000, { account: 'a'.repeat(65) }),
    quotes(1001),
    { kind: 'createSpread', body: { legs } },
    { kind: 'reportTrade', body: { legs } },
    limit('BUY', LIMITS.quantity + 1, 200_000),
    limit('BUY', 1, 200_000, { efid: 'e'.repeat(60_000) }),
  );
  expect(answers.map(({ kind, body }) => (body.reason ? `${body.reason}: ${body.text}` : kind))).toEqual([
    'accepted',
    'quoted',
    'TOO_LARGE: the tag has 65 characters, and the limit is 64',
    'TOO_LARGE: the account has 65 characters, and the limit is 64',
    'TOO_LARGE: the message has 1001 quotes, and the limit is 1000',
    'TOO_LARGE: the message has 65 legs, and the limit is 16',
    'TOO_LARGE: the message has 65 legs, and the limit is 16',
    expect.stringMatching(/^QUANTITY: .*999,?999/),
    expect.stringMatching(/^UNKNOWN_EFID: .{80,200}$/),
  ]);
});

test('a number that does not fit is refused, never rounded or wrapped', async () => {
  const { session, status } = await wireVenue('TCP');
  const a = await session('A');
  const varint = (value) => (value < 128n ? [Number(value)] : [Number(value & 127n) | 128, ...varint(value >> 7n)]);
  const block = (bytes) => [bytes.length, ...bytes];
  const order = (requestId, { instrumentId = 1n, quantity = 1n, zigzagPrice = 400_000n }) =>
    block([
      8,
      ...varint(requestId),
      26,
      ...block([8, ...varint(instrumentId), 16, 1, 24, ...varint(quantity), 32, ...varint(zigzagPrice), 40, 1, 48, 1]),
    ]);
  await a.write(
    Uint8Array.from([
      ...order(2n ** 53n, {}),
      ...order(1n, { instrumentId: 2n ** 53n + 1n }),
      ...order(2n, { quantity: 2n ** 32n + 1n }),
      ...order(3n, { zigzagPrice: 2n ** 64n - 1n }),
      ...order(2n ** 53n - 1n, {}),
    ]),
  );
  await a.find('accepted');
  expect(reportsOf(a).map((report) => [report.requestId, outcomeOf(report)])).toEqual([
    ...times(4, (requestId) => [requestId, 'INVALID_REQUEST']),
    [2 ** 53 - 1, 'accepted'],
  ]);
  expect((await status()).openOrders).toBe(1);
});

test('over its rate a session may still take risk off, and a new login does not renew the rate', async () => {
  const { session, logIn, gone } = await wireVenue('TCP', { messages_per_second: 3 });
  const [a, b] = [await session('A'), await session('B')];
  const order = limit('BUY', 1, 200_000);
  const quote = (sides) => ({ kind: 'quotes', body: { quotes: [{ instrumentId: 1, ...sides }] } });
  const answers = await a.ask(
    ...times(4, () => order),
    quote({ bid: 200_000, bidQuantity: 1 }),
    { kind: 'killSwitch', body: { reset: true } },
    { kind: 'cancel', body: { orderRequestId: 1 } },
    quote({}),
    { kind: 'massCancel', body: {} },
  );
  expect(answers.map(outcomeOf)).toEqual([
    ...times(3, () => 'accepted'),
    ...times(3, () => 'RATE_LIMIT'),
    'canceled',
    'quoted',
    'massCanceled',
  ]);
  expect((await b.ask(order)).map(outcomeOf)).toEqual(['accepted']);

  a.cut();
  await gone('A');
  const again = await logIn(a.credentials);
  expect((await again.ask(order)).map(outcomeOf)).toEqual(['RATE_LIMIT']);
  vi.advanceTimersByTime(700);
  expect((await again.ask(order, order, order, { kind: 'killSwitch', body: {} })).map(outcomeOf)).toEqual([
    'accepted',
    'accepted',
    'RATE_LIMIT',
    'killSwitch',
  ]);
});

test("a busy session's backlog does not go ahead of another session's order", async () => {
  const { session } = await wireVenue('TCP');
  const [busy, quiet] = [await session('A'), await session('B')];
  const flood = busy.ask(...times(60_000, () => IDLE_ORDER));
  await busy.find('accepted');
  // Order ids rise, so this one tells how many of the flood went first.
  const [{ body }] = await quiet.ask(IDLE_ORDER);
  expect(body.orderId).toBeLessThan(40_000);
  expect(await flood).toHaveLength(60_000);
});

test('failed logins are throttled for that name and address alone', async () => {
  const { venue, logIn, session } = await wireVenue('TCP', { failed_logins_per_minute: 2 });
  const credentials = await venue.credentials('A');
  for (const secret of ['one', 'two']) await expectLogout(await logIn(credentials, { secret }), 'BAD_CREDENTIALS');
  for (const secret of ['three', credentials.secret]) await expectLogout(await logIn(credentials, { secret }), 'BUSY');
  expect((await session('B')).accepted.tph).toBe('B');
  vi.advanceTimersByTime(31_000);
  expect((await logIn(credentials)).accepted.tph).toBe('A');
});

test('a subscription that is too large, too frequent or unknown is refused, and the last one goes on', async () => {
  const { feed, session } = await wireVenue('TCP');
  const [subscriber, a] = [await feed(), await session('A')];
  const ids = (count) => subscribe({ instrumentIds: times(count, () => 1) });
  await subscriber.send(
    ids(5000),
    ids(5001),
    subscribe({ products: ['ZZ'] }),
    subscribe({ symbols: ['VX/Z9'] }),
    ...times(17, () => subscribe({ instrumentIds: [9] })),
  );
  await settled(subscriber);
  expect(subscriber.heard.filter(({ kind }) => kind === 'rejected').map(outcomeOf)).toEqual([
    'TOO_LARGE',
    'UNKNOWN_PRODUCT',
    ...times(17, () => 'UNKNOWN_INSTRUMENT'),
    'RATE_LIMIT',
  ]);
  await a.ask(limit('BUY', 1, 200_000));
  expect(await subscriber.find('depth')).toMatchObject({ body: { price: 200_000 } });
});

test('a WebSocket text frame is refused', async () => {
  const connection = await (await wireVenue('WebSocket')).orders();
  connection.socket.send('{"login":{}}');
  expect(await expectLogout(connection, 'PROTOCOL_ERROR')).toBe('a WebSocket frame must be binary');
});

test("a burst of WebSocket pings gets the last one's pong, and not one for each", async () => {
  const connection = await (await wireVenue('WebSocket')).feed();
  const pongs = [];
  connection.socket.on('pong', (data) => pongs.push(String(data)));
  for (let id = 1; id <= 5000; id++) connection.socket.ping(String(id));
  await expect.poll(() => pongs.at(-1)).toBe('5000');
  expect(pongs.length).toBeLessThan(500);
});
