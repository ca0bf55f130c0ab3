import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { newSecret } from '../../../../packages/config/src/index.ts';
import { limit } from './life.ts';
import { CALL, Site } from './site.ts';

const outcome = (promise) =>
  promise.then(
    () => 'taken',
    (error) => error.reason,
  );
const spreads = ({ feed }) =>
  feed
    .books()
    .flatMap(({ definition: { legs } }) =>
      legs[0] ? legs.map((leg) => feed.book(leg.instrumentId).symbol).join(' ') : [],
    );

/** A site that has run once, and has an order resting. */
async function usedSite(prepare = () => {}) {
  const site = new Site();
  prepare(site.keys);
  const life = await site.start();
  await (await life.login('alpha')).order(limit(life.id('VX/J6'), 'BUY', '1@20.05', { timeInForce: 'GTC' }));
  await life.desk.post('/desk/set-firm', { tph: 'DELTA', efids: ['DELTA1'] });
  await life.stop();
  return site;
}

test('what is added or changed takes effect, and is journaled', async () => {
  const site = await usedSite();
  const { products, firms, desk_token_hash: hash } = site.keys;
  const other = newSecret();
  Object.assign(products.VX, { tick: '0.10' });
  products.VX.contracts.push('VX/N6');
  products.VX.spreads.push('-1 VX/M6 +1 VX/N6');
  products.VA = { contracts: ['VA/M6'] };
  Object.assign(firms.ALPHA, { limits: { max_order_size: 9 }, efid_limits: { ALPHA2: { max_order_size: 2 } } });
  firms.ALPHA.efids.push('ALPHA2');
  firms.ALPHA.sessions.alpha.cancel_on_disconnect = 'all';
  firms.BETA.sessions = { beta: { secret_hash: other.hash }, copy: { secret_hash: hash, role: 'drop_copy' } };
  firms.GAMMA = { sessions: { gamma: { secret_hash: hash } } };
  site.keys.clearing_sessions = { clearing: { secret_hash: hash } };
  // The second start finds no change in the file, so all that follows has come from the journal.
  await site.crash(await site.start());
  const life = await site.start();

  expect(spreads(life)).toEqual(['VX/J6 VX/K6', 'VX/M6 VX/N6']);
  expect(life.feed.book('VA/M6').state).toBe('TRADING');
  const alpha = await life.login('alpha');
  expect([alpha.login.cancelOnDisconnect, alpha.login.efids, alpha.orders.size]).toEqual([
    'ALL',
    ['ALPHA', 'ALPHA2'],
    1,
  ]);
  const buy = (lot, efid) => alpha.order(limit(life.id('VX/N6'), 'BUY', lot, { efid }));
  await expect(buy('1@20.05')).rejects.toThrow('0.10');
  await expect(buy('10@20.00')).rejects.toThrow(/\b9\b/);
  await expect(buy('3@20.00', 'ALPHA2')).rejects.toThrow(/\b2\b/);
  expect(await outcome(buy('9@20.00'))).toBe('taken');
  expect(await outcome(life.login('beta'))).toBe('BAD_CREDENTIALS');
  expect(await outcome(life.login('beta', { secret: other.secret }))).toBe('taken');
  const logins = await Promise.all(['gamma', 'copy', 'clearing'].map((name) => life.login(name)));
  expect(logins.map(({ login }) => [login.tph, login.role])).toEqual([
    ['GAMMA', 'TRADING'],
    ['BETA', 'DROP_COPY'],
    ['', 'CLEARING'],
  ]);
});

