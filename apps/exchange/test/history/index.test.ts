// The index across chapters, restarts, damage, restores and pruning.
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { HttpClient } from '../../../../packages/client/src/index.ts';
import { readVenueFile } from '../../../../packages/config/src/index.ts';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { heardOf, limit, startLife } from '../recovery/life.ts';
import { flipByte, Site } from '../recovery/site.ts';

const SMALL_CHAPTERS = { snapshot_megabytes: 1, limits: { messages_per_second: 1_000_000 } };
const priceOf = (index) => (19.5 + ((index * 7) % 20) * 0.05).toFixed(2);

/** ALPHA trades with itself `count` times, in orders with tags of their own. After each hundred, it buys 2 from BETA. */
async function trade(life, count, name = 'first') {
  const [alpha, beta] = [await life.login('alpha'), await life.login('beta')];
  const id = life.id('VX/J6');
  for (let start = 0; start < count; start += 100) {
    const pairs = Array.from({ length: 100 }, (_, index) => start + index).flatMap((index) =>
      ['BUY', 'SELL'].map((side) =>
        alpha.order(limit(id, side, `1@${priceOf(index)}`, { tag: `${name}-${side}-${index}` })),
      ),
    );
    await Promise.all(pairs);
    await alpha.order(limit(id, 'BUY', '2@20.00'));
    await beta.order(limit(id, 'SELL', '2@20.00'));
  }
  await Promise.all([alpha.close(), beta.close()]);
}

const chaptersOf = (site) =>
  readdirSync(join(site.data, 'index'), { recursive: true })
    .filter((name) => name.includes('chapter'))
    .sort()
    .map((name) => join(site.data, 'index', name));
const eventsOf = async ({ desk }, id) =>
  (await desk.get('/desk/order', { id })).orders.flatMap(({ life }) => life.map(({ event }) => event));
const netsOf = async ({ desk }) => (await desk.get('/desk/positions')).map(({ net }) => net);
const FILLED = ['request', 'accepted', 'fill', 'cleared'];

async function indexedSite(keys = {}) {
  const site = new Site({ ...SMALL_CHAPTERS, ...keys });
  const life = await site.start();
  await trade(life, 2000);
  expect(await netsOf(life)).toEqual([40, -40]);
  return { site, life };
}

test('the index is kept across a restart, and built again if it is damaged, removed or cannot be written', async () => {
  const { site, life } = await indexedSite();
  await life.stop();
  const [first, second] = chaptersOf(site);
  const written = statSync(first).mtimeMs;
  const harms = {
    none: () => {},
    postings: () => writeFileSync(second, readFileSync(second).fill(0, 1000)),
    head: () => flipByte(second, 30),
    gap: () => rmSync(second),
    version: () => flipByte(join(first, '../ledger'), 9),
    unwritable() {
      rmSync(join(site.data, 'index'), { recursive: true });
      writeFileSync(join(site.data, 'index'), '');
    },
  };
  for (const [name, harm] of Object.entries(harms)) {
    harm();
    const again = await site.start();
    for (const tag of ['first-BUY-0', 'first-SELL-1000', 'first-BUY-1999'])
      expect(await eventsOf(again, tag), name).toEqual(FILLED);
    expect(await netsOf(again), name).toEqual([40, -40]);
    if (name === 'none') expect(statSync(first).mtimeMs).toBe(written);
    expect(again.logged.some((line) => line.includes('kept in memory'))).toBe(name === 'unwritable');
    await again.stop();
  }
});

test('an index is not believed once its journal has been restored and has gone on differently', async () => {
  const site = new Site(SMALL_CHAPTERS);
  await (await site.start()).stop();
  const [backup, index] = [scratchFolder(), scratchFolder()];
  cpSync(site.data, backup, { recursive: true });
  const lost = await site.start();
  await trade(lost, 1000, 'lost');
  await netsOf(lost);
  await lost.stop();
  cpSync(join(site.data, 'index'), index, { recursive: true });

  site.data = backup;
  const restored = await site.start();
  await trade(restored, 2000, 'kept');
  await restored.stop();
  rmSync(join(backup, 'index'), { recursive: true, force: true });
  cpSync(index, join(backup, 'index'), { recursive: true });
  const life = await site.start();
  expect([await eventsOf(life, 'kept-BUY-1'), await netsOf(life)]).toEqual([FILLED, [40, -40]]);
  await expect(eventsOf(life, 'lost-BUY-1')).rejects.toMatchObject({ reason: 'UNKNOWN_ORDER' });
});

