import { expect, test } from 'vitest';
import { HttpClient } from '../../packages/client/src/index.ts';
import { story } from '../support/story.ts';

const TWO_DAYS = `
  list J=VX/J6 K=VX/K6 T=VXT/J6 H=IBHY/M6
  desk create S -1 J +1 K
  A buy monday J 10@20.00 gtc account=X-1
  B sell b1 J 4@20.00
  at 10:00
  A/A2 sell bond H 3@150.00
  B buy b2 H 3@150.00
  at 2026-03-17 09:00
  M quote J 5@19.50 5@20.10
  M quote K 5@21.00 5@21.10
  B buy spread S 2@1.10
  A buy tas T 1@0.02
  B sell b3 T 1@0.02
  A buy odd J 1@20.01
  > rejected TICK
  at 10:00
  A replace monday 12@19.95`;

async function start() {
  const played = await story(TWO_DAYS);
  const get = (view, query) => played.venue.desk.get(`/desk/${view}`, query);
  const tags = async (query) => (await get('orders', query)).orders.map(({ tag }) => tag);
  const trades = async (query) =>
    (await get('trades', query)).trades.map(
      (row) => `${row.tph} ${row.side} ${row.quantity} ${row.symbol} ${row.price} ${row.status}`,
    );
  const positions = async (query) =>
    (await get('positions', query)).map((row) => `${row.efid} ${row.symbol} ${row.bought} ${row.sold} ${row.net}`);
  const life = async (id) => (await get('order', { id })).orders[0].life.map(({ event, text }) => `${event}: ${text}`);
  return { ...played, get, tags, trades, positions, life };
}

test('orders are found by firm, product, instrument and time, newest first, as each now stands', async () => {
  const { get, tags } = await start();
  expect(await tags({ tph: 'A' })).toEqual(['tas', 'bond', 'monday']);
  expect(await tags({ efid: 'A.A2' })).toEqual(['bond']);
  expect(await tags({ product: 'IBHY' })).toEqual(['b2', 'bond']);
  expect(await tags({ symbol: 'VX/J6' })).toEqual(['b1', 'monday']);
  expect(await tags({ day: '2026-03-17', tph: 'B' })).toEqual(['b3', 'spread']);
  expect(await tags({ day: '2026-03-13' })).toEqual([]);
  expect(await tags({ from: '2026-03-16 10:00', to: '2026-03-17T14:00:00Z' })).toEqual(['b2', 'bond']);
  expect(await tags({ from: '09:00', tph: 'A' })).toEqual(['tas']);
  expect((await get('orders', { open: 'true' })).orders).toMatchObject([
    {
      tag: 'monday',
      quantity: 12,
      price: '19.95',
      filled: 6,
      open: 6,
      status: 'OPEN',
      time: '2026-03-16T14:00:00.000000Z',
    },
  ]);
});

test.each(['orders', 'trades'])('pages of %s of any size join up to the whole list', async (view) => {
  const { get } = await start();
  const all = (await get(view))[view];
  for (const limit of ['1', '3']) {
    const rows = [];
    for (let page = await get(view, { limit }); ; page = await get(view, { limit, before: page.next })) {
      rows.push(...page[view]);
      if (!page.next) break;
    }
    expect(rows).toEqual(all);
  }
  expect(all.length).toBeGreaterThan(6);
});

test('trades and positions count TAS at once, and show corrections', async () => {
  const { play, trades, positions, feed, id } = await start();
  expect(await trades({ symbol: feed.book(id('S')).symbol, tph: 'B' })).toEqual([
    'B BUY 2 VX/K6 21.10 STANDS',
    'B SELL 2 VX/J6 20.00 STANDS',
  ]);
  expect(await positions({ tph: 'A' })).toEqual(['A VX/J6 3 0 7', 'A.A2 IBHY/M6 0 0 -3']);
  await play('desk settle J 20.00 \n desk adjust A tas 0.03 \n desk bust B b1');
  expect(await trades({ tph: 'A', product: 'VX' })).toEqual([
    'A BUY 1 VXT/J6 0.03 ADJUSTED',
    'A BUY 2 VX/J6 20.00 STANDS',
    'A BUY 4 VX/J6 20.00 BUSTED',
  ]);
  expect(await trades({ symbol: 'VXT/J6', tph: 'B' })).toEqual(['B SELL 1 VXT/J6 0.03 ADJUSTED']);
  expect(await positions({ tph: 'A', symbol: 'VX/J6' })).toEqual(['A VX/J6 3 0 3']);
  expect(await positions({ day: '2026-03-16' })).toEqual(['A.A2 IBHY/M6 0 3 -3', 'B IBHY/M6 3 0 3']);
  expect(await positions({ to: '2026-03-16 09:30' })).toEqual([]);
  expect(await positions({ from: '2026-03-16 09:30', tph: 'B' })).toEqual([
    'B IBHY/M6 3 0 3',
    'B VX/J6 0 3 -3',
    'B VX/K6 2 0 2',
  ]);
});

