import { isRejected } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { legChanges, sum } from '../../src/index.ts';
import { SEED } from '../support/fixtures.ts';

const TICK = 100;
const RANGE = { low: TICK, high: 1_000_000 };
const legsOf = (ratios, price = 200_000) => ratios.map((ratio) => ({ ratio, prices: [price] }));

test.each([
  [[-1, 1], -1000, [500, -500]],
  [[1, -2, 1], 400, [100, -100, 100]],
  [[1, 1], 200, [100, 100]],
])('legs of %j move a net price by %i in equal parts', (ratios, change, expected) => {
  expect(legChanges(legsOf(ratios), change, TICK, RANGE)).toEqual(expected);
});

test.each([
  ['off the tick', legsOf([-1, 1]), 50],
  ['past the range', legsOf([1, 1], 2 * TICK), -3 * TICK],
  ["past the range in one of a leg's prices", [{ ratio: 2, prices: [TICK, 9 * TICK] }, ...legsOf([1], TICK)], -TICK],
])('a change that is %s is refused', (_, legs, change) => {
  expect(legChanges(legs, change, TICK, RANGE).reason).toBe('PRICE_RANGE');
});

const RATIOS = fc.constantFrom(
  [-1, 1],
  [1, -2],
  [2, -1],
  [1, -2, 1],
  [1, 1, 1],
  [1, -1, -1, 1],
  [2, -3],
  [1, -3, 3, -1],
);

test('the changes are on the tick, keep each leg in its range, and add up', () => {
  const price = fc.integer({ min: 1, max: 30 }).map((ticks) => ticks * TICK);
  const range = { low: TICK, high: 30 * TICK };
  const prices = fc.array(fc.array(price, { minLength: 1, maxLength: 2 }), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(RATIOS, prices, fc.integer({ min: -40, max: 40 }), (ratios, printed, ticks) => {
      const legs = ratios.map((ratio, index) => ({ ratio, prices: printed[index] }));
      const changes = legChanges(legs, ticks * TICK, TICK, range);
      fc.pre(!isRejected(changes));
      expect(sum(changes.map((change, index) => change * ratios[index])) + 0).toBe(ticks * TICK);
      const moved = legs.flatMap((leg, index) => leg.prices.map((each) => each + changes[index]));
      expect(moved.filter((each) => each % TICK !== 0 || each < range.low || each > range.high)).toEqual([]);
    }),
    { seed: SEED, numRuns: 300 },
  );
});

test('far from the ends of the range, any change on the tick can be made', () => {
  fc.assert(
    fc.property(RATIOS, fc.integer({ min: -200, max: 200 }), (ratios, ticks) => {
      expect(legChanges(legsOf(ratios), ticks * TICK, TICK, RANGE).reason).toBeUndefined();
    }),
    { seed: SEED, numRuns: 300 },
  );
});
