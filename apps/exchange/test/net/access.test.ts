import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { connectFeed, connectOrders, HttpClient } from '@legwork/client';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { hashSecret, newSecret, parseVenueFile } from '../../../../packages/config/src/index.ts';
import { TRANSPORTS, urlOn } from '../../../../packages/harness/src/connections/raw-connection.ts';
import { composeFix, fixReader, logonTags, rawFix } from '../../../../packages/harness/src/connections/raw-fix.ts';
import { seriesSymbols } from '../../../../packages/harness/src/rig.ts';
import { needs, OPENSSL } from '../../../../test/support/needs.ts';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { Authenticator } from '../../src/gateway/authenticator.ts';
import { startExchange } from '../../src/index.ts';
import { credentialsOf } from '../../src/net/listeners.ts';
import { times } from '../support/wire.ts';

const [login, desk] = [newSecret(), newSecret()];
const FIX_LOGIN = { version: '4.4', senderCompId: 'F', targetCompId: 'LEGWORK', secret: login.secret };
const ORDER = { instrumentId: 1, side: 'BUY', quantity: 1, price: '1.00' };

function configOf(keys = {}) {
  const file = {
    ...{ order_port: 0, feed_port: 0, http_port: 0, fix_port: 0, data: scratchFolder(), desk_token_hash: desk.hash },
    products: { SPX: { hours: 'continuous', contracts: seriesSymbols(1) } },
    firms: { A: { sessions: { A: { secret_hash: login.hash }, F: { secret_hash: login.hash, fix: '4.4' } } } },
  };
  return parseVenueFile(JSON.stringify({ ...file, ...keys }), 'venue');
}

async function serve(keys = {}) {
  const lines = [];
  const log = pino({ level: 'trace' }, { write: (line) => lines.push(line) });
  const exchange = await startExchange({ config: configOf(keys), log });
  onTestFinished(() => exchange.stop());
  await exchange.ready;
  return { urls: exchange.urls, lines };
}

needs(OPENSSL).test('with a certificate, every listener speaks TLS and nothing else', async () => {
  const folder = scratchFolder();
  const tls = { cert: join(folder, 'cert.pem'), key: join(folder, 'key.pem') };
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=venue -addext subjectAltName=IP:127.0.0.1';
  execFileSync(OPENSSL.path, [...request.split(' '), '-keyout', tls.key, '-out', tls.cert], { stdio: 'ignore' });
  const { urls } = await serve({ tls });
  const ca = readFileSync(tls.cert, 'utf8');
  const credentials = { session: 'A', secret: login.secret };

  for (const transport of TRANSPORTS) {
    const [url, feedUrl] = ['orders', 'feed'].map((service) => urlOn(transport, urls, service));
    const feed = await connectFeed({ url: feedUrl, tls: { ca } });
    const orders = await connectOrders({ url, ...credentials, tls: { ca } });
    await Promise.all(times(500, () => orders.order(ORDER)));
    await feed.sync();
    expect(feed.book(1).bid).toEqual({ price: '1.00', quantity: 500 });
    await orders.close();
    feed.close();

    const plain = (address) => address.replace(/^tls/, 'tcp').replace(/^wss/, 'ws');
    await expect(connectOrders({ url, ...credentials })).rejects.toThrow(/self-signed/);
    await expect(connectOrders({ url: plain(url), ...credentials })).rejects.toMatchObject({ name: 'ConnectionError' });
    await expect(connectFeed({ url: plain(feedUrl) })).rejects.toMatchObject({ name: 'ConnectionError' });
  }
  expect(await (await rawFix({ ...FIX_LOGIN, url: urls.fix.replace(/^tls/, 'tcp') })).logOn()).toBeUndefined();
  const fix = connect({ host: '127.0.0.1', port: Number(new URL(urls.fix).port), ca });
  fix.write(composeFix(FIX_LOGIN, 'A', 1, logonTags(FIX_LOGIN)));
  expect(fixReader()((await once(fix, 'data'))[0])).toMatchObject([{ kind: 'A' }]);
  fix.destroy();

  const [response] = await once(get(`${urls.http}/readyz`, { ca, agent: false }), 'response');
  expect(response.resume().statusCode).toBe(200);
  await expect(fetch(`${urls.http.replace('https', 'http')}/readyz`)).rejects.toThrow();
  expect(() => credentialsOf(configOf({ tls: { cert: tls.cert, key: tls.cert } }))).toThrow(
    'are not a certificate and its key',
  );
});

// The check alone is called, so that nothing listens even if it is broken.
test('plaintext beyond loopback takes an explicit setting', () => {
  for (const host of ['0.0.0.0', '::', '192.0.2.1', 'venue.example', '127.0.0.1.example']) {
    expect(() => credentialsOf(configOf({ host }))).toThrow('allow_plaintext: true');
    expect(credentialsOf(configOf({ host, allow_plaintext: true }))).toBeUndefined();
  }
  for (const host of ['127.0.0.1', '127.9.9.9', '::1', 'localhost'])
    expect(credentialsOf(configOf({ host }))).toBeUndefined();
});

test('there is no default secret', () => {
  expect(() => configOf({ desk_token_hash: undefined })).toThrow(/desk_token_hash/);
  expect(() => configOf({ firms: { A: { sessions: { A: {} } } } })).toThrow(/secret_hash/);
});

test('there is no FIX listener unless the venue file names a port', async () => {
  expect((await serve({ fix_port: undefined })).urls.fix).toBeUndefined();
});

test('the log has no secret and no line for each order', async () => {
  const { urls, lines } = await serve();
  const url = urls.orders;
  const orders = await connectOrders({ url, session: 'A', secret: login.secret });
  const before = lines.length;
  await Promise.allSettled(times(200, (quantity) => orders.order({ ...ORDER, quantity: quantity % 2 })));
  expect(lines.length).toBe(before);

  await expect(connectOrders({ url, session: 'A', secret: 'mistyped' })).rejects.toThrow();
  await expect(connectOrders({ url, session: login.secret, secret: 'A' })).rejects.toThrow();
  for (const wrong of [{ secret: 'mistyped' }, { senderCompId: login.secret }])
    await (await rawFix({ ...FIX_LOGIN, ...wrong, url: urls.fix })).logOn();
  await expect(new HttpClient({ url: urls.http, token: 'mistyped' }).get('/desk/status')).rejects.toThrow();
  const [rotated] = await Promise.all([
    new HttpClient({ url: urls.http, token: desk.secret }).post('/desk/rotate-secret', { session: 'A' }),
    orders.next('closed'),
  ]);
  await expect
    .poll(() => lines.slice(before).map((line) => JSON.parse(line).msg))
    .toEqual([...times(4, () => 'login refused'), 'desk token refused', 'desk action', 'session ended']);
  for (const secret of [login.secret, desk.secret, rotated.secret, 'mistyped', 'scrypt:'])
    expect(lines.join('')).not.toContain(secret);
});

test('secrets are checked one at a time off the main thread, and a reconnection does not wait behind them', async () => {
  const authenticator = new Authenticator(100);
  const hash = hashSecret('right', 12);
  expect(await authenticator.check('here', 'A', 'right', hash)).toBe('accepted');
  const order = [];
  const check = (address, secret) =>
    authenticator.check(address, 'A', secret, hash).then((verdict) => order.push(verdict));
  await Promise.all([...times(3, (guess) => check('there', `guess ${guess}`)), check('here', 'right')]);
  expect(order).toEqual(['accepted', 'refused', 'refused', 'refused']);
});
