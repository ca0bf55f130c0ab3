import { Strategys } from '@legwork/protocol';
import { expect, test } from 'vitest';
import { defineSpread, isReverse, spreadKey, spreadType } from '../../src/index.ts';
import { legs, permutations, reversed } from '../support/fixtures.ts';

const ROWS = [
  ['LONG_CALL_CALENDAR', 'calendar', '+1 C20 -1 C20a'],
  ['LONG_PUT_CALENDAR', 'calendar', '+1 P20 -1 P20a'],
  ['BULL_CALL_VERTICAL', 'vertical', '+1 C20 -1 C25'],
  ['BEAR_PUT_VERTICAL', 'vertical', '+1 P25 -1 P20'],
  ['BULL_CALL_DIAGONAL', 'diagonal', '+1 C20 -1 C25a'],
  ['BEAR_PUT_DIAGONAL', 'diagonal', '+1 P25 -1 P20a'],
  ['LONG_CALL_CALENDAR_RATIO', 'calendar', '+2 C20 -1 C20a'],
  ['LONG_PUT_CALENDAR_RATIO', 'calendar', '+3 P20 -2 P20a'],
  ['BULL_CALL_VERTICAL_RATIO', 'vertical', '+2 C20 -1 C25'],
  ['BEAR_PUT_VERTICAL_RATIO', 'vertical', '+3 P25 -1 P20'],
  ['BULL_CALL_DIAGONAL_RATIO', 'diagonal', '+2 C20 -1 C25a'],
  ['BEAR_PUT_DIAGONAL_RATIO', 'diagonal', '+5 P25 -4 P20a'],
  ['LONG_CALL_UNDERLYING_CALENDAR', 'underlying_calendar', '+1 C20n -1 C20'],
  ['LONG_PUT_UNDERLYING_CALENDAR', 'underlying_calendar', '+1 P20n -1 P20'],
  ['CALL_BUTTERFLY', 'butterfly', '+1 C20 -2 C25 +1 C30'],
  ['PUT_BUTTERFLY', 'butterfly', '+1 P20 -2 P25 +1 P30'],
  ['SKEWED_CALL_BUTTERFLY', 'butterfly', '+1 C20 -2 C26 +1 C30'],
  ['SKEWED_PUT_BUTTERFLY', 'butterfly', '+1 P20 -2 P24 +1 P30'],
  ['BOX', 'box', '+1 C20 +1 P25 -1 C25 -1 P20'],
];

const OTHERS = [
  ['OTHER_DIAGONAL', 'diagonal', '+1 C25 -1 C20a'],
  ['OTHER_DIAGONAL', 'diagonal', '+1 P20 -1 P25a'],
  ['OTHER_BUTTERFLY', 'butterfly', '+1 C20 -2 C24 +1 C30'],
  ['OTHER_BUTTERFLY', 'butterfly', '+1 P20 -2 P26 +1 P30'],
  // Cboe 5.34(b)(3)(A): the P.M.-settled series is the later.
  ['LONG_CALL_CALENDAR', 'calendar', '+1 PmC6620 -1 AmC6620'],
  ['BULL_CALL_DIAGONAL', 'diagonal', '+1 PmC6620 -1 AmC6625'],
  ['OTHER_DIAGONAL', 'diagonal', '+1 PmC6625 -1 AmC6620'],
  ['CUSTOM', 'other', '+1 AmC6620 +1 AmC6630 -2 PmC6625'],
  ['CUSTOM', 'other', '+1 C20 -2 C25'],
  ['CUSTOM', 'other', '+2 C20a -1 C20'],
  ['CUSTOM', 'other', '+1 C20a -2 C25'],
  ['CUSTOM', 'other', '+1 C20 +1 C25'],
  ['CUSTOM', 'other', '+1 C25 +1 P20'],
  ['CUSTOM', 'other', '+1 C20 -1 C25n'],
  ['CUSTOM', 'other', '+1 C20 -2 C20n'],
  ['CUSTOM', 'other', '+1 C20a -1 C20n'],
  ['CUSTOM', 'other', '+1 C20 +1 C30 -2 C25n'],
  ['CUSTOM', 'other', '+1 C20 +1 C25 -2 C30'],
  ['CUSTOM', 'other', '+1 C20 -1 C25 +1 P20 -1 P25'],
  ['CUSTOM', 'other', '+1 C20 -1 C25 -1 P20 +1 P30'],
  ['CUSTOM', 'other', '+1 P30a -1 C25 +2 C30 -1 P20 +3 C20n'],
];

test('the table has the 19 rows of Policy and Procedure I', () => {
  expect(ROWS.map(([strategy]) => strategy)).toEqual(Strategys.slice(1, 20));
});

test.each([...ROWS, ...OTHERS])('%s, of type %s, is defined as %s however it is requested', (strategy, type, text) => {
  const defined = legs(text);
  expect(spreadType(strategy)).toBe(type);
  for (const order of permutations(defined)) {
    for (const [requested, inverted] of [
      [order, false],
      [reversed(order), true],
    ]) {
      expect(defineSpread(requested)).toEqual({ strategy, legs: defined, inverted });
      expect(spreadKey(requested)).toBe(spreadKey(defined));
      expect(isReverse(requested, defined)).toBe(inverted);
    }
  }
});

test('different spreads have different keys', () => {
  const keys = [...ROWS, ...OTHERS].map(([, , text]) => spreadKey(legs(text)));
  expect(new Set(keys).size).toBe(keys.length);
});

test("a futures spread runs from the nearest expiry, with the desk's sides", () => {
  expect(defineSpread(legs('-1 VX/F7 +2 VX/Z6 -1 VX/J6'))).toEqual({
    strategy: 'FUTURES',
    legs: legs('-1 VX/J6 +2 VX/Z6 -1 VX/F7'),
    inverted: false,
  });
});
