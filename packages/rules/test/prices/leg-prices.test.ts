import { formatPrice, LIMITS, parsePrice } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { legPrices, PRICE_CEILING, sum } from '../../src/index.ts';
import { SEED } from '../support/fixtures.ts';

const TICK = 100;
const HIGHEST = PRICE_CEILING - TICK;

/** "+1 2.00/2.10" has a market; "+1 ~2.00" has only a reference price. */
function markets(text) {
  return [...text.matchAll(/(\S+) (?:~(\S+)|(\S+)\/(\S+))/g)].map(([, ratio, reference, low, high]) =>
    reference
      ? { ratio: Number(ratio), low: TICK, high: HIGHEST, reference: parsePrice(reference) }
      : { ratio: Number(ratio), low: parsePrice(low), high: parsePrice(high), reference: undefined },
  );
}

const shown = (prints) =>
  prints.map((leg) => leg.map(({ contracts, price }) => `${contracts}@${formatPrice(price)}`).join('+')).join(' ');
const lowestNet = (legs) => sum(legs.map(({ ratio, low, high }) => ratio * (ratio > 0 ? low : high)));
const netWidth = (legs) => sum(legs.map(({ ratio, low, high }) => Math.abs(ratio) * (high - low)));

/** Legs, and a net price within their reach. */
function trades(maxRatio, width, { maxLegs = LIMITS.legs, minRatio = 1, loose = fc.constant(false) } = {}) {
  const leg = fc
    .tuple(
      fc.integer({ min: minRatio, max: maxRatio }),
      fc.constantFrom(1, -1),
      fc.integer({ min: -50, max: 5000 }),
      width,
      loose,
    )
    .map(([size, sign, low, width, loose]) => ({
      ratio: sign * size,
      low: low * TICK,
      high: (low + width) * TICK,
      reference: loose ? (low + 200) * TICK : undefined,
    }));
  return fc
    .array(leg, { minLength: 2, maxLength: maxLegs, size: 'max' })
    .chain((legs) =>
      fc.integer({ min: 0, max: netWidth(legs) / TICK }).map((ticks) => [legs, lowestNet(legs) + ticks * TICK]),
    );
}

/** Checks what must hold of any leg prices, and gives the number of legs that were split. */
function splitLegs(legs, net) {
  const prints = legPrices(legs, net, TICK);
  for (const [index, { ratio, low, high }] of legs.entries()) {
    const [first, second, third] = prints[index];
    const legal = ({ price, contracts }) =>
      price % TICK === 0 && price >= low && price <= high && Number.isInteger(contracts) && contracts > 0;
    expect({
      illegal: prints[index].filter((print) => !legal(print)),
      contracts: first.contracts + (second?.contracts ?? 0),
      apart: second ? Math.abs(first.price - second.price) : TICK,
      third,
    }).toEqual({ illegal: [], contracts: Math.abs(ratio), apart: TICK });
  }
  const values = prints.flatMap((leg, index) =>
    leg.map(({ price, contracts }) => Math.sign(legs[index].ratio) * contracts * price),
  );
  expect(sum(values)).toBe(net);
  return prints.filter((leg) => leg.length > 1).length;
}

/** Bit n of `reachable` says whether single prices can make a net price n ticks above the lowest. */
function singlePricesExist(legs, net) {
  let reachable = 1n;
  for (const { ratio, low, high } of legs) {
    for (let left = (high - low) / TICK, batch = 1; left > 0; left -= batch, batch *= 2) {
      reachable |= reachable << BigInt(Math.min(batch, left) * Math.abs(ratio));
    }
  }
  return ((reachable >> BigInt((net - lowestNet(legs)) / TICK)) & 1n) === 1n;
}

