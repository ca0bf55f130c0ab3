// The folder revision-1 is as commit 884a799 left it at a SIGKILL, with wrong trades after its last snapshot.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectFeed } from '@legwork/client';
import { REVISION } from '@legwork/engine';
import { openJournal } from '@legwork/journal';
import { Batch, decode, encode } from '@legwork/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { readVenueFile } from '../../../../packages/config/src/index.ts';
import { NATS, sharedNats } from '../../../../test/support/nats.ts';
import { needs } from '../../../../test/support/needs.ts';
import { legwork, scratchFolder, startLegwork } from '../../../../test/support/processes.ts';
import { heardOf, limit, startLife } from './life.ts';
import { resentFrames } from './resent.ts';

const KEPT = join(import.meta.dirname, 'revision-1');
const SECRET = readFileSync(join(KEPT, 'test-only-secret.txt'), 'utf8').trim();
const LATER = '2026-03-16 09:05';

function copyOfKept() {
  const folder = scratchFolder();
  cpSync(KEPT, folder, { recursive: true });
  return { folder, data: join(folder, 'data'), file: join(folder, 'venue.yaml') };
}

async function start({ file }, time = LATER) {
  const life = await startLife(readVenueFile(file), SECRET, time);
  onTestFinished(() => life.exchange.stop());
  return life;
}

async function verify(...args) {
  const { stdout, stderr } = await legwork(['journal', 'verify', ...args, '--json']);
  return stderr || JSON.parse(stdout);
}

async function batchesIn(location) {
  const batches = [];
  for await (const { bytes } of (await openJournal({ location })).read(1)) batches.push(decode(Batch, bytes));
  return batches;
}

/** Each file's kind and format version. */
const versionsIn = (data) =>
  readdirSync(data)
    .filter((name) => !name.startsWith('lock-'))
    .map((name) => `${name.split('-')[0]} ${readFileSync(join(data, name)).readUInt32LE(8)}`);

async function expectSameResends(url) {
  for (const name of readdirSync(join(KEPT, 'resent'))) {
    const before = readFileSync(join(KEPT, 'resent', name));
    const now = Buffer.concat(await resentFrames(url, name.replace('.bin', ''), SECRET));
    expect(before.length).toBeGreaterThan(100);
    expect(now.subarray(0, before.length).equals(before), name).toBe(true);
  }
}

test('it opens with no step, and resends the same bytes, wrong trades too', async () => {
  const life = await start(copyOfKept());
  expect([life.logged, life.ready.upgradedFrom]).toEqual([[], 1]);
  await expectSameResends(life.exchange.urls.orders);
  const alpha = await life.login('alpha', { lastReport: 0 });
  expect(heardOf(alpha, 'fill').map(({ price }) => price)).toEqual(['509.25', '27.00', '11.00', '2.50', '0.01']);
});

test('it verifies from batch 1 and exports its trades, before and after the upgrade and through a second crash', async () => {
  const site = copyOfKept();
  const batches = (await batchesIn(site.data)).length;
  expect(await verify(site.data)).toMatchObject({ firstBatch: 1, replayed: batches, snapshots: 1 });
  const { stdout: oldTrades } = await legwork(['journal', 'export', site.data]);
  expect(oldTrades).toContain('VX/J6,BUY,10,509.25');

  const life = await start(site);
  await (await life.login('alpha')).order(limit(life.id('SPX260417C06700000'), 'BUY', '1@2.00'));
  const crashed = copyOfKept();
  cpSync(site.data, crashed.data, { recursive: true, filter: (path) => !path.includes('lock-') });
  await life.stop();

  for (const each of [crashed, site]) {
    const later = await start(each);
    expect(later.ready.upgradedFrom).toBeUndefined();
    await expectSameResends(later.exchange.urls.orders);
    await later.stop();
    const revisions = (await batchesIn(each.data)).map(({ revision }) => revision);
    expect(revisions).toEqual(revisions.map((_, index) => (index < batches ? 0 : REVISION)));
    expect(await verify(each.data)).toMatchObject({ firstBatch: 1, replayed: revisions.length });
    const { stdout: trades } = await legwork(['journal', 'export', each.data]);
    expect([trades.startsWith(oldTrades), trades.slice(oldTrades.length).trim().split('\n').length]).toEqual([true, 2]);
  }
  const { stdout: audit } = await legwork(['journal', 'export', site.data, '--audit']);
  expect(audit).toMatch(/,desk,halt,,upgrade,/);
});