test('a contract that has expired has no position, and its past can still be seen', async () => {
  const { play, positions, trades } = await start();
  await play('at 2026-04-16 09:00');
  expect(await positions({ tph: 'A', product: 'VX' })).toEqual([]);
  expect(await positions({ tph: 'A', product: 'VX', day: '2026-03-16' })).toEqual(['A VX/J6 4 0 4']);
  expect(await trades({ tph: 'A', symbol: 'VX/J6' })).toHaveLength(2);
});

test("an order's life runs from its request to its clearing, with what others of its firm and the desk did", async () => {
  const { play, life, venue, client } = await start();
  const other = await venue.login('A', { session: 'second' });
  await other.replace(1, { quantity: 12, price: '19.91' }).catch(() => {});
  await other.replace(1, { quantity: 11, price: '19.95', tag: 'smaller' });
  await (await client('B')).cancel(1).catch(() => {});
  await play('desk bust B b1 \n desk cancel A monday');
  expect(await life('1')).toEqual([
    'request: buy 10 VX/J6 at 20.00, GTC, EFID A, account "X-1"; from the session A, request 1, tag "monday"',
    'accepted: as order 1: buy 10 VX/J6 at 20.00, GTC, EFID A, account "X-1"',
    'fill: buy 4 VX/J6 at 20.00, trade 1, resting; 6 open',
    'cleared: buy 4 VX/J6 at 20.00, trade 1, for A/A, account "X-1", business day 2026-03-16',
    'fill: buy 2 VX/J6 at 20.00, trade 4, spread; 4 open',
    'cleared: buy 2 VX/J6 at 20.00, trade 4, for A/A, account "X-1", business day 2026-03-17',
    'request: replace with 12 at 19.95; from the session A, request 5',
    'replaced: buy 12 VX/J6 at 19.95, GTC, EFID A, account "X-1"; 6 open',
    'request: replace with 12 at 19.91; from the session second, request 1',
    'rejected: TICK: 19.91 is not a multiple of 0.05',
    'request: replace with 11 at 19.95; from the session second, request 2, tag "smaller"',
    'replaced: buy 11 VX/J6 at 19.95, GTC, EFID A, account "X-1"; 5 open',
    'busted: buy 4 VX/J6 at 20.00, trade 1: "scenario", by desk 127.0.0.1',
    'reversal: sell 4 VX/J6 at 20.00, trade 1, for A/A, account "X-1", business day 2026-03-16',
    'canceled: 5 that were open: desk, by desk 127.0.0.1',
  ]);
  expect(await life('smaller')).toEqual(await life('monday'));
  expect((await life('odd')).at(-1)).toBe('rejected: TICK: 20.01 is not a multiple of 0.05');
  expect((await life('spread')).map((line) => line.split(':')[0])).toEqual([
    'request',
    'accepted',
    'fill',
    'leg fill',
    'leg fill',
    'cleared',
    'cleared',
  ]);
});

test('a tag that many orders have gives the newest ten, and says that there are more', async () => {
  const { client, get, id } = await start();
  const firm = await client('A');
  const ids = [];
  for (let count = 0; count < 12; count++)
    ids.unshift(
      (await firm.order({ instrumentId: id('J'), side: 'BUY', quantity: 1, price: '19.00', tag: 'same' })).orderId,
    );
  const { orders, more } = await get('order', { id: 'same' });
  expect([orders.map(({ orderId }) => orderId), more]).toEqual([ids.slice(0, 10), true]);
});

