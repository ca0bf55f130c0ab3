import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { HttpClient } from '@legwork/client';
import { openJournal } from '@legwork/journal';
import { Batch, Command, decode, readFrames } from '@legwork/protocol';
import { expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { z } from 'zod';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { describeRoutes, Latencies } from '../../src/index.ts';
import { CALLS, IDLE_ORDER, limit, times, wireVenue } from '../support/wire.ts';

/** Unlike fetch, it may set Host and Origin. */
async function statusOf({ urls }, path, { method = 'GET', headers = {}, body = undefined } = {}) {
  const [response] = await once(request(urls.http + path, { method, headers, agent: false }).end(body), 'response');
  return response.resume().statusCode;
}

function upgradeStatus({ urls }, path, headers) {
  const socket = new WebSocket(urls.http.replace('http', 'ws') + path, { headers }).on('error', () => {});
  return new Promise((resolve) => {
    socket.on('open', () => resolve(101)).on('unexpected-response', (_, response) => resolve(response.statusCode));
  }).finally(() => socket.terminate());
}

test("other sites' pages are refused, on WebSockets and on desk routes", async () => {
  const venue = await testVenue({ venue: { allowed_origins: ['https://console.example'] } });
  const { port } = new URL(venue.urls.http);
  const cases = [
    [{}, true],
    [{ origin: venue.urls.http }, true],
    [{ origin: `http://localhost:${port}`, host: `localhost:${port}` }, true],
    [{ origin: 'https://console.example' }, true],
    [{ origin: 'https://console.example', host: 'console.example' }, true],
    [{ origin: 'https://other.example' }, false],
    [{ origin: 'http://console.example' }, false],
    [{ origin: 'http://127.0.0.1:1' }, false],
    [{ origin: 'null' }, false],
    [{ host: `other.example:${port}` }, false],
    [{ origin: `http://other.example:${port}`, host: `other.example:${port}` }, false],
  ];
  for (const [headers, isAllowed] of cases) {
    const statuses = [
      await upgradeStatus(venue, '/ws/orders', headers),
      await upgradeStatus(venue, '/ws/feed', headers),
      await statusOf(venue, '/desk/status', { headers: { ...headers, authorization: `Bearer ${venue.deskToken}` } }),
    ];
    expect(statuses, JSON.stringify(headers)).toEqual(isAllowed ? [101, 101, 200] : [403, 403, 403]);
  }
});

test('every desk route needs the token, and wrong tokens are throttled', async () => {
  const { venue } = await wireVenue('TCP', { failed_logins_per_minute: 2 });
  const routes = describeRoutes('desk');
  expect(routes.length).toBeGreaterThan(20);
  for (const { method, path } of [...routes, { method: 'GET', path: '/%64esk/status' }])
    expect(await statusOf(venue, path, { method }), path).toBe(401);

  const withToken = (token) => statusOf(venue, '/desk/status', { headers: { authorization: `Bearer ${token}` } });
  expect(await Promise.all(times(20, () => withToken(venue.deskToken)))).toEqual(times(20, () => 200));
  expect([await withToken('one'), await withToken('two'), await withToken('three')]).toEqual([401, 401, 429]);
  vi.advanceTimersByTime(31_000);
  expect(await withToken(venue.deskToken)).toBe(200);
});

test('every desk action is in the journal with who asked, even one that is refused', async () => {
  const data = scratchFolder();
  const venue = await testVenue({ data });
  const { secret } = await venue.credentials('A');
  await expect(venue.desk.post('/desk/halt', { name: 'NOTHING' })).rejects.toMatchObject({ name: 'RejectedError' });
  await venue.close();

  const journal = await openJournal({ location: data, name: 'legwork' });
  const actions = [];
  for await (const { bytes } of journal.read(1)) {
    expect(Buffer.from(bytes).includes(secret)).toBe(false);
    for (const { kind, body } of readFrames(Command, decode(Batch, bytes).commands))
      if (kind === 'desk' && body.actor === 'desk 127.0.0.1') actions.push(body.kind);
  }
  expect(actions).toEqual(['setFirm', 'setSession', 'setSecret', 'halt']);
});

test('bad requests, idle connections and floods get a quick refusal', async () => {
  const { venue } = await wireVenue('TCP', { login_seconds: 1 });
  const { hostname, port } = new URL(venue.urls.http);
  const idle = ['', 'GET /healthz HTTP/1.1\r\n'].map((text) => {
    const socket = connect(Number(port), hostname, () => socket.write(text));
    return once(socket, 'data').then(([bytes]) => String(bytes).split('\r\n')[0]);
  });
  expect(await Promise.all(idle)).toEqual(times(2, () => 'HTTP/1.1 408 Request Timeout'));

  for (const [body, text] of [
    [{ symbol: 'VX/J6', price: 20.05 }, 'price: must be a price as text'],
    [{ symbol: 'VX/J6', price: 'NaN' }, 'price: "NaN" is not a price'],
    [{ symbol: 'VX/J6', price: '9007199254740993' }, 'too large'],
    [{ symbol: 'VX/J6', price: '1', prize: '1' }, 'prize'],
  ])
    await expect(venue.desk.post('/desk/settle', body)).rejects.toThrow(text);
  const post = (body) =>
    statusOf(venue, '/explain', { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  expect([await post('{'), await post(JSON.stringify('x'.repeat(65_536))), await statusOf(venue, '/nothing')]).toEqual([
    400, 413, 404,
  ]);

  vi.advanceTimersByTime(1000);
  for (let count = 0; count < 200; count++) await venue.desk.get('/units');
  expect([
    await statusOf(venue, '/units'),
    await statusOf(venue, '/healthz'),
    await statusOf(venue, '/readyz'),
  ]).toEqual([429, 200, 200]);
});

test('/metrics and /desk/status count requests, rejects and latencies', async () => {
  const { venue, session, status } = await wireVenue('TCP');
  const a = await session('A');
  await a.ask(limit('BUY', 2, 200_000), limit('SELL', 1, 200_000), IDLE_ORDER, limit('BUY', 1, 200_001), {
    kind: 'cancel',
    body: { orderId: 99 },
  });
  const lines = (await (await fetch(`${venue.urls.http}/metrics`)).text())
    .split('\n')
    .filter((line) => /^\w/.test(line));
  expect(lines.filter((line) => !line.startsWith('legwork_'))).toEqual([]);
  expect(lines).toEqual(
    expect.arrayContaining([
      'legwork_requests_total{message="order"} 4',
      'legwork_requests_total{message="cancel"} 1',
      'legwork_rejects_total{reason="TICK"} 1',
      'legwork_rejects_total{reason="UNKNOWN_ORDER"} 1',
      'legwork_rejects_total{reason="QUOTA"} 0',
      'legwork_trades_total 1',
      'legwork_open_orders 1',
      'legwork_sessions 1',
      'legwork_request_duration_seconds_bucket{le="+Inf"} 5',
      'legwork_queue_wait_seconds_count 5',
      expect.stringMatching(/^legwork_matching_duration_seconds_bucket{le="0.000005"} \d/),
      expect.stringMatching(/^legwork_journal_sync_duration_seconds_count [1-9]/),
    ]),
  );
  expect(await status()).toMatchObject({
    requests: { order: 4, cancel: 1 },
    percentiles: { journalSync: { p50: expect.any(Number) } },
  });
});

test("a percentile is its bucket's bound", () => {
  const latencies = new Latencies();
  expect(latencies.percentile(0.5)).toBeUndefined();
  latencies.add(0.09, 990);
  latencies.add(4, 9);
  latencies.add(11_000);
  expect([0.5, 0.99, 0.999, 1].map((share) => latencies.percentile(share))).toEqual([0.0001, 0.0001, 0.005, undefined]);
});

test('/openapi.json has every route, and its schemas fit what the routes answer', async () => {
  const venue = await testVenue();
  const [low, high] = await venue.list(...CALLS);
  await (await venue.login('A')).createSpread([
    { instrumentId: low, ratio: 1 },
    { instrumentId: high, ratio: -1 },
  ]);
  const { openapi, info, paths, components } = await venue.desk.get('/openapi.json');
  expect([openapi, info.title, components.securitySchemes.deskToken.scheme]).toEqual([
    expect.stringMatching(/^3\.0\./),
    'Legwork',
    'bearer',
  ]);
  const open = ['/healthz', '/readyz', '/metrics', '/openapi.json', '/products', '/instruments', '/units'].map(
    (path) => `get ${path}`,
  );
  const market = ['instrument', 'book', 'trades', 'tape', 'bars'].map((name) => `get /market/${name}`);
  const desk = ['desk', 'firm'].flatMap(describeRoutes).map(({ method, path }) => `${method.toLowerCase()} ${path}`);
  const operations = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method, ...operation })),
  );
  expect(operations.map(({ method, path }) => `${method} ${path}`).sort()).toEqual(
    [...open, ...market, 'post /explain', ...desk].sort(),
  );

  const trader = await venue.login('T');
  const [instrumentId] = await venue.list('VX/K6');
  for (const side of ['BUY', 'SELL']) await trader.order({ instrumentId, side, quantity: 1, price: '20.00' });
  await trader.cancel(99).catch(() => {});
  const caller = new HttpClient({
    ...(await venue.credentials('T', { session: 'reader' })),
    url: venue.urls.http,
    token: venue.deskToken,
  });
  const schemaOf = ({ content }) =>
    z.fromJSONSchema(content['application/json'].schema, { defaultTarget: 'openapi-3.0' });
  for (const { path, method, summary, security = [], requestBody, responses } of operations) {
    expect([Boolean(summary), security.length > 0], path).toEqual([true, /^\/(desk|firm)\//.test(path)]);
    for (const [code, { description }] of Object.entries(responses))
      expect(`${code} ${description}`).toMatch(/^[2-5](\d\d|XX) \w/);
    // A cancel needs one of two fields, which the engine checks.
    if (method === 'post') expect(schemaOf(requestBody).safeParse({}).success, path).toBe(path === '/desk/cancel');
    else if (responses[200].content) {
      const [, group, name] = path.split('/');
      const query =
        { order: { id: '1' }, trade: { tradeId: '1' }, tape: { product: 'VX' } }[name] ??
        { market: { symbol: 'VX/K6' } }[group];
      expect(schemaOf(responses[200]).safeParse(await caller.get(path, query)).error, path).toBeUndefined();
    }
  }
});
