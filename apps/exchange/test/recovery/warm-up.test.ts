import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { OrderClient } from '@legwork/client';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { Server, writeVenue } from '../../../../packages/harness/src/programs/server.ts';
import { WarmUp } from '../../src/rehearsal/warm-up.ts';
import { limit } from './life.ts';

const LONG_ENOUGH = ['--warm-up-ms', '60000'];

function serve(args) {
  const venue = writeVenue(['FIRM'], { products: { FUT: { hours: 'continuous', contracts: ['FUT/Z9'] } } });
  const server = new Server(venue, ['--as-of', '2026-03-16', '--log-level', 'debug', ...args]);
  onTestFinished(() => server.stop('SIGKILL'));
  return { venue, server };
}

/** What a firm, the desk and Prometheus can see of a venue that has taken one order. */
async function traces({ venue, server }) {
  const urls = await server.ready();
  const client = new OrderClient({ url: urls.orders, session: 'FIRM', secret: venue.secret, reconnect: false });
  await client.connect();
  const { orderId } = await client.order(limit(1, 'BUY', '1@10.00'));
  await client.close();
  const metrics = (await (await fetch(`${urls.http}/metrics`)).text()).split('\n');
  const counts = metrics.filter((line) => /^legwork_(requests_total|trades_total|instruments|open_orders)/.test(line));
  return { orderId, counts, files: readdirSync(join(venue.folder, 'data')).length };
}

test('a server trades on a made-up venue before it is ready, and that leaves no trace in the real one', async () => {
  const warmed = serve(LONG_ENOUGH);
  const seen = await traces(warmed);
  const logged = warmed.server.lines.map((line) => JSON.parse(line));
  expect(logged.slice(0, 3).map(({ msg }) => msg)).toEqual(['listening', 'warmed up', 'ready']);
  const { requests, rejects, trades } = logged[1];
  expect(requests).toBeGreaterThan(50_000);
  expect(trades).toBeGreaterThan(1000);
  expect(rejects).toBeLessThan(requests / 4);

  const plain = serve(['--warm-up-ms', '0']);
  expect(seen).toEqual(await traces(plain));
  expect(seen.counts.length).toBeGreaterThan(3);
  expect(plain.server.lines.join()).not.toContain('warmed up');
});

test('a server that is stopped before it is ready ends cleanly', async () => {
  const { server } = serve(LONG_ENOUGH);
  await server.line(/"msg":"listening"/);
  expect(await server.stop()).toBe(0);
  expect(server.lines.join()).not.toContain('"msg":"ready"');
});

test.each([
  ['at a takeover', 3_600_000, true],
  ['past its limit', 100, false],
])('a rehearsal that never ends does not keep a server from leading %s', async (_, limitMs, isStandby) => {
  const asked = [];
  const silent = { rehearse: (setup) => asked.push(setup) && { post() {}, listen() {} } };
  const warmUp = new WarmUp(silent, limitMs, pino({ level: 'silent' }));
  if (isStandby) warmUp.standBy();
  await warmUp.lead();
  expect(asked).toHaveLength(1);
});
