// The largest ratios, prices and quantities that are accepted, on the finest and coarsest ticks. Every sum stays exact.
import { LIMITS } from '@legwork/protocol';
import { gcd, PRICE_CEILING, roundDown } from '@legwork/rules';
import { expect, test } from 'vitest';
import { dice } from '../naive/flow.ts';
import { SEEDS } from '../naive/seeds.ts';
import { Story } from '../support/story.ts';

const SERIES = Array.from({ length: 18 }, (_, index) => `SPXW260417C0${6000 + 5 * index}000`);
const TICKS = { '0.0001': 1, '0.01': 100, 1000: 10_000_000 };
const NO_CHECKS = { limit_check: 'none', spread_limit_check: 'none', max_ratio: '100000', max_legging_legs: '16' };

function playRound(d) {
  const venue = new Story('2026-03-16 09:00', ['SPX']);
  const [text, tick] = d.pick(Object.entries(TICKS));
  const allocation = d.pick(['price_time', 'pro_rata']);
  venue.set('SPX', { ...NO_CHECKS, allocation, tick: text, spread_tick: text, box_tick: text, leg_tick: text });
  const top = roundDown(PRICE_CEILING - 1, tick);
  const price = () => d.pick([tick, top, top - tick * d.int(1, 50), tick * d.int(1, top / tick)]);
  const ids = venue.list(...SERIES.slice(0, d.pick([2, 3, 16, 16])));
  const largest = d.pick([1, 1, 3, LIMITS.ratio]);
  const sizes = ids.map(() => d.int(Math.ceil(largest * 0.9), largest));
  if (sizes.reduce(gcd) > 1) sizes[0] = 1;
  const legs = ids.map((id, index) => [sizes[index] * (d.chance(0.85) ? 1 : -1), id]);
  const spread = venue.spread(...legs);
  const { legs: created } = venue.published(spread, 'definition')[0];
  const most = Math.floor(LIMITS.quantity / Math.max(...sizes));

  for (let step = 0; step < 12; step++) {
    const net = created.reduce((total, { ratio }) => total + ratio * price(), 0);
    const order = (tph, side, instrumentId, quantity, limit) =>
      venue.request(tph, 'order', { instrumentId, side, quantity, price: limit, type: 'LIMIT', timeInForce: 'DAY' });
    const move = d.pick(['cross', 'cross', 'legs', 'away', 'reopen']);
    if (move === 'legs')
      for (const id of ids) order('MM', d.chance(0.9) ? 'SELL' : 'BUY', id, LIMITS.quantity, price());
    if (move === 'away')
      for (const id of ids) venue.desk('away', { symbol: venue.symbol(id), bid: d.int(tick, top), offer: price() });
    if (move === 'reopen') for (const action of ['halt', 'resume']) venue.direct(action, spread);
    order('A', 'BUY', spread, d.pick([most, d.int(1, most)]), net);
    order('B', 'SELL', spread, most, net - tick * d.int(0, 3));
    venue.direct('open', spread);
  }
  return venue.reports.filter(({ kind }) => kind === 'fill' || kind === 'legFill');
}

test.each(SEEDS)('the legs of the largest spread trades add up exactly: seed %i', (seed) => {
  const d = dice(seed);
  const cost = ({ side, quantity, price }) => BigInt(side === 'BUY' ? quantity : -quantity) * BigInt(price);
  let largest = 0n;
  for (let round = 0; round < 40; round++) {
    const fills = playRound(d);
    const paid = new Map();
    for (const { body } of fills.filter(({ kind }) => kind === 'legFill')) {
      const key = `${body.orderId} ${body.packageId}`;
      paid.set(key, (paid.get(key) ?? 0n) + cost(body));
    }
    for (const { body } of fills.filter(({ kind, body }) => kind === 'fill' && body.packageId === 0)) {
      const legs = paid.get(`${body.orderId} ${body.tradeId}`);
      if (legs !== undefined) expect(legs).toBe(cost(body));
      if (legs > largest) largest = legs;
    }
    const prices = fills.filter(({ kind }) => kind === 'legFill').map(({ body }) => body.price);
    expect(prices.filter((price) => !(price > 0 && price < PRICE_CEILING))).toEqual([]);
  }
  expect(largest).toBeGreaterThan(2n ** 53n);
});
