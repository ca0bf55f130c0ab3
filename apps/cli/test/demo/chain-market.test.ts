import { join } from 'node:path';
import { chainProducts, parseChain, readChain } from '@legwork/config';
import { parsePrice } from '@legwork/protocol';
import { parseChicagoTime } from '@legwork/rules';
import { expect, test } from 'vitest';
import { needs, REFERENCE_DATA } from '../../../../test/support/needs.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { chainQuotes, quoteAll } from '../../src/chain-quotes.ts';
import { highestBids } from '../../src/demo/arbitrage.ts';
import { ChainMarket, STILL_STEPS } from '../../src/demo/chain-market.ts';
import { inventedChain } from '../support/invented-chain.ts';

const date = '2026-03-16';
const invented = (terms) => parseChain(inventedChain({ date, ...terms }), 'c');
const expiries = (root) => ['2026-03-17', '2026-03-18', '2026-04-15'].map((expiry) => [root, expiry]);
const byId = (quotes) => quotes.toSorted((a, b) => a.instrumentId - b.instrumentId);

function seeded(seed) {
  return () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
}

async function marketOf(series) {
  const products = Object.fromEntries(chainProducts(series).map(({ name, values }) => [name, values]));
  const venue = await testVenue({ venue: { products } });
  await venue.desk.post('/desk/list', { symbols: series.map(({ symbol }) => symbol), skipExpired: true });
  const feed = await venue.subscribe();
  return { venue, feed, market: new ChainMarket(series, feed, parseChicagoTime(`${date} 09:00`), seeded(7)) };
}

/** Each vertical, butterfly, box and call calendar of neighbouring series that can be had for less than it must be worth. */
function arbitrages(quotes, feed) {
  const options = quotes.map(({ instrumentId, bid, offer }) => ({
    ...feed.find(instrumentId).listing.definition,
    bid: bid ? parsePrice(bid) : 0,
    offer: offer ? parsePrice(offer) : Infinity,
  }));
  const bySymbol = new Map(options.map((option) => [option.symbol, option]));
  const putOf = (call) => bySymbol.get(call.symbol.replace(/C(?=\d{8}$)/, 'P'));
  const groups = (keyOf, compare) =>
    [...new Set(options.map(keyOf))].map((key) => options.filter((each) => keyOf(each) === key).sort(compare));
  const found = [];
  const check = (name, first, cost, least) => cost < least && found.push(`${name} ${first.symbol}`);
  const depth = ({ type, strike }) => (type === 'CALL' ? strike : -strike);
  for (const strip of groups(
    ({ symbol }) => symbol.slice(0, -8),
    (a, b) => depth(a) - depth(b),
  )) {
    for (const [index, a] of strip.slice(0, -1).entries()) {
      const [b, c] = strip.slice(index + 1);
      const near = depth(b) - depth(a);
      check('long vertical', a, a.offer - b.bid, 0);
      check('short vertical', a, b.offer - a.bid, -near);
      const far = c && depth(c) - depth(b);
      if (c) check('butterfly', a, far * a.offer - (near + far) * b.bid + near * c.offer, 0);
      if (a.type === 'CALL' && putOf(a) && putOf(b))
        check('short box', a, b.offer - a.bid + putOf(a).offer - putOf(b).bid, -near);
    }
  }
  const calls = options
    .filter(({ type }) => type === 'CALL')
    .sort((a, b) => a.strike - b.strike || a.expiry.localeCompare(b.expiry));
  for (const [index, later] of calls.entries()) {
    const sooner = calls[index - 1];
    if (sooner?.strike === later.strike && sooner.expiry < later.expiry)
      check('calendar', sooner, later.offer - sooner.bid, 0);
  }
  return found;
}

async function expectSoundMoves(series, steps, checkEvery) {
  const { venue, feed, market } = await marketOf(series);
  const maker = await venue.login('MAKER');
  const first = byId(chainQuotes(series, feed, 50));
  for (let step = 0; step < STILL_STEPS; step++) market.step();
  expect(byId(market.quotes)).toEqual(first);
  expect(await quoteAll(maker, first)).toEqual([]);

  const moved = new Set();
  for (let step = 1; step <= steps; step++) {
    market.step();
    if (step % checkEvery !== 0) continue;
    expect(arbitrages(market.quotes, feed)).toEqual([]);
    for (const [index, quote] of byId(market.quotes).entries())
      if (quote.offer !== first[index].offer) moved.add(index);
  }
  expect(await quoteAll(maker, market.quotes)).toEqual([]);
  expect(moved.size).toBeGreaterThan(first.length / 3);
}

test.each([
  ['penny-wide markets', invented({ expiries: expiries('SPY'), level: 660, step: 1, strikes: 31, volatility: 0.15 })],
  [
    'a tick that grows at 3.00',
    invented({ expiries: expiries('VIX'), level: 20, step: 0.5, volatility: 0.9, ticks: [1, 5] }),
  ],
  ['only calls', invented({ expiries: expiries('F'), level: 90, step: 2.5 }).filter(({ type }) => type === 'CALL')],
  ['only puts', invented({ expiries: expiries('F'), level: 90, step: 2.5 }).filter(({ type }) => type === 'PUT')],
])("with %s, quotes start as the file's, and move on the tick with no arbitrage", async (_, series) => {
  await expectSoundMoves(series, 200, 10);
});

needs(REFERENCE_DATA).test('and so do those of a real chain', async () => {
  await expectSoundMoves(readChain(join(REFERENCE_DATA.path, 'spx/spx_quotedata_2026-03-14.csv')), 60, 20);
});

test('a bid may be no higher than what its neighbours can be bought for', () => {
  const strip = [100, 110, 120, 140, 150].map((strike, index) => ({ strike, offer: [40, 22, undefined, 4, 9][index] }));
  expect(highestBids(strip)).toEqual([32, 22, 16, 4, 4]);
});
