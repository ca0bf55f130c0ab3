// The arithmetic behind the positions and the ticket's prices.
import { formatPrice, Listing, parsePrice } from '@legwork/client';
import { expect, test } from 'vitest';
import { markOf, positionOf, totalOf } from '../src/state/positions.ts';
import { fairPrice, onTick, stepped } from '../src/state/ticks.ts';

function listingOf({ bid, offer, last, settle, close, implied }) {
  const listing = new Listing({ legs: [] });
  const dated = (text) =>
    text && { businessDay: `2026-03-${text.split(' ')[0]}`, price: parsePrice(text.split(' ')[1]) };
  if (bid) listing.bids.set(parsePrice(bid), 1);
  if (offer) listing.offers.set(parsePrice(offer), 1);
  if (last) listing.statistics = { businessDay: '2026-03-17', last: parsePrice(last) };
  if (implied) listing.implied = { bid: parsePrice(implied[0]), offer: parsePrice(implied[1]) };
  return Object.assign(listing, { settlement: dated(settle), previousClose: dated(close) });
}

test.each([
  [{ bid: '20.00', offer: '20.05', last: '21' }, 'mid 20.025'],
  [{ bid: '20.10', offer: '20.00', last: '21' }, 'last 21.00'],
  [{ offer: '0.10', last: '0.50' }, 'last 0.10'],
  [{ last: '21', settle: '16 20' }, 'last 21.00'],
  [{ last: '21', settle: '17 20' }, 'settle 20.00'],
  [{ close: '16 21', settle: '16 20' }, 'settle 20.00'],
  [{ close: '16 21', settle: '13 20' }, 'close 21.00'],
  [{ bid: '20.00' }, undefined],
])('the mark of %j is %s', (market, expected) => {
  const mark = markOf(listingOf(market));
  expect(mark && `${mark.source} ${formatPrice(mark.price)}`).toBe(expected);
});

test('a TAS trade counts by its difference alone, and what is not known is not a zero', () => {
  const mark = { price: parsePrice('21.00') };
  const row = { net: 5, cost: '40.00', realised: '1.50', tas: 3, tasCost: '0.06' };
  expect(positionOf(row, mark, 1000)).toMatchObject({ average: parsePrice('20'), open: 1940, realised: 1500 });
  expect(positionOf({ ...row, net: 3, cost: '0' }, undefined, 1000)).toMatchObject({ average: undefined, open: -60 });
  expect(positionOf(row, undefined, 1000)).toMatchObject({ open: undefined, lacks: 'mark' });
  expect(positionOf({ ...row, cost: undefined }, mark, 1000)).toMatchObject({ open: undefined, lacks: 'cost' });
  expect([[], [undefined], [undefined, 5]].map(totalOf)).toEqual([0, undefined, 5]);
});

test("a spread's midpoint is on its tick, on the order's own side, and at a price that the venue takes", () => {
  const rules = { ticks: { low: 500, high: 500, from: 0 }, range: { low: -1e6, high: 1e6 }, buffer: 0 };
  const start = (market, side, more) => formatPrice(onTick(fairPrice(listingOf(market)), side, { ...rules, ...more }));
  const implied = ['-1.21', '-0.95'];
  expect([start({ implied }, 'BUY'), start({ implied }, 'SELL')]).toEqual(['-1.10', '-1.05']);
  expect(start({ implied, bid: '-1.05' }, 'BUY')).toBe('-1.00');
  expect(start({ implied: ['-1.00', '0.80'] }, 'BUY', { bias: 'debit' })).toBe('0.00');
  expect([2, -1].map((ticks) => formatPrice(stepped(-500, ticks, rules)))).toEqual(['0.05', '-0.10']);
  expect([1, -1].map((ticks) => formatPrice(stepped(1234, ticks, rules)))).toEqual(['0.15', '0.10']);
});
