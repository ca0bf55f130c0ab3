import { expect, test } from 'vitest';
import {
  blackValue,
  expiryTime,
  formatChicagoTime,
  impliedForward,
  parseChicagoTime,
  yearsUntil,
} from '../../src/index.ts';
import { contract, preset } from '../support/fixtures.ts';

const EXPIRY = { forward: 6643.2, discount: 0.98, years: 0.5 };

function chain(expiry) {
  return Array.from({ length: 81 }, (_, index) => {
    const strike = 5600 + 25 * index;
    const onTick = (type) => Math.round(blackValue({ ...expiry, type, strike }, 0.18) * 20) / 20;
    return { strike, call: onTick('CALL'), put: onTick('PUT') };
  });
}

test('parity gives back the forward and the discount, whatever a few stale quotes say', () => {
  const quotes = chain(EXPIRY);
  quotes[41].call += 30;
  quotes[3].put = quotes[3].call;
  const { forward, discount } = impliedForward(quotes, EXPIRY.years);
  expect(forward).toBeCloseTo(6643.2, 1);
  expect(discount).toBeCloseTo(0.98, 3);
});

test('one strike gives a forward, and none gives none', () => {
  expect(impliedForward([{ strike: 20, call: 2.5, put: 1 }], 0.1)).toEqual({ forward: 21.5, discount: 1 });
  expect(impliedForward([], 0.1)).toBeUndefined();
});

test("a day's rounding does not pass for a rate of interest", () => {
  const quotes = [
    { strike: 20, call: 1, put: 0.5 },
    { strike: 21, call: 0.5, put: 0.95 },
  ];
  expect(impliedForward(quotes, 1 / 365).discount).toBeGreaterThan(0.999);
});

test.each([
  ['AmC6620', {}, '2026-03-20 08:30:00'],
  ['PmC6620', {}, '2026-03-20 15:00:00'],
  ['PmC6620', { hours: 'continuous' }, '2026-03-20 15:00:00'],
  ['SPXW261127C06620000', {}, '2026-11-27 12:00:00'],
  ['C20', {}, '2026-05-19 15:00:00'],
])('%s with %j expires at %s', (name, changes, time) => {
  const series = contract(name);
  expect(formatChicagoTime(expiryTime(series, preset(series.product, changes)))).toBe(time);
});

test('the expiry day has its hours, and then nothing', () => {
  const expiry = parseChicagoTime('2026-03-20 15:00');
  expect(yearsUntil(expiry, parseChicagoTime('2026-03-20 09:00')) * 365).toBeCloseTo(0.25, 9);
  expect(yearsUntil(expiry, parseChicagoTime('2026-03-20 15:01'))).toBe(0);
});
