import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OrderClient } from '@legwork/client';
import { openJournal } from '@legwork/journal';
import { expect, test } from 'vitest';
import { needs, POSIX } from '../../../../test/support/needs.ts';
import { LEGWORK, legwork, scratchFolder, startLegwork, startProgram } from '../../../../test/support/processes.ts';
import { limit } from './life.ts';
import { flipByte, Site } from './site.ts';

const BID = limit(1, 'BUY', '1@20.00', { timeInForce: 'GTC' });
const serveArgs = (site) => ['serve', '--venue', site.write(), '--as-of', '2026-03-16'];
const verify = (site, ...args) => legwork(['journal', 'verify', site.data, ...args]);

/** Waits for the server, and logs in to it. */
async function trading(site, server = startLegwork(serveArgs(site))) {
  const { orders: url, openOrders } = JSON.parse(await server.line(/"msg":"ready"/));
  const alpha = await new OrderClient({ url, session: 'alpha', secret: site.secret, reconnect: false }).connect();
  return Object.assign(server, { alpha, openOrders });
}

test('a second server is refused, and SIGKILL leaves no lock to clear', async () => {
  const site = new Site();
  const first = await trading(site);
  expect(await legwork(serveArgs(site))).toMatchObject({
    code: 1,
    stderr: `legwork: the data folder ${site.data} is in use by another server; stop that server first\n`,
  });
  await first.alpha.order(BID);
  expect(await verify(site)).toMatchObject({ code: 0, stdout: expect.stringContaining('1 open order') });
  await first.stop('SIGKILL');
  expect((await trading(site)).openOrders).toBe(1);
  expect(site.files('lock')).toHaveLength(1);
});

test('SIGTERM answers every request that it has taken, logs out, and leaves a snapshot of it all', async () => {
  const site = new Site();
  const server = await trading(site);
  const { alpha } = server;
  const closed = alpha.next('closed');
  const answers = Array.from({ length: 5000 }, () => alpha.order(BID).catch(() => undefined));
  await answers[0];
  expect(await server.stop('SIGTERM')).toBe(0);
  expect((await closed).reason).toBe('SHUTDOWN');
  const accepted = (await Promise.all(answers)).filter(Boolean).length;
  const { stdout } = await verify(site, '--from-snapshot', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ replayed: 0, snapshots: 1, openOrders: accepted });
  expect(site.files('lock')).toEqual([]);
});

test('SIGTERM during the start ends it cleanly', async () => {
  const site = new Site();
  const before = await trading(site);
  await before.alpha.order(BID);
  await before.stop('SIGKILL');
  const server = startLegwork(serveArgs(site));
  await server.line(/"msg":"listening"/);
  expect(await server.stop('SIGTERM')).toBe(0);
  expect(site.files('lock')).toEqual([]);
  expect((await site.start()).ready.openOrders).toBe(1);
});

needs(POSIX).test('a full disk stops trading, and all that was acknowledged is kept', async () => {
  const site = new Site();
  const limited = ['-c', 'ulimit -f 3000 && exec "$@"', 'bash', process.execPath, LEGWORK, ...serveArgs(site)];
  const server = await trading(site, startProgram('bash', limited, { env: { ...process.env, REDIS_URL: '' } }));
  const { alpha } = server;
  while (alpha.isUp)
    await Promise.allSettled(Array.from({ length: 200 }, () => alpha.order({ ...BID, tag: 'x'.repeat(60) })));
  expect(await server.exited).toBe(1);
  expect(server.lines).toContainEqual(
    expect.stringContaining(`legwork: the journal in ${site.data} cannot be written: EFBIG`),
  );
  expect(alpha.orders.size).toBeGreaterThan(1000);

  const { orders } = await (await site.start()).login('alpha');
  expect([...orders.keys()].slice(0, alpha.orders.size)).toEqual([...alpha.orders.keys()]);
});

test('a dead matching thread stops the process', async () => {
  const site = new Site();
  const preload = join(site.folder, 'end-worker.cjs');
  writeFileSync(preload, "process.on('worker', (worker) => process.on('SIGUSR2', () => worker.terminate()));");
  const server = await trading(
    site,
    startLegwork(serveArgs(site), { env: { NODE_OPTIONS: `--require "${preload}"` } }),
  );
  await server.alpha.order(BID);
  const closed = server.alpha.next('closed');
  expect(await server.stop('SIGUSR2')).toBe(1);
  expect(server.lines.join('\n')).toContain('the matching thread died');
  expect((await closed).reason).toBe('SHUTDOWN');
  expect((await site.start()).ready.openOrders).toBe(1);
});

test('a data folder that cannot be used is one line', async () => {
  const site = new Site();
  site.data = join(site.file, 'data');
  expect(await legwork(serveArgs(site))).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^legwork: the journal cannot be used: ENOTDIR.*venue\.yaml.data'\n$/),
  });
});

test('damage stops the start and fails `journal verify`, and both name the file and the offset', async () => {
  const site = new Site();
  const life = await site.start();
  await (await life.login('alpha')).order(BID);
  await site.crash(life);
  const [path] = site.files('journal');
  flipByte(path, 100);
  const stderr = `legwork: ${path} is damaged at offset 32: batch 1 fails its checksum, and later batches follow\n`;
  for (const result of await Promise.all([legwork(serveArgs(site)), verify(site)]))
    expect(result).toMatchObject({ code: 1, stderr });
});

test('`journal verify` fails on a damaged snapshot, a false one, a journal that ends early, and no journal', async () => {
  const site = new Site();
  await (await site.start()).stop();
  const [segment] = site.files('journal');
  const short = readFileSync(segment);
  await (await site.start()).stop();
  const spoilt = async (spoil) => {
    const data = scratchFolder();
    const moved = (path) => path.replace(site.data, data);
    for (const path of site.files()) copyFileSync(path, moved(path));
    await spoil(moved, await openJournal({ location: data }));
    const { code, stderr } = await verify({ data });
    return `${code} ${stderr}`;
  };
  const results = await Promise.all([
    spoilt(() => {}),
    spoilt((moved) => flipByte(moved(site.files('snapshot')[0]), 99)),
    spoilt(async (_, journal) => {
      const [newer, older] = await journal.snapshots();
      await journal.saveSnapshot(newer, await journal.loadSnapshot(older));
    }),
    spoilt((moved) => writeFileSync(moved(segment), short)),
    spoilt((moved) => site.files().map((path) => rmSync(moved(path)))),
  ]);
  expect(results).toEqual([
    '0 ',
    expect.stringMatching(/^1 .*\.snap is damaged at offset 32/),
    expect.stringMatching(/^1 .*is not the state that the journal replays to/),
    expect.stringMatching(/^1 .*ends at batch \d+, and a snapshot shows that it reached \d+/),
    expect.stringMatching(/^1 .*holds no journal/),
  ]);
});
