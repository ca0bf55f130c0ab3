import { expect, test } from 'vitest';
import { heard, resent, story } from '../support/story.ts';

/** A reports to B. C is another firm, and `seen` has the statuses that each has been told. */
async function parties(opening = 'list J=VX/J6') {
  const stage = await story(opening);
  const [a, b, c] = [await stage.client('A'), await stage.client('B'), await stage.client('C')];
  const told = [a, b, c].map((client) => heard(client, 'negotiation'));
  const leg = (name, side, quantity, price) => ({ instrumentId: stage.id(name), side, quantity, price });
  return {
    ...stage,
    a,
    b,
    c,
    told,
    leg,
    block: async () =>
      (await a.reportTrade({ condition: 'BLOCK', contraTph: 'B', legs: [leg('J', 'BUY', 200, '20.005')] })).reportId,
    async seen() {
      await stage.venue.sync();
      return told.map((each) => each.map(({ status }) => status).join(' '));
    },
  };
}

const UNKNOWN = { reason: 'UNKNOWN_REPORT' };

test('a report is seen by its two firms only, and prints when it is confirmed', async () => {
  const { b, block, seen, told, feed, witness, play, venue } = await parties();
  const updates = heard(feed, 'update');
  const copied = heard(await venue.login('A', { session: 'copy', role: 'DROP_COPY' }), 'report');
  const reportId = await block();
  expect(await seen()).toEqual(['PENDING', 'PENDING', '']);
  expect(told[1][0]).toMatchObject({ reportId, reporter: false, contraTph: 'A', legs: [{ side: 'SELL' }] });
  expect([updates, witness.cleared, copied]).toEqual([[], [], []]);

  await b.answerTrade(reportId, 'CONFIRM', { account: 'hedge' });
  expect(await seen()).toEqual(['PENDING CONFIRMED', 'PENDING CONFIRMED', '']);
  await play('> tape J 200@20.005:block\n> book J - -');
  expect(witness.cleared).toMatchObject([
    { tph: 'A', side: 'BUY', reportId, account: '' },
    { tph: 'B', side: 'SELL', reportId, account: 'hedge' },
  ]);
  expect(feed.book('VX/J6').listing.statistics).toEqual({ businessDay: '2026-03-16', volume: 200 });
  await expect(b.answerTrade(reportId, 'CONFIRM')).rejects.toMatchObject(UNKNOWN);
});

test('a report that is declined, withdrawn or not confirmed in time never prints', async () => {
  const { a, b, block, seen, play } = await parties();
  const [declined, withdrawn, lapsed] = [await block(), await block(), await block()];
  await b.answerTrade(declined, 'DECLINE');
  await a.answerTrade(withdrawn, 'WITHDRAW');
  await play('at 09:09:59');
  expect((await seen())[0]).toBe('PENDING PENDING PENDING DECLINED WITHDRAWN');
  await play('at 09:10');
  const all = 'PENDING PENDING PENDING DECLINED WITHDRAWN LAPSED';
  expect(await seen()).toEqual([all, all, '']);
  for (const reportId of [declined, withdrawn, lapsed])
    await expect(b.answerTrade(reportId, 'CONFIRM')).rejects.toMatchObject(UNKNOWN);
  await play('> tape J none');
});

test('a report lapses at the close', async () => {
  const { block, seen, play } = await parties('list J=VX/J6\nat 15:14');
  await block();
  await play('at 15:15');
  expect(await seen()).toEqual(['PENDING LAPSED', 'PENDING LAPSED', '']);
});

test("a firm cannot confirm, read or cancel another's report, nor confirm its own", async () => {
  const { a, b, c, block, seen, venue } = await parties();
  const reportId = await block();
  for (const [client, answers] of [
    [c, ['CONFIRM', 'DECLINE', 'WITHDRAW']],
    [a, ['CONFIRM', 'DECLINE']],
    [b, ['WITHDRAW']],
  ])
    for (const answer of answers) await expect(client.answerTrade(reportId, answer)).rejects.toMatchObject(UNKNOWN);
  const dropCopy = await venue.login('B', { session: 'copy', role: 'DROP_COPY' });
  await expect(dropCopy.answerTrade(reportId, 'CONFIRM')).rejects.toMatchObject({ reason: 'READ_ONLY' });
  expect(await seen()).toEqual(['PENDING', 'PENDING', '']);

  const atLogin = async (tph) => (await resent(await venue.credentials(tph, { session: `late-${tph}` }))).reports;
  expect(await atLogin('C')).toEqual([]);
  expect(await atLogin('B')).toMatchObject([{ kind: 'negotiation', body: { reportId, status: 'PENDING' } }]);
});

test('a combo is checked against the market as it is at the confirmation', async () => {
  const { a, b, leg, seen, play } = await parties(`
    list X=SPX260417C02000000 Call=SPX260417C02065000 Put=SPX260417P02065000
    MM quote X 10@41.40 10@41.60`);
  const combo = () =>
    a.reportTrade({
      condition: 'COMBO',
      contraTph: 'B',
      delta: 100,
      legs: [leg('X', 'BUY', 1, '41.30')],
      combination: [leg('Call', 'SELL', 1, '23.02'), leg('Put', 'BUY', 1, '21.02')],
    });
  const [early, late] = [await combo(), await combo()];
  await play('MM quote X 10@41.00 10@41.60');
  await b.answerTrade(early.reportId, 'CONFIRM');
  await play('MM quote X 10@41.00 10@41.20');
  await expect(b.answerTrade(late.reportId, 'CONFIRM')).rejects.toMatchObject({ reason: 'COMBO_PRIORITY' });
  expect((await seen())[0]).toBe('PENDING PENDING CONFIRMED REJECTED');
  await play('> tape X 1@41.30:combo');
});

test("a halt, and each firm's limits, are checked at the confirmation", async () => {
  const { b, block, desk, told, play } = await parties();
  const [first, second] = [await block(), await block()];
  await desk('set-limits', { tph: 'B', maxShort: 199 });
  await expect(b.answerTrade(first, 'CONFIRM')).rejects.toMatchObject({ reason: 'POSITION_LIMIT' });
  await desk('set-limits', { tph: 'A', maxLong: 137 });
  await expect(b.answerTrade(first, 'CONFIRM')).rejects.toMatchObject({ reason: 'POSITION_LIMIT' });
  expect(told[1].at(-1).rejected.text).not.toContain('137');
  await play('desk halt J');
  await expect(b.answerTrade(second, 'CONFIRM')).rejects.toMatchObject({ reason: 'HALTED' });
  await play('> tape J none');
});
