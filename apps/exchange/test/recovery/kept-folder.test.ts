// The folder format-1 is never made again: a release that cannot open it would strand a venue's data.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openJournal } from '@legwork/journal';
import { readFrames, SnapshotRecord } from '@legwork/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { readVenueFile } from '../../../../packages/config/src/index.ts';
import { legwork, scratchFolder } from '../../../../test/support/processes.ts';
import { heardOf, limit, startLife } from './life.ts';

const KEPT = join(import.meta.dirname, 'format-1');
const CALLS = [6600, 6650, 6700, 6750].map((strike) => `SPXW260417C0${strike}000`);

async function openKept() {
  const folder = scratchFolder();
  cpSync(KEPT, folder, { recursive: true });
  const secret = readFileSync(join(folder, 'test-only-secret.txt'), 'utf8').trim();
  const life = await startLife(readVenueFile(join(folder, 'venue.yaml')), secret, '2026-03-16 09:01');
  onTestFinished(() => life.stop());
  return life;
}

test('it holds every kind of stored state, and verifies', async () => {
  const journal = await openJournal({ location: join(KEPT, 'data') });
  const [newest] = await journal.snapshots();
  const kinds = new Set([...readFrames(SnapshotRecord, await journal.loadSnapshot(newest))].map(({ kind }) => kind));
  expect([...kinds].join(' ')).toBe('venue firm session product book order position creation negotiation tasFill');
  const { stdout } = await legwork(['journal', 'verify', journal.location, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ firstBatch: 1, replayed: 40, snapshots: 2, openOrders: 9 });
});

test('its books, orders and old reports are all there', async () => {
  const { feed, login, id, logged } = await openKept();
  expect(logged).toEqual([]);
  expect(feed.book('VX/J6')).toMatchObject({
    bids: [
      { price: '20.00', quantity: 10 },
      { price: '19.95', quantity: 1 },
    ],
    statistics: { volume: 2 },
  });
  expect(feed.book(CALLS[0])).toMatchObject({ bid: { quantity: 7 }, offer: { price: '10.50', quantity: 8 } });
  expect(feed.book('VX/K6')).toMatchObject({ bids: [], settlement: { price: '20.75' } });
  expect(feed.book('VX/M6').state).toBe('HALTED');
  expect(feed.products[1].parameters).toContainEqual({ name: 'max_legs', value: '4' });

  const [alpha, beta] = [await login('alpha', { lastReport: 0 }), await login('beta', { lastReport: 0 })];
  expect([...alpha.orders.values()]).toMatchObject([
    { tag: 'first', account: 'A-1', filled: 2, timeInForce: 'GTC' },
    { tag: 'second', expireDate: '2026-03-18' },
    { tag: 'stop', stopPrice: '21.00' },
    { tag: 'spread', allOrNone: true },
    { tag: 'lower' },
    { tag: 'third' },
  ]);
  expect(beta.heard.at(-1)).toMatchObject({ tag: 'goes on disconnect', body: { reason: 'DISCONNECT' } });
  await beta.order(limit(id('VX/J6'), 'SELL', '11@19.95'));
  await alpha.sync();
  expect(alpha.heard.slice(-4).map(({ tag, body }) => `${tag} ${body.quantity}`)).toEqual([
    'first 3',
    'second 4',
    'third 3',
    'lower 1',
  ]);
});

test('what was waiting in it goes on: a creation, a block, a TAS fill and a stop order', async () => {
  const { login, id, desk } = await openKept();
  const [alpha, beta] = [await login('alpha', { lastReport: 0 }), await login('beta')];
  const clearing = await login('clearing', { lastReport: 0 });
  await beta.answerTrade(heardOf(beta, 'negotiation')[0].reportId, 'CONFIRM');
  await desk.post('/desk/settle', { symbol: 'VX/J6', price: '20.10' });
  await beta.order(limit(id('VX/K6'), 'SELL', '2@21.00'));
  await alpha.order(limit(id('VX/K6'), 'BUY', '1@21.00'));
  await clearing.sync();
  const bought = heardOf(clearing, 'cleared').filter(({ side }) => side === 'BUY');
  expect(bought.map(({ efid, symbol, quantity, price }) => `${efid} ${symbol} ${quantity}@${price}`)).toEqual([
    'ALPHA1 VX/J6 2@20.00',
    'ALPHA1 VX/K6 200@20.50',
    'ALPHA1 VX/J6 3@20.12',
    'ALPHA1 VX/K6 1@21.00',
    'ALPHA1 VX/K6 1@21.00',
  ]);
  const legs = [CALLS[0], CALLS[3]].map((symbol, index) => ({ instrumentId: id(symbol), ratio: 1 - 2 * index }));
  await alpha.createSpread(legs);
  expect(heardOf(alpha, 'spread').map(({ tphCount, tphQuota }) => `${tphCount} of ${tphQuota}`)).toEqual([
    '1 of 3',
    '2 of 3',
    '3 of 3',
  ]);
});

test('its risk controls and positions still hold', async () => {
  const { login, id } = await openKept();
  const [alpha, beta] = [await login('alpha'), await login('beta')];
  const killed = beta.order(limit(id('VX/J6'), 'BUY', '1@19.00', { efid: 'BETA2' }));
  await expect(killed).rejects.toThrow(/kill switch/);
  // Of its limit of 1,000, 5 are bought and 11 are bid for.
  await expect(alpha.order(limit(id('VX/J6'), 'BUY', '985@19.00'))).rejects.toThrow(/1000/);
  await alpha.order(limit(id('VX/J6'), 'BUY', '984@19.00'));
});
