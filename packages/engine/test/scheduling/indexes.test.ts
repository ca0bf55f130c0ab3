// The structures that spare looks in a crowded book, held to the plain way of doing the same.
import { sum } from '@legwork/rules';
import { expect, test } from 'vitest';
import { Books } from '../../src/state/books.ts';
import { Ladder } from '../../src/state/ladder.ts';
import { dice } from '../naive/flow.ts';
import { SEEDS } from '../naive/seeds.ts';
import { Story } from '../support/story.ts';

const PRICE_TIME = { product: { parameters: { allocation: 'price_time' } } };

test.each(['BUY', 'SELL'])('a %s ladder keeps thousands of levels in order as it grows and drains', (side) => {
  const d = dice(1);
  const ladder = new Ladder(PRICE_TIME, side, 'BOOK');
  const orders = [];
  const take = (index) => {
    const [order] = orders.splice(index, 1);
    ladder.remove(order, order.level);
  };
  let deepest = 0;
  for (let turn = 0; turn < 100_000; turn++) {
    const isGrowing = turn % 50_000 < 24_000;
    if (orders.length === 0 || d.chance(isGrowing ? 0.85 : 0.15)) {
      const order = { turn, price: d.pick([d.int(-30_000, 30_000), turn, -turn]), open: 1, terms: {} };
      ladder.add(order, order.price);
      orders.push(order);
    } else take(d.chance(0.5) ? d.int(0, orders.length - 1) : orders.indexOf(ladder.top.first));
    if (turn % 4000 !== 0) continue;
    const expected = orders.toSorted((a, b) => (b.price - a.price) * (side === 'BUY' ? 1 : -1));
    expect([...ladder.orders()].map((order) => order.turn).join()).toBe(expected.map((order) => order.turn).join());
    expect(ladder.size).toBe(new Set(orders.map(({ price }) => price)).size);
    expect([ladder.best, ladder.priceForSize(3000, 0)]).toEqual([expected[0]?.price, expected[2999]?.price]);
    deepest = Math.max(deepest, ladder.size);
  }
  expect(deepest).toBeGreaterThan(12_000);
});

test.each(['BUY', 'SELL'])('a %s ladder stays in order as it goes from few levels to many and back', (side) => {
  const d = dice(1);
  const ladder = new Ladder(PRICE_TIME, side, 'BOOK');
  const orders = [];
  const sizes = new Set();
  for (let turn = 0; turn < 3000; turn++) {
    if (orders.length === 0 || d.chance(turn % 100 < 35 ? 0.7 : 0.25)) {
      orders.push({ turn, price: d.int(-8, 8), open: 1, terms: {} });
      ladder.add(orders.at(-1), orders.at(-1).price);
    } else {
      const [order] = orders.splice(d.int(0, orders.length - 1), 1);
      ladder.remove(order, order.level);
    }
    const expected = orders.toSorted((a, b) => (b.price - a.price) * (side === 'BUY' ? 1 : -1));
    expect([...ladder.orders()].map((order) => order.turn)).toEqual(expected.map((order) => order.turn));
    expect([ladder.size, ladder.best]).toEqual([new Set(orders.map(({ price }) => price)).size, expected[0]?.price]);
    sizes.add(ladder.size);
  }
  expect([0, 8, 9, 12].filter((size) => !sizes.has(size))).toEqual([]);
});

test('books are found by id, even those of a later unit, and those whose ids end alike', () => {
  const d = dice(1);
  const [books, plain] = [new Books(), new Map()];
  const ids = Array.from({ length: 300 }, () => d.pick([0, 1e14, 3e14]) + d.int(1, 20) * d.pick([1, 64, 1024]));
  for (let turn = 0; turn < 2000; turn++) {
    const id = d.pick(ids);
    if (plain.has(id)) {
      books.remove(plain.get(id));
      plain.delete(id);
    } else books.add(plain.set(id, { id }).get(id));
    expect(ids.filter((each) => books.get(each) !== plain.get(each))).toEqual([]);
  }
  expect([...books.values()]).toEqual([...plain.values()]);
});

/** Shares round down, and what is left goes one contract each in time order. */
function plainShares(orders, quantity) {
  const total = sum(orders.map(({ open }) => open));
  const shares = orders.map(({ id, open }) => [id, Math.floor((Math.min(quantity, total) * open) / total)]);
  for (const share of shares.slice(0, Math.min(quantity, total) - sum(shares.map(([, size]) => size)))) share[1]++;
  return shares.filter(([, size]) => size > 0);
}

test.each(SEEDS)('a crowded pro rata level is shared as a short one is: seed %i', (seed) => {
  const d = dice(seed);
  const venue = new Story(undefined, ['SPX']);
  const [x] = venue.list('SPXW261218C06600000');
  venue.set('SPX', { allocation: 'pro_rata' });
  let resting = [];
  for (let turn = 0; turn < 150; turn++) {
    while (resting.length < 120) {
      const [tph, open] = [d.chance(0.02) ? 'A' : 'M', d.int(1, d.pick([1, 10, 300, 20_000]))];
      resting.push({ tph, open, id: venue.sell(tph, x, `${open}@5.00`) });
    }
    const quantity = d.int(1, d.pick([3, 100, 5000, 300_000]));
    const prevents = d.chance(0.3);
    venue.reports = [];
    venue.buy('A', x, `${quantity}@5.00`, { timeInForce: 'IOC', ...(prevents && { prevention: 'OLDEST' }) });
    if (prevents) resting = resting.filter(({ tph }) => tph !== 'A');
    const expected = plainShares(resting, quantity);
    const fills = venue.reports.filter(({ kind, body }) => kind === 'fill' && !body.aggressor);
    expect(fills.map(({ body }) => [body.orderId, body.quantity])).toEqual(expected);
    for (const [id, size] of expected) resting.find((order) => order.id === id).open -= size;
    resting = resting.filter(({ open }) => open > 0);
  }
});

test("a mass cancel in a crowded book takes the firm's own orders, oldest first, before and after it is indexed", () => {
  const venue = new Story(undefined, ['SPX']);
  const [x, y] = venue.list('SPXW261218C06600000', 'SPXW261218C06700000');
  for (let count = 0; count < 200; count++) venue.buy('M', x, '1@5.00');
  for (let round = 0; round < 2; round++) {
    const bids = [1, 3, 2].map((price) =>
      venue.buy('A', x, `1@${price}.00`, { timeInForce: price > 2 ? 'GTC' : 'DAY' }),
    );
    venue.cancel('A', venue.buy('A', x, '1@4.00'));
    venue.sell('A', x, '1@6.00');
    venue.buy('A', y, '1@1.00');
    venue.reports = [];
    expect(venue.request('A', 'massCancel', { instrumentId: x, side: 'BUY' }).body).toEqual({ count: 3 });
    expect(venue.reports.slice(0, -1).map(({ body }) => body.orderId)).toEqual(bids);
  }
});
