import { expect, test } from 'vitest';
import { heard, story } from '../support/story.ts';

const SPREADS = `
  list X=UX/K6.260417.C20 Y=UX/K6.260417.C22 Z=UX/K6.260417.C24
  A create Vertical +1 X -1 Y
  at 09:05
  A/Two create Copy +2 X -1 Y
  B create Fly +1 X -2 Y +1 Z
  A buy a1 Vertical 1@0.50 gtc
  B buy b1 Copy 1@0.50 gtc`;

test('the desk sees who created each spread and when, and a report for each TPH', async () => {
  const { venue, play } = await story(`${SPREADS}\nB create Again +1 X -1 Y`);
  expect(await venue.desk.get('/desk/creations', { tph: 'A' })).toMatchObject([
    { symbol: 'UX:4', efid: 'A', session: 'A', time: '2026-03-16T14:00:00.000Z', ordered: true },
    { symbol: 'UX:5', efid: 'A.Two', time: '2026-03-16T14:05:00.000Z', ordered: false, nearCopyOf: 'UX:4' },
  ]);
  const report = [
    { tph: 'A', created: 2, neverOrdered: 1, neverOrderedShare: 0.5, nearCopies: 1, suspended: false },
    { tph: 'B', created: 1, neverOrdered: 1, neverOrderedShare: 1, nearCopies: 0, suspended: false },
  ];
  expect(await venue.desk.get('/desk/creation-report')).toEqual(report);
  await play('at 2026-03-17 09:00\n> state Fly gone');
  expect(await venue.desk.get('/desk/creation-report')).toEqual(report);
  expect(await venue.desk.get('/desk/creations', { tph: 'B' })).toEqual([]);
});

test('a suspended TPH creates nothing, and still trades', async () => {
  const { play, desk } = await story(SPREADS);
  await desk('suspend-creation', { tph: 'A' });
  await play(`
    A/Two create New +1 Y -1 Z
    > rejected CREATION_SUSPENDED
    A create Old +1 X -2 Y +1 Z
    > exists count=2
    A buy a2 Old 1@0.10
    B create Other +1 X -1 Z`);
  await desk('suspend-creation', { tph: 'A', suspended: false });
  await play('A create New +1 Y -1 Z\n> created BULL_CALL_VERTICAL count=3');
});

test("the desk removes all of a product's option spreads, and their orders", async () => {
  const { play, desk, feed, client, id } = await story(`${SPREADS}
    list P=SPX260320C06620000 Q=SPX260320C06625000
    A create Elsewhere +1 P -1 Q
    A buy a2 X 1@1.00`);
  const [removals, cancels] = [heard(feed, 'removal'), heard(await client('B'), 'canceled')];
  expect(await desk('remove-spreads', { name: 'UX' })).toEqual({ count: 3 });
  expect(removals).toEqual(Array(3).fill({ reason: 'DESK' }));
  expect(cancels).toMatchObject([{ reason: 'INSTRUMENT_REMOVED' }]);
  await play(`
    > state Vertical gone
    > order A a1 canceled
    > order A a2 open 1
    > state Elsewhere trading
    A create Again +1 X -1 Y
    > created BULL_CALL_VERTICAL count=3`);
  expect(id('Again')).not.toBe(id('Vertical'));
});
