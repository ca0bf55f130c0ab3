import { expect, test } from 'vitest';
import { isNearCopy, likenessOf } from '../../src/index.ts';
import { legs, reversed } from '../support/fixtures.ts';

test.each([
  ['other ratios', '+1 C20 -1 C25', '+1 C20 -2 C25', true],
  ['one other side', '+1 C20 -1 C25', '+1 C20 +1 C25', true],
  ['one other expiry', '+1 C20 -1 C25', '+1 C20 -1 C25a', true],
  ['one other underlying', '+1 C20 -1 C25', '+1 C20 -1 C25n', true],
  ['a P.M. leg for an A.M. one', '+1 AmC6620 -1 AmC6625', '+1 AmC6620 -1 PmC6625', true],
  ['one other strike of three', '+1 C20 -2 C25 +1 C30', '+1 C20 -2 C25 +1 C31', true],
  ['the same spread', '+1 C20 -1 C25', '-1 C25 +1 C20', false],
  ['a ladder of verticals', '+1 C20 -1 C25', '+1 C20 -1 C30', false],
  ['a put for a call', '+1 C20 -1 C25', '+1 C20 -1 P25', false],
  ['another series and another ratio', '+1 C20 -1 C25', '+1 C20 -2 C25a', false],
  ['another strike and expiry', '+1 C20 -2 C25 +1 C30', '+1 C20 -2 C25 +1 C31a', false],
  ['two other series', '+1 C20 -1 C25', '+1 C20a -1 C25a', false],
  ['another leg', '+1 C20 -1 C25', '+1 C20 -1 C25 +1 C30', false],
])('%s: %s and %s', (_, first, second, expected) => {
  const [a, b] = [legs(first), legs(second)];
  expect([isNearCopy(a, b), isNearCopy(b, a), isNearCopy(reversed(a), b)]).toEqual([expected, expected, expected]);
  if (expected) expect(likenessOf(a)).toBe(likenessOf(b));
});
