// While commands are paused, no order trades that should be gone.
import { Command, frame, POINT } from '@legwork/protocol';
import { parseChicagoTime } from '@legwork/rules';
import { expect, test } from 'vitest';
import { decodeEvents } from '../support/harness.ts';
import { Story } from '../support/story.ts';
import { busyVenue, MANY } from './busy-venue.ts';

const DISCONNECT = { kind: 'disconnect', body: {} };
const DESK_KILL = { kind: 'desk', body: { kind: 'killSwitch', body: { tph: 'A' } } };

test.each([
  ["the desk's kill switch", 'desk', () => DESK_KILL],
  ["another session's kill switch", 'A-second', (ask) => ask('killSwitch', {})],
  ["another session's mass cancel", 'A-second', (ask) => ask('massCancel', { side: 'SELL' })],
])('%s takes the offer of a quote whose bid is paused', (_, sender, command) => {
  const { option, send, ask, order, batch, drain, heard } = busyVenue();
  const quote = { instrumentId: option, bid: 20 * POINT, bidQuantity: MANY, offer: 21 * POINT, offerQuantity: 1 };
  send('A', ask('quotes', { quotes: [quote] }));
  expect(batch().isAtRest).toBe(false);
  send(sender, command(ask));
  send('C', order(option, 'BUY', 1, 21));
  const rest = drain();
  expect([heard('C', rest), heard('A', rest).includes('canceled')]).toEqual([['accepted'], true]);
});

/** A bids 19 for the future, and B's sweep of the option is paused. */
function sweptVenue() {
  const venue = busyVenue(true);
  const { future, option, send, order, batch, drain } = venue;
  send('A', order(future, 'BUY', 1, 19));
  drain();
  send('B', order(option, 'BUY', MANY));
  batch(true);
  const hitsA = () => {
    send('C', order(future, 'SELL', 1, 19));
    return venue.heard('C', [batch(), ...drain()]).includes('fill');
  };
  return { ...venue, hitsA };
}

test.each([
  ['a disconnect', () => [DISCONNECT], false],
  ['a kill switch', (ask) => [ask('killSwitch', {})], false],
  ['a reset', (ask) => [ask('killSwitch', { reset: true })], true],
  ['a kill switch of no EFID', (ask) => [ask('killSwitch', { efid: 'NONE' })], true],
  ['a kill switch sent again', () => [{ kind: 'request', body: { requestId: 1, kind: 'killSwitch', body: {} } }], true],
])("behind an order that waits, %s decides at once whether the session's others trade", (_, commands, trades) => {
  const { option, send, ask, order, batch, hitsA } = sweptVenue();
  send('A', order(option, 'BUY', 1, 1), ...commands(ask));
  batch(true);
  expect(hitsA()).toBe(trades);
});

test('a session that has had a large command may still cancel while a snapshot is waited for', () => {
  const { story, future, option, send, ask, order, batch, drain, heard } = busyVenue();
  send('A', ...Array.from({ length: 3000 }, () => order(future, 'BUY', 1, 19)), order(future, 'SELL', 1, 21));
  drain();
  send('B', order(option, 'BUY', MANY));
  send('A', ask('massCancel', { side: 'BUY' }));
  for (let count = 0; count < 220; count++) expect(batch(true).isAtRest).toBe(false);
  send('A', ask('massCancel', { side: 'SELL' }));
  expect(heard('A', [batch(true), batch(true)])).toEqual(['canceled', 'massCanceled']);
  expect(story.engine.isAtRest).toBe(false);
});

test("an option does not open while its future's last moment waits behind a paused command", () => {
  const story = new Story('2026-03-18 08:00', ['VX', 'UX']);
  story.set('VX', { last_trade_time: '08:30' });
  const [future, option] = story.list('VX/J6', 'UX/H6.260318.C22');
  story.buy('A', option, '1@1.00');
  story.sell('C', option, '1@1.00');
  for (let count = 0; count < 1000; count++) story.sell('B', future, '1@20.00');
  const scheduler = story.engine.scheduler(1);
  const session = story.session('B');
  const body = { requestId: ++story.lastRequestId, kind: 'massCancel', body: {} };
  scheduler.add(session, { id: 1, commands: frame(Command, { session, kind: 'request', body }) });
  expect(scheduler.run(story.now, () => true).isAtRest).toBe(false);
  const heard = [];
  for (let hasBacklog = true; hasBacklog; ) {
    const scheduled = scheduler.run(parseChicagoTime('2026-03-18 08:31'), () => true);
    heard.push(...decodeEvents(scheduled.batch).reports.filter((report) => report.session === story.session('A')));
    ({ hasBacklog } = scheduled);
  }
  expect(heard.map(({ kind, body }) => [kind, body.reason])).toEqual([['canceled', 'INSTRUMENT_REMOVED']]);
});
