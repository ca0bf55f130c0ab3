import { FeedSession } from '@legwork/client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { urlOn } from '../../../../packages/harness/src/connections/raw-connection.ts';
import { Dice } from '../../../../packages/harness/src/dice.ts';
import { seriesSymbols } from '../../../../packages/harness/src/rig.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { CALLS, settled, TRANSPORTS, times, wireVenue } from '../support/wire.ts';

/** It does not reconnect, so an update out of sequence ends it and fails the test. */
function follower(url) {
  const session = new FeedSession({ url, reconnect: false });
  onTestFinished(() => session.close());
  return session;
}

const booksOf = ({ market }) =>
  [...market.listings.values()].map(({ sequence, snapshot, implied }) => ({ sequence, ...snapshot, implied }));
const vertical = (long, short) => [
  { instrumentId: long, ratio: 1 },
  { instrumentId: short, ratio: -1 },
];

describe.each(TRANSPORTS)('on %s', (transport) => {
  test('a snapshot that is taken while trading goes on adds up, with its updates, to one taken afterwards', async () => {
    const venue = await testVenue();
    const url = urlOn(transport, venue.urls, 'feed');
    // So many series that a snapshot takes many slices, with books that trade at both ends of it.
    const early = await venue.list(...CALLS.slice(0, 4));
    await venue.list(...seriesSymbols(3000));
    const calls = [...early, ...(await venue.list(...CALLS.slice(4)))];
    const a = await venue.login('A');
    const first = (await a.createSpread(vertical(calls[0], calls[7]))).instrument;
    const spreads = [first.id];
    const dice = new Dice(1);
    let isTrading = true;
    const order = (instrumentId, cents) =>
      a.order({
        instrumentId,
        side: dice.pick(['BUY', 'SELL']),
        quantity: 1 + dice.below(5),
        price: `0.${cents + 5 * dice.below(4)}`,
      });
    const trade = async () => {
      while (isTrading) {
        const legs = vertical(calls[dice.below(4)], calls[4 + dice.below(4)]);
        if (dice.chance(0.05)) spreads.push((await a.createSpread(legs)).instrument.id);
        await Promise.all([order(dice.pick(calls), 50), order(dice.pick(spreads), 10)]);
      }
    };
    const trading = Promise.all(times(3, trade));

    const subscriptions = [
      {},
      { implied: true },
      { products: ['UX'], implied: true },
      { products: ['SPX'], symbols: [CALLS[0]] },
      { instrumentIds: [first.id], implied: true },
    ];
    const followers = subscriptions.map(() => follower(url));
    let [updatesInSnapshots, isInSnapshot] = [0, false];
    followers[0].on('message', ({ kind }) => {
      if (kind === 'snapshotBegin' || kind === 'snapshotEnd') isInSnapshot = kind === 'snapshotBegin';
      else if (kind === 'depth' && isInSnapshot) updatesInSnapshots++;
    });
    // Each replaces a subscription whose snapshot has only begun.
    do
      await Promise.all(
        followers.flatMap((each, index) => [each.subscribe({ implied: true }), each.subscribe(subscriptions[index])]),
      );
    while (updatesInSnapshots === 0);
    for (let sales = 0; sales < 20; sales++) await followers[2].next('message', ({ kind }) => kind === 'lastSale');
    isTrading = false;
    await trading;

    const sizes = [];
    for (const [index, subscription] of subscriptions.entries()) {
      const late = follower(url);
      await Promise.all([late.subscribe(subscription), followers[index].sync()]);
      expect(JSON.stringify(booksOf(followers[index]))).toBe(JSON.stringify(booksOf(late)));
      sizes.push(late.market.listings.size);
    }
    const ux = 8 + new Set(spreads).size;
    expect(sizes).toEqual([3000 + ux, 3000 + ux, ux, 3001, 3]);
  });
});

test("a spread's life is published in order, and nothing on the feed names a firm", async () => {
  const { venue, feed } = await wireVenue('TCP');
  const [low, high] = await venue.list(...CALLS);
  const names = { efid: 'SECRET-EFID', account: 'SECRET-ACCOUNT', tag: 'SECRET-TAG' };
  const firm = await venue.login('SECRET-TPH', { session: 'SECRET-SESSION', efids: [names.efid] });
  const [everything, futures] = [await feed(), await feed()];
  let bytes = '';
  everything.socket.on('data', (chunk) => (bytes += chunk.toString('latin1')));
  void everything.send({ kind: 'subscribe', body: { implied: true } });
  void futures.send({ kind: 'subscribe', body: { products: ['VX'] } });
  await Promise.all([everything.find('snapshotEnd'), futures.find('snapshotEnd')]);
  const [from, heardByFutures] = [everything.heard.length, futures.heard.length];

  const { id } = (await firm.createSpread(vertical(low, high), names)).instrument;
  await firm.quote(
    [
      { instrumentId: low, offer: '2.00', offerQuantity: 5 },
      { instrumentId: high, bid: '1.50', bidQuantity: 3 },
    ],
    names,
  );
  await firm.order({ instrumentId: id, side: 'BUY', quantity: 2, price: '0.50', ...names });
  await venue.desk.post('/desk/remove-spreads', { name: 'UX' });
  await Promise.all([settled(everything), settled(futures)]);

  const shown = ['definition', 'implied', 'lastSale', 'removal'];
  expect(everything.heard.slice(from).filter(({ kind }) => shown.includes(kind))).toMatchObject([
    { instrumentId: id, kind: 'definition', sequence: 1, body: { strategy: 'BULL_CALL_VERTICAL' } },
    { instrumentId: id, kind: 'implied', body: { bid: undefined, offer: undefined } },
    { instrumentId: id, kind: 'implied', body: { bid: undefined, offer: 5000, offerQuantity: 3 } },
    { instrumentId: id, kind: 'lastSale', body: { price: 5000, quantity: 2 } },
    { instrumentId: low, kind: 'lastSale', body: { price: 20_000, condition: 'SPREAD' } },
    { instrumentId: high, kind: 'lastSale', body: { price: 15_000, condition: 'SPREAD' } },
    { instrumentId: id, kind: 'implied', body: { offer: 5000, offerQuantity: 1 } },
    { instrumentId: id, kind: 'removal' },
  ]);
  expect(futures.heard.slice(heardByFutures).map(({ kind }) => kind)).toEqual(['pong']);
  expect(bytes).toContain(CALLS[0]);
  expect(bytes).not.toContain('SECRET');
});

test('subscribers follow a change of parameters, the close and an expiry', async () => {
  const venue = await testVenue();
  const [low, high] = await venue.list(...CALLS);
  const a = await venue.login('A');
  const { id } = (await a.createSpread(vertical(low, high))).instrument;
  for (const instrumentId of [low, high, id])
    await a.order({ instrumentId, side: 'BUY', quantity: 1, price: '0.10', timeInForce: 'GTC' });
  const followers = [follower(venue.urls.feed), follower(venue.urls.feed)];
  await Promise.all([
    followers[0].subscribe({ implied: true }),
    followers[1].subscribe({ instrumentIds: [id], implied: true }),
  ]);

  await venue.set('UX', { quota_per_tph: '7' });
  await venue.advanceTo('2026-04-20 09:00');
  for (const each of followers) {
    await each.sync();
    expect(each.market.listings.size).toBe(0);
    expect(each.market.products.get('UX')).toMatchObject({
      businessDay: '2026-04-20',
      parameters: expect.arrayContaining([{ name: 'quota_per_tph', value: '7' }]),
    });
  }
  expect([...followers[1].market.products.keys()]).toEqual(['UX']);
});
