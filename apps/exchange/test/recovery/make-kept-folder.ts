// Makes a kept data folder, for every later release to open. Run it once for each new format version:
//   npx tsx apps/exchange/test/recovery/make-kept-folder.ts apps/exchange/test/recovery/format-1
// Never run it again for a version that has been released.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openJournal } from '@legwork/journal';
import { stringify } from 'yaml';
import { newSecret, readVenueFile } from '../../../../packages/config/src/index.ts';
import { snapshotThrough } from '../../src/index.ts';
import { limit, startLife } from './life.ts';

const folder = process.argv[2];
if (!folder || existsSync(join(folder, 'data'))) throw new Error('name a folder that holds no data yet');

const CALLS = [6600, 6650, 6700, 6750].map((strike) => `SPXW260417C0${strike}000`);
const { secret, hash } = newSecret();
const login = { secret_hash: hash };
const venue = {
  order_port: 0,
  feed_port: 0,
  http_port: 0,
  desk_token_hash: hash,
  products: {
    VX: { contracts: ['VX/J6', 'VX/K6', 'VX/M6', 'VXT/J6'], spreads: ['-1 VX/J6 +1 VX/K6'] },
    SPX: { contracts: CALLS, quota_per_tph: 3 },
  },
  firms: {
    ALPHA: {
      efids: ['ALPHA1', 'ALPHA2'],
      limits: { max_long: 1000 },
      sessions: { alpha: { ...login, cancel_on_disconnect: 'none' } },
    },
    BETA: { efids: ['BETA1', 'BETA2'], sessions: { beta: login, copy: { ...login, role: 'drop_copy' } } },
  },
  clearing_sessions: { clearing: login },
};
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'venue.yaml'), stringify(venue, { aliasDuplicateObjects: false }));
writeFileSync(join(folder, 'test-only-secret.txt'), `${secret}\n`);

const scratch = mkdtempSync(join(tmpdir(), 'legwork-kept-'));
const config = readVenueFile(join(folder, 'venue.yaml'));
const life = await startLife({ ...config, data: scratch }, secret, '2026-03-16 09:00');
const { id, desk, exchange } = life;
const [alpha, beta] = [await life.login('alpha'), await life.login('beta')];
const vertical = (sold) => [
  { instrumentId: id(CALLS[0]), ratio: 1 },
  { instrumentId: id(CALLS[sold]), ratio: -1 },
];

await alpha.order(limit(id('VX/J6'), 'BUY', '5@20.00', { timeInForce: 'GTC', tag: 'first', account: 'A-1' }));
await alpha.order(limit(id('VX/J6'), 'BUY', '4@20.00', { expireDate: '2026-03-18', tag: 'second' }));
await beta.order(limit(id('VX/J6'), 'SELL', '2@20.00'));
await alpha.order(limit(id('VX/K6'), 'BUY', '1@21.50', { stopPrice: '21.00', tag: 'stop' }));
const older = exchange.core.gateway.tally.sequence;

await alpha.order(limit(id('VXT/J6'), 'BUY', '3@0.02'));
await beta.order(limit(id('VXT/J6'), 'SELL', '3@0.02'));
await beta.order(limit(id('VX/K6'), 'BUY', '1@19.00', { tag: 'goes on disconnect' }));
await alpha.quote([{ instrumentId: id(CALLS[0]), bid: '10.00', bidQuantity: 7, offer: '10.50', offerQuantity: 8 }]);
const { instrument: spread } = await alpha.createSpread(vertical(1));
await alpha.order(limit(spread.id, 'BUY', '6@2.00', { allOrNone: true, timeInForce: 'GTC', tag: 'spread' }));
await alpha.reportTrade({ condition: 'BLOCK', contraTph: 'BETA', legs: [limit(id('VX/K6'), 'BUY', '200@20.50')] });
await desk.post('/desk/halt', { name: 'VX/M6' });
await desk.post('/desk/settle', { symbol: 'VX/K6', price: '20.75' });
await desk.post('/desk/away', { symbol: CALLS[1], bid: '7.00', offer: '8.00' });
await desk.post('/desk/set-product', { name: 'SPX', parameters: { max_legs: '4' } });
await desk.post('/desk/kill-switch', { tph: 'BETA', efid: 'BETA2' });
life.hangQuotaStore();
alpha.createSpread(vertical(2)).catch(() => {});
await alpha.order(limit(id('VX/J6'), 'BUY', '1@19.95', { tag: 'lower' }));
const newer = exchange.core.gateway.tally.sequence;

await alpha.order(limit(id('VX/J6'), 'BUY', '3@20.00', { tag: 'third' }));
const last = exchange.core.gateway.tally.sequence;
await life.stop();

// The journal up to there, as a crash would have left it, in small segments.
const source = await openJournal({ location: scratch });
const kept = await openJournal({ location: config.data, segmentBytes: 8192 });
const appender = await kept.lead(1, {});
for await (const { bytes } of source.read(1, last)) await appender.append([bytes]);
await appender.close();
for (const through of [older, newer]) await snapshotThrough(kept, through, config.retention_days);
rmSync(scratch, { recursive: true });
