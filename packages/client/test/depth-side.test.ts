import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DepthSide } from '../src/feed/depth-side.ts';

test('a side of a book agrees with a plain map, with few levels and with many', () => {
  const change = fc.tuple(
    fc.integer({ min: -15, max: 15 }),
    fc.oneof(fc.constant(0), fc.integer({ min: 1 }), fc.nat(9)),
  );
  let most = 0;
  const agrees = (sign, changes) => {
    const [side, sizes] = [new DepthSide(sign), new Map()];
    for (const [price, quantity] of changes) {
      side.set(price, quantity);
      if (quantity === 0) sizes.delete(price);
      else sizes.set(price, quantity);
      const levels = [...sizes].sort(([a], [b]) => (b - a) * sign).map(([at, size]) => ({ price: at, quantity: size }));
      expect([side.levels(), side.levels(2), side.best]).toEqual([levels, levels.slice(0, 2), levels[0]?.price]);
      expect([side.sizeAt(price), side.sizeAt(price + 1)]).toEqual([quantity, sizes.get(price + 1) ?? 0]);
      most = Math.max(most, levels.length);
    }
  };
  const changes = fc.array(change, { maxLength: 120, size: 'max' });
  fc.assert(fc.property(fc.constantFrom(1, -1), changes, agrees), { seed: 1, numRuns: 100 });
  expect(most).toBeGreaterThan(16);
});
