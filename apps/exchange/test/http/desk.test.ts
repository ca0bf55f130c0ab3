import { HttpClient } from '@legwork/client';
import { newSecret, parseVenueFile } from '@legwork/config';
import { expect, test } from 'vitest';
import { story } from '../../../../test/support/story.ts';
import { testVenue } from '../../../../test/support/venue.ts';

test('each token has a name, which the journal keeps, and a read-only token cannot act', async () => {
  const [night, viewer] = [newSecret(), newSecret()];
  const tokens = { night: { token_hash: night.hash }, viewer: { token_hash: viewer.hash, read_only: true } };
  const venue = await testVenue({ venue: { desk_tokens: tokens, limits: { failed_logins_per_minute: 2 } } });
  const [acting, looking] = [night, viewer].map(
    ({ secret }) => new HttpClient({ url: venue.urls.http, token: secret }),
  );
  const [instrumentId] = await venue.list('VX/J6');
  await (await venue.login('A')).order({ instrumentId, side: 'BUY', quantity: 1, price: '20.00' });
  for (let turn = 0; turn < 3; turn++) {
    await expect(looking.post('/desk/cancel', { orderId: 1 })).rejects.toThrow(
      'READ_ONLY: the token viewer is read-only',
    );
    expect((await acting.get('/desk/status')).openOrders).toBe(1);
  }
  await acting.post('/desk/cancel', { orderId: 1 });
  expect((await looking.get('/desk/order', { id: '1' })).orders[0].life.at(-1).text).toMatch(/by night 127\.0\.0\.1$/);
});

test('a venue file needs a token, and no two may be mistaken for each other', () => {
  const [{ hash }, other] = [newSecret(), newSecret()];
  const parse = (file) => () => parseVenueFile(JSON.stringify(file), 'venue.yaml');
  expect(parse({ desk_tokens: { a: { token_hash: hash } } })().deskTokens).toEqual([
    { name: 'a', hash, readOnly: false },
  ]);
  expect(parse({})).toThrow('desk_token_hash: is needed');
  expect(parse({ desk_token_hash: hash, desk_tokens: { a: { token_hash: hash, read_only: true } } })).toThrow(
    'desk_tokens.a: has the hash of the token desk',
  );
  expect(parse({ desk_token_hash: hash, desk_tokens: { desk: { token_hash: other.hash } } })).toThrow(
    'desk_tokens.desk: has the name',
  );
  expect(parse({ desk_tokens: { a: { token_hash: hash, readonly: true } } })).toThrow('readonly');
});

test("a product's halt shows in /products, on market data and in the metrics, until it is opened", async () => {
  const { venue, desk, play } = await story('list J=VX/J6 K=VX/K6 \n desk create S -1 J +1 K');
  const shown = async () => {
    const { phase, reopensAt } = (await venue.desk.get('/products')).find(({ name }) => name === 'VX');
    const late = (await venue.subscribe()).products.find(({ name }) => name === 'VX');
    const metrics = await (await fetch(`${venue.urls.http}/metrics`)).text();
    const values = [...metrics.matchAll(/^legwork_\w*halted\w*\{product="VX"\} (\d+)/gm)].map(([, value]) =>
      Number(value),
    );
    return [phase, reopensAt, late.phase, late.halt?.resumed, values];
  };
  expect(await desk('halt', { name: 'VX', minutes: 1, seconds: 30 })).toEqual({
    count: 2,
    reopensAt: '2026-03-16T14:01:30.000000Z',
  });
  expect(await shown()).toEqual(['HALTED', '2026-03-16T14:01:30.000000Z', 'OPEN', false, [1, 3]]);
  await desk('halt', { name: 'VX' });
  expect(await desk('resume', { name: 'VX' })).toEqual({ count: 2, waitsForOpen: true });
  expect(await shown()).toEqual(['QUEUING', undefined, 'OPEN', true, [1, 0]]);
  await play('desk open VX \n desk halt J');
  expect(await shown()).toEqual(['OPEN', undefined, 'OPEN', undefined, [0, 2]]);
});

test('set-limits gives the limits in force, and those that it lifted', async () => {
  const { desk, client } = await story();
  await client('A');
  await desk('set-limits', { tph: 'A', maxOrderSize: 10, maxLong: 0 });
  expect(await desk('set-limits', { tph: 'A', maxOrderSize: 20 })).toEqual({
    count: 1,
    limits: { maxOrderSize: 20 },
    lifted: { maxLong: 0 },
  });
});

test('the desk ends a connection, and cancels only what it names', async () => {
  const { venue, desk, play, id } = await story(
    'list J=VX/J6 H=IBHY/M6 \n A buy a1 J 1@20.00 \n A buy a2 H 1@150.00 \n A/A2 buy a3 J 1@19.00',
  );
  for (const body of [{}, { product: 'VX' }, { orderId: 1, tph: 'A' }])
    await expect(desk('cancel', body)).rejects.toThrow('name one order by its id, or else a TPH');
  expect(await desk('cancel', { tph: 'A', efid: 'A', product: 'VX' })).toEqual({ count: 1 });
  await play('> order A a1 canceled \n > order A a2 open 1 \n > order A a3 open 1');

  const other = await venue.login('B');
  await other.order({ instrumentId: id('J'), side: 'SELL', quantity: 1, price: '21.00' });
  const [down, canceled] = [other.next('down'), other.next('canceled')];
  expect(await venue.desk.post('/desk/disconnect', { session: 'B' })).toEqual({ count: 1 });
  expect([(await down).message, (await canceled).reason]).toEqual([
    expect.stringContaining('the Trade Desk'),
    'DISCONNECT',
  ]);
  await expect(desk('disconnect', { session: 'nobody' })).rejects.toThrow('"nobody" is not a session');
});

test('a protection is shown to the desk, which may set and reset it for the firm', async () => {
  const { venue, desk, play, client } = await story('list J=VX/J6 \n M sell m1 J 10@20.00');
  const protections = () => venue.desk.get('/desk/protections');
  const firm = await client('M');
  await desk('set-protection', { tph: 'M', product: 'VX', contracts: 2, intervalMs: 1000 });
  const tripped = firm.next('protection');
  await play('A buy a1 J 3@20.00');
  expect(await protections()).toEqual([await tripped]);
  expect(await firm.setProtection({ product: 'VX', contracts: 9, intervalMs: 5 })).toMatchObject({
    contracts: 9,
    tripped: true,
  });
  for (const request of [{}, { contracts: 5 }, { reset: true, lift: true }, { contracts: 5, intervalMs: 3_600_001 }])
    await expect(firm.setProtection({ product: 'VX', ...request })).rejects.toMatchObject({
      reason: 'INVALID_REQUEST',
    });
  await desk('set-protection', { tph: 'M', product: 'VX', reset: true });
  await play('M sell m2 J 1@20.00 \n M protect VX lift');
  expect(await protections()).toEqual([]);
});
