// Ordinary venue files, on a new data folder.
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readVenueFile } from '../../../../packages/config/src/index.ts';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { startLife } from '../recovery/life.ts';

async function start(name, date) {
  const config = { ...readVenueFile(join(import.meta.dirname, name)), data: scratchFolder() };
  const life = await startLife(config, '', `${date} 09:00`);
  onTestFinished(() => life.stop());
  return life;
}

test('a spread with an expired leg is left out, as that contract is', async () => {
  const { feed, logged, ready } = await start('expired-spread.yaml', '2026-04-20');
  const legsOf = ({ symbol, definition }) =>
    definition.legs.map((leg) => feed.book(leg.instrumentId).symbol).join(' ') || symbol;
  expect(feed.books().map(legsOf)).toEqual(['VX/K6', 'VX/Z6', 'VX/F7', 'VX/Z6 VX/F7']);
  expect(logged).toEqual(['products.VX.spreads (-1 VX/J6 +1 VX/K6) is left out, since a leg has expired']);
  expect(ready.expired).toBe(1);
});

test("last year's futures read as those of the next decade, and a warning names each", async () => {
  const { logged } = await start('expired-spread.yaml', '2027-01-04');
  expect(logged.map((text) => /^(\S+) is listed to expire on 2036-/.exec(text)?.[1])).toEqual([
    'VX/J6',
    'VX/K6',
    'VX/Z6',
  ]);
});

test('a product whose own name is its P.M. root trades a series on its expiry day', async () => {
  const { feed } = await start('all-pm-product.yaml', '2026-03-20');
  expect(feed.book('XSP260320C00660000')).toMatchObject({ state: 'TRADING', definition: { amSettled: false } });
});
