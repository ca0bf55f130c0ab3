import { expect, test } from 'vitest';
import { addToStatistics } from '../src/index.ts';

const TODAY = '2026-03-16';

test('a negotiated trade counts in the volume only, and zero is a price', () => {
  const sales = [
    ['BLOCK', 900],
    ['OPENING', 0],
    ['REGULAR', 200],
    ['SPREAD', -100],
    ['ECRP', -900],
    ['COMBO', 900],
  ];
  const day = sales.reduce(
    (known, [condition, price]) => addToStatistics(known, { condition, price, quantity: 2 }, TODAY),
    undefined,
  );
  expect(day).toEqual({ businessDay: TODAY, open: 0, high: 200, low: -100, last: -100, volume: 12 });
});
