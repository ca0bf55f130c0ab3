import { mkdirSync, readFileSync, rmdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openJournal } from '@legwork/journal';
import { Batch, decode, encode } from '@legwork/protocol';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { legwork, scratchFolder } from '../../../../test/support/processes.ts';
import { hostClock } from '../../src/index.ts';
import { heardOf, limit } from './life.ts';
import { CALL, flipByte, HIGHER_CALL, HIGHEST_CALL, Site } from './site.ts';

const GTC = { timeInForce: 'GTC' };
const vertical = ({ id }, sold) => [
  { instrumentId: id(CALL), ratio: 1 },
  { instrumentId: id(sold), ratio: -1 },
];

describe.each([
  ['a crash', (site, life) => site.crash(life)],
  ['a clean stop', (_, life) => life.stop()],
])('after %s', (_, end) => {
  test('books are back in queue order, with their spreads, sessions and last trades', async () => {
    const site = new Site();
    const before = await site.start();
    const [alpha, beta] = [await before.login('alpha'), await before.login('beta')];
    const { instrument: spread } = await alpha.createSpread(vertical(before, HIGHER_CALL));
    const ids = [];
    for (const _ of [1, 2, 3]) ids.push((await alpha.order(limit(spread.id, 'BUY', '5@2.00', GTC))).orderId);
    await beta.order(limit(spread.id, 'SELL', '2@2.00'));
    await alpha.replace(ids[1], { quantity: 6, price: '2.00' });
    await before.desk.post('/desk/set-session', { name: 'late', tph: 'BETA' });
    const { secret } = await before.desk.post('/desk/rotate-secret', { session: 'late' });
    await end(site, before);

    const after = await site.start();
    expect(after.feed.book(spread.symbol)).toMatchObject({
      definition: spread,
      bids: [{ price: '2.00', quantity: 14 }],
      statistics: { volume: 2 },
    });
    await (await after.login('late', { secret })).order(limit(spread.id, 'SELL', '14@2.00'));
    const again = await after.login('alpha', { lastReport: alpha.lastReport });
    expect(heardOf(again, 'fill').map(({ orderId, quantity }) => [orderId, quantity])).toEqual([
      [ids[0], 3],
      [ids[2], 5],
      [ids[1], 6],
    ]);
    expect(again.login.lastRequestId).toBe(5);
    expect(await again.createSpread(vertical(after, HIGHEST_CALL))).toMatchObject({ created: true, tphCount: 2 });
  });

  test('a creation that was waiting for its quota is answered once', async () => {
    const site = new Site();
    const before = await site.start();
    const alpha = await before.login('alpha');
    before.hangQuotaStore();
    const unanswered = alpha.createSpread(vertical(before, HIGHER_CALL)).catch((error) => error.reason);
    await alpha.order(limit(before.id(CALL), 'BUY', '1@1.00', GTC));
    await end(site, before);
    expect(await unanswered).toBe('SHUTDOWN');

    const after = await site.start();
    const again = await after.login('alpha', { lastReport: 0 });
    await again.massCancel();
    expect(again.heard.filter(({ requestId }) => requestId === 1)).toMatchObject([
      { kind: 'spread', body: { created: true, tphCount: 1 } },
    ]);
  });

  test('cancel on disconnect comes before an opening that fell due meanwhile', async () => {
    const site = new Site();
    const before = await site.start('2026-03-16 08:00');
    const [alpha, beta] = [await before.login('alpha'), await before.login('beta', { cancelOnDisconnect: 'NONE' })];
    const day = await alpha.order(limit(before.id(CALL), 'BUY', '5@2.00'));
    const kept = await alpha.order(limit(before.id(CALL), 'BUY', '1@2.00', GTC));
    await beta.order(limit(before.id(CALL), 'SELL', '6@2.00'));
    await end(site, before);

    const after = await site.start('2026-03-16 09:00');
    const again = await after.login('alpha', { lastReport: 2 });
    expect(again.heard).toMatchObject([
      { kind: 'canceled', body: { orderId: day.orderId, quantity: 5, reason: 'DISCONNECT' } },
      { kind: 'fill', body: { orderId: kept.orderId, quantity: 1 } },
    ]);
    expect(after.feed.book(CALL).offers).toEqual([{ price: '2.00', quantity: 5 }]);
  });

  test('a venue that was down across a close and a weekend catches up with both', async () => {
    const site = new Site();
    const before = await site.start('2026-03-20 14:00');
    const alpha = await before.login('alpha', { cancelOnDisconnect: 'NONE' });
    const { instrument: unused } = await alpha.createSpread(vertical(before, HIGHER_CALL));
    const place = (more) => alpha.order(limit(before.id(CALL), 'BUY', '1@1.00', more));
    const [day, monday, kept] = [await place(), await place({ expireDate: '2026-03-23' }), await place(GTC)];
    await end(site, before);

    const after = await site.start('2026-03-24 09:00');
    const again = await after.login('alpha', { lastReport: 4 });
    const expiries = again.heard.filter(({ kind }) => kind === 'canceled');
    expect(expiries.map(({ body, time }) => [body.orderId, body.reason, new Date(time / 1000).toISOString()])).toEqual([
      [day.orderId, 'EXPIRED', '2026-03-20T20:15:00.000Z'],
      [monday.orderId, 'EXPIRED', '2026-03-23T20:15:00.000Z'],
    ]);
    expect([...again.orders.keys()]).toEqual([kept.orderId]);
    expect([after.feed.book(CALL).state, after.id(unused.symbol)]).toEqual(['TRADING', undefined]);
    expect(await again.createSpread(vertical(after, HIGHER_CALL))).toMatchObject({ created: true, tphCount: 1 });
  });
});

