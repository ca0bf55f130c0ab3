import { FeedSession } from '@legwork/client';
import { expect, onTestFinished, test } from 'vitest';
import { Dice } from '../../../../packages/harness/src/dice.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { CALLS, times } from '../support/wire.ts';

const DEPTHS = [1, 2, 3, 5, 8, 20];
const SHARED = ['lastSale', 'state', 'definition', 'removal', 'daySummary', 'corrected', 'product'];

/** It notes each book that has changed at each End. It does not reconnect, so a gap in the numbers fails the test. */
async function follower(venue, subscription) {
  const session = new FeedSession({ url: venue.urls.feed, reconnect: false });
  onTestFinished(() => session.close());
  const heard = { session, depth: subscription.depth, states: new Map(), shared: [], updates: 0, deepest: 0 };
  const touched = new Set();
  session.on('message', ({ kind, body, instrumentId }, listing) => {
    if (kind === 'depth' || kind === 'snapshot') {
      touched.add(listing);
      heard.deepest = Math.max(heard.deepest, listing.bids.levels().length, listing.offers.levels().length);
    }
    if (kind === 'depth') heard.updates++;
    else if (SHARED.includes(kind)) heard.shared.push({ kind, body, instrumentId });
    if (kind !== 'end' && kind !== 'snapshotEnd') return;
    for (const { definition, bids, offers } of touched)
      heard.states.set(definition.id, [...(heard.states.get(definition.id) ?? []), [bids.levels(), offers.levels()]]);
    touched.clear();
  });
  await session.subscribe(subscription);
  return heard;
}

/** The different states that the best levels went through. */
function topsOf(states = [], depth) {
  const tops = states.map((sides) => JSON.stringify(sides.map((levels) => levels.slice(0, depth))));
  return tops.filter((top, index) => top !== (tops[index - 1] ?? '[[],[]]'));
}

const booksOf = ({ session }, depth) =>
  [...session.market.listings.values()].map((listing) => listing.snapshotOfBest(depth));

test.each([1, 2])('the best levels are the top of the full book after every command of flow %i', async (seed) => {
  const venue = await testVenue();
  const dice = new Dice(seed);
  const calls = await venue.list(...CALLS.slice(0, 3));
  const firms = await Promise.all(['A', 'B', 'C'].map((name) => venue.login(name)));
  const full = await follower(venue, { products: ['UX'] });
  const followers = await Promise.all(DEPTHS.map((depth) => follower(venue, { products: ['UX'], depth })));
  const narrow = await follower(venue, { instrumentIds: [calls[1]], depth: 2 });
  const legs = [calls[0], calls[1]].map((instrumentId, index) => ({ instrumentId, ratio: 1 - 2 * index }));
  const books = [...calls, (await firms[0].createSpread(legs)).instrument.id];
  await venue.desk.post('/desk/open', { name: 'UX', force: true });
  const priceFor = (id, side) => {
    const ticks = (id === books[3] ? 0 : 40) + (side === 'BUY' ? 2 - dice.below(14) : dice.below(14) - 2);
    return (ticks * 0.05).toFixed(2);
  };
  const act = () => {
    const [firm, instrumentId, side] = [dice.pick(firms), dice.pick(books), dice.pick(['BUY', 'SELL'])];
    const [open, quantity] = [
      dice.pick([...firm.orders.values(), undefined]),
      1 + dice.below(dice.chance(0.1) ? 60 : 6),
    ];
    if (dice.chance(0.01)) return firm.massCancel();
    if (open && dice.chance(0.15)) return firm.cancel(open.orderId);
    if (open && dice.chance(0.2))
      return firm.replace(open.orderId, { quantity, price: priceFor(open.instrumentId, open.side) });
    if (dice.chance(0.8)) return firm.order({ instrumentId, side, quantity, price: priceFor(instrumentId, side) });
    const sizes = { bidQuantity: quantity, offerQuantity: 1 + dice.below(6) };
    return firm.quote(
      calls.map((id) => ({ instrumentId: id, bid: priceFor(id, 'BUY'), offer: priceFor(id, 'SELL'), ...sizes })),
    );
  };
  const run = async (rounds) => {
    for (let round = 0; round < rounds; round++) await Promise.allSettled(times(1 + dice.below(12), act));
  };

  await run(60);
  const latecomers = times(3, (index) => follower(venue, { products: ['UX'], depth: [2, 4, 7][index] }));
  await run(60);
  const late = await Promise.all(latecomers);
  await Promise.all([full, narrow, ...followers, ...late].map(({ session }) => session.sync()));
  for (const each of late) expect(booksOf(each, Infinity)).toEqual(booksOf(full, each.depth));
  await venue.desk.post('/desk/remove-spreads', { name: 'UX' });
  await venue.advanceTo('2026-03-17 09:00');
  await Promise.all([full, narrow, ...followers, ...late].map(({ session }) => session.sync()));

  expect(full.deepest).toBeGreaterThan(8);
  expect(new Set(full.shared.map(({ kind }) => kind))).toContain('lastSale');
  for (const { depth, states, shared, deepest } of followers) {
    for (const id of books) expect(topsOf(states.get(id), Infinity)).toEqual(topsOf(full.states.get(id), depth));
    expect(shared).toEqual(full.shared);
    expect(deepest).toBeLessThanOrEqual(depth);
  }
  expect([...narrow.states.keys()]).toEqual([calls[1]]);
  expect(narrow.states.get(calls[1])).toEqual(followers[1].states.get(calls[1]));
  for (const each of [...followers, ...late]) expect(booksOf(each, Infinity)).toEqual(booksOf(full, each.depth));
});

