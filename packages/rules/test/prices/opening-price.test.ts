import { formatPrice, parsePrice } from '@legwork/protocol';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simpleOpening, spreadOpening, sum } from '../../src/index.ts';
import { preset, SEED } from '../support/fixtures.ts';

const side = (text) =>
  [...text.matchAll(/(\d+)@(\S+)/g)].map(([, quantity, price]) => ({
    quantity: Number(quantity),
    price: price === 'market' ? undefined : parsePrice(price),
  }));
const shown = (opening) => (opening ? `${opening.quantity}@${formatPrice(opening.price)}` : 'none');
const range = (text) => {
  const [low, high] = text.split(' ').map(parsePrice);
  return { low, high };
};

/** One entry for each contract, best first. A market order is infinitely good. */
const contracts = (orders, sign) =>
  orders.flatMap(({ price, quantity }) => Array(quantity).fill(price ?? sign * Infinity));
const volumeAt = (buys, sells, price) =>
  Math.min(buys.filter((limit) => limit >= price).length, sells.filter((limit) => limit <= price).length);

/** The prices that trade the most, by trying each. */
function search(buys, sells, prices) {
  const most = Math.max(0, ...prices.map((price) => volumeAt(buys, sells, price)));
  return { most, best: prices.filter((price) => volumeAt(buys, sells, price) === most) };
}

const nearest = (prices, target) => prices.toSorted((a, b) => Math.abs(a - target) - Math.abs(b - target))[0];

function orders(prices, sign) {
  const level = fc.record({ price: fc.constantFrom(...prices, undefined), quantity: fc.integer({ min: 1, max: 4 }) });
  const rank = ({ price }) => (price === undefined ? -1e9 : -sign * price);
  return fc.array(level, { maxLength: 6 }).map((levels) => levels.toSorted((a, b) => rank(a) - rank(b)));
}

describe('a simple book, Rule 405B(d)(i)', () => {
  test.each([
    ['(A) the resulting midpoint', '10@20.50 5@20.00', '10@20.10 5@20.40', '10@20.20'],
    ['(A) a midpoint between ticks', '10@20.50 5@20.00', '10@20.10 5@20.45', '10@20.25'],
    ['(A) a midpoint below the prices that trade most', '10@20.50 5@19.00', '10@20.10 5@20.60', '10@20.10'],
    ['(A) a part-filled bid', '15@20.50', '10@20.10 5@21.00', '10@20.50'],
    ['(B) nothing left', '10@20.50', '4@20.10 6@20.20', '10@20.20'],
    ['(C) only a bid', '6@20.50 4@20.40 5@19.00', '10@20.10', '10@20.40'],
    ['(D) only an offer', '10@20.50', '4@20.10 6@20.20 5@21.00', '10@20.20'],
    ['(B) the seller is at the market', '4@20.50 6@20.40', '10@market', '10@20.40'],
    ['(C) the buyer is at the market', '10@market 5@19.00', '10@20.10', '10@20.10'],
    ['only market orders trade', '5@market 1@20.00', '5@market 1@20.20', '5@20.10'],
    ['market orders are left in front of a bid', '5@market 5@market 1@20.00', '2@market', '2@20.00'],
    ['no limit is in sight', '5@market', '5@market', '5@18.00'],
    ['nothing crosses', '5@20.00', '5@20.05', 'none'],
    ['one side is empty', '5@market', '', 'none'],
  ])('%s', (_, bids, offers, expected) => {
    expect(shown(simpleOpening(side(bids), side(offers), preset('VX').tick, parsePrice('18')))).toBe(expected);
  });

  test('market orders do not open without any price', () => {
    expect(simpleOpening(side('5@market'), side('5@market'), preset('VX').tick)).toBeUndefined();
  });

  test('it agrees with a search of every price, across a change of tick', () => {
    const prices = '2.75 2.80 2.85 2.90 2.95 3.00 3.10 3.20 3.30 3.40'.split(' ').map(parsePrice);
    const { tick } = preset('SPX');
    const property = fc.property(orders(prices, 1), orders(prices, -1), (bids, offers) => {
      const [buys, sells] = [contracts(bids, 1), contracts(offers, -1)];
      const { most, best } = search(buys, sells, prices);
      const opening = simpleOpening(bids, offers, tick, prices[0]);
      expect(opening?.quantity ?? 0).toBe(most);
      const [bid, offer] = [buys, sells].map((limits) => limits.slice(most).find(Number.isFinite));
      expect(bid ?? -Infinity).toBeLessThan(offer ?? Infinity);
      if (!opening) return;
      const [lowestBuy, highestSell] = [buys[most - 1], sells[most - 1]];
      expect(best).toContain(opening.price);
      expect(opening.price).toBeLessThanOrEqual(lowestBuy);
      expect(opening.price).toBeGreaterThanOrEqual(highestSell);
      if (bid && offer) return void expect(opening.price).toBe(nearest(best.toReversed(), (bid + offer) / 2));
      const limit = (bid ? [lowestBuy, highestSell] : [highestSell, lowestBuy]).find(Number.isFinite);
      expect(opening.price).toBe(limit ?? bid ?? offer ?? prices[0]);
    });
    fc.assert(property, { seed: SEED, numRuns: 3000 });
  });
});

describe('a spread, NYSE Arca Rule 6.91(a)(2)(i)(B)', () => {
  test.each([
    ['example 1', '1.10 1.20', '100@1.19 100@1.17', '100@1.11 100@1.13', '200@1.15'],
    ['example 2', '1.10 1.20', '50@1.19', '10@1.18 20@1.19', '30@1.19'],
    ['a midpoint of 1.005', '0.98 1.03', '5@1.02', '5@0.99', '5@1.00'],
    ['a midpoint of -1.005', '-1.03 -0.98', '5@-0.99', '5@-1.02', '5@-1.01'],
    ['a midpoint of 0.005', '-0.02 0.03', '5@0.02', '5@-0.02', '5@0.00'],
    ['orders priced through the market', '1.10 1.20', '5@1.50', '5@1.00', '5@1.15'],
    ['orders that cross outside the market', '1.10 1.20', '5@1.50', '5@1.21', 'none'],
    ['a crossed market', '1.20 1.10', '5@1.50', '5@1.00', 'none'],
  ])('%s', (_, market, bids, offers, expected) => {
    expect(shown(spreadOpening(side(bids), side(offers), 100, range(market), range(market)))).toBe(expected);
  });

  test('it agrees with a search of every price, either side of zero', () => {
    const prices = Array.from({ length: 13 }, (_, index) => (index - 6) * 500);
    const bound = fc.integer({ min: -30, max: 30 }).map((cents) => cents * 100);
    const bounds = fc.tuple(bound, bound).map(([a, b]) => ({ low: Math.min(a, b), high: Math.max(a, b) }));
    const property = fc.property(
      orders(prices, 1),
      orders(prices, -1),
      bounds,
      fc.boolean(),
      (bids, offers, bounds, twoSided) => {
        const within = prices.filter((price) => price >= bounds.low && price <= bounds.high);
        const { most, best } = search(contracts(bids, 1), contracts(offers, -1), within);
        const midpoint = twoSided ? (bounds.low + bounds.high) / 2 : sum(best) / best.length;
        expect(spreadOpening(bids, offers, 500, bounds, twoSided ? bounds : undefined)).toEqual(
          most === 0 ? undefined : { quantity: most, price: nearest(best, midpoint) },
        );
      },
    );
    fc.assert(property, { seed: SEED, numRuns: 3000 });
  });
});
