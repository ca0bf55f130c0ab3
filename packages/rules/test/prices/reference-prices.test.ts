import { formatPrice, POINT, parsePrice } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  checkPriceLimit,
  checkReference,
  contractPriceRules,
  nearestByExpiry,
  priceLimitsFrom,
} from '../../src/index.ts';
import { outcome, preset, SEED } from '../support/fixtures.ts';

const limitsFrom = (settlement, p) => priceLimitsFrom(settlement, contractPriceRules({ type: 'FUTURE' }, p).range, p);

test.each([
  ['20.1234', {}, '14.10 34.20'],
  // 14.175 and 34.425 are each half-way between two ticks.
  ['20.25', {}, '14.20 34.45'],
  ['20.2499', {}, '14.15 34.40'],
  ['0.01', {}, '0.05 0.05'],
  ['20', { price_limits: '400%,100%' }, '0.05 100.00'],
  ['99999', {}, '69999.30 99999.95'],
  ['2.02', { tick: '0.05,0.10@3.00' }, '1.40 3.40'],
])('a settlement price of %s with %j gives limits of %s', (settlement, changes, expected) => {
  const { low, high } = limitsFrom(parsePrice(settlement), preset('VX2022', changes));
  expect(`${formatPrice(low)} ${formatPrice(high)}`).toBe(expected);
});

test('a product with no price_limits has none', () => {
  expect(limitsFrom(20 * POINT, preset('VX'))).toBeUndefined();
});

test('each limit is the tick nearest to its percentage', () => {
  const p = preset('VX2022');
  fc.assert(
    fc.property(fc.integer({ min: POINT, max: 50_000 * POINT }), (settlement) => {
      const { low, high } = limitsFrom(settlement, p);
      const isNearest = (limit, tenths) => {
        const above = 10 * limit - tenths * settlement;
        return limit % p.tick.low === 0 && above <= 5 * p.tick.low && above > -5 * p.tick.low;
      };
      expect([isNearest(low, 7), isNearest(high, 17)]).toEqual([true, true]);
    }),
    { seed: SEED },
  );
});

test.each([
  ['BUY', '34.20', 'accepted'],
  ['BUY', '34.25', 'PRICE_LIMIT'],
  ['BUY', '1.00', 'accepted'],
  ['SELL', '14.10', 'accepted'],
  ['SELL', '14.05', 'PRICE_LIMIT'],
  ['SELL', '99.00', 'accepted'],
])('within 14.10 and 34.20, a %s at %s is %s', (side, price, expected) => {
  expect(outcome(checkPriceLimit(side, parsePrice(price), { low: 141_000, high: 342_000 }))).toBe(expected);
});

test.each([
  ['10%', 'SELL', '18.05', 'accepted'],
  ['10%', 'SELL', '18.00', 'LIMIT_CHECK'],
  ['10%', 'SELL', '99.00', 'accepted'],
  ['10%', 'BUY', '21.95', 'accepted'],
  ['10%', 'BUY', '22.00', 'LIMIT_CHECK'],
  ['0', 'BUY', '20.00', 'accepted'],
  ['none', 'BUY', '99.00', 'accepted'],
])('with a reference_check of %s from 20.00, a %s at %s is %s', (band, side, price, expected) => {
  const reference = { price: 20 * POINT, source: 'the last trade' };
  expect(outcome(checkReference(side, parsePrice(price), reference, preset('VX', { reference_check: band })))).toBe(
    expected,
  );
});

test.each([
  ['2026-04-15', ['2026-05-19', '2026-04-15', '2026-03-18'], '2026-04-15'],
  ['2026-04-15', ['2026-05-13', '2026-03-18'], '2026-03-18'],
  ['2026-04-15', ['2026-02-18', '2026-03-18', '2026-06-17', '2026-05-12'], '2026-05-12'],
  ['2026-04-15', ['2026-07-22', '2026-06-17'], '2026-06-17'],
  ['2026-04-15', [], undefined],
])('nearest to %s, of %j, is %s', (expiry, expiries, expected) => {
  const items = expiries.map((each) => ({ contract: { expiry: each } }));
  expect(nearestByExpiry(expiry, items)?.contract.expiry).toBe(expected);
});