test('a change below the best levels sends nothing, and a level that moves up is sent', async () => {
  const venue = await testVenue();
  const [instrumentId] = await venue.list(CALLS[0]);
  const firm = await venue.login('A');
  const bid = (price) => firm.order({ instrumentId, side: 'BUY', quantity: 5, price });
  const best = await bid('2.00');
  const feed = await venue.subscribe({ symbols: [CALLS[0]], depth: 1 });
  const heard = [];
  feed.on('update', ({ kind, body }) => heard.push(kind === 'depth' ? `${body.quantity}@${body.price}` : kind));

  await bid('1.90');
  await firm.cancel((await bid('1.95')).orderId);
  await firm.cancel(best.orderId);
  await feed.sync();
  expect(heard).toEqual(['0@2.00', '5@1.90', 'end']);
  await expect(feed.subscribe({ depth: 21 })).rejects.toThrow('the depth is 21, and the limit is 20');
});

test('a last sale has the side of the incoming order, and a snapshot the previous close and settlement', async () => {
  const venue = await testVenue();
  const [near, far] = await venue.list('VX/J6', 'VX/K6');
  const [a, b] = await Promise.all([venue.login('A'), venue.login('B')]);
  const feed = await venue.subscribe({ products: ['VX'], depth: 1 });
  const legs = ['VX/J6', 'VX/K6'].map((symbol, index) => ({ symbol, ratio: 2 * index - 1 }));
  const { instrument: calendar } = await venue.desk.post('/desk/create-spread', { legs });
  await venue.set('VX', { threshold_width: 'none' });
  const sales = [];
  feed.on('lastSale', (sale, book) => sales.push({ ...sale, id: book.id }));
  const trade = async (instrumentId, side, price) => {
    await a.order({ instrumentId, side: side === 'BUY' ? 'SELL' : 'BUY', quantity: 1, price });
    await b.order({ instrumentId, side, quantity: 1, price });
  };
  await trade(far, 'BUY', '21.00');
  await trade(near, 'SELL', '20.00');
  await trade(calendar.id, 'BUY', '1.00');
  await trade(near, 'BUY', '20.10');
  await venue.sync();
  expect(sales.map(({ id, aggressor }) => [id, aggressor])).toEqual([
    [far, 'BUY'],
    [near, 'SELL'],
    [calendar.id, 'BUY'],
    [near, 'SELL'],
    [far, 'BUY'],
    [near, 'BUY'],
  ]);

  await venue.advanceTo('15:30');
  await venue.desk.post('/desk/settle', { symbol: 'VX/J6', price: '20.05' });
  await venue.advanceTo('2026-03-17 09:00');
  const closes = async () => {
    const fresh = await venue.subscribe({ products: ['VX'] });
    await feed.sync();
    const [now, followed] = [fresh, feed].map((each) => [near, calendar.id].map((id) => each.book(id).previousClose));
    expect(followed).toEqual(now);
    expect(fresh.book(near).settlement).toEqual({ businessDay: '2026-03-16', price: '20.05' });
    return now.map((close) => close && `${close.businessDay} ${close.price}`);
  };
  expect(await closes()).toEqual(['2026-03-16 20.10', '2026-03-16 1.00']);
  for (const { tradeId } of [sales[5], sales[2]]) await venue.desk.post('/desk/bust', { tradeId, reason: 'an error' });
  expect(await closes()).toEqual(['2026-03-16 20.00', undefined]);
});