test("the venue's time never follows a host clock that steps back, running or between runs", async () => {
  const site = new Site({ products: { VX: { hours: 'continuous', list_months: 1 } } });
  const times = [];
  const trade = async (life, alpha) => {
    await alpha.order(limit(life.feed.books()[0].id, 'BUY', '1@20.00', GTC));
    times.push(alpha.heard.at(-1).time);
  };
  const before = await site.start(hostClock());
  const alpha = await before.login('alpha');
  await trade(before, alpha);
  const wall = Date.now;
  const stepped = vi.spyOn(Date, 'now').mockImplementation(() => wall() - 3_600_000);
  onTestFinished(() => stepped.mockRestore());
  await trade(before, alpha);
  await before.stop();

  const after = await site.start(hostClock());
  const again = await after.login('alpha');
  await trade(after, again);
  stepped.mockRestore();
  await trade(after, again);
  expect(after.logged).toContainEqual(expect.stringContaining('the clock is behind the journal'));
  expect(times).toEqual([times[0], times[0], times[0], expect.toSatisfy((time) => time > times[0])]);
});

/** Each life rests one more order, and leaves a snapshot. */
async function live(site, lives) {
  for (let count = 0; count < lives; count++) {
    const life = await site.start();
    await (await life.login('alpha')).order(limit(life.id(CALL), 'BUY', '1@1.00', GTC));
    await life.stop();
  }
}

test('a damaged snapshot falls back to the one before, which then outlasts it', async () => {
  const site = new Site();
  await live(site, 2);
  const [older, newer] = site.files('snapshot');
  flipByte(newer, 500);
  const life = await site.start();
  expect(life.logged).toContainEqual(expect.stringContaining(`${newer} is damaged at offset 32`));
  expect(life.ready.openOrders).toBe(2);
  await life.stop();
  expect(site.files('snapshot')).toEqual([older, expect.toSatisfy((path) => path > newer)]);

  for (const path of site.files('snapshot')) writeFileSync(path, '');
  expect((await site.start()).ready.openOrders).toBe(2);
});

test('a journal that replays to other events stops the start, and is left as it is', async () => {
  const site = new Site();
  await live(site, 1);
  const records = [];
  for await (const { bytes } of (await openJournal({ location: site.data })).read(1)) records.push(bytes);
  const at = records.findIndex((bytes) => decode(Batch, bytes).reports.length > 0);
  records[at] = encode(Batch, { ...decode(Batch, records[at]), updates: new Uint8Array(0) });
  site.data = scratchFolder();
  const appender = await (await openJournal({ location: site.data })).lead(1, {});
  await appender.append(records);
  await appender.close();
  const stored = readFileSync(site.files()[0]);

  await expect(site.start()).rejects.toThrow(
    `batch ${at + 1} does not replay to the updates that the journal recorded`,
  );
  expect(site.files().map((path) => stored.equals(readFileSync(path)))).toEqual([true]);
});

test.each([
  [0, 'goes'],
  [1, 'stays'],
])('snapshots are written while trading, and with retention_days %i the old journal %s', async (days) => {
  const site = new Site({ retention_days: days, snapshot_megabytes: 1 });
  const life = await site.start();
  const alpha = await life.login('alpha');
  const order = limit(life.id(CALL), 'BUY', '1@1.00', { timeInForce: 'IOC', tag: 'x'.repeat(60) });
  await alpha.order({ ...order, ...GTC });
  while (life.logged.filter((text) => text === 'snapshot written').length < 3)
    await Promise.all(Array.from({ length: 200 }, () => alpha.order(order)));
  await life.stop();
  expect(site.files('snapshot')).toHaveLength(2);
  expect(site.files('journal')[0].endsWith('0000000000000001.log')).toBe(days === 1);

  const after = await site.start();
  const resend = await after.login('alpha', { lastReport: 0 }).then(
    (client) => client.close().then(() => client.heard.length),
    (error) => error.reason,
  );
  expect(resend).toBe(days === 1 ? alpha.lastReport : 'RESEND_UNAVAILABLE');
  expect(after.ready.openOrders).toBe(1);
});

test('a snapshot that cannot be written stops nothing, and the later ones are whole', async () => {
  const site = new Site({ snapshot_megabytes: 1 });
  const life = await site.start();
  const alpha = await life.login('alpha');
  const order = limit(life.id(CALL), 'BUY', '1@1.00', { ...GTC, tag: 'x'.repeat(60) });
  const tradeUntil = async (text, times) => {
    while (life.logged.filter((logged) => logged === text).length < times)
      await Promise.all(Array.from({ length: 200 }, () => alpha.order(order)));
  };
  const obstacles = Array.from({ length: 3000 }, (_, batch) =>
    join(site.data, `snapshot-${String(batch).padStart(16, '0')}.snap.partial`),
  );
  for (const path of obstacles) mkdirSync(path);
  await tradeUntil('a snapshot failed', 1);
  for (const path of obstacles) rmdirSync(path);
  await tradeUntil('snapshot written', 2);
  const openOrders = alpha.orders.size;
  await life.stop();
  const { stdout } = await legwork(['journal', 'verify', site.data, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ snapshots: 2, openOrders });
});
