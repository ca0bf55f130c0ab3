// Who may log on, and how long a session's numbers last.
import { connectOrders } from '@legwork/client';
import { expect, test, vi } from 'vitest';
import { expectFix, fixConnection, fixTime, fixVenue, loggedOn, order } from '../support/fix.ts';

const isRefused = async (login, more, header) => (await (await fixConnection(login)).logOn(more, header)) === undefined;
const change = (venue, { senderCompId }, settings) =>
  venue.desk.post('/desk/set-session', { name: senderCompId, tph: 'ALPHA', fix: '4.4', ...settings });

test('a Logon that is refused gets no answer, and changes no number', async () => {
  const { venue } = await fixVenue();
  const login = await venue.fixCredentials('ALPHA');
  const native = await venue.credentials('BRAVO');
  for (const [who, more, header] of [
    [{ secret: 'wrong' }],
    [{ secret: undefined }],
    [{ senderCompId: 'NOBODY' }],
    [{ senderCompId: native.session, secret: native.secret }],
    [{ targetCompId: 'OTHER' }],
    [{ version: '4.2' }],
    [{}, { 98: 1 }],
    [{}, { 108: -1 }],
    [{}, { 383: 1000 }],
    [{}, {}, { 52: fixTime(Date.now() - 300_000) }],
  ])
    expect(await isRefused({ ...login, ...who }, more, header), JSON.stringify([who, more, header])).toBe(true);

  const hasty = await fixConnection(login);
  void hasty.write(hasty.request('D', order('a', 'BUY', 1, '19.00')));
  expectFix(await hasty.last());
  expectFix([await (await fixConnection(login)).logOn({ 108: 45 })], '35=A|34=1|49=LEGWORK|56=ALPHA-FIX|98=0|108=45');
});

test('a session speaks one protocol, on one connection', async () => {
  const { venue, session } = await fixVenue();
  const alpha = await session('ALPHA');
  expect(await isRefused(alpha.login, { 141: 'Y' })).toBe(true);
  expectFix(await alpha.ask('D', order('a', 'BUY', 1, '19.00')), '34=2|150=0');

  const { senderCompId, secret } = await venue.fixCredentials('BRAVO');
  const native = connectOrders({ url: venue.urls.orders, session: senderCompId, secret, reconnect: false });
  await expect(native).rejects.toThrow(/FIX/);
});

test('comp_id is the name that the venue answers to', async () => {
  const { session } = await fixVenue({ comp_id: 'NEW-VENUE' });
  const alpha = await session('ALPHA');
  expectFix(alpha.heard, '35=A|49=NEW-VENUE');
  expect(await isRefused({ ...alpha.login, targetCompId: 'LEGWORK' })).toBe(true);
});

test('a list of addresses stands in place of a secret, or beside one', async () => {
  const sessions = {
    near: { fix: '4.4', allow_from: ['192.0.2.7', '127.0.0.0/8'] },
    far: { fix: '4.2', allow_from: ['192.0.2.0/24', '::1'] },
  };
  const { venue } = await fixVenue({ firms: { OPEN: { sessions } } });
  const login = await venue.fixCredentials('ALPHA');
  await loggedOn({ ...login, senderCompId: 'near', secret: undefined });
  expect(await isRefused({ ...login, senderCompId: 'far', version: '4.2', secret: undefined })).toBe(true);

  await change(venue, login, { allowFrom: ['127.0.0.1'] });
  expect(await isRefused({ ...login, secret: undefined })).toBe(true);
  const alpha = await loggedOn(login);
  await change(venue, login, { allowFrom: ['192.0.2.7'] });
  expectFix(await alpha.last(), "35=5|58=the session's secret or addresses were changed or revoked");
  expect(await isRefused(login, { 141: 'Y' })).toBe(true);
});

test.each([false, true])('a revoked session is logged out, and stays out (no secret: %s)', async (withoutSecret) => {
  const { venue, session } = await fixVenue();
  const alpha = await session('ALPHA', { withoutSecret });
  await alpha.ask('D', order('a', 'BUY', 1, '19.00'));
  await venue.desk.post('/desk/revoke-secret', { session: alpha.login.senderCompId });
  expectFix(await alpha.last(), '35=8|11=a|150=4', '35=5');
  expect(await isRefused(alpha.login, { 141: 'Y' })).toBe(true);
});

test('the numbers last from one connection to the next, and a report that was missed can be asked for', async () => {
  const { venue, session, gone } = await fixVenue();
  const alpha = await session('ALPHA', { cancelOnDisconnect: 'NONE' });
  await alpha.ask('D', order('a', 'BUY', 2, '19.00'));
  void alpha.send('5');
  expectFix(await alpha.last(), '35=5|34=4');
  await gone(alpha.login);
  await (await venue.login('BRAVO')).order({ instrumentId: 1, side: 'SELL', quantity: 1, price: '19.00' });

  const low = await fixConnection(alpha.login);
  expectFix([await low.logOn()], '35=5|34=6|58=MsgSeqNum too low, expecting 5 but received 1');
  await gone(alpha.login);
  const back = await fixConnection(alpha.login, alpha.number);
  expectFix([await back.logOn({ 789: 5 }), ...(await back.take(2))], '35=A|34=7', '34=5|43=Y|150=F', '35=4|34=6|36=8');
});

test('reset_on_logon starts the numbers again at every logon', async () => {
  const { session, gone } = await fixVenue();
  const alpha = await session('ALPHA', { resetOnLogon: true });
  await alpha.ask('D', order('a', 'BUY', 1, '19.00'));
  alpha.cut();
  await gone(alpha.login);
  const back = await loggedOn(alpha.login);
  expectFix([back.heard[0], ...(await back.ask('D', order('b', 'BUY', 1, '19.00')))], '35=A|34=1', '34=2|11=b');
});

test('at its daily time a session is logged out, and its numbers start again', async () => {
  const { venue, session, gone, again } = await fixVenue();
  const first = await session('ALPHA');
  await change(venue, first.login, { resetTime: '09:30' });
  await venue.advanceTo('2026-03-16 09:29');
  const alpha = await again(first);
  expectFix(alpha.heard, '35=A|34=2');

  await venue.advanceTo('2026-03-16 09:30');
  vi.advanceTimersByTime(1000);
  expectFix(await alpha.last(), '35=5|34=3|58=it is the daily reset time; log on again with MsgSeqNum 1');
  await gone(alpha.login);
  const today = await loggedOn(alpha.login);
  const later = await again(today);
  expectFix([...today.heard, ...later.heard], '35=A|34=1', '35=A|34=2');

  later.cut();
  await gone(alpha.login);
  await venue.advanceTo('2026-03-17 10:00');
  expectFix((await loggedOn(alpha.login)).heard, '35=A|34=1');
});
