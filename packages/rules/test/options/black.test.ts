import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blackGreeks, blackValue, impliedVolatility, intrinsicValue } from '../../src/index.ts';
import { normalDistribution } from '../../src/options/normal.ts';
import { SEED } from '../support/fixtures.ts';

// The published values are from E. G. Haug, The Complete Guide to Option Pricing Formulas (McGraw-Hill, 1998), pages 2
// to 27, as QuantLib's test-suite/europeanoption.cpp quotes them. Haug gives a spot price, a yield and a rate.
function terms(type, strike, spot, dividends, rate, years) {
  return {
    type,
    strike,
    years,
    forward: spot * Math.exp((rate - dividends) * years),
    discount: Math.exp(-rate * years),
  };
}

test.each([
  ['CALL', 65, 60, 0, 0.08, 0.25, 0.3, 2.1334],
  ['PUT', 95, 100, 0.05, 0.1, 0.5, 0.2, 2.4648],
  ['CALL', 19, 19, 0.1, 0.1, 0.75, 0.28, 1.7011],
  ['PUT', 19, 19, 0.1, 0.1, 0.75, 0.28, 1.7011],
  ['PUT', 70, 75, 0.05, 0.1, 0.5, 0.35, 4.087],
  ['CALL', 100, 90, 0.1, 0.1, 0.1, 0.15, 0.0205],
  ['CALL', 100, 110, 0.1, 0.1, 0.5, 0.35, 15.3086],
  ['PUT', 100, 90, 0.1, 0.1, 0.5, 0.25, 12.2149],
  ['PUT', 100, 110, 0.1, 0.1, 0.1, 0.15, 0.0408],
])("a %s struck at %d with the spot at %d has Haug's value, and gives back his volatility", (...row) => {
  const [option, volatility, value] = [terms(...row), row[6], row[7]];
  expect(Math.abs(blackValue(option, volatility) - value)).toBeLessThan(1e-4);
  expect(impliedVolatility(option, value)).toBeCloseTo(volatility, 3);
});

test("the Greeks are Haug's", () => {
  expect(blackGreeks(terms('CALL', 100, 105, 0.1, 0.1, 0.5), 0.36).delta).toBeCloseTo(0.5946, 4);
  expect(blackGreeks(terms('PUT', 100, 105, 0.1, 0.1, 0.5), 0.36).delta).toBeCloseTo(-0.3566, 4);

  // His gamma and theta hold the spot still, where ours hold the forward.
  const call = terms('CALL', 60, 55, 0, 0.1, 0.75);
  expect(blackGreeks(call, 0.3).gamma * (call.forward / 55) ** 2).toBeCloseTo(0.0278, 4);
  expect(blackGreeks(call, 0.3).vega * 100).toBeCloseTo(18.9358, 3);
  const put = terms('PUT', 405, 430, 0.05, 0.07, 1 / 12);
  const { theta, delta } = blackGreeks(put, 0.2);
  expect(theta * 365 - (0.07 - 0.05) * put.forward * delta).toBeCloseTo(-31.1924, 3);
});

// Half of erfc(-x / sqrt(2)), from the C library.
test.each([
  [-10, 7.619853024160593e-24],
  [-3, 0.0013498980316300957],
  [-2.99, 0.0013948872354922503],
  [-1, 0.15865525393145707],
  [0, 0.5],
  [1.96, 0.9750021048517795],
  [4, 0.9999683287581669],
])('the normal distribution keeps its digits at %d', (x, chance) => {
  expect(normalDistribution(x) / chance).toBeCloseTo(1, 11);
});

test('any price with time value gives back its volatility, from an hour to years and far into the wings', () => {
  const between = (min, max) => fc.integer({ min: 0, max: 10_000 }).map((n) => min * (max / min) ** (n / 10_000));
  const cases = [fc.constantFrom('CALL', 'PUT'), between(200, 20_000), between(1e-4, 5), between(0.02, 3)];
  fc.assert(
    fc.property(...cases, (type, strike, years, volatility) => {
      const option = { type, strike, years, forward: 6600, discount: Math.exp(-0.04 * years) };
      const price = blackValue(option, volatility);
      fc.pre(price - option.discount * intrinsicValue(option) > 1e-5);
      expect(impliedVolatility(option, price)).toBeCloseTo(volatility, 5);
    }),
    { seed: SEED, numRuns: 2000 },
  );
});

const CALL = { type: 'CALL', strike: 90, forward: 100, discount: 1, years: 0.5 };

test.each([
  ['below the intrinsic value', CALL, 9.95],
  ['at the intrinsic value', CALL, 10],
  ['above the forward', CALL, 101],
  ['of an expired option', { ...CALL, years: 0 }, 11],
  ['that is not a number', CALL, Number.NaN],
])('a price %s has no volatility', (_, option, price) => {
  expect(impliedVolatility(option, price)).toBeUndefined();
});

test('an expired option is worth what it pays, and so is one on a worthless underlying', () => {
  expect(blackValue({ ...CALL, years: 0 }, 0.2)).toBe(10);
  expect(blackGreeks({ ...CALL, years: 0 }, 0.2)).toEqual({ delta: 1, gamma: 0, vega: 0, theta: 0 });
  expect(blackValue({ ...CALL, type: 'PUT', forward: 0 }, 0.2)).toBe(90);
});
