// Servers whose standard output and error cannot be written.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { connectFeed, connectOrders } from '../../../../packages/client/src/index.ts';
import { NATS, sharedNats } from '../../../../test/support/nats.ts';
import { LINUX, needs } from '../../../../test/support/needs.ts';
import { namedPipe } from '../../../../test/support/pipes.ts';
import { freePort, LEGWORK, scratchFolder, startLegwork } from '../../../../test/support/processes.ts';
import { CALL, Site } from '../recovery/site.ts';

function opened(path) {
  const fd = openSync(path, 'a');
  onTestFinished(() => closeSync(fd));
  return fd;
}

function brokenPipe(breakIt) {
  const pipe = namedPipe();
  const fd = pipe.writer();
  breakIt(pipe);
  return { ...pipe, fd };
}

const fullDisk = () => ({ fd: opened('/dev/full') });
const closedPipe = () => brokenPipe((pipe) => pipe.closeReader());
const stalledPipe = () => brokenPipe((pipe) => pipe.fill());
const FAULTS = [
  ['a full disk', fullDisk],
  ['a closed pipe', closedPipe],
  ['a pipe that nobody reads', stalledPipe],
];

/** Runs `legwork` with both streams on the descriptor. `limit` is an argument of `ulimit`. */
async function launch(fd, args, { limit = '-c 0', env = {} } = {}) {
  const port = await freePort();
  const command = [process.execPath, LEGWORK, ...args, '--feed-port', '0', '--http-port', String(port)];
  const child = spawn('bash', ['-c', `ulimit ${limit} && exec "$@"`, 'bash', ...command], {
    stdio: ['ignore', fd, fd],
    env: { PATH: process.env.PATH, XDG_STATE_HOME: scratchFolder(), LEGWORK_WARM_UP_MS: '0', ...env },
  });
  const exited = once(child, 'exit').then(([code, signal]) => code ?? signal);
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => stop('SIGKILL'));
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  return {
    exited,
    stop,
    becomes: (role) => expect.poll(async () => (await (await get('/readyz')).json()).role).toBe(role),
    dropped: async () =>
      Number(/^legwork_log_lines_dropped_total (\d+)/m.exec(await (await get('/metrics')).text())[1]),
    /** Logs in, which is logged, and rests an order. */
    async trade(session, secret) {
      const feed = await connectFeed({ url: `ws://127.0.0.1:${port}/ws/feed`, reconnect: false });
      const client = await connectOrders({
        url: `ws://127.0.0.1:${port}/ws/orders`,
        session,
        secret,
        reconnect: false,
      });
      await client.order({ instrumentId: feed.book(CALL).id, side: 'BUY', quantity: 1, price: '1.00' });
      await feed.sync();
      expect(feed.book(CALL).bid.price).toBe('1.00');
    },
  };
}

const serving = (site, ...more) => ['serve', '--venue', site.write(), '--as-of', '2026-03-16', ...more];
const messagesOf = (lines) => lines.map((line) => JSON.parse(line).msg);

needs(LINUX).describe('a log that cannot be written', () => {
  test.each(FAULTS)('on %s, the server trades; a failure ends it with 1, and SIGTERM with 0', async (_, fault) => {
    const [site, { fd }] = [new Site(), fault()];
    const server = await launch(fd, serving(site));
    await server.becomes('leader');
    await server.trade('alpha', site.secret);
    const onTheSameData = await launch(fd, serving(site));
    expect(await onTheSameData.exited).toBe(1);
    expect(await server.stop()).toBe(0);
  });

  test('the demo runs without its banner', async () => {
    const state = scratchFolder();
    const demo = await launch(fullDisk().fd, ['demo', '--order-port', '0'], { env: { XDG_STATE_HOME: state } });
    // It writes its address there just before the banner.
    await expect.poll(() => statSync(join(state, 'legwork')).isDirectory()).toBe(true);
    await demo.becomes('leader');
    expect(await demo.stop()).toBe(0);
  });

  test('an uncaught error ends the server with 1, and is the last of its log', async () => {
    const fault = join(scratchFolder(), 'fault.cjs');
    writeFileSync(fault, "process.on('SIGUSR2', () => { console.warn('a warning'); throw new Error('a bug'); });");
    const pipe = stalledPipe();
    const server = await launch(pipe.fd, serving(new Site()), { env: { NODE_OPTIONS: `--require ${fault}` } });
    await server.becomes('leader');
    void server.stop('SIGUSR2');
    await expect.poll(() => pipe.read().slice(2, 4)).toEqual(['a warning', 'Error: a bug']);
    expect(await server.exited).toBe(1);
  });

  test('a reader that is only late loses nothing, even at the exit', async () => {
    const pipe = stalledPipe();
    const server = await launch(pipe.fd, serving(new Site()));
    await server.becomes('leader');
    void server.stop();
    await expect.poll(() => server.dropped().catch(() => 'closed')).toBe('closed');
    await expect.poll(() => messagesOf(pipe.read())).toEqual(['listening', 'ready', 'stopped']);
    expect(await server.exited).toBe(0);
  });

  test('once the disk has room, the log finishes its line, says what it dropped, and goes on', async () => {
    const [site, path, limit] = [new Site(), join(scratchFolder(), 'log'), 1 << 26];
    const fd = opened(path);
    truncateSync(path, limit - 20);
    const server = await launch(fd, serving(site), { limit: `-f ${limit / 1024}` });
    await server.becomes('leader');
    await server.trade('alpha', site.secret);
    await expect.poll(server.dropped).toBe(2);

    const begun = readFileSync(path).subarray(-20).toString();
    truncateSync(path, 0);
    await expect.poll(() => readFileSync(path, 'utf8')).toContain('dropped');
    await server.trade('beta', site.secret);
    expect(await server.stop()).toBe(0);
    const lines = (begun + readFileSync(path, 'utf8')).trimEnd().split('\n');
    expect(lines.slice(0, 3).map((line) => JSON.parse(line))).toMatchObject([
      { msg: 'listening' },
      { level: 40, msg: 'log lines were dropped', dropped: 2, cause: expect.stringContaining('EFBIG') },
      { msg: 'session logged in', session: 'beta' },
    ]);
    expect(messagesOf(lines).at(-1)).toBe('stopped');
  });

  needs(NATS).describe('on NATS', () => {
    const nats = sharedNats();

    test('a relay serves, and a leader that stops gives its lease to the standby', async () => {
      const [site, { fd }] = [new Site(), fullDisk()];
      const args = serving(site, '--journal', nats.url, '--lease-ms', '600000');
      const leader = await launch(fd, args);
      await leader.becomes('leader');
      const standby = startLegwork(args);
      const relay = await launch(fd, ['relay', '--venue', site.file, '--journal', nats.url]);
      await Promise.all([standby.line(/standing by/), relay.becomes('relay')]);
      await expect.poll(relay.dropped).toBe(1);
      expect([await relay.stop(), await leader.stop()]).toEqual([0, 0]);
      await standby.line(/"msg":"ready"/);
    });
  });
});
