import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { testVenue } from '../../../../test/support/venue.ts';

/** As Java's HttpClient sends them. */
const H2C = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAEAAEAAAAIAAAAB' };

test.each([
  ['h2c', H2C],
  ['TLS', { connection: 'upgrade', upgrade: 'TLS/1.2, HTTP/1.1' }],
])('an offer of %s is ignored, with or without a body, and the connection stays open', async (_, offer) => {
  const venue = await testVenue();
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  onTestFinished(() => agent.destroy());
  const sockets = new Set();
  const ask = async (method, path, send = (asked) => asked.end(), more = {}) => {
    const headers = { ...offer, authorization: `Bearer ${venue.deskToken}`, 'content-type': 'application/json' };
    const asked = request(venue.urls.http + path, { method, agent, headers: { ...headers, ...more } });
    send(asked);
    const [response] = await once(asked, 'response');
    sockets.add(response.socket);
    await text(response);
    return response.statusCode;
  };
  const listing = (symbol, padding = 0) => JSON.stringify({ symbols: [symbol] }) + ' '.repeat(padding);
  const inChunks = (body) => (asked) => asked.write(body.slice(0, 5), () => asked.end(body.slice(5)));
  const whenAsked = (body) => (asked) => asked.on('continue', () => asked.end(body));

  expect([
    await ask('GET', '/healthz'),
    await ask('POST', '/desk/list', (asked) => asked.end(listing('VX/J6'))),
    await ask('POST', '/desk/list', inChunks(listing('VX/K6', 300_000))),
    await ask('POST', '/desk/list', whenAsked(listing('VX/M6')), { expect: '100-continue' }),
    await ask('PUT', '/desk/list', (asked) => asked.end(listing('VX/N6'))),
    await ask('GET', '/ws/feed'),
    await ask('GET', '/metrics'),
  ]).toEqual([200, 200, 200, 200, 404, 404, 200]);
  expect(sockets.size).toBe(1);
  const books = (await venue.subscribe()).books();
  expect(books.map(({ definition }) => definition.symbol)).toEqual(['VX/J6', 'VX/K6', 'VX/M6']);
});

test('a WebSocket opens, however its name is written, on a connection that first offered h2c', async () => {
  const { port } = new URL((await testVenue()).urls.http);
  const socket = connect(Number(port), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  let heard = '';
  socket.on('data', (bytes) => {
    heard += bytes;
  });
  const get = (path, headers) => {
    const lines = Object.entries({ host: '127.0.0.1', ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
    socket.write(`GET ${path} HTTP/1.1\r\n${lines.join('')}\r\n`);
  };
  get('/healthz', H2C);
  await expect.poll(() => heard).toContain('{"alive":true}');
  const key = Buffer.alloc(16).toString('base64');
  get('/ws/feed', {
    connection: 'Upgrade',
    upgrade: 'WebSocket',
    'sec-websocket-version': 13,
    'sec-websocket-key': key,
  });
  await expect.poll(() => heard).toContain('HTTP/1.1 101');
});
