import { expect, test } from 'vitest';
import { spreadRank } from '../../src/index.ts';
import { legs, permutations, preset } from '../support/fixtures.ts';

const VX2022 = preset('VX2022');

test.each([
  ['ratios from the left', '-1 VX/K6 +2 VX/M6', '+2 VX/J6 -1 VX/K6'],
  ['ratios as numbers', '+9 VX/J6 -10 VX/K6', '+10 VX/J6 -9 VX/K6'],
  ['a later ratio', '+1 VX/J6 +1 VX/K6 -2 VX/M6', '+1 VX/J6 -2 VX/K6 +1 VX/M6'],
  ['sides, before expiries', '+1 VX/K6 -1 VX/M6', '-1 VX/J6 +1 VX/K6'],
  ['expiries from the left', '-1 VX/J6 +1 VX/N6', '-1 VX/K6 +1 VX/M6'],
  ['expiries over a new year', '-1 VX/J6 +1 VX/Z6', '-1 VX/J6 +1 VX/F7'],
])('Rule 405A sorts by %s: %s goes before %s', (_, first, second) => {
  expect(spreadRank(legs(first), VX2022) < spreadRank(legs(second), VX2022)).toBe(true);
});

test('the order in which legs are given changes nothing', () => {
  const ranks = permutations(legs('+1 VX/J6 +1 VX/K6 -2 VX/M6')).map((each) => spreadRank(each, VX2022));
  expect(new Set(ranks).size).toBe(1);
});

test('under the filings, such spreads are equal', () => {
  expect(spreadRank(legs('+1 VX/J6 -2 VX/K6'), preset('VX'))).toBe(spreadRank(legs('-2 VX/J6 +1 VX/M6'), preset('VX')));
});
