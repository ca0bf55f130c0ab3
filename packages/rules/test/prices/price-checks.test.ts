import { formatPrice, parsePrice } from '@legwork/protocol';
import { expect, test } from 'vitest';
import {
  acceptedRange,
  checkLimit,
  checkPrice,
  contractPriceRules,
  defineSpread,
  spreadPriceRules,
} from '../../src/index.ts';
import { contract, legs, outcome, preset, presetFor } from '../support/fixtures.ts';

function rulesOf(text, changes) {
  if (text.includes(' ')) return spreadPriceRules(defineSpread(legs(text)), presetFor(text, changes));
  return contractPriceRules(contract(text), preset(contract(text).product));
}

test.each([
  ['VX/J6', '20.05', 'accepted'],
  ['VX/J6', '20.01', 'TICK'],
  ['VX/J6', '-0.01', 'TICK'],
  ['AmC6620', '2.95', 'accepted'],
  ['AmC6620', '3.05', 'TICK'],
  ['AmC6620', '3.10', 'accepted'],
  ['-1 VX/J6 +1 VX/K6', '0', 'accepted'],
  ['-1 VX/J6 +1 VX/K6', '-3.01', 'accepted'],
  ['+1 AmC6620 -1 AmC6625', '-0.01', 'TICK'],
  ['+1 AmC6620 -1 AmC6625 +1 AmP6625 -1 AmP6620', '4.99', 'accepted'],
  ['+1 AmC6620 -1 AmP6620 -1 PmC6620 +1 PmP6620', '-0.01', 'accepted'],
  ['+1 AmC6620 -1 AmP6620 -1 PmC6625 +1 PmP6625', '-0.01', 'TICK'],
  ['+1 AmC6620 +1 AmP6620 -1 PmC6620 -1 PmP6620', '-0.01', 'TICK'],
  ['+1 AmC6620 -1 AmP6620 -2 PmC6620 +2 PmP6620', '-0.01', 'TICK'],
  ['+1 C20 +1 P20', '-1', 'PRICE_RANGE'],
  ['+1 C20 -2 C25', '-80', 'accepted'],
])('%s at %s: %s', (text, price, expected) => {
  expect(outcome(checkPrice(parsePrice(price), rulesOf(text)))).toBe(expected);
});

const BUFFERS = {
  buffer_vertical: '0.1',
  buffer_butterfly: '0.2',
  buffer_box: '0.3',
  buffer_calendar: '0.4',
  buffer_diagonal: '0.5',
  buffer_other: '0.6',
};