test.each([
  ['the midpoint', '+1 2.00/2.10 -1 0.90/1.00', '1.10', '1@2.05 1@0.95'],
  ['the implied offer', '+1 2.00/2.10 -1 0.90/1.00', '1.20', '1@2.10 1@0.90'],
  ['a quarter of the way through each', '+1 2.00/2.40 -1 1.00/1.08', '1.04', '1@2.10 1@1.06'],
  ['a negative net price', '-1 21.00/21.10 +1 20.00/20.10', '-1.00', '1@21.05 1@20.05'],
  ['TAS legs', '-1 -0.05/-0.01 +1 -0.02/0.02', '0.03', '1@-0.03 1@0.00'],
  ['a leg with no market takes up the difference', '+1 2.00/2.10 -1 ~1.00', '0.85', '1@2.05 1@1.20'],
  ['no market at all', '+1 ~5.00 -1 ~3.00', '2.20', '1@5.10 1@2.90'],
  ['a leg at its lowest price', '+1 ~5.00 -1 ~0.05', '6.00', '1@6.01 1@0.01'],
  ['no single prices', '+2 1.00/1.01 +3 2.00/2.01', '8.01', '1@1.00+1@1.01 3@2.00'],
  ['a split leaves the other legs mid-market', '+10 1.00/1.01 +1 2.00/2.04', '12.07', '5@1.00+5@1.01 1@2.02'],
])('%s', (_, legs, net, expected) => {
  expect(shown(legPrices(markets(legs), parsePrice(net), TICK))).toBe(expected);
});

test('single prices are found behind legs that have no market', () => {
  const legs = markets('+5 1.00/1.10 +4 ~500 -4 ~500 +4 ~500 -1 2.00/2.01');
  const nets = ['2003.00', '2003.01', '2003.02', '2003.03'].map(parsePrice);
  expect(nets.map((net) => splitLegs(legs, net))).toEqual([0, 0, 0, 0]);
});

test('a search in 16 legs near the largest ratio gives up, and splits one leg', () => {
  const legs = Array.from({ length: LIMITS.legs }, (_, index) => ({
    ratio: (index % 2 === 0 ? 1 : -1) * (LIMITS.ratio - index),
    low: parsePrice('10.00'),
    high: parsePrice('10.20'),
    reference: undefined,
  }));
  expect(splitLegs(legs, parsePrice('580.00'))).toBe(1);
});

test.each([
  ['narrow markets', trades(10, fc.nat(3), { maxLegs: 4 })],
  ['up to 16 legs', trades(10, fc.nat(20))],
  ['narrow and very wide markets', trades(10, fc.constantFrom(0, 1, 2, 3000), { maxLegs: 6, loose: fc.boolean() })],
  ['ratios up to 100', trades(100, fc.nat(6), { maxLegs: 8 })],
  ['three legs near the largest ratio', trades(LIMITS.ratio, fc.nat(10), { maxLegs: 3, minRatio: 30_000 })],
])('one leg is split exactly when no single prices exist: %s', (_, arbitrary) => {
  const property = fc.property(arbitrary, ([legs, net]) => {
    expect(splitLegs(legs, net)).toBe(singlePricesExist(legs, net) ? 0 : 1);
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});

test('prices are legal and exact with the largest ratios and the widest markets', () => {
  const width = fc.oneof(fc.nat(10), fc.nat(HIGHEST / TICK - 5000));
  const property = fc.property(trades(LIMITS.ratio, width, { loose: fc.boolean() }), ([legs, net]) => {
    expect(splitLegs(legs, net)).toBeLessThanOrEqual(1);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});

test.each([
  [1, 1],
  [3, 3],
])('with ratios up to %i, each leg is within %i ticks of the same way through its market', (maxRatio, ticks) => {
  const property = fc.property(trades(maxRatio, fc.integer({ min: 5, max: 60 })), ([legs, net]) => {
    const way = (net - lowestNet(legs)) / netWidth(legs);
    const misses = legPrices(legs, net, TICK).map(([{ price }], index) => {
      const { ratio, low, high } = legs[index];
      return Math.abs(price - (low + (high - low) * (ratio > 0 ? way : 1 - way))) / TICK;
    });
    expect(Math.max(...misses)).toBeLessThanOrEqual(ticks + 1e-6);
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
});
