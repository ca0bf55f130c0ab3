import { LIMITS, POINT, parsePrice } from '@legwork/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPrice, classify, defineSpread, spreadPriceRules, sum } from '../../src/index.ts';
import { contract, legs, outcome, preset, SEED, TODAY } from '../support/fixtures.ts';

/** The bias of the legs as written, which may be the reverse of their definition. */
function biasOf(requested) {
  const spread = defineSpread(requested);
  const { bias } = classify(spread);
  return spread.inverted && bias ? { debit: 'credit', credit: 'debit' }[bias] : bias;
}

test.each([
  ['step 3: buying the lower call', '+1 C20 -1 C25', 'debit'],
  ['step 3: buying the higher call', '-1 C20 +1 C25', 'credit'],
  ['step 3: buying the farther call', '+1 C20 -1 C20a', 'debit'],
  ['step 3: selling the farther call', '-1 C20 +1 C20a', 'credit'],
  ['step 3: selling a farther, lower call', '-1 C20 +1 C25a', 'credit'],
  ['step 4: buying the higher put', '+1 P25 -1 P20', 'debit'],
  ['step 4: selling the higher put', '-1 P25 +1 P20', 'credit'],
  ['step 4: buying the farther put', '+1 P20 -1 P20a', 'debit'],
  ['step 4: selling a farther, higher put', '-1 P25 +1 P20a', 'credit'],
  ['step 5: loners to buy', '+1 C20 +1 P20', 'debit'],
  ['step 5: loners to sell', '-1 C20 -1 P20', 'credit'],
  ['a farther, higher call is no pair', '+1 C25 -1 C20a', undefined],
  ['a farther, lower put is no pair', '+1 P20 -1 P25a', undefined],
  ['a call and a put are no pair', '+1 C20 -1 P20', undefined],
  ['options on two futures are no pair', '+1 C20n -1 C20', undefined],
  ['a debit pair and a loner to buy', '+2 C20 -1 C25', 'debit'],
  ['a debit pair and a loner to sell', '+1 C20 -2 C25', undefined],
  ['a box', '+1 C20 -1 C25 +1 P25 -1 P20', 'debit'],
  ['an iron condor', '+1 P10 -1 P15 -1 C25 +1 C30', 'credit'],
  ['a condor', '+1 C10 -1 C15 -1 C25 +1 C30', undefined],
  ['a true butterfly', '+1 C20 -2 C25 +1 C30', 'debit'],
  ['a sold butterfly', '-1 P20 +2 P25 -1 P30', 'credit'],
  ['a skewed call butterfly', '+1 C20 -2 C26 +1 C30', 'debit'],
  ['a skewed put butterfly', '+1 P20 -2 P24 +1 P30', 'debit'],
  ['a butterfly that leans the other way', '+1 C20 -2 C24 +1 C30', undefined],
  ['selling the P.M. call at the same strike', '-1 PmC6620 +1 AmC6620', 'credit'],
  ['selling a lower P.M. call', '-1 PmC6620 +1 AmC6625', 'credit'],
  ['buying a higher P.M. put', '+1 PmP6625 -1 AmP6620', 'debit'],
  ['selling a higher P.M. call', '-1 PmC6625 +1 AmC6620', undefined],
  ['futures', '+1 VX/J6 +1 VX/K6', undefined],
])('5.34(b)(3)(B), %s: %s', (_, text, bias) => {
  expect(biasOf(legs(text))).toBe(bias);
});

test.each([
  ['step 1 takes the next higher strike', '+1 C20 -1 C25 -1 C30', [['C20', 'C25']]],
  ['step 1 goes up from the lowest, for puts too', '+1 P20 -1 P25 +1 P30', [['P20', 'P25']]],
  ['step 1 comes before step 2', '+1 C20a -1 C25a -1 C20', [['C20a', 'C25a']]],
  ['step 2 takes the next lower call', '+1 C25a -1 C15 -1 C20 -1 C30', [['C25a', 'C20']]],
  ['step 2 takes the next higher put', '+1 P25a -1 P20 -1 P30 -1 P35', [['P25a', 'P30']]],
  ['step 2 takes the next expiry', '+1 C25a -1 C20 -1 UX/M6.260617.C25', [['C25a', 'C20']]],
])('%s', (_, text, expected) => {
  const { pairs } = classify(defineSpread(legs(text)));
  expect(pairs.map(({ bought, sold }) => [bought, sold])).toEqual(expected.map((pair) => pair.map(contract)));
});

// The case of SR-CBOE-2020-099: in backwardation, legs of one date get the wider buffer if one is P.M.-settled.
test.each([
  ['+1 AmC6620 -1 AmC6625', '-0.05', 'DEBIT_CREDIT'],
  ['+1 PmC6620 -1 AmC6625', '-2.00', 'accepted'],
  ['+1 PmC6620 -1 AmC6625', '-2.05', 'DEBIT_CREDIT'],
  ['+1 PmC6620 -1 AmC6620', '-1.00', 'accepted'],
  ['+1 PmC6620 -1 AmC6620', '-1.05', 'DEBIT_CREDIT'],
])('5.34(b)(3)(A): %s at %s: %s', (text, price, expected) => {
  const rules = spreadPriceRules(
    defineSpread(legs(text)),
    preset('SPX', { buffer_calendar: '1', buffer_diagonal: '2' }),
  );
  expect(outcome(checkPrice(parsePrice(price), rules))).toBe(expected);
});