test.each([
  ['VX/J6', {}, '0.05', 'PRICE_RANGE', '99999.95', 'PRICE_RANGE'],
  ['AmC6620', {}, '0.05', 'PRICE_RANGE', '99999.90', 'PRICE_RANGE'],
  ['VXT/J6', {}, '-0.50', 'PRICE_RANGE', '0.50', 'PRICE_RANGE'],
  ['-1 VXT/J6 +1 VXT/K6', {}, '-0.50', 'PRICE_RANGE', '0.50', 'PRICE_RANGE'],
  ['-1 VX/J6 +1 VX/K6', {}, '-99999.98', 'PRICE_RANGE', '99999.98', 'PRICE_RANGE'],
  ['-1 VX/J6 -2 VX/K6', {}, '-299999.97', 'PRICE_RANGE', '-0.03', 'PRICE_RANGE'],
  ['+1 C20 +1 P20', {}, '0.02', 'PRICE_RANGE', '199999.98', 'PRICE_RANGE'],
  ['+1 AmC6620 +1 AmP6620', {}, '0.05', 'PRICE_RANGE', '199999.95', 'PRICE_RANGE'],
  ['+1 C20 -1 C21', {}, '0.00', 'DEBIT_CREDIT', '1.03', 'MAX_VALUE'],
  ['+1 P30 -1 P20', BUFFERS, '-0.10', 'DEBIT_CREDIT', '10.10', 'MAX_VALUE'],
  ['+1 C20 -1 C120', {}, '0.00', 'DEBIT_CREDIT', '100.50', 'MAX_VALUE'],
  ['+1 AmC6620 -1 AmC6627', {}, '0.00', 'DEBIT_CREDIT', '7.05', 'MAX_VALUE'],
  ['+1 C20 -2 C25 +1 C30', BUFFERS, '-0.20', 'DEBIT_CREDIT', '5.05', 'MAX_VALUE'],
  ['+1 P20 -2 P25 +1 P30', {}, '0.00', 'DEBIT_CREDIT', '5.05', 'MAX_VALUE'],
  ['+1 C20 -1 C24 +1 P24 -1 P20', BUFFERS, '-0.30', 'DEBIT_CREDIT', '4.04', 'MAX_VALUE'],
  ['+2 C20 -1 C25', BUFFERS, '-0.10', 'DEBIT_CREDIT', '199999.97', 'PRICE_RANGE'],
  ['+1 C20 -2 C26 +1 C30', BUFFERS, '-0.20', 'DEBIT_CREDIT', '199999.96', 'PRICE_RANGE'],
  ['+1 C20 -1 C20a', BUFFERS, '-0.40', 'DEBIT_CREDIT', '99999.98', 'PRICE_RANGE'],
  ['+1 C20 -1 C25a', BUFFERS, '-0.50', 'DEBIT_CREDIT', '99999.98', 'PRICE_RANGE'],
  ['+1 P10 -1 P15 +1 P20 -1 P25', BUFFERS, '-199999.96', 'PRICE_RANGE', '0.60', 'DEBIT_CREDIT'],
])('%s with %j runs from %s (then %s) to %s (then %s)', (text, changes, lowest, below, highest, above) => {
  const rules = rulesOf(text, changes);
  const [low, high] = [parsePrice(lowest), parsePrice(highest)];
  expect(acceptedRange(rules)).toEqual({ low, high });
  const outcomes = [low - rules.ticks.low, low, high, high + rules.ticks.high].map((price) =>
    outcome(checkPrice(price, rules)),
  );
  expect(outcomes).toEqual([below, 'accepted', 'accepted', above]);
});

test.each([Number.NaN, Infinity, -Infinity, 200_000.5, 500 * 2 ** 53])('%d is no price', (price) => {
  expect(outcome(checkPrice(price, rulesOf('VX/J6')))).toMatch(/TICK|PRICE_RANGE/);
});

test.each([
  ['VX', false, '20.15', '2.015'],
  ['VX', false, '0.20', '0.05'],
  ['IBHY', false, '180.00', '1.80'],
  ['UX', false, '2.00', '1.00'],
  ['UX', false, '10.00', '2.00'],
  ['SPX', false, '98.30', '9.83'],
  ['VX', true, '-0.90', '1.00'],
  ['SPX', true, '0.00', '10.00'],
])('513A(b): in %s (spread: %s), an order may go through %s by %s and no more', (name, isSpread, market, band) => {
  const [opposite, width] = [parsePrice(market), parsePrice(band)];
  for (const [side, sign] of [
    ['BUY', 1],
    ['SELL', -1],
  ]) {
    const check = (through) => checkLimit(side, opposite + sign * through, opposite, isSpread, preset(name));
    expect([-9 * width, width, width + 1].map(check).map(outcome)).toEqual(['accepted', 'accepted', 'LIMIT_CHECK']);
    expect(check(width + 1).text).toMatch(new RegExp(`more than ${formatPrice(width)} through the .* of ${market}$`));
  }
});

test.each([true, false])('513A(b) can be turned off (spread: %s)', (isSpread) => {
  const p = preset('VX', { limit_check: 'none', spread_limit_check: 'none' });
  expect(checkLimit('BUY', parsePrice('900'), parsePrice('1'), isSpread, p)).toBeUndefined();
});
