import { expect, test } from 'vitest';
import { testVenue } from '../../../../test/support/venue.ts';
import { DEMO_CALENDAR } from '../../src/demo/demo.ts';
import { Makers } from '../../src/demo/makers.ts';
import { demoSeries } from '../../src/demo/model.ts';
import { suggestedButterfly } from '../../src/demo/suggestion.ts';
import { Takers } from '../../src/demo/takers.ts';

async function quotedVenue(symbols = demoSeries('2026-03-16', DEMO_CALENDAR).slice(0, 82)) {
  const venue = await testVenue();
  await venue.list(...symbols, 'VX/J6', 'VXT/J6');
  for (const name of ['SPX', 'VX']) await venue.desk.post('/desk/open', { name });
  const feed = await venue.subscribe();
  const logIn = (kind) => Promise.all([1, 2, 3].map((number) => venue.login(`${kind}${number}`)));
  const makers = new Makers(await logIn('MAKER'), feed, undefined);
  const quote = async (rounds = 1) => {
    for (let round = 0; round < rounds; round++) await makers.quote().then(() => venue.sync());
  };
  await quote();
  return { venue, feed, logIn, quote };
}

test('the makers offer every contract, and never trade with each other', async () => {
  const { feed, quote } = await quotedVenue();
  await quote(20);
  expect(feed.books().filter((book) => book.state !== 'TRADING' || !book.offer || book.statistics)).toEqual([]);
});

test('the firms carry on through a kill switch, a revoked secret and a halt', async () => {
  const { venue, feed, logIn, quote } = await quotedVenue();
  const takers = new Takers(await logIn('FUND'), feed);
  await takers.open();
  expect(feed.books().filter((book) => book.definition.type === 'SPREAD').length).toBeGreaterThan(0);

  for (const tph of ['MAKER1', 'MAKER2', 'FUND1']) await venue.desk.post('/desk/kill-switch', { tph });
  await venue.desk.post('/desk/revoke-secret', { session: 'MAKER3' });
  await venue.desk.post('/desk/halt', { name: 'SPX' });
  await expect.poll(() => feed.book('VX/J6').offer).toBeUndefined();
  await quote();
  for (let turn = 0; turn < 20; turn++) await takers.act();
  await venue.desk.post('/desk/kill-switch', { tph: 'MAKER1', reset: true });
  await quote();
  expect(feed.book('VX/J6').offer).toBeDefined();
});

test('the suggested butterfly has evenly spaced strikes, even where the chain does not', async () => {
  const strikes = [6560, 6575, 6590, 6600, 6625, 6680];
  const { feed } = await quotedVenue(
    strikes.flatMap((strike) => [...'CP'].map((right) => `SPXW260320${right}0${strike}000`)),
  );
  expect(suggestedButterfly(feed).map(({ definition }) => definition.strike / 10_000)).toEqual([6575, 6600, 6625]);
});
