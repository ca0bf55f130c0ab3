import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortLegs } from '../../src/index.ts';
import { SEED } from '../support/fixtures.ts';

test('legs are sorted as toSorted does it, with equals left in their order', () => {
  const byStrike = (a, b) => a.strike - b.strike;
  const agrees = (strikes) => {
    const legs = Object.freeze(strikes.map((strike, index) => ({ strike, index })));
    expect(sortLegs(legs, byStrike)).toEqual(legs.toSorted(byStrike));
  };
  fc.assert(fc.property(fc.array(fc.nat(5), { maxLength: 16 }), agrees), { seed: SEED });
});
