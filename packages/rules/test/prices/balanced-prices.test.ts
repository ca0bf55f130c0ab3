import fc from 'fast-check';
import { expect, test } from 'vitest';
import { balancedPrices, sum, tickAt } from '../../src/index.ts';
import { SEED } from '../support/fixtures.ts';

const ONE_TICK = { low: 5, high: 5, from: 0 };
const TWO_TICKS = { low: 5, high: 10, from: 50 };

function pricesOn(ticks, from, to) {
  const prices = [];
  for (let price = from; price <= to; price += tickAt(ticks, price)) prices.push(price);
  return prices;
}

function byTryingEachTick(bids, offers, prices) {
  const size = (side, takesPart) => sum(side.filter(takesPart).map(({ quantity }) => quantity));
  const tried = prices.map((price) => {
    const [bid, offered] = [size(bids, (each) => each.price >= price), size(offers, (each) => each.price <= price)];
    return { price, quantity: Math.min(bid, offered), imbalance: Math.abs(bid - offered) };
  });
  const quantity = Math.max(...tried.map((each) => each.quantity));
  const busiest = tried.filter((each) => each.quantity === quantity);
  const kept = busiest.filter(({ imbalance }) => busiest.every((other) => imbalance <= other.imbalance));
  return quantity === 0 ? undefined : { low: kept[0].price, high: kept.at(-1).price, quantity };
}

test.each([
  ['one tick, on both sides of zero', ONE_TICK, pricesOn(ONE_TICK, -30, 40)],
  ['two ticks', TWO_TICKS, pricesOn(TWO_TICKS, 20, 110)],
])('Rule 405A(c) keeps the prices that a trial of every tick keeps: %s', (_, ticks, prices) => {
  const level = fc.record({ price: fc.constantFrom(...prices), quantity: fc.integer({ min: 1, max: 4 }) });
  const side = (sign) =>
    fc
      .uniqueArray(level, { selector: ({ price }) => price, maxLength: 5 })
      .map((levels) => levels.toSorted((a, b) => sign * (b.price - a.price)));
  fc.assert(
    fc.property(side(1), side(-1), (bids, offers) => {
      const found = balancedPrices(bids, offers, ticks);
      // Adding zero makes minus zero plain.
      expect(found && { ...found, low: found.low + 0, high: found.high + 0 }).toEqual(
        byTryingEachTick(bids, offers, prices),
      );
    }),
    { seed: SEED, numRuns: 500 },
  );
});
