import { parsePrice } from '@legwork/protocol';
import { expect, test } from 'vitest';
import { explainSpread } from '../../src/index.ts';
import { legs, presetFor } from '../support/fixtures.ts';

const explain = (text, price) => explainSpread(legs(text), presetFor(text), price && parsePrice(price));
const [LOW, HIGH] = ['SPX260320C06620000', 'SPX260320C06625000'];

test('a reversed vertical is explained as defined, at the negated price', () => {
  expect(explain('+1 AmC6625 -1 AmC6620', '-2.50')).toStrictEqual({
    legs: [
      { symbol: LOW, ratio: 1 },
      { symbol: HIGH, ratio: -1 },
    ],
    inverted: true,
    strategy: 'BULL_CALL_VERTICAL',
    name: 'Bear call vertical',
    type: 'vertical',
    bias: 'debit',
    butterfly: false,
    pairs: [{ bought: LOW, sold: HIGH, count: 1, bias: 'debit' }],
    loners: [],
    tick: '0.05',
    buffer: '0.00',
    maxValue: '5.05',
    accepted: { low: '0.00', high: '5.05' },
    price: '2.50',
  });
});

test.each([
  ['+1 AmC6625 -1 AmC6620', '0', { price: '0.00' }],
  ['+1 AmC6620 -3 AmC6625', undefined, { bias: 'none', loners: [{ symbol: HIGH, count: 2, bias: 'credit' }] }],
  ['+1 C20 -2 C25 +1 C30', '1', { bias: 'debit', butterfly: true, maxValue: '5.05' }],
  ['+1 PmC6620 -1 AmC6620', '-5', { type: 'calendar', buffer: '5.00', accepted: { low: '-5.00' } }],
  ['+1 VX/K6 -1 VX/J6', '-1.01', { strategy: 'FUTURES', inverted: false, bias: 'none', pairs: [], price: '-1.01' }],
  ['-1 VXT/J6 +1 VXT/K6', undefined, { accepted: { low: '-0.50', high: '0.50' } }],
])('%s at %s is accepted', (text, price, expected) => {
  const explanation = explain(text, price);
  expect(explanation).toMatchObject(expected);
  expect(explanation.rejected).toBeUndefined();
  expect(JSON.parse(JSON.stringify(explanation))).toStrictEqual(explanation);
});

test.each([
  ['+1 AmC6625 -1 AmC6620', '0.05', 'DEBIT_CREDIT', 'Cboe 5.34(b)(3)'],
  ['+1 AmC6620 -1 AmC6625', '5.10', 'MAX_VALUE', 'the maximum value check'],
  ['+1 AmC6620 -1 AmC6625', '1.01', 'TICK', "the product's net price increment"],
  ['+1 AmC6620 +1 AmP6620', '0', 'PRICE_RANGE', "the range of the legs' prices"],
  ['+1 AmC6620 -4 AmC6625', '1.01', 'RATIO', 'CFE 406A(a)(ii)(B)'],
  ['+2 C20 -2 C25', undefined, 'RATIO', 'CFE 406A(a)(ii)(E)'],
  ['+1 C20', undefined, 'LEG_COUNT', 'CFE 406A(a)(ii)(E)'],
  ['+1 C20 -1 VX/J6', undefined, 'MIXED_PRODUCT', 'CFE 406A(a)(v)'],
  [
    '+1 IBYO/M6.260515.C180 -1 IBYO/M6.260417.C180',
    undefined,
    'SPREAD_TYPE',
    'CFE 406A(a)(ii)(B) and Policy and Procedure I',
  ],
  ['+1 VX/J6 -3 VX/K6', undefined, 'RATIO', 'CFE 406A(a)(i)(B)'],
  ['+1 VA/J6 -2 VA/K6', undefined, 'RATIO', 'CFE 406A(a)(i)(D)'],
])('%s at %s is refused for %s under %s', (text, price, reason, rule) => {
  expect(explain(text, price).rejected).toMatchObject({ reason, rule });
});

test('legs that are no spread are left as requested', () => {
  expect(explain('-1 AmC6620 +1 AmC6620', '1')).toMatchObject({
    legs: [
      { symbol: LOW, ratio: -1 },
      { symbol: LOW, ratio: 1 },
    ],
    strategy: 'UNSPECIFIED',
    pairs: [],
    accepted: { low: '', high: '' },
    price: '1.00',
    rejected: { reason: 'DUPLICATE_LEG', text: `${LOW} appears in two legs` },
  });
});
