import { expect, test } from 'vitest';
import { testVenue } from '../support/venue.ts';

test('a cycle rolls by itself, with its TAS books and calendar spreads', async () => {
  const VX = { list_months: 2, list_quarterly: 1, list_calendars: true };
  const venue = await testVenue({ venue: { products: { VX } } });
  const feed = await venue.subscribe();
  const listed = () =>
    feed
      .books()
      .map(({ symbol, definition: { legs }, state }) => {
        const name = legs.map(({ ratio, instrumentId }) => `${ratio} ${feed.book(instrumentId).symbol}`).join(' ');
        return state === 'CLOSED' ? 'closed' : name || symbol;
      })
      .sort();
  const cycle = (a, b, c) =>
    [
      ...[a, b, c].flatMap((month) => [`VX/${month}`, `VXT/${month}`]),
      ...[
        [a, b],
        [a, c],
        [b, c],
      ].map(([near, far]) => `-1 VX/${near} 1 VX/${far}`),
    ].sort();
  expect(listed()).toEqual(cycle('H6', 'J6', 'K6'));
  const kept = feed.book('VX/K6').id;
  await venue.advanceTo('2026-03-19 09:00');
  expect(listed()).toEqual(cycle('J6', 'K6', 'Q6'));
  expect(feed.book('VX/K6').id).toBe(kept);
  await venue.advanceTo('2026-12-17 09:00');
  expect(listed()).toEqual(cycle('F7', 'G7', 'K7'));
});
