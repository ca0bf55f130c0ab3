import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readChain } from '../../packages/config/src/index.ts';
import { formatPrice } from '../../packages/protocol/src/index.ts';
import { needs, REFERENCE_DATA } from '../support/needs.ts';
import { heard, story } from '../support/story.ts';
import { testVenue } from '../support/venue.ts';

test('a buffer changes while trading goes on, and subscribers are told', async () => {
  const { play, feed, venue } = await story(`
    list Near=SPX260320C06620000 Far=SPX260417C06620000
    A create S +1 Far -1 Near
    A buy a1 S 1@-5.00
    A buy a2 S 1@-7.00
    > rejected DEBIT_CREDIT`);
  const bufferIn = ({ parameters }) => parameters.find(({ name }) => name === 'buffer_calendar').value;
  const told = heard(feed, 'product');
  await play(`
    set SPX buffer_calendar 7
    A buy a3 S 1@-7.00
    set SPX buffer_calendar 0
    > order A a1 open 1
    A replace a3 1@-6.00
    > rejected DEBIT_CREDIT`);
  expect(told.map(bufferIn)).toEqual(['7.00', '0.00']);
  expect((await venue.subscribe({ products: ['SPX'] })).products.map(bufferIn)).toEqual(['0.00']);
});

/** Each series with the same strike's next expiry, at the difference of their midpoints, to the nearest 0.05. */
function calendarsOf(chain) {
  const isPm = ({ symbol }) => Number(symbol.startsWith('SPXW'));
  const nearer = new Map();
  return chain
    .toSorted((a, b) => a.expiry.localeCompare(b.expiry) || isPm(a) - isPm(b))
    .flatMap((far) => {
      const near = nearer.get(far.type + far.strike);
      nearer.set(far.type + far.strike, far);
      if (!near) return [];
      return { near, far, price: 500 * Math.round((far.bid + far.offer - near.bid - near.offer) / 1000) || 0 };
    });
}

needs(REFERENCE_DATA).test('in March 2020, calendars are rejected exactly where they are backwardated', async () => {
  const chain = readChain(join(REFERENCE_DATA.path, 'spx/quotedata_2020-03-22.dat'));
  const calendars = calendarsOf(chain);
  const SPX = { buffer_calendar: 0, quota_per_tph: 20_000, quota_per_efid: 20_000 };
  const venue = await testVenue({ time: '2020-03-23 09:00', venue: { products: { SPX } } });
  const listed = await venue.list(...chain.map(({ symbol }) => symbol));
  const ids = new Map(chain.map((series, index) => [series, listed[index]]));
  const client = await venue.login('A');
  const forEachCalendar = async (ask) => {
    const answers = [];
    for (let start = 0; start < calendars.length; start += 500)
      answers.push(...(await Promise.all(calendars.slice(start, start + 500).map(ask))));
    return answers;
  };
  await forEachCalendar(async (calendar) => {
    const { instrument, inverted } = await client.createSpread([
      { instrumentId: ids.get(calendar.far), ratio: 1 },
      { instrumentId: ids.get(calendar.near), ratio: -1 },
    ]);
    if (inverted || !/^LONG_(CALL|PUT)_CALENDAR$/.test(instrument.strategy)) throw new Error(instrument.strategy);
    calendar.instrumentId = instrument.id;
  });
  const verdicts = () =>
    forEachCalendar(({ instrumentId, price }) =>
      client.order({ instrumentId, side: 'BUY', quantity: 1, price: formatPrice(price), timeInForce: 'IOC' }).then(
        () => 'accepted',
        ({ reason }) => reason,
      ),
    );

  const prices = calendars.map(({ price }) => price);
  expect(prices.filter((price) => price < 0).length).toBeGreaterThan(100);
  expect(await verdicts()).toEqual(prices.map((price) => (price < 0 ? 'DEBIT_CREDIT' : 'accepted')));
  await venue.set('SPX', { buffer_calendar: formatPrice(-Math.min(...prices)) });
  expect(new Set(await verdicts())).toEqual(new Set(['accepted']));
});
