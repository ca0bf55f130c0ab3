// The checks that a FIX session of a drill makes as it listens.
import { composeFix, FixBlotter, FixLedger, fixReader } from '@legwork/harness';
import { expect, test } from 'vitest';

const VENUE = { version: '4.4', senderCompId: 'VENUE', targetCompId: 'FIRM' };
const [FIRST, LATER] = ['20260316-14:00:00.000', '20260316-14:00:01.000'];

const message = (type, number, body, header) =>
  fixReader()(composeFix(VENUE, type, number, body, { 52: FIRST, ...header }))[0];
const resent = (type, number, body, firstTime = FIRST) =>
  message(type, number, body, { 43: 'Y', 52: LATER, 122: firstTime });

function ledgerAfter(...messages) {
  const ledger = new FixLedger();
  for (const each of [message('A', 1, ''), message('8', 2, '17=a'), ...messages]) ledger.note(each);
  return ledger;
}

test('a gap is missing until a resend fills it', () => {
  const late = message('0', 5, '');
  expect(ledgerAfter(late).missing).toEqual([3, 4]);
  const resend = [resent('4', 1, '36=2'), resent('8', 2, '17=a'), resent('8', 3, '17=b'), resent('4', 4, '36=6')];
  expect(ledgerAfter(late, ...resend)).toMatchObject({ missing: [], conflicts: [], recovered: 1 });
});

test.each([
  ['is used again', message('8', 2, '17=a')],
  ['is resent with another body', resent('8', 2, '17=b')],
  ['is resent with another first time', resent('8', 2, '17=a', LATER)],
  ['was a session message, and is resent as a report', resent('8', 1, '17=b')],
  ['was a report, and is gap-filled', resent('4', 1, '36=3')],
])('a number that %s is a conflict', (_, odd) => {
  expect(ledgerAfter(odd).conflicts).toHaveLength(1);
});

test.each([
  ['150=F|39=1|32=2|14=2|151=3', true],
  ['150=F|39=1|32=2|14=4|151=1', false],
  ['150=F|39=1|32=2|14=2|151=5', false],
  ['150=F|39=2|32=2|14=2|151=3', false],
  ['150=4|39=4|14=0|151=0', true],
  ['150=4|39=4|14=1|151=0', false],
  ['150=0|39=0|14=0|151=5', false],
])('after an order for 5, whether %s follows is %s', (tags, follows) => {
  const blotter = new FixBlotter();
  for (const each of ['150=0|39=0|14=0|151=5', tags]) blotter.take(message('8', 1, `37=1|38=5|31=1|${each}`));
  expect(blotter.inconsistent).toHaveLength(follows ? 0 : 1);
});