test('what is taken out goes: a parameter, a limit, a spread, a session, an expired contract', async () => {
  const site = await usedSite(({ products, firms }) => {
    products.SPX.tick = '0.50';
    products.VX.contracts.push('VX/H6');
    products.VX.spreads.push('-1 VX/K6 +1 VX/M6');
    firms.ALPHA.limits = { max_order_size: 1 };
  });
  const { products, firms } = site.keys;
  const { sessions } = firms.BETA;
  delete products.SPX.tick;
  products.VX.contracts.pop();
  products.VX.spreads = ['-1 VX/M6 +1 VX/K6'];
  firms.ALPHA.limits = {};
  firms.BETA.sessions = {};
  const life = await site.start('2026-03-19 09:00');
  expect(spreads(life)).toEqual(['VX/K6 VX/M6']);
  expect(await outcome((await life.login('alpha')).order(limit(life.id(CALL), 'BUY', '50@1.05')))).toBe('taken');
  expect(await outcome(life.login('beta'))).toBe('BAD_CREDENTIALS');
  await life.stop();

  firms.BETA.sessions = sessions;
  expect(await outcome((await site.start('2026-03-19 09:00')).login('beta'))).toBe('taken');
});

test("the desk's changes outlast a restart, unless the file changes the same thing", async () => {
  const site = new Site();
  const before = await site.start();
  await before.desk.post('/desk/set-product', { name: 'SPX', parameters: { max_legs: '3', max_ratio: '2' } });
  await before.desk.post('/desk/revoke-secret', { session: 'beta' });
  await before.stop();
  site.keys.products.SPX.max_legs = 5;
  const after = await site.start();
  const { parameters } = after.feed.products.find(({ name }) => name === 'SPX');
  const values = Object.fromEntries(parameters.map(({ name, value }) => [name, value]));
  expect(values).toMatchObject({ max_legs: '5', max_ratio: '2' });
  expect(await outcome(after.login('beta'))).toBe('BAD_CREDENTIALS');
});

test('an edit that cannot take effect is refused with the reason, and leaves no trace', async () => {
  const site = await usedSite(({ firms }) => firms.ALPHA.efids.push('ALPHA2'));
  const stored = () => site.files().map((path) => [path, readFileSync(path, 'base64')]);
  const [original, before] = [site.keys, stored()];
  const refusals = [
    [({ products }) => delete products.SPX, 'no longer has the product SPX'],
    [({ firms }) => delete firms.BETA, 'no longer has the firm BETA'],
    [({ firms }) => firms.ALPHA.efids.pop(), 'no longer has the EFID ALPHA2 of ALPHA'],
    [({ firms }) => firms.ALPHA.efids.reverse(), "the first EFID is the firm's default, which cannot change"],
    [({ firms }) => Object.assign(firms, { DELTA: { efids: ['DELTA2', 'DELTA1'] } }), 'DELTA1 first among the efids'],
    [({ products }) => products.VX.contracts.pop(), 'the contract VX/M6, which is listed until it expires'],
    [({ products }) => Object.assign(products.VX, { expiry: 'third_friday' }), 'products.VX: expiry cannot change'],
    [
      ({ products }) => Object.assign(products.VX, { leg_tick: '0.05', spread_tick: '0.05' }),
      'while VX has open orders',
    ],
    [({ products }) => products.VX.spreads.push('-1 VX/J6 +3 VX/K6'), 'products.VX.spreads (-1 VX/J6 +3 VX/K6): '],
    [({ products }) => Object.assign(products, { VXT: {} }), 'products.VXT: the root VXT is already in use'],
    [
      ({ firms }) => Object.assign(firms.BETA.sessions.beta, { role: 'drop_copy' }),
      'cannot change its TPH or its role',
    ],
  ];
  for (const [edit, reason] of refusals) {
    site.keys = structuredClone(original);
    site.keys.products.VX.contracts.unshift('VX/N6');
    edit(site.keys);
    await expect(site.start('2026-03-17 09:00')).rejects.toMatchObject({
      name: 'SetupError',
      message: expect.stringContaining(reason),
    });
    expect(stored()).toEqual(before);
  }
  site.keys = original;
  const life = await site.start();
  expect([life.id('VX/N6'), life.ready.openOrders]).toEqual([undefined, 1]);
}, 180_000);
