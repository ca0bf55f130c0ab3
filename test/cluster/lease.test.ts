// The lease, on real NATS nodes, with real servers whose main thread is really blocked.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { rawOrders } from '../../packages/harness/src/connections/raw-connection.ts';
import { Server, writeVenue } from '../../packages/harness/src/programs/server.ts';
import { openJournal } from '../../packages/journal/src/index.ts';
import { NATS, sharedNats } from '../support/nats.ts';
import { needs } from '../support/needs.ts';
import { ROOT } from '../support/processes.ts';

const [USUAL_MS, LONG_MS] = [1200, 10_000];
const BID = { instrumentId: 1, side: 'BUY', quantity: 1, price: 200_000, type: 'LIMIT', timeInForce: 'GTC' };

needs(NATS).describe('the lease', () => {
  const nats = sharedNats();

  async function journalOf(name) {
    const journal = await openJournal({ location: nats.url, name });
    onTestFinished(() => journal.close());
    return journal;
  }

  async function site() {
    const name = randomUUID();
    const venue = writeVenue(['A'], { name, products: { VX: { contracts: ['VX/J6'] } } });
    const wakeFile = join(venue.folder, 'wake');
    function serve() {
      const preload = ['--import', join(ROOT, 'test/support/block-on-signal.js')];
      const args = ['--journal', nats.url, '--as-of', '2026-03-16'];
      const server = new Server(venue, args, { WAKE_FILE: wakeFile }, preload);
      onTestFinished(() => server.stop('SIGKILL'));
      return server;
    }
    async function logIn({ orders }) {
      const connection = await rawOrders(orders);
      onTestFinished(() => connection.cut());
      await connection.send({ kind: 'login', body: { session: 'A', secret: venue.secret } });
      await connection.find('resendComplete');
      return connection;
    }
    return { serve, logIn, wake: () => writeFileSync(wakeFile, ''), stream: (await journalOf(name)).stream };
  }

  test('lapses when the main thread is stuck, and that server answers nothing more when it wakes', async () => {
    const { serve, logIn, wake } = await site();
    const leader = serve();
    const urls = await leader.ready();
    const standby = serve();
    await standby.line(/"msg":"standing by"/);
    const stranded = await logIn(urls);
    await stranded.send({ requestId: 1, kind: 'order', body: BID });
    await stranded.find('accepted');

    leader.child.kill('SIGUSR2');
    await leader.line(/^blocked/);
    await stranded.send({ requestId: 2, kind: 'order', body: BID });
    const resumed = await logIn(await standby.ready());
    expect(resumed.heard[0].body.lastRequestId).toBe(1);

    const from = leader.lines.length;
    wake();
    await leader.line(/"msg":"deposed/, from);
    await leader.line(/"msg":"standing by"/, from);
    await stranded.closed;
    expect(stranded.heard.filter(({ requestId }) => requestId === 2)).toEqual([]);
  });

  test('is long while a server takes charge and while it writes its last snapshot', async () => {
    const { serve, stream } = await site();
    const server = serve();
    await server.ready();
    await expect.poll(async () => (await stream.last()).leaseMs).toBe(USUAL_MS);
    expect(await server.stop()).toBe(0);
    const { last } = await stream.bounds();
    const entries = await Promise.all(Array.from({ length: last }, (_, index) => stream.get(index + 1)));
    const leases = entries.map(({ leaseMs }) => leaseMs);
    expect(leases.filter((leaseMs, index) => leaseMs !== leases[index - 1])).toEqual([LONG_MS, USUAL_MS, LONG_MS, 0]);
  });

  test('stays long, after the first append too, until the process has been vouched for', async () => {
    const journal = await journalOf(randomUUID());
    let alive = Promise.resolve();
    const follower = { replay() {}, standby() {}, trouble() {}, lost() {}, vouch: () => alive };
    const appender = await journal.lead(1, follower);
    const leaseMs = async () => (await journal.stream.last()).leaseMs;
    await appender.extendLease();
    let answer = () => {};
    alive = new Promise((resolve) => {
      answer = resolve;
    });
    appender.restoreLease();
    for (const byte of [1, 2]) await appender.append([Uint8Array.of(byte)]);
    expect(await leaseMs()).toBe(LONG_MS);
    answer();
    await expect.poll(leaseMs).toBe(USUAL_MS);

    appender.restoreLease();
    await appender.extendLease();
    await appender.append([Uint8Array.of(3)]);
    expect(await leaseMs()).toBe(LONG_MS);
    await appender.close();
  });
});
