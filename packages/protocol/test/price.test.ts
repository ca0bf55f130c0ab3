import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatPrice, parsePrice } from '../src/index.ts';

test.each([
  ['1.15', 11_500],
  ['-0.05', -500],
  ['-0', 0],
  ['.5', 5000],
  ['+20.1234', 201_234],
  ['1500.000000', 15_000_000],
])('%s is %i', (text, price) => expect(parsePrice(text)).toBe(price));

test.each(['', '.', '-', 'NaN', 'Infinity', '1e3', '1,5', ' 1', '0x10', '0.00001', '900719925474.0992'])(
  '%j is refused',
  (text) => expect(() => parsePrice(text)).toThrow(RangeError),
);

test('every price survives being written and read', () => {
  fc.assert(
    fc.property(fc.maxSafeInteger(), (price) => parsePrice(formatPrice(price)) === price),
    { seed: 1 },
  );
  expect([formatPrice(-500), formatPrice(200_050), formatPrice(1_800_000, 0)]).toEqual(['-0.05', '20.005', '180']);
});
