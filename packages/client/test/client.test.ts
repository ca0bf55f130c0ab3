import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { stopTime } from '../../../apps/exchange/test/support/wire.ts';
import { freePort, scratchFolder } from '../../../test/support/processes.ts';
import { testVenue } from '../../../test/support/venue.ts';
import { TRANSPORTS, urlOn } from '../../harness/src/connections/raw-connection.ts';
import { Dice } from '../../harness/src/dice.ts';
import { connectFeed, connectOrders, HttpClient, OrderClient } from '../src/index.ts';

const PRODUCTS = { products: { VX: { contracts: ['VX/J6', 'VX/K6'], spreads: [] } } };
const BID = { instrumentId: 1, side: 'BUY', quantity: 1, price: '20.00' };
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Passes a random number of bytes each way, and then cuts the connection. */
async function cuttingProxy(target, dice, mostBytes) {
  const url = new URL(target);
  const { hostname, port } = url;
  const proxy = { cuts: 0, isCutting: true };
  const server = createServer({ noDelay: true }, (client) => {
    const venue = connect(Number(port), hostname).setNoDelay(true);
    for (const [from, to] of [
      [client, venue],
      [venue, client],
    ]) {
      let left = dice.below(dice.chance(0.3) ? 300 : mostBytes);
      from.on('error', () => {}).on('close', () => to.end());
      from.on('data', (bytes) => {
        if (proxy.isCutting && bytes.length > left) {
          proxy.cuts++;
          to.end(bytes.subarray(0, left));
          from.destroy();
        } else to.write(bytes);
        left -= bytes.length;
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  url.port = String(server.address().port);
  return Object.assign(proxy, { url: String(url) });
}

function closing(client) {
  onTestFinished(() => client.close());
  return client;
}

describe.each(TRANSPORTS)('through a proxy that cuts %s at random bytes', (transport) => {
  test('each request is executed once, each report is handed over once, and the book stays true', async () => {
    const venue = await testVenue({ venue: PRODUCTS });
    const dice = new Dice(7);
    const orderProxy = await cuttingProxy(urlOn(transport, venue.urls, 'orders'), dice.fork(), 4000);
    const feedProxy = await cuttingProxy(urlOn(transport, venue.urls, 'feed'), dice.fork(), 6000);
    const credentials = await venue.credentials('A', { cancelOnDisconnect: 'NONE' });
    const a = closing(new OrderClient({ ...credentials, url: orderProxy.url, waitMs: 30_000 }));
    const reports = [];
    a.on('report', (report) => reports.push(report));
    await a.connect();
    const feed = closing(await connectFeed({ url: feedProxy.url, waitMs: 30_000 }));
    const b = await venue.login('B');

    const answers = [];
    await Promise.all(
      upTo(20).map(async (lane) => {
        for (const step of upTo(20)) {
          const tag = `${lane}.${step}`;
          // Each lane and step has its own spelling, so some look-ups are cut too.
          const symbol = `${' '.repeat(lane)}vxj6${' '.repeat(step)}`;
          answers.push([tag, await a.order({ ...BID, instrumentId: undefined, symbol, quantity: 2, tag })]);
          await b.order({ ...BID, side: 'SELL' });
        }
      }),
    );
    orderProxy.isCutting = feedProxy.isCutting = false;
    await Promise.all([a.sync(), feed.sync()]);

    expect(Math.min(orderProxy.cuts, feedProxy.cuts)).toBeGreaterThan(2);
    expect(reports.map(({ sequence }) => sequence)).toEqual(upTo(800));
    const accepted = reports.filter(({ kind }) => kind === 'accepted');
    expect(new Map(accepted.map(({ tag, body }) => [tag, body]))).toEqual(new Map(answers));
    expect([accepted.length, a.orders.size, (await venue.desk.get('/desk/status')).openOrders]).toEqual([
      400, 200, 200,
    ]);
    await expect.poll(() => feed.find('VX/J6')?.bids).toEqual([{ price: '20.00', quantity: 400 }]);
  });
});

test('clients wait through a restart, and a later run goes on from its last report', async () => {
  const options = {
    data: scratchFolder(),
    venue: { ...PRODUCTS, order_port: await freePort(), feed_port: await freePort() },
  };
  const before = await testVenue(options);
  const credentials = await before.credentials('A');
  const a = closing(await connectOrders(credentials));
  const feed = closing(await connectFeed({ url: before.urls.feed, symbols: ['VX/J6'] }));
  await a.order(BID);
  const kept = await a.order({ ...BID, price: '19.00', timeInForce: 'GTC' });
  const [down] = await Promise.all([a.next('down'), before.close()]);
  expect(down.reason).toBe('SHUTDOWN');

  const [waiting, renewed] = [a.order({ ...BID, price: '18.00' }), feed.next('up')];
  await testVenue(options);
  const placed = await waiting;
  await renewed;
  await feed.sync();
  expect([...a.orders.keys()]).toEqual([kept.orderId, placed.orderId]);
  expect(feed.book('VX/J6').bids.map(({ price }) => price)).toEqual(['19.00', '18.00']);

  const { lastReport } = a;
  await a.close();
  const later = closing(new OrderClient({ ...credentials, lastReport }));
  const missed = later.next('report');
  await later.connect();
  expect(await missed).toMatchObject({ kind: 'canceled', body: { orderId: placed.orderId, reason: 'DISCONNECT' } });
  expect((await later.cancel(kept.orderId)).price).toBe('19.00');
});

test('a request that cannot be written throws at once, and the session goes on', async () => {
  const a = await (await testVenue({ venue: PRODUCTS })).login('A');
  const mistakes = [
    ...[20.05, 'NaN', 'Infinity', '1e3', '20.00001', '9007199254740993'].map((price) => ({ price })),
    ...[1.5, -1, Number.NaN, Infinity].map((quantity) => ({ quantity })),
    { instrumentId: 2 ** 53 },
    { side: 'buy' },
    { account: 'a'.repeat(70_000) },
  ];
  for (const mistake of mistakes) {
    const error = await a.order({ ...BID, ...mistake }).catch((thrown) => thrown);
    expect(error.name, JSON.stringify(mistake).slice(0, 40)).toMatch(/^(Range|Type)Error$/);
  }
  expect(a.lastReport).toBe(0);
  await expect(a.order({ ...BID, price: '20.01' })).rejects.toMatchObject({ name: 'RejectedError', reason: 'TICK' });
  await expect(a.order({ ...BID, quantity: 2 ** 32 + 1 })).rejects.toMatchObject({ reason: 'INVALID_REQUEST' });
  expect(await a.order(BID)).toMatchObject({ price: '20.00', quantity: 1 });
});

test('a connection that cannot be had or kept ends with its cause', async () => {
  const venue = await testVenue({ venue: PRODUCTS });
  const credentials = await venue.credentials('A');
  const gone = await testVenue();
  await gone.close();
  await expect(connectOrders({ ...credentials, url: gone.urls.orders })).rejects.toThrow('no server is listening');
  await expect(new HttpClient({ url: gone.urls.http }).get('/units')).rejects.toThrow('no server is listening');
  await expect(connectOrders({ ...credentials, url: 'venue:7001' })).rejects.toThrow('is not an address');
  await expect(connectFeed({ url: venue.urls.http })).rejects.toThrow(`write ${venue.urls.http.replace('http', 'ws')}`);
  await expect(connectOrders({ ...credentials, secret: 'wrong', waitMs: 60_000 })).rejects.toMatchObject({
    reason: 'BAD_CREDENTIALS',
  });
  await expect(connectFeed({ url: venue.urls.feed, products: ['ZZ'] })).rejects.toMatchObject({
    reason: 'UNKNOWN_PRODUCT',
  });

  const a = await connectOrders({ ...credentials, url: [gone.urls.orders, credentials.url] });
  const [error] = await Promise.all([a.next('closed'), venue.desk.post('/desk/revoke-secret', { session: 'A' })]);
  expect(error.reason).toBe('REVOKED');
  for (const attempt of [a.order(BID), a.sync(), a.connect()]) await expect(attempt).rejects.toBe(error);
});

test("a client whose timers do not run, as in a hidden page, answers the venue's heartbeats", async () => {
  stopTime();
  const venue = await testVenue();
  const credentials = await venue.credentials('A');
  const stalled = vi.spyOn(globalThis, 'setInterval').mockReturnValueOnce(undefined);
  const a = closing(await connectOrders({ ...credentials, reconnect: false }));
  stalled.mockRestore();
  for (let second = 0; second < 8; second++) {
    vi.advanceTimersByTime(1000);
    // Two round trips, which the heartbeats take less than.
    for (const _ of upTo(2)) await venue.desk.post('/desk/set-firm', { tph: 'B', efids: ['B'] });
  }
  await a.sync();
  expect(a.isUp).toBe(true);
});
