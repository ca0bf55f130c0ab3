import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { connectOrders } from '@legwork/client';
import { freePort, LOAD_DATE, LOAD_FIRMS, Load, loadProducts, Server, writeVenue } from '@legwork/harness';
import { expect, onTestFinished, test } from 'vitest';
import { audit } from '../src/audit/audit.ts';
import { startDrill } from './support/drill.ts';

test('the crash drill kills a venue at each kind of moment, and nothing is lost', async () => {
  const drill = startDrill('crash', '--rounds', '3');
  const result = JSON.parse(await drill.line(/^\{/));
  expect(result).toMatchObject({ trading: 1, starting: 1, snapshotting: 1, lost: 0, duplicated: 0, faults: [] });
  expect(Math.min(result.acknowledged, result.trades, result.spreads)).toBeGreaterThan(0);
  expect(await drill.exited).toBe(0);
}, 120_000);

async function loadedVenue() {
  const ports = { order_port: await freePort(), feed_port: await freePort() };
  const venue = writeVenue(LOAD_FIRMS, { ...ports, products: loadProducts() });
  const start = async (data) => {
    const server = new Server(venue, ['--as-of', LOAD_DATE, '--data', join(venue.folder, data)]);
    onTestFinished(() => server.stop('SIGKILL'));
    return Object.assign(server, await server.ready());
  };
  const server = await start('data');
  const load = await new Load({ orders: [server.orders], feed: [server.feed], secret: venue.secret, seed: 1 }).start();
  await load.progress(300);
  return { folder: venue.folder, server, start, load };
}

const subjects = ({ faults }) => faults.map((fault) => fault.split(':')[0]);

test('the audit finds the loss when a venue comes back from an old copy', async () => {
  const { folder, server, start, load } = await loadedVenue();
  cpSync(join(folder, 'data'), join(folder, 'old'), { recursive: true, filter: (path) => !path.includes('lock-') });
  await load.progress(600);
  await load.stop();
  await server.stop('SIGKILL');
  await start('old');
  const result = await audit(load);
  expect(result.lost).toBeGreaterThan(500);
  expect(subjects(result)).toEqual(
    expect.arrayContaining([
      'the reports of BETA',
      'the answers to BETA',
      'the open orders of BETA',
      'the clearing records',
      'the last sales',
      'the quota of BETA',
      'the spreads',
      'the books that the orders make',
      'the books that market data built',
    ]),
  );
});

test('the audit finds an order that was placed once more than its client knows', async () => {
  const { load } = await loadedVenue();
  await load.stop();
  const { options, session } = load.traders[1];
  const twin = await connectOrders({ ...options, lastReport: session.lastReport });
  await twin.order({ instrumentId: 1, side: 'BUY', quantity: 1, price: '0.05' });
  await twin.close();
  const result = await audit(load);
  expect(result).toMatchObject({ lost: 0, duplicated: 5 });
  expect(subjects(result)).toContain('the answers to BETA');
});
