// What a FIX connection may cost the venue.
import { expect, test, vi } from 'vitest';
import { LOGON_BYTES, MOST_GARBLED } from '../../src/fix/gateway/connection.ts';
import { MOST_RESENDS } from '../../src/fix/gateway/seat.ts';
import { STALL_MS } from '../../src/net/peer.ts';
import { expectFix, fixConnection, fixVenue, loggedOn, order } from '../support/fix.ts';
import { times } from '../support/wire.ts';

const bytesOf = (text) => Buffer.from(text.replaceAll('|', '\x01'), 'latin1');
const garbled = (message) => Buffer.concat([message.subarray(0, -4), bytesOf('999|')]);

test('a stranger who sends anything but a small Logon is closed at once', async () => {
  const { venue } = await fixVenue();
  const login = await venue.fixCredentials('ALPHA');
  for (const text of [
    'GET / HTTP/1.1\r\nHost: venue\r\n\r\n',
    '\x16\x03\x01\x02\x00\x01\x00\x01\xfc\x03\x03',
    `8=FIX.4.4|9=${LOGON_BYTES + 1}|35=A|`,
    `8=FIX.4.4|9=${'9'.repeat(30)}`,
    `8=FIX.4.4|9=${'0'.repeat(5000)}`,
    `8=${'F'.repeat(5000)}`,
  ]) {
    const stranger = await fixConnection(login);
    void stranger.write(bytesOf(text));
    expectFix(await stranger.last());
  }
  await loggedOn(login);
});

test('a huge BodyLength gets a Logout before its body has come', async () => {
  const alpha = await (await fixVenue()).session('ALPHA');
  void alpha.write(bytesOf('8=FIX.4.4|9=2000000000|35=D|'));
  const [logout] = await alpha.last();
  expect([logout.kind, logout[58]]).toEqual(['5', expect.stringMatching(/BodyLength.*65536/)]);
});

test('garbled messages are passed over, until there are too many in a row', async () => {
  const alpha = await (await fixVenue()).session('ALPHA');
  const noise = (count) => Buffer.concat(times(count, () => garbled(alpha.compose('0', '', { 34: 99 }))));
  void alpha.write(noise(MOST_GARBLED));
  expectFix(await alpha.ask('D', order('a', 'BUY', 1, '19.00')), '34=2|150=0');
  void alpha.write(noise(MOST_GARBLED + 1));
  const [canceled, logout] = await alpha.last();
  expect([canceled[150], logout[58]]).toEqual(['4', expect.stringMatching(/^the messages are garbled: .*CheckSum/)]);
});

test('a session that is over its rate has its orders rejected, and can still cancel', async () => {
  const alpha = await (await fixVenue({ limits: { messages_per_second: 3 } })).session('ALPHA');
  void alpha.write(Buffer.concat(times(4, (at) => alpha.request('D', order(at, 'BUY', 1, '19.00')))));
  const answers = await alpha.ask('F', '11=c|41=0|55=VX/J6|54=1');
  expectFix(answers, '150=0', '150=0', '150=0', '150=8|11=3', '150=4|41=0');
  expect(answers[3][58]).toMatch(/^RATE_LIMIT/);
});

test.each([
  ['TestRequests', 10_500, (alpha) => alpha.compose('1', '112=x'), /10000 session messages a second/],
  ['invalid messages', 10_500, (alpha) => alpha.compose('D', '11=x'), /10000 session messages a second/],
  ['ResendRequests', MOST_RESENDS + 1, (alpha) => alpha.compose('2', '7=1|16=0'), /more than 100 resends/],
])('a flood of %s ends in a Logout', async (_, count, make, cause) => {
  const { session } = await fixVenue();
  const [alpha, bravo] = [await session('ALPHA'), await session('BRAVO')];
  void alpha.write(Buffer.concat(times(count, () => make(alpha))));
  expectFix(await bravo.ask('D', order('a', 'BUY', 1, '19.00')), '150=0');
  expect((await alpha.find('5'))[58]).toMatch(cause);
  alpha.heard.length = 0;
});

test('the Logout for a flood of ResendRequests does not wait for their resends', async () => {
  const alpha = await (await fixVenue()).session('ALPHA');
  void alpha.write(Buffer.concat(times(MOST_RESENDS + 1, () => alpha.compose('2', '7=1|16=0'))));
  expectFix(await alpha.last(), '35=5|34=2|58=more than 100 resends are waiting');
});

test('connections are limited, and one that sends no Logon in time is closed', async () => {
  const { venue } = await fixVenue({ limits: { connections: 2, login_seconds: 2 } });
  const login = await venue.fixCredentials('ALPHA');
  const [idle, alpha] = [await fixConnection(login), await loggedOn(login)];
  expect(await (await fixConnection(await venue.fixCredentials('BRAVO'))).logOn()).toBeUndefined();
  await venue.login('CHARLIE');

  vi.advanceTimersByTime(3000);
  expectFix(await idle.last());
  expectFix(await alpha.ask('D', order('a', 'BUY', 1, '19.00')), '150=0');
});

test('after too many wrong secrets, the right one is refused too', async () => {
  const { venue } = await fixVenue({ limits: { failed_logins_per_minute: 2 } });
  const login = await venue.fixCredentials('ALPHA');
  for (const secret of ['one', 'two', login.secret])
    expect(await (await fixConnection({ ...login, secret })).logOn()).toBeUndefined();
  vi.advanceTimersByTime(61_000);
  await loggedOn(login);
});

/** ALPHA has stopped reading, and BRAVO has made it more fills than the system's own buffers hold. */
async function behind() {
  const { venue, session } = await fixVenue({ limits: { send_buffer_kilobytes: 64, messages_per_second: 1e9 } });
  const [alpha, bravo] = [await session('ALPHA', { cancelOnDisconnect: 'NONE' }), await venue.login('BRAVO')];
  const long = 'x'.repeat(64);
  await alpha.ask('D', order(long, 'SELL', 900_000, '20.00', `1=${long}`));
  const buy = () => bravo.order({ instrumentId: 1, side: 'BUY', quantity: 1, price: '20.00' });
  alpha.socket.pause();
  await Promise.all(times(25_000, buy));
  return { venue, alpha, buy };
}

test('a reader that falls behind gets every message once and in order', async () => {
  const { alpha, buy } = await behind();
  void alpha.send('2', '7=2|16=2');
  await buy();
  alpha.socket.resume();
  const heard = await alpha.news();
  const fresh = heard.filter((message) => message[43] === undefined);
  expect(fresh.filter((fill, at) => Number(fill[34]) !== at + 4 || Number(fill[14]) !== at + 1)).toEqual([]);
  expect([fresh.length, heard.length]).toEqual([25_001, 25_002]);
  alpha.heard.length = 0;
});

test('it is cut off only once it has taken nothing for the stated time', async () => {
  const { venue, buy } = await behind();
  const isConnected = async () => (await venue.desk.get('/desk/sessions'))[0].connectedFrom !== undefined;
  let seconds = 0;
  for (; await isConnected(); seconds++) {
    await buy();
    vi.advanceTimersByTime(1000);
  }
  expect(seconds).toBeGreaterThanOrEqual(STALL_MS / 1000);
  expect(seconds).toBeLessThan(30);
});