/** The normal distribution function, from its power series. */
function normal(x) {
  if (Math.abs(x) > 8) return x > 0 ? 1 : 0;
  let total = 0;
  for (let term = x, n = 3; Math.abs(term) > 1e-17; term *= (x * x) / n, n += 2) total += term;
  return 0.5 + (total * Math.exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
}

/** Black's 1976 formula at a zero rate, which is also Black and Scholes's. */
function black({ type, strike, expiry, amSettled }, forward, volatility) {
  const days = (Date.parse(expiry) - Date.parse(TODAY)) / 86_400_000 + (amSettled ? 0 : 0.27);
  const deviation = volatility * Math.sqrt(days / 365);
  const k = strike / POINT;
  const d = Math.log(forward / k) / deviation + deviation / 2;
  const call = forward * normal(d) - k * normal(d - deviation);
  return type === 'CALL' ? call : call - forward + k;
}

test('the model gives a known value', () => {
  expect(black({ type: 'CALL', strike: 100 * POINT, expiry: '2027-03-16', amSettled: true }, 100, 0.2)).toBeCloseTo(
    7.9656,
    4,
  );
});

const series = (stems, strikeText) =>
  stems.map((stem) =>
    ['C', 'P'].map((right) => [90, 95, 100, 105, 115].map((k) => contract(stem + right + strikeText(k)))),
  );
const INDEX = series(['SPX260320', 'SPXW260320', 'SPX260417', 'SPXW260417'], (k) => `${k}000`.padStart(8, '0'));
const ON_FUTURES = series(['UX/M6.260415.', 'UX/M6.260519.', 'UX/N6.260415.', 'UX/N6.260519.'], String);

/** Random legs seldom agree when there are many, so most spreads are built from pairs that lean one way. */
function spreads(chain, maxRatio) {
  const all = chain.flat(2);
  const size = fc.integer({ min: 1, max: maxRatio });
  const ratio = fc.tuple(size, fc.constantFrom(1, -1)).map(([n, sign]) => n * sign);
  const random = fc.array(fc.record({ contract: fc.constantFrom(...all), ratio }), { minLength: 2, maxLength: 16 });
  const value = (option) => black(option, 100, 0.3);
  const pair = fc
    .tuple(fc.nat(3), fc.nat(3), fc.boolean(), fc.nat(1), fc.nat(4), fc.nat(4), size)
    .map(([a, b, vertical, right, i, j, n]) =>
      [chain[a][right][i], chain[vertical ? a : b][right][j]]
        .sort((x, y) => value(y) - value(x))
        .map((contract, index) => ({ contract, ratio: index === 0 ? n : -n })),
    );
  const paired = fc.array(pair, { minLength: 1, maxLength: 8, size: 'max' }).map((pairs) => pairs.flat());
  const butterfly = fc
    .tuple(fc.constantFrom(...chain.flat()), fc.subarray([0, 1, 2, 3, 4], { minLength: 3, maxLength: 3 }))
    .map(([options, strikes]) => strikes.map((k, index) => ({ contract: options[k], ratio: index === 1 ? -2 : 1 })));
  return fc
    .oneof(random, paired, paired, butterfly)
    .map((legs) => [...new Map(legs.map((leg) => [leg.contract, leg])).values()])
    .filter((legs) => legs.length > 1);
}

test.each([
  ['A.M. and P.M. index options', INDEX],
  ['options on two futures', ON_FUTURES],
])('no debit is worth less than zero, and no credit more: %s', (_, chain) => {
  const seen = { debit: 0, credit: 0, long: 0 };
  const forward = fc.integer({ min: 60, max: 150 });
  const property = fc.property(
    spreads(chain, 3),
    forward,
    forward,
    fc.integer({ min: 5, max: 150 }),
    (requested, near, far, percent) => {
      const spread = defineSpread(requested);
      const { bias } = classify(spread);
      if (!bias) return;
      seen[bias]++;
      if (spread.legs.length > 10) seen.long++;
      const worth = ({ contract, ratio }) =>
        ratio * black(contract, contract.underlying === 'VX/N6' ? far : near, percent / 100);
      expect(sum(spread.legs.map(worth)) * (bias === 'debit' ? 1 : -1)).toBeGreaterThan(-1e-9);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 5000 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

test('the largest ratios give no more pairs and loners than legs, and each contract is in one', () => {
  const property = fc.property(spreads(INDEX, LIMITS.ratio), (requested) => {
    const spread = defineSpread(requested);
    const { pairs, loners } = classify(spread);
    expect(pairs.length + loners.length).toBeLessThanOrEqual(spread.legs.length);
    const counted = ({ contract }) =>
      sum(
        [...pairs, ...loners]
          .filter((part) => [part.bought, part.sold, part.contract].includes(contract))
          .map((part) => part.count),
      );
    expect(spread.legs.map(counted)).toEqual(spread.legs.map((leg) => Math.abs(leg.ratio)));
  });
  fc.assert(property, { seed: SEED, numRuns: 500 });
});