test('the corrected rules hold for what was already there', async () => {
  const { feed, desk, login, id, advanceTo } = await start(copyOfKept());
  const expiries = ['SPX260619C06000000', 'UX/J6.261218.C20'].map((symbol) => feed.book(symbol).definition.expiry);
  expect(expiries).toEqual(['2026-06-18', '2026-04-15']);
  expect([...(await login('alpha')).orders.values()]).toMatchObject([
    { tag: 'stays', instrumentId: id('SPX260619C06000000') },
  ]);
  await desk.post('/desk/list', { symbols: ['IBHY/U6'] });
  await advanceTo('2026-03-16 14:59');
  await feed.sync();
  const symbols = ['VXT/K6', 'IBHY/U6', 'SPXW260316C06600000'];
  expect(symbols.map((symbol) => feed.find(symbol)?.state)).toEqual(['HALTED', 'HALTED', 'TRADING']);
  await advanceTo('2026-03-16 15:00');
  await feed.sync();
  expect(feed.find('SPXW260316C06600000')).toBeUndefined();
});

test('it opens with its snapshot lost and its last write torn', async () => {
  const site = copyOfKept();
  const [segment, snapshot] = readdirSync(site.data).map((name) => join(site.data, name));
  const bytes = readFileSync(segment);
  bytes[bytes.findLastIndex((byte) => byte !== 0)] ^= 1;
  writeFileSync(segment, bytes);
  rmSync(snapshot);
  const life = await start(site);
  expect(life.logged).toEqual([expect.stringContaining('dropped a torn last write')]);
  expect(life.feed.book('VX/J6').statistics.last).toBe('509.25');
  expect(await verify(site.data)).toMatchObject({ firstBatch: 1 });
});

test('a refused start leaves format 1 for the old release, and the first append is in a segment of format 2', async () => {
  const site = copyOfKept();
  const text = readFileSync(site.file, 'utf8');
  writeFileSync(site.file, text.replace('      - VX/J6\n', ''));
  await expect(start(site)).rejects.toThrow('no longer has the contract VX/J6');
  expect(versionsIn(site.data)).toEqual(['journal 1', 'snapshot 1']);
  expect(await batchesIn(site.data)).toEqual(await batchesIn(join(KEPT, 'data')));
  writeFileSync(site.file, text);
  await start(site);
  expect(versionsIn(site.data)).toEqual(['journal 1', 'journal 2', 'snapshot 1']);
});

test('a batch of a later revision is refused by name, and nothing is written', async () => {
  const site = copyOfKept();
  const journal = await openJournal({ location: site.data });
  const last = (await batchesIn(site.data)).at(-1);
  const appender = await journal.lead(last.sequence + 1, {});
  await appender.append([encode(Batch, { sequence: last.sequence + 1, time: last.time, revision: REVISION + 1 })]);
  await appender.close();
  const message = `batch ${last.sequence + 1} was written by engine revision ${REVISION + 1}`;
  await expect(start(site)).rejects.toThrow(message);
  expect(await verify(site.data)).toContain(message);
  expect((await legwork(['journal', 'export', site.data])).stderr).toContain(message);
  expect(await batchesIn(site.data)).toHaveLength(last.sequence + 1);
});

needs(NATS).describe('on a stream', () => {
  const nats = sharedNats();

  test('a relay serves the old batches, and follows the server that upgrades them', async () => {
    const { folder: cwd } = copyOfKept();
    const journal = ['--journal', nats.url];
    expect(await legwork(['journal', 'move', 'data', ...journal], { cwd })).toMatchObject({ code: 0 });
    const ready = async (args) => JSON.parse(await startLegwork([...args, ...journal], { cwd }).line(/"msg":"ready"/));
    const feed = await connectFeed({ url: (await ready(['relay'])).feed, silenceMs: 30_000 });
    onTestFinished(() => feed.close());
    expect(feed.book('VXT/K6').state).toBe('TRADING');
    const moved = feed.next('expiry', (_, book) => book.symbol === 'SPX260619C06000000');

    const leader = await ready(['serve', '--as-of', '2026-03-16']);
    await moved;
    expect(feed.book('VXT/K6').state).toBe('HALTED');
    expect(feed.book('SPX260619C06000000')).toMatchObject({
      definition: { expiry: '2026-06-18' },
      bid: { quantity: 3 },
    });
    await expectSameResends(leader.orders);
    expect(await verify(nats.url, '--venue', join(cwd, 'venue.yaml'))).toMatchObject({ firstBatch: 1 });
  });
});
