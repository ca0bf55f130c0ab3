import { parsePrice } from '@legwork/protocol';
import { expect, test } from 'vitest';
import { checkBlock, checkCombo, checkComboPriority, checkEcrp } from '../src/index.ts';
import { legs, outcome, presetFor } from './support/fixtures.ts';

test.each([
  ['+200 VX/J6@20.005', 'accepted', 'accepted'],
  ['+199 VX/J6@20.005', 'BLOCK_SIZE', 'accepted'],
  ['-100 VX/J6@20 +700 VX/K6@21', 'accepted', 'accepted'],
  ['-99 VX/J6@20 +700 VX/K6@21', 'BLOCK_SIZE', 'accepted'],
  ['-150 VX/J6@20 +150 VX/K6@21', 'BLOCK_SIZE', 'accepted'],
  ['+200 VX/J6@20.001', 'TICK', 'TICK'],
  ['+200 VX/J6@0', 'PRICE_RANGE', 'PRICE_RANGE'],
  ['+200 VX/J6@100000', 'PRICE_RANGE', 'PRICE_RANGE'],
  ['+200 VXT/J6@-0.50', 'accepted', 'accepted'],
  ['+200 VXT/J6@0.505', 'PRICE_RANGE', 'PRICE_RANGE'],
  ['-200 VXT/J6@0 +200 VXT/K6@0.01', 'accepted', 'accepted'],
  ['-200 VXT/J6@0 +400 VXT/K6@0.01', 'RATIO', 'RATIO'],
  ['+50 VA/J6@400 +50 VA/K6@410', 'RATIO', 'RATIO'],
  ['+50 IBYO/M6.260515.C180@2.505 -1000 IBYO/M6.260417.C180@1.80', 'accepted', 'ORDER_TYPE'],
  ['+500 AmC6620@97', 'ORDER_TYPE', 'ORDER_TYPE'],
])('%s as a block: %s; as an ECRP: %s', (text, block, ecrp) => {
  const p = presetFor(text);
  expect([checkBlock(legs(text), p), checkEcrp(legs(text), p)].map(outcome)).toEqual([block, ecrp]);
});

const sold = (count) => `${-count} AmC2065@23.02 ${count} AmP2065@21.02`;

test.each([
  // The example of SR-CBOE-2016-064.
  ['+1 AmC2000@41.35', 100, sold(1), 'TICK'],
  ['+1 AmC2000@41.30', 100, sold(1), 'accepted'],
  ['+1 AmC2000@41.40', 100, sold(1), 'accepted'],
  ['+100 AmC2000@41.30', 30, sold(30), 'accepted'],
  // 24.20.02.
  ['+1 AmC2000@2.95', 100, sold(1), 'accepted'],
  ['+1 AmC2000@3.05', 100, sold(1), 'TICK'],
  ['+1 AmC2000@1.01', 100, sold(1), 'TICK'],
  ['+1 AmC2000@41.30', 100, '-1 AmC2065@23.03 +1 AmP2065@21.02', 'TICK'],
  ['+1 AmC2000@41.30', 100, '-1 AmC2065@23.025 +1 AmP2065@21.025', 'TICK'],
  ['+1 AmC2000@41.33 +1 AmC2010@35.22', 100, sold(1), 'accepted'],
  ['+5 AmC2000@41.33 +5 AmC2010@35.23', 100, sold(5), 'TICK'],
  ['+10 AmC2000@41.34 -20 AmC2010@35.22', -30, sold(-3), 'accepted'],
  // 24.20(a)(2) and (3).
  ['+100 AmC2000@41.30', 30, sold(-30), 'COMBO_DELTA'],
  ['+100 AmC2000@41.35', 30, sold(31), 'COMBO_DELTA'],
  ['+5 AmC2000@41.30', 30, sold(2), 'accepted'],
  ['-5 AmC2000@41.30', -30, sold(-2), 'accepted'],
  ['+5 AmC2000@41.30', 29, sold(1), 'accepted'],
  ['+1 AmC2000@41.30', 49, sold(1), 'COMBO_DELTA'],
  ['+1 AmC2000@41.30', 0, sold(1), 'COMBO_DELTA'],
  // 24.20(a)(1).
  ['+1 AmC2000@41.35', 0, '-1 AmC2065@23 +1 AmP2060@21', 'COMBO_STRUCTURE'],
  ['+1 AmC2000@41.30', 100, '-1 AmC2065@23 +1 PmP2065@21', 'COMBO_STRUCTURE'],
  ['+1 AmC2000@41.30', 100, '-1 AmC2065@23 -1 AmP2065@21', 'COMBO_STRUCTURE'],
  ['+1 AmC2000@41.30', 100, '-1 AmC2065@23 +2 AmP2065@21', 'COMBO_STRUCTURE'],
  ['+1 AmC2000@41.30', 100, `${sold(1)} +1 AmP2060@20`, 'COMBO_STRUCTURE'],
  ['+1 C20@1', 100, '-1 C25@1 +1 P25@1', 'ORDER_TYPE'],
])('the combo %s, delta %i, with %s: %s', (options, delta, combination, expected) => {
  expect(outcome(checkCombo(legs(options), legs(combination), delta, presetFor(options)))).toBe(expected);
});

test.each([
  ['-1 C25@1 +1 P25@1', 'accepted'],
  ['-1 C25@1 +1 P25n@1', 'COMBO_STRUCTURE'],
])('a combination of options on futures is on one future: %s', (combination, expected) => {
  const p = presetFor(combination, { combos: 'true' });
  expect(outcome(checkCombo(legs('+1 C20@1'), legs(combination), 100, p))).toBe(expected);
});

test.each([
  ['1.10', '2.00', '2.00', '2.20', 'accepted'],
  ['1.00', '2.20', '2.00', '2.20', 'accepted'],
  ['1.00', '2.00', '2.00', '2.20', 'COMBO_PRIORITY'],
  ['1.20', '2.20', '2.00', '2.20', 'COMBO_PRIORITY'],
  ['1.10', '2.21', '2.00', '2.20', 'COMBO_PRIORITY'],
  ['0.99', '2.10', '2.00', '2.20', 'COMBO_PRIORITY'],
  ['1.00', '0.01', '', '2.20', 'accepted'],
  ['1.00', '2.00', '2.00', '', 'COMBO_PRIORITY'],
  ['1.20', '9.00', '', '', 'accepted'],
])('24.20(b)(2): %s in 1.00 to 1.20, and %s in "%s" to "%s": %s', (first, second, bid, offer, expected) => {
  const [a, b] = legs(`+1 AmC2000@${first} +1 AmC2010@${second}`);
  const side = (text) => (text ? parsePrice(text) : undefined);
  const quoted = [
    { ...a, bid: 10_000, offer: 12_000 },
    { ...b, bid: side(bid), offer: side(offer) },
  ];
  expect(outcome(checkComboPriority(quoted))).toBe(expected);
});

test.each([
  ['99999.9998', 'accepted'],
  ['99999.9999', 'TICK'],
])("a combo's net price is judged exactly where it is past 2^53: a leg of 1 at %s is %s", (price, expected) => {
  const large = Array.from({ length: 15 }, (_, index) => `+999999 AmC${2001 + index}@99999.9998`).join(' ');
  const p = presetFor('+1 AmC2000', { leg_tick: '0.0001', spread_tick: '0.0002' });
  const combination = legs('-1 AmC2065@23 +1 AmP2065@21');
  expect(outcome(checkCombo(legs(`${large} +1 AmC2000@${price}`), combination, 100, p))).toBe(expected);
});