test('rejects are counted by firm and reason, quotes too', async () => {
  const { get, play } = await start();
  await play('M quote J 1@20.10 1@20.00 \n > rejected CROSSED_QUOTE \n A buy again J 1@20.02 \n > rejected TICK');
  const { counts, rejects } = await get('rejects');
  expect(counts).toEqual([
    { tph: 'A', reason: 'TICK', count: 2 },
    { tph: 'M', reason: 'CROSSED_QUOTE', count: 1 },
  ]);
  expect(rejects.map(({ request }) => request)).toEqual([
    'buy 1 VX/J6 at 20.02, Day, EFID A',
    'quote in VX/J6',
    'buy 1 VX/J6 at 20.01, Day, EFID A',
  ]);
  expect((await get('rejects', { from: '09:30', tph: 'A' })).counts).toEqual([{ tph: 'A', reason: 'TICK', count: 1 }]);
  expect((await get('rejects', { day: '2026-03-16' })).counts).toEqual([]);
});

test("a firm sees its own records, and nothing of another firm's or of who is at the desk", async () => {
  const { venue, get, play } = await start();
  await play('desk cancel A monday');
  const login = await venue.credentials('A', { session: 'reader', role: 'DROP_COPY' });
  const firm = new HttpClient({ ...login, url: venue.urls.http });
  for (const view of ['orders', 'trades', 'positions', 'rejects'])
    expect(await firm.get(`/firm/${view}`)).toEqual(await get(view, { tph: 'A' }));
  expect((await firm.get('/firm/order', { id: 'monday' })).orders[0].life.at(-1).text).toBe('6 that were open: desk');
  for (const id of ['2', 'b1', '999'])
    await expect(firm.get('/firm/order', { id })).rejects.toThrow(
      `the journal has no order of A with the id, tag or ClOrdID "${id}"`,
    );
  await expect(firm.get('/firm/orders', { tph: 'B' })).rejects.toMatchObject({ reason: 'INVALID_REQUEST' });
  await expect(firm.get('/firm/orders', { efid: 'B' })).rejects.toMatchObject({ reason: 'UNKNOWN_EFID' });

  const refused = (options) =>
    expect(new HttpClient({ url: venue.urls.http, ...options }).get('/firm/orders')).rejects.toMatchObject({
      status: 401,
    });
  const [clearing, byAddress] = [
    await venue.credentials('house', { role: 'CLEARING' }),
    await venue.fixCredentials('A', { withoutSecret: true }),
  ];
  await refused({ token: venue.deskToken });
  await refused({ session: 'reader', secret: clearing.secret });
  await refused({ session: 'house', secret: clearing.secret });
  await refused({ session: byAddress.senderCompId, secret: 'none' });
  const elsewhere = await venue.fixCredentials('A', { session: 'far' });
  await venue.desk.post('/desk/set-session', { name: 'far', tph: 'A', allowFrom: ['10.0.0.1'] });
  await refused({ session: 'far', secret: elsewhere.secret });
  await venue.desk.post('/desk/revoke-secret', { session: 'reader' });
  await refused({ session: 'reader', secret: login.secret });
});

test('what is not understood is refused by name', async () => {
  const { get } = await start();
  for (const [query, text] of [
    [{ tph: 'a' }, '"a" is not a TPH'],
    [{ tph: 'B', efid: 'A' }, '"A" is not an EFID of B'],
    [{ product: 'VIX' }, '"VIX" is not a product'],
    [{ symbol: 'VX/Z9' }, 'the journal has no instrument "VX/Z9"'],
    [{ day: '2026-02-30' }, 'day: "2026-02-30" is not a date'],
    [{ from: 'noon' }, 'from: "noon" is not a date and time'],
    [{ firm: 'A' }, 'firm'],
  ])
    for (const view of ['orders', 'trades', 'positions']) await expect(get(view, query)).rejects.toThrow(text);
  await expect(get('orders', { limit: '1001' })).rejects.toThrow('limit');
  await expect(get('orders', { before: '12' })).rejects.toThrow("before: must be an earlier page's next");
  await expect(get('trade', { tradeId: '99' })).rejects.toMatchObject({ reason: 'UNKNOWN_TRADE' });
});
