import { formatPrice, parsePrice } from '@legwork/protocol';
import { expect, test } from 'vitest';
import {
  bandWidth,
  midpointTick,
  midpointTickAbove,
  roundDown,
  roundUp,
  shareOf,
  withinThreshold,
} from '../../src/index.ts';
import { preset } from '../support/fixtures.ts';

const { tick } = preset('SPX');
const band = (text) => preset('SPX', { threshold_width: text }).threshold_width;

test.each([
  [7, 5, 10],
  [5, 5, 5],
  [0, 0, 0],
  [-3, -5, 0],
  [-5, -5, -5],
])('in fives, %i rounds down to %i and up to %i', (value, down, up) => {
  expect([roundDown(value, 5), roundUp(value, 5)]).toEqual([down, up]);
});

test.each([
  ['1.00', '1.10', '1.05', '1.05'],
  ['1.00', '1.05', '1.05', '1.05'],
  ['2.95', '3.00', '3.00', '3.00'],
  ['2.95', '3.10', '3.00', '3.10'],
  ['3.00', '3.10', '3.10', '3.10'],
])('between %s and %s the nearest tick is %s, and the next one up %s', (bid, offer, nearest, above) => {
  const ticks = [midpointTick, midpointTickAbove].map((round) => round(parsePrice(bid), parsePrice(offer), tick));
  expect(ticks.map((price) => formatPrice(price))).toEqual([nearest, above]);
});

test.each([
  ['0.02', '20.00', '0.02'],
  ['10%', '20.15', '2.015'],
  ['1%', '1.00', '0.05'],
  ['1%', '3.00', '0.10'],
  ['2.00,10%', '19.00', '2.00'],
  ['2.00,10%', '21.00', '2.10'],
  ['400%', '99999.90', '399999.60'],
])('the band %s at %s is %s', (text, price, expected) => {
  expect(formatPrice(bandWidth(band(text), parsePrice(price), tick))).toBe(expected);
});

test.each([
  ['10%', '19.00', '21.00', true],
  ['10%', '19.00', '21.10', false],
  ['0.50', '', '0.50', true],
  ['0.50', '', '0.55', false],
  ['10%', '', '0.05', true],
  ['0.50', '20.00', '', false],
  ['0', '20.00', '20.00', true],
  ['0', '25.00', '20.00', true],
])('Policy and Procedure I(c): a width of %s holds "%s" to "%s": %s', (width, bid, offer, expected) => {
  const side = (text) => (text ? parsePrice(text) : undefined);
  expect(withinThreshold(side(bid), side(offer), band(width), tick)).toBe(expected);
});

test('a pro rata share is exact where the product of the sizes is past 2^53', () => {
  expect(shareOf(20_001 * 999_998, 999_999, 20_001 * 999_999)).toBe(999_998);
  expect(shareOf(7, 3, 10)).toBe(2);
});
