import { blackValue } from '@legwork/rules';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linearAxis } from '../src/parts/plot.tsx';
import { payoffOf } from '../src/trade/payoff.ts';
import { extremesOf } from '../src/trade/risk.tsx';

const call = (ratio, strike) => ({ type: 'CALL', ratio, strike });
const put = (ratio, strike) => ({ type: 'PUT', ratio, strike });

test.each([
  ['a vertical', [call(1, 100), call(-1, 110)], 4, { best: 6, worst: -4, breakEvens: [104] }],
  ['a straddle', [call(1, 100), put(1, 100)], 8, { best: Infinity, worst: -8, breakEvens: [92, 108] }],
  ['a one-by-two for a credit', [call(1, 100), call(-2, 110)], -1, { best: 11, worst: -Infinity, breakEvens: [121] }],
  ['a risk reversal at even money', [put(-1, 95), call(1, 105)], 0, { worst: -95, breakEvens: [95, 105] }],
  ['a sold put', [put(-1, 100)], -3, { best: 3, worst: -97, breakEvens: [97] }],
  ['a box', [call(1, 100), put(-1, 100), call(-1, 110), put(1, 110)], 9, { best: 1, worst: 1, breakEvens: [] }],
])('the payoff of %s', (_, legs, cost, expected) => {
  expect(payoffOf(legs, cost)).toMatchObject(expected);
});

const FLY = [call(1, 100), call(-2, 105), call(1, 110)];

test.each([
  [6, { 'Best case': 'Loss of 1.00', 'Max loss': '6.00', 'Break-even': 'None' }],
  [5, { 'Best case': 'Breaks even', 'Max loss': '5.00', 'Break-even': 'None' }],
  [1, { 'Max gain': '4.00', 'Max loss': '1.00', 'Break-even': '101.00, 109.00' }],
  [-0.5, { 'Max gain': '5.50', 'Worst case': 'Gain of 0.50', 'Break-even': 'None' }],
])('a butterfly five points wide that costs %d', (cost, words) => {
  expect(extremesOf(payoffOf(FLY, cost))).toEqual(words);
});

test('a calendar gains most at its strike, and can lose only its price', () => {
  const left = { years: 0.1, volatility: 0.2 };
  const { best, worst, breakEvens } = payoffOf([call(-1, 100), { ...call(1, 100), ...left }], 1);
  expect(best).toBeCloseTo(blackValue({ ...call(1, 100), ...left, forward: 100, discount: 1 }, 0.2) - 1, 5);
  expect(worst).toBeCloseTo(-1, 5);
  expect(breakEvens.map((price) => Math.sign(price - 100))).toEqual([-1, 1]);
});

test('a roll that stays within half a cent of zero has no break-even', () => {
  const later = [
    { ...call(1, 100), years: 0.1, volatility: 0.2002 },
    { ...put(-1, 100), years: 0.1, volatility: 0.2 },
  ];
  expect(extremesOf(payoffOf([call(-1, 100), put(1, 100), ...later], 0.001))).toEqual({
    'Best case': 'Breaks even',
    'Worst case': 'Breaks even',
    'Break-even': 'None',
  });
});

test("a short diagram's axis has a second mark, to give it a scale", () => {
  expect(linearAxis(-65, 90, String).marks(3)).toEqual([-50, 0, 50]);
});

test('the extremes and the break-evens of any legs are those that a fine scan finds', () => {
  const leg = fc.record({
    type: fc.constantFrom('CALL', 'PUT'),
    ratio: fc.constantFrom(-2, -1, 1, 2),
    strike: fc.integer({ min: 80, max: 120 }),
    years: fc.constantFrom(0, 0.02, 0.25),
    volatility: fc.constantFrom(0.1, 0.3),
    discount: fc.constantFrom(1, 0.99),
    basis: fc.constantFrom(0, -1, 2),
  });
  fc.assert(
    fc.property(fc.array(leg, { minLength: 2, maxLength: 4 }), fc.integer({ min: -9, max: 9 }), (legs, whole) => {
      const { at, best, worst, breakEvens } = payoffOf(legs, whole + 0.337);
      const scan = Array.from({ length: 8000 }, (_, step) => at(step / 20));
      if (best !== Infinity) expect(Math.abs(best - Math.max(...scan))).toBeLessThan(0.1);
      if (worst !== -Infinity) expect(Math.abs(worst - Math.min(...scan))).toBeLessThan(0.1);
      expect(breakEvens).toHaveLength(scan.filter((value, step) => value * scan[step - 1] < 0).length);
      for (const price of breakEvens) expect(at(price)).toBeCloseTo(0, 4);
    }),
    { seed: 406, numRuns: 25 },
  );
});
