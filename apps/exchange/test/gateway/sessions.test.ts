import { ClientMessage, frame } from '@legwork/protocol';
import { describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../../../../test/support/processes.ts';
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

const LOGOUT = { kind: 'logout', body: {} };
const HEARTBEAT = { kind: 'heartbeat', body: {} };

describe.each(TRANSPORTS)('on %s', (transport) => {
  test('a login is answered, and requests that follow it at once are executed, even a byte at a time', async () => {
    const { venue, orders } = await wireVenue(transport);
    const credentials = await venue.credentials('A', { efids: ['A2'] });
    const connection = await orders();
    const messages = [
      { kind: 'login', body: credentials },
      { requestId: 7, tag: 'é\n"', ...limit('BUY', 1, 200_000) },
      LOGOUT,
    ];
    for (const byte of Buffer.concat(messages.map((message) => frame(ClientMessage, message))))
      await connection.write(Uint8Array.of(byte));

    await expectLogout(connection, 'REQUESTED');
    expect(connection.heard).toMatchObject([
      {
        kind: 'loginAccepted',
        body: { tph: 'A', efids: ['A', 'A2'], cancelOnDisconnect: 'DAY', lastRequestId: 0, nextReport: 1 },
      },
      { kind: 'resendComplete', sequence: 0 },
      { kind: 'accepted', sequence: 1, requestId: 7, tag: 'é\n"' },
      { kind: 'canceled', sequence: 2, requestId: 0, tag: 'é\n"', body: { reason: 'DISCONNECT' } },
      { kind: 'logout' },
    ]);
  });

  test('a bad login or a message out of place is refused, and leaves the session that is logged in alone', async () => {
    const { venue, orders, logIn, session } = await wireVenue(transport);
    const a = await session('A');
    await a.ask(limit('BUY', 1, 200_000));
    const wrongSecret = await expectLogout(await logIn(a.credentials, { secret: 'wrong' }), 'BAD_CREDENTIALS');
    for (const login of [{ session: 'nobody' }, { session: '', secret: '' }, { session: '__proto__' }])
      expect(await expectLogout(await logIn(a.credentials, login), 'BAD_CREDENTIALS')).toBe(wrongSecret);
    await expectLogout(await logIn(a.credentials), 'ALREADY_CONNECTED');
    const b = await venue.credentials('B');
    await expectLogout(await logIn(b, { lastReport: 1 }), 'RESEND_UNAVAILABLE');

    const early = await orders();
    void early.send({ requestId: 1, ...IDLE_ORDER });
    expect(await expectLogout(early, 'PROTOCOL_ERROR')).toBe('the first message must be a login');
    const twice = await logIn(b);
    void twice.send({ kind: 'login', body: b });
    await expectLogout(twice, 'PROTOCOL_ERROR');
    const garbled = await orders();
    void garbled.write(Uint8Array.of(2, 0x1a, 9));
    await expectLogout(garbled, 'PROTOCOL_ERROR');

    await settled(a);
    expect(reportsOf(a).map(outcomeOf)).toEqual(['accepted']);
  });

  test('the venue sends a heartbeat after 1 s, and logs out a client that is silent for 5 s', async () => {
    const { session, logIn } = await wireVenue(transport);
    const [silent, talking] = [await session('A'), await session('B')];
    await silent.ask(limit('BUY', 1, 200_000));
    const heartbeats = () => talking.heard.filter(({ kind }) => kind === 'heartbeat').length;
    vi.advanceTimersByTime(900);
    await settled(talking);
    expect(heartbeats()).toBe(0);
    vi.advanceTimersByTime(4000);
    await settled(talking);
    expect([heartbeats(), silent.isClosed]).toEqual([4, false]);

    void talking.send(HEARTBEAT);
    vi.advanceTimersByTime(200);
    await expectLogout(silent, 'TIMEOUT');
    expect(await settled(talking)).toBeDefined();
    expect(reportsOf(await logIn(silent.credentials, { lastReport: 1 }))).toMatchObject([
      { body: { reason: 'DISCONNECT' } },
    ]);
  });

  test('a resend starts at any report, is as first sent, and joins the live reports with no gap', async () => {
    const { session, logIn } = await wireVenue(transport);
    const [a, b] = [await session('A', { cancelOnDisconnect: 'NONE' }), await session('B')];
    await a.ask(limit('SELL', 900_000, 200_000));
    for (let batch = 0; batch < 150; batch++) await a.ask(...times(1 + (batch % 20), () => IDLE_ORDER));
    void a.send(LOGOUT);
    await a.closed;
    const sent = reportsOf(a);

    let isTrading = true;
    const trading = (async () => {
      while (isTrading) await b.ask(limit('BUY', 1, 200_000));
    })();
    for (const lastReport of [0, 1, 2, 1500, 1501, sent.length - 1, sent.length]) {
      const again = await logIn(a.credentials, { lastReport });
      const resent = again.heard.findIndex(({ kind }) => kind === 'resendComplete');
      await again.find((message) => again.heard.indexOf(message, resent) > resent);
      void again.send(LOGOUT);
      await again.closed;
      const reports = reportsOf(again);
      expect(reports.slice(0, sent.length - lastReport)).toEqual(sent.slice(lastReport));
      expect(reports.map(({ sequence }) => sequence)).toEqual(times(reports.length, (index) => lastReport + 1 + index));
      expect(reports.at(-1).kind).toBe('fill');
    }
    isTrading = false;
    await trading;
  });

  test('a logout during a resend waits for the resend and for the answers', async () => {
    const { session, orders } = await wireVenue(transport);
    const a = await session('A');
    await a.ask(...times(5000, () => IDLE_ORDER));
    void a.send(LOGOUT);
    await a.closed;
    const again = await orders();
    void again.send(
      { kind: 'login', body: { ...a.credentials, lastReport: 0 } },
      { requestId: 5001, ...IDLE_ORDER },
      LOGOUT,
    );
    await expectLogout(again, 'REQUESTED');
    expect(reportsOf(again)).toHaveLength(10_002);
  });

  test.each([
    ['DAY', ['GTC']],
    ['ALL', []],
    ['NONE', ['DAY', 'GTC', 'QUOTE']],
  ])('cancel on disconnect %s leaves %j, whenever the connection is cut', async (cancelOnDisconnect, left) => {
    const { venue, session, logIn, gone, status } = await wireVenue(transport);
    const sibling = await session('A', { session: 'sibling' });
    await sibling.ask(limit('BUY', 1, 190_000));
    const credentials = await venue.credentials('A', { cancelOnDisconnect });
    const requests = [
      limit('BUY', 1, 200_000),
      limit('BUY', 1, 200_000, { timeInForce: 'GTC' }),
      { kind: 'quotes', body: { quotes: [{ instrumentId: 1, bid: 200_000, bidQuantity: 1 }] } },
    ];
    for (const moment of ['answered', 'written', 'half a frame']) {
      const a = await logIn(credentials);
      if (moment === 'answered') await a.ask(...requests);
      else await a.send(...a.number(requests));
      if (moment === 'half a frame') await a.write(frame(ClientMessage, IDLE_ORDER).subarray(0, 5));
      a.cut();
      await gone('A');

      const again = await logIn(credentials);
      const open = reportsOf(again).map(({ body }) => (body.type === 'QUOTE' ? body.type : body.timeInForce));
      expect(open, moment).toEqual(left);
      await again.ask({ kind: 'massCancel', body: { thisSessionOnly: true } });
      again.cut();
      await gone('A');
    }
    expect((await status()).openOrders).toBe(1);
  });

  test('a connection that is cut during its login leaves the session free and no Day order behind', async () => {
    const { venue, orders, logIn, status } = await wireVenue(transport);
    const credentials = await venue.credentials('A');
    for (let requestId = 1; requestId <= 20; requestId++) {
      const connection = await orders();
      await connection.send({ kind: 'login', body: credentials }, { requestId, ...limit('BUY', 1, 200_000) });
      connection.cut();
    }
    await expect.poll(async () => (await status()).connections.orders).toBe(0);
    expect((await logIn(credentials)).heard.map(outcomeOf)).toEqual(['loginAccepted', 'resendComplete']);
  });
});

test("a login's own cancel on disconnect lasts for that connection", async () => {
  const { venue, logIn } = await wireVenue('TCP');
  const credentials = await venue.credentials('A');
  const kept = [];
  for (const cancelOnDisconnect of ['NONE', undefined, undefined]) {
    const a = await logIn(credentials, { cancelOnDisconnect });
    kept.push(reportsOf(a).length);
    void a.send(...a.number([limit('BUY', 1, 200_000)]), LOGOUT);
    await a.closed;
  }
  expect(kept).toEqual([0, 1, 0]);
});

test('a request id is executed once, and reports are resent, across a restart', async () => {
  const data = scratchFolder();
  const before = await wireVenue('TCP', {}, { data });
  const a = await before.session('A', { cancelOnDisconnect: 'NONE' });
  const order = { ...limit('BUY', 1, 200_000), requestId: 5 };
  const answers = await a.ask(order, order, { ...order, requestId: 4 }, { ...order, requestId: 0 });
  expect(answers.map(outcomeOf)).toEqual(['accepted', 'DUPLICATE_REQUEST', 'DUPLICATE_REQUEST', 'INVALID_REQUEST']);
  await before.venue.close();
  await expectLogout(a, 'SHUTDOWN');

  const after = await wireVenue('TCP', {}, { data });
  const again = await after.logIn(a.credentials, { lastReport: 0 });
  expect(again.accepted.lastRequestId).toBe(5);
  expect(reportsOf(again)).toEqual(answers);
  expect((await again.ask(order)).map(outcomeOf)).toEqual(['DUPLICATE_REQUEST']);
  expect((await after.status()).openOrders).toBe(1);
});

test("a TPH cannot touch or hear of another's orders or EFIDs, and a drop copy cannot trade", async () => {
  const { session, status } = await wireVenue('TCP');
  const [a, b] = [await session('A'), await session('B')];
  const copy = await session('A', { session: 'copy', role: 'DROP_COPY' });
  const [
    {
      body: { orderId },
    },
  ] = await a.ask(limit('BUY', 1, 200_000));
  const answers = await b.ask(
    { kind: 'cancel', body: { orderId } },
    { kind: 'cancel', body: { orderRequestId: 1 } },
    { kind: 'replace', body: { orderId, quantity: 2, price: 200_000 } },
    limit('BUY', 1, 200_000, { efid: 'A' }),
    { kind: 'quotes', body: { efid: 'A', quotes: [{ instrumentId: 1, bid: 200_000, bidQuantity: 1 }] } },
    { kind: 'createSpread', body: { efid: 'A' } },
    { kind: 'massCancel', body: { efid: 'A' } },
    { kind: 'killSwitch', body: { efid: 'A' } },
    { kind: 'massCancel', body: {} },
    { kind: 'killSwitch', body: {} },
  );
  expect(answers.map(outcomeOf)).toEqual([
    ...times(3, () => 'UNKNOWN_ORDER'),
    ...times(5, () => 'UNKNOWN_EFID'),
    'massCanceled',
    'killSwitch',
  ]);
  expect((await copy.ask({ kind: 'cancel', body: { orderId } }, IDLE_ORDER)).map(outcomeOf)).toEqual([
    'READ_ONLY',
    'READ_ONLY',
  ]);
  await settled(a);
  expect([reportsOf(a).length, reportsOf(b).length, (await status()).openOrders]).toEqual([1, answers.length, 1]);
});

test('rotating or revoking a secret ends its connection, and the old secret no longer works', async () => {
  const { venue, session, logIn, status } = await wireVenue('WebSocket');
  const a = await session('A');
  await a.ask(limit('BUY', 1, 200_000));
  const rotated = await venue.desk.post('/desk/rotate-secret', { session: 'A' });
  await expectLogout(a, 'REVOKED');
  await expectLogout(await logIn(a.credentials), 'BAD_CREDENTIALS');
  const again = await logIn(rotated);
  expect([again.accepted.tph, (await status()).openOrders]).toEqual(['A', 0]);

  await venue.desk.post('/desk/revoke-secret', { session: 'A' });
  await expectLogout(again, 'REVOKED');
  for (const secret of [rotated.secret, '']) await expectLogout(await logIn(rotated, { secret }), 'BAD_CREDENTIALS');
});
