import { beforeAll, expect, test } from 'vitest';
import { judge } from '../../src/week/checks/judge.ts';
import { reachedIn, unreached } from '../../src/week/checks/reached.ts';
import { playWeek } from '../../src/week/play.ts';

const week = {};
beforeAll(async () => {
  Object.assign(week, await playWeek(1, { requests: 1500, corrections: 20, kills: 1 }));
}, 300_000);

test('every record agrees after a short week that reaches every kind of event', () => {
  expect(week.faults).toEqual([]);
  expect(week.figures.kills).toBe(5);
});

function withLast(items, isWanted, change) {
  const at = items.findLastIndex(isWanted);
  expect(at).toBeGreaterThanOrEqual(0);
  return items.toSpliced(at, 1, ...(change ? [change(items[at])] : []));
}

/** Each gives the part of the evidence that it has changed. With no `change`, the item is lost. */
const inList = (name, isWanted, change) => (evidence) => ({ [name]: withLast(evidence[name], isWanted, change) });
const inSession = (protocol, session, isWanted, change) => (evidence) => ({
  [protocol]: new Map(evidence[protocol]).set(session, withLast(evidence[protocol].get(session), isWanted, change)),
});

const any = () => true;
const isReversal = ({ body }) => body.correction === 'REVERSAL';
const isFixCorrection = (report) => report[17]?.includes('-C');
const isSummary = ({ update }) => update.kind === 'daySummary';
const louder = ({ time, update }) => ({ time, update: { ...update, body: { ...update.body, volume: 1e9 } } });
const withoutRow = (answer) => ({ ...answer, rows: answer.rows.slice(1) });
const stale = (name) => (evidence) => ({
  statistics: { ...evidence.statistics, [name]: new Map([[1, { volume: 1 }]]) },
});

test.each([
  ['bought less sold is not zero', inSession('native', 'ALPHA', ({ kind }) => kind === 'legFill')],
  ['the reports of BETA', inSession('native', 'BETA', ({ kind }) => kind === 'legFill')],
  ['the reports of DELTA', inSession('fix', 'DELTA', isFixCorrection, (report) => ({ ...report, 19: '0B-C1' }))],
  ['the totals of EPSILON', inSession('fix', 'EPSILON', isFixCorrection, (report) => ({ ...report, 14: '99' }))],
  ['the FIX drop copy of DELTA', inSession('fix', 'DELTA-fix-copy', isFixCorrection)],
  ['the drop copy of GAMMA', inSession('native', 'GAMMA-copy', isReversal)],
  ['the clearing session', inSession('native', 'clearing', isReversal)],
  ['the export of the week', inList('exports', ({ day }) => !day, withoutRow)],
  ['the export of 2026', inList('exports', ({ day }) => day, withoutRow)],
  [
    '/desk/trades',
    inList(
      'trades',
      ({ status }) => status === 'BUSTED',
      (row) => ({ ...row, status: 'STANDS' }),
    ),
  ],
  ['/desk/positions for now', inList('positions', ({ tph, day }) => !tph && !day, withoutRow)],
  ['/firm/positions of EPSILON for 2026-03-17', inList('positions', ({ day }) => day === '2026-03-17', withoutRow)],
  ["the engine's positions", inList('enginePositions', any)],
  ["the desk's corrections", inList('instructions', ({ outcome }) => outcome === 'done')],
  [
    'the settled TAS prices',
    ({ deskSettlements }) => ({ deskSettlements: new Map([...deskSettlements].map(([key]) => [key, 1])) }),
  ],
  ['the statistics in summaries and corrections', inList('published', isSummary, louder)],
  ['the day summaries, as corrected', ({ published }) => ({ published: published.filter((each) => !isSummary(each)) })],
  ['the last sales', inList('published', ({ update }) => update.kind === 'corrected')],
  ['the statistics of the subscriber', stale('subscriber')],
  ['the statistics of the snapshot', stale('snapshot')],
  ['the updates that the subscriber heard', inList('heard', any, (update) => ({ ...update, sequence: 0 }))],
])('a wrong record is a fault: %s', (fault, spoil) => {
  expect(judge({ ...week.evidence, ...spoil(week.evidence) })).toContainEqual(expect.stringContaining(fault));
});

test('a week in which no kill cut a correction is a fault', () => {
  const instructions = week.evidence.instructions.filter(({ outcome }) => outcome !== 'cut');
  expect(unreached(reachedIn({ ...week.evidence, instructions }))).toEqual(['the week never reached correctionsCut']);
});
