import { once } from 'node:events';
import { connect } from 'node:net';
import { withDecimals } from '@legwork/client';
import { expect, onTestFinished, test, vi } from 'vitest';
import { seriesSymbols } from '../../../../packages/harness/src/rig.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { IDLE_ORDER, outcomeOf, stopTime, times, wireVenue } from '../support/wire.ts';

const get = (path) => `GET ${path} HTTP/1.1\r\nHost: localhost\r\n\r\n`;

async function caller({ urls }) {
  const socket = connect(Number(new URL(urls.http).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  let text = '';
  socket.on('data', (bytes) => (text += bytes.toString('latin1')));
  const statuses = () => [...text.matchAll(/HTTP\/1\.1 (\d+) /g)].map(([, status]) => Number(status));
  return { socket, statuses, text: () => text };
}

test('pipelined requests are answered in order, bodies included, even after the caller has ended its side', async () => {
  const { venue } = await wireVenue('TCP');
  const body = JSON.stringify({ legs: [1, -1].map((ratio) => ({ symbol: `VX/${ratio > 0 ? 'J' : 'K'}6`, ratio })) });
  const padded = body + '\r\n'.repeat(20) + ' '.repeat(5000);
  const post = `POST /explain HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: ${padded.length}\r\n\r\n${padded}`;
  const { socket, statuses } = await caller(venue);
  socket.end((get('/nothing') + post + get('/instruments?limit=0') + get('/instruments')).repeat(30));
  await once(socket, 'close');
  expect(statuses()).toEqual(times(30, () => [404, 200, 400, 200]).flat());
});

test('a flood of requests on one socket does not go ahead of an order, or of another caller', async () => {
  const { venue, session } = await wireVenue('WebSocket');
  const [a, flood] = [await session('A'), await caller(venue)];
  const wait = vi.spyOn(venue.exchange.core.publisher.turns, 'add');
  flood.socket.write(get('/healthz').repeat(1000));
  await once(flood.socket, 'data');
  expect(flood.statuses().length).toBeLessThan(200);
  await venue.desk.get('/units');
  expect(flood.statuses().length).toBeLessThan(1000);
  await expect.poll(() => flood.statuses().length).toBe(1000);

  wait.mockClear();
  expect((await a.ask(IDLE_ORDER)).map(outcomeOf)).toEqual(['accepted']);
  expect(wait).not.toHaveBeenCalled();
});

test('no more is made for a caller that does not read, until it reads again', async () => {
  stopTime();
  const venue = await testVenue();
  await venue.list(...seriesSymbols(1000));
  const rows = vi.spyOn(venue.exchange.core.publisher.catalogue, 'after');
  const { socket, statuses } = await caller(venue);
  socket.pause().end(get('/instruments').repeat(150));
  await expect.poll(() => rows.mock.calls.length).toBeGreaterThan(0);
  // Each of these waits behind whatever the stalled caller has asked for.
  for (let made = 0; made !== rows.mock.calls.length; await venue.desk.get('/healthz')) made = rows.mock.calls.length;
  expect(rows.mock.calls.length).toBeLessThan(100_000);
  rows.mockRestore();
  await once(socket.resume(), 'close');
  expect(statuses()).toEqual(times(150, () => 200));
});

test('an address with too many requests waiting is told so', async () => {
  const { venue } = await wireVenue('TCP');
  const callers = [];
  while (callers.length < 520) callers.push(...(await Promise.all(times(40, () => caller(venue)))));
  await (await fetch(`${venue.urls.http}/healthz`)).text();
  for (const { socket } of callers) socket.write(get('/units'));
  await Promise.all(callers.map(({ socket }) => once(socket, 'data')));
  expect(callers.filter(({ text }) => text().includes('has 500 other requests waiting'))).toHaveLength(20);
  expect(callers.filter(({ statuses }) => statuses()[0] === 200)).toHaveLength(200);
});

test('pages of instruments and their counts follow listings, removals and parameters', async () => {
  const venue = await testVenue();
  const [first] = await venue.list(...seriesSymbols(300));
  const a = await venue.login('A');
  const legs = (other) => [
    { instrumentId: first, ratio: 1 },
    { instrumentId: other, ratio: -1 },
  ];
  const spreads = await Promise.all(times(3, (index) => a.createSpread(legs(first + 1 + index))));
  await venue.list('UX/K6.260417.C20');
  await venue.desk.post('/desk/remove-spreads', { name: spreads[1].instrument.symbol });
  const all = (await venue.subscribe()).books().map(({ listing: { definition, state } }) => ({
    ...withDecimals(definition),
    state,
  }));
  const spx = all.filter(({ product }) => product === 'SPX');
  expect(spx).toHaveLength(302);
  for (const [query, rows] of [
    [{}, all],
    [{ limit: '125' }, all.slice(0, 125)],
    [{ product: 'SPX', after: String(first + 50) }, spx.slice(51)],
    [{ product: 'NONE' }, []],
  ])
    expect(await venue.desk.get('/instruments', query)).toEqual(rows);
  const metrics = await (await fetch(`${venue.urls.http}/metrics`)).text();
  expect(metrics).toContain('legwork_instruments{product="SPX"} 302\n');
  expect(metrics).toMatch(/^legwork_nodejs_active_handles{type="Server"} [1-9]/m);

  const explain = (count) =>
    venue.desk.post('/explain', { legs: times(count, (at) => ({ symbol: spx[at % 2].symbol, ratio: at ? -1 : 1 })) });
  expect((await explain(2)).tick).toBe('0.05');
  await venue.set('SPX', { spread_tick: '0.10' });
  expect((await explain(2)).tick).toBe('0.10');
  await expect(explain(1000)).rejects.toThrow('legs: must have at most 64 items');
});
