import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { connectOrders } from '@legwork/client';
import {
  FILLED,
  fixTime,
  freePort,
  isApplication,
  LOAD_DATE,
  LOAD_FIRMS,
  LOAD_FIX_SESSIONS,
  Load,
  loadProducts,
  Server,
  tagsText,
  writeVenue,
} from '@legwork/harness';
import { openJournal } from '@legwork/journal';
import { expect, onTestFinished, test } from 'vitest';
import { audit } from '../src/audit/audit.ts';
import { startDrill } from './support/drill.ts';

test('the crash drill kills a venue at each kind of moment, and nothing is lost', async () => {
  const drill = startDrill('crash', '--rounds', '3');
  const result = JSON.parse(await drill.line(/^\{/));
  expect(result).toMatchObject({ trading: 1, starting: 1, snapshotting: 1, lost: 0, duplicated: 0, faults: [] });
  expect(Math.min(result.acknowledged, result.trades, result.spreads)).toBeGreaterThan(0);
  expect(Math.min(result.fixAcknowledged, result.fixFills, result.fixMessages)).toBeGreaterThan(0);
  expect(await drill.exited).toBe(0);
}, 120_000);

async function loadedVenue(withFix = false) {
  const ports = { order_port: await freePort(), feed_port: await freePort(), fix_port: 0 };
  const venue = writeVenue(LOAD_FIRMS, { ...ports, products: loadProducts() }, LOAD_FIX_SESSIONS);
  const start = async (data) => {
    const server = new Server(venue, ['--as-of', LOAD_DATE, '--data', join(venue.folder, data)]);
    onTestFinished(() => server.stop('SIGKILL'));
    return Object.assign(server, await server.ready());
  };
  const server = await start('data');
  const urls = { orders: [server.orders], feed: [server.feed], fix: withFix ? [server.fix] : [] };
  const load = await new Load({ ...urls, secret: venue.secret, seed: 1 }).start();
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

test('the audit finds a FIX order that was placed twice, a hidden report, and a drop copy that missed one', async () => {
  const { folder, load } = await loadedVenue(true);
  await load.stop();
  const [delta, epsilon] = load.fix.traders;
  const order = { 21: 1, 38: 1, 40: 2, 44: '0.05', 54: 1, 55: 'SPXW260320C06600000', 59: 3, 60: fixTime() };
  await epsilon.session.sync();
  epsilon.session.request('D', `11=${epsilon.asked[0]}|${tagsText(order)}`);
  await epsilon.session.logOut();
  const { contents } = delta.ledger;
  contents[contents.findIndex(isApplication)] = FILLED;
  load.fix.copies[0].blotter.reportIds.pop();

  const result = await audit(load, await openJournal({ location: join(folder, 'data'), name: 'test' }));
  expect(subjects(result)).toEqual([
    'the journal of DELTA',
    'the resend to DELTA',
    'the answers to EPSILON',
    'the copies to DELTA-copy',
  ]);
  expect(result).toMatchObject({ lost: result.fixLost, duplicated: result.fixDuplicated });
});
