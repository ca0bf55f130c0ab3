// Has a released build trade and then kills it, for every later release to open what it left:
//   npx tsx apps/exchange/test/recovery/make-crashed-folder.ts BUILD/dist/legwork.js apps/exchange/test/recovery/revision-1
// The trades after the snapshot are those that revision 1 gets wrong. Never run it again for a folder that is kept.
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectFeed, connectOrders, HttpClient } from '@legwork/client';
import { stringify } from 'yaml';
import { newSecret } from '../../../../packages/config/src/index.ts';
import { Server } from '../../../../packages/harness/src/programs/server.ts';
import { limit } from './life.ts';
import { resentFrames } from './resent.ts';

const [build, folder] = process.argv.slice(2);
if (!folder || existsSync(join(folder, 'data'))) throw new Error('name a build, and a folder that holds no data yet');

const [LOW, HIGH, HIGHER] = [6600, 6605, 6650].map((strike) => `SPX260417C0${strike}000`);
const [AWAY, ON_HOLIDAY, OUTLIVING] = ['SPX260417C06700000', 'SPX260619C06000000', 'UX/J6.261218.C20'];
const SESSIONS = ['alpha', 'beta', 'maker'];
const { secret, hash } = newSecret();
const firm = (name) => [
  name.toUpperCase(),
  { sessions: { [name]: { secret_hash: hash, cancel_on_disconnect: 'none' } } },
];
const file = join(folder, 'venue.yaml');
mkdirSync(join(folder, 'resent'), { recursive: true });
writeFileSync(join(folder, 'test-only-secret.txt'), `${secret}\n`);
writeFileSync(
  file,
  stringify({
    ...{ order_port: 0, feed_port: 0, http_port: 0, desk_token_hash: hash },
    products: {
      VX: { contracts: ['VX/J6', 'VX/K6', 'VXT/K6'] },
      SPX: { contracts: [LOW, HIGH, HIGHER, AWAY, ON_HOLIDAY, 'SPXW260316C06600000'] },
      UX: { contracts: [OUTLIVING] },
      IBHY: { contracts: ['IBHY/M6', 'IBHY/N6'] },
    },
    firms: Object.fromEntries(SESSIONS.map(firm)),
    clearing_sessions: { clearing: { secret_hash: hash } },
  }),
);

async function serve() {
  const server = new Server({ file, build }, ['--as-of', '2026-03-16']);
  const urls = await server.ready();
  const feed = await connectFeed({ url: urls.feed, reconnect: false });
  const clients = await Promise.all(
    SESSIONS.map((session) => connectOrders({ url: urls.orders, session, secret, reconnect: false })),
  );
  return {
    server,
    urls,
    clients,
    id: (symbol) => feed.book(symbol).id,
    desk: new HttpClient({ url: urls.http, token: secret }),
  };
}

const first = await serve();
await first.clients[0].order(limit(first.id(ON_HOLIDAY), 'BUY', '3@600.00', { timeInForce: 'GTC', tag: 'stays' }));
await first.server.stop('SIGTERM');

const { server, urls, clients, id, desk } = await serve();
const [alpha, beta, maker] = clients;
const quote = (symbol, bid, offer) =>
  maker.quote([{ instrumentId: id(symbol), bid, bidQuantity: 10, offer, offerQuantity: 10 }]);
const market = (instrumentId, quantity) => ({ instrumentId, side: 'BUY', quantity, type: 'MARKET' });
const vertical = async (bought, sold) =>
  (
    await alpha.createSpread(
      [bought, sold].map((symbol, index) => ({ instrumentId: id(symbol), ratio: 1 - 2 * index })),
    )
  ).instrument.id;

// A reopening at 509.25.
for (const action of ['halt', 'resume']) await desk.post(`/desk/${action}`, { name: 'VX/J6' });
await alpha.order(market(id('VX/J6'), 10));
await quote('VX/J6', '19.50', '20.50');
await beta.order(limit(id('VX/J6'), 'SELL', '1@999.00'));
await desk.post('/desk/open', { name: 'VX/J6' });

// Legs at 27.01 and 0.01, in markets of 97-98 and 70-71.
await desk.post('/desk/away', { symbol: HIGHER, bid: '97.00', offer: '98.00' });
await desk.post('/desk/away', { symbol: AWAY, bid: '70.00', offer: '71.00' });
const wide = await vertical(HIGHER, AWAY);
await alpha.order(limit(wide, 'BUY', '5@27.00'));
await beta.order(limit(wide, 'SELL', '5@27.00'));

// 11.00 for a vertical that is worth at most 5.00.
await quote(LOW, '94.00', '102.00');
await quote(HIGH, '91.00', '99.00');
await alpha.order(market(await vertical(LOW, HIGH), 5));

// An AON order that pays 2.50 while 2.00 is offered.
await alpha.order(limit(id(AWAY), 'BUY', '10@2.50', { allOrNone: true }));
await beta.order(limit(id(AWAY), 'SELL', '5@2.00'));
await beta.order(limit(id(AWAY), 'SELL', '20@2.40'));

// A TAS trade in a halted future, and a halted product.
await desk.post('/desk/halt', { name: 'VX/K6' });
await alpha.order(limit(id('VXT/K6'), 'BUY', '2@0.01'));
await beta.order(limit(id('VXT/K6'), 'SELL', '2@0.01'));
await desk.post('/desk/halt', { name: 'IBHY' });

await Promise.all(clients.map((client) => client.close()));
for (const session of [...SESSIONS, 'clearing'])
  writeFileSync(
    join(folder, 'resent', `${session}.bin`),
    Buffer.concat(await resentFrames(urls.orders, session, secret)),
  );
await server.stop('SIGKILL');
// Git cannot store the lock, which is a socket.
for (const name of readdirSync(join(folder, 'data'))) if (name.startsWith('lock-')) rmSync(join(folder, 'data', name));