test('positions outlast the pruning of their trades, with the index or without it', async () => {
  const { site, life } = await indexedSite({ retention_days: 0 });
  await life.stop();
  const before = chaptersOf(site);
  for (const name of ['second', 'third']) {
    const next = await site.start();
    await trade(next, 1000, name);
    await netsOf(next);
    await next.stop();
  }
  expect(chaptersOf(site)).not.toContain(before[0]);
  for (const removesIndex of [false, true]) {
    if (removesIndex) rmSync(join(site.data, 'index'), { recursive: true });
    const again = await site.start();
    expect(await netsOf(again)).toEqual([80, -80]);
    const beta = new HttpClient({ url: again.exchange.urls.http, session: 'beta', secret: site.secret });
    expect((await beta.get('/firm/costs')).costs).toEqual([
      { symbol: 'VX/J6', product: 'VX', net: -80, realised: '0.00', tas: 0, tasCost: '0.00' },
    ]);
    await expect(eventsOf(again, 'first-BUY-0')).rejects.toMatchObject({ reason: 'UNKNOWN_ORDER' });
    const alpha = await again.login('alpha');
    const { orderId } = await alpha.order(limit(again.id('VX/J6'), 'BUY', '1@19.00'));
    expect(await eventsOf(again, String(orderId))).toEqual(['request', 'accepted']);
    await again.stop();
  }
});

test("a book's statistics are exact after corrections in several chapters, while it trades on", async () => {
  const site = new Site(SMALL_CHAPTERS);
  const life = await site.start();
  const sales = new Map();
  life.feed.on('lastSale', (sale) => sales.set(sale.tradeId, sale));
  await trade(life, 2000);
  const trading = trade(life, 2000, 'meanwhile');
  await life.desk.post('/desk/adjust', { tradeId: 900, price: '90.00', reason: 'x' });
  await life.desk.post('/desk/adjust', { tradeId: 1800, price: '1.00', reason: 'x' });
  for (const tradeId of [1, 900, 2]) await life.desk.post('/desk/bust', { tradeId, reason: 'x' });
  await trading;
  await life.feed.sync();
  const standing = [...sales.values()].filter(({ tradeId }) => ![1, 2, 900].includes(tradeId));
  const expected = {
    open: standing[0].price,
    high: '20.45',
    low: '1.00',
    last: standing.at(-1).price,
    volume: standing.reduce((total, { quantity }) => total + quantity, 0),
  };
  expect(life.feed.book('VX/J6').statistics).toMatchObject(expected);
  await site.crash(life);
  const again = await site.start();
  expect(again.feed.book('VX/J6').statistics).toMatchObject(expected);
  await expect(again.desk.post('/desk/bust', { tradeId: 900, reason: 'x' })).rejects.toMatchObject({
    reason: 'TRADE_FINAL',
  });
});

test('every trade that revision 1 made can be found and busted after the upgrade', async () => {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, '../recovery/revision-1'), folder, { recursive: true });
  const secret = readFileSync(join(folder, 'test-only-secret.txt'), 'utf8').trim();
  const life = await startLife(readVenueFile(join(folder, 'venue.yaml')), secret, '2026-03-16 09:05');
  onTestFinished(() => life.exchange.stop());
  const clearing = await life.login('clearing');
  const { trades } = await life.desk.get('/desk/trades', { limit: '1000' });
  expect(await eventsOf(life, String(trades.at(-1).orderId))).toEqual(expect.arrayContaining(['fill', 'cleared']));
  for (const tradeId of new Set(trades.map((row) => row.packageId ?? row.tradeId)))
    await life.desk.post('/desk/bust', { tradeId, reason: 'wrong' });
  await Promise.all([clearing.sync(), life.feed.sync()]);
  expect(trades.length).toBeGreaterThan(4);
  expect(heardOf(clearing, 'cleared')).toHaveLength(trades.length);
  expect(await netsOf(life)).toEqual([]);
  expect(life.feed.books().filter(({ statistics, symbol }) => statistics && !symbol.startsWith('VXT'))).toEqual([]);
});
