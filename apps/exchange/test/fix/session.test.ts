// The session layer on a real venue. Most of these are mistakes that other FIX engines have shipped.
import { describe, expect, test, vi } from 'vitest';
import { expectFix, fixConnection, fixGroup, fixTime, fixVenue, legs, order, SPX, VERSIONS } from '../support/fix.ts';

const AGAIN = () => ({ 43: 'Y', 122: fixTime() });
/** Without the tags that a resend changes. */
const bodyOf = ({ fields }) => fields.filter(([tag]) => ![9, 10, 43, 52, 122].includes(tag));

describe.each(VERSIONS)('in FIX %s', (version) => {
  async function start() {
    const site = await fixVenue();
    return { ...site, alpha: await site.session('ALPHA', { version, cancelOnDisconnect: 'NONE' }) };
  }

  /** The venue has sent a Logon (1), a report (2), two Heartbeats (3, 4), a report (5) and a Heartbeat (6). */
  async function withHistory() {
    const site = await start();
    const { alpha } = site;
    await alpha.ask('D', order('a', 'BUY', 1, '19.00'));
    await alpha.news();
    await alpha.ask('D', order('b', 'BUY', 1, '19.00'));
    return site;
  }

  test('to a Logon that is numbered too high, its Logon goes before its ResendRequest', async () => {
    const { venue } = await fixVenue();
    const alpha = await fixConnection(await venue.fixCredentials('ALPHA', { version }), 5);
    expectFix([await alpha.logOn(), await alpha.next()], '35=A|34=1', '35=2|34=2|7=1|16=0');
    void alpha.send('4', '123=Y|36=5', { 34: 1, ...AGAIN() });
    expectFix(await alpha.ask('D', order('a', 'BUY', 1, '19.00')), '35=8|34=3|150=0');
  });

  test("with gaps both ways, it serves the client's ResendRequest, and nothing loops", async () => {
    const { alpha, gone } = await withHistory();
    alpha.cut();
    await gone(alpha.login);
    const lost = alpha.number;
    const back = await fixConnection(alpha.login, lost + 1);
    expectFix([await back.logOn(), await back.next()], '35=A|34=7', `35=2|34=8|7=${lost}|16=0`);
    void back.send('2', '7=5|16=0');
    expectFix(await back.take(2), '35=8|34=5|43=Y|11=b', '35=4|34=6|123=Y|36=9');
    void back.write(back.request('D', order('c', 'BUY', 1, '19.00'), { 34: lost, ...AGAIN() }));
    void back.send('4', `123=Y|36=${back.number}`, { 34: lost + 1, ...AGAIN() });
    expectFix(await back.news(), '35=8|34=9|43=|11=c|150=0');
    expectFix(await back.news());
  });

  test("a gap fill bears its gap's first number and a first time, and 16=0 means all", async () => {
    const { alpha } = await withHistory();
    const first = alpha.heard.filter(({ kind }) => kind === '8');
    const resent = await alpha.ask('2', '7=1|16=0');
    expectFix(
      resent,
      '35=4|34=1|43=Y|123=Y|36=2',
      `35=8|34=2|43=Y|122=${first[0][52]}`,
      '35=4|34=3|43=Y|123=Y|36=5',
      `35=8|34=5|43=Y|122=${first[1][52]}`,
      '35=4|34=6|43=Y|123=Y|36=7',
    );
    expect(resent.filter((message) => !(message[122] <= message[52]))).toEqual([]);
    expect([resent[1], resent[3]].map(bodyOf)).toEqual(first.map(bodyOf));
  });

  test('a resend stays within the numbers that were asked for', async () => {
    const { alpha } = await withHistory();
    expectFix(await alpha.ask('2', '7=3|16=4'), '35=4|34=3|36=5');
    expectFix(await alpha.ask('2', '7=2|16=3'), '35=8|34=2', '35=4|34=3|36=4');
    expectFix(await alpha.ask('2', '7=4|16=5'), '35=4|34=4|36=5', '35=8|34=5');
    expectFix(await alpha.ask('2', '7=5|16=999999'), '35=8|34=5', '35=4|34=6|36=10');
    void alpha.send('2', '7=50|16=0');
    expectFix([await alpha.next()], '35=B|148=Nothing to resend|58=message 50 was asked for, and the last sent was 10');
  });

  test('a gap fill with no first time is accepted', async () => {
    const { alpha } = await start();
    alpha.number = 5;
    void alpha.write(alpha.request('D', order('a', 'BUY', 1, '19.00')));
    expectFix([await alpha.next()], '35=2|7=2|16=0');
    expectFix(await alpha.ask('4', '123=Y|36=5', { 34: 2, 43: 'Y' }), '35=8|11=a|150=0');
    expectFix(await alpha.ask('4', '123=Y|36=5', { 34: 2, 43: 'Y' }));
  });

  test('groups survive a resend', async () => {
    const { alpha } = await start();
    void alpha.send('c', `320=v|321=1|${legs(version, [SPX[0], 1], [SPX[1], -2], [SPX[2], 1])}`);
    const first = await alpha.next();
    const [resent] = await alpha.ask('2', '7=2|16=2');
    const [count, ...leg] = version === '4.4' ? [555, 600, 602, 603, 623, 624] : [146, 311, 309, 305, 319, 54];
    expect(fixGroup(resent, count, leg).map((each) => each[leg[0]])).toEqual(SPX.slice(0, 3));
    expect(bodyOf(resent)).toEqual(bodyOf(first));
  });

  test('times may be in seconds, or in milli-, micro- or nanoseconds', async () => {
    const { alpha } = await start();
    for (const decimals of ['', '.123', '.123456', '.123456789']) {
      const time = fixTime().slice(0, 17) + decimals;
      void alpha.send('D', `21=1|${order(`a${decimals}`, 'BUY', 1, '19.00', `60=${time}`)}`, { 52: time });
      expectFix([await alpha.next()], '35=8|150=0');
    }
  });

  test('bytes above 127 come back as they went, however they are split, and a checksum has three digits', async () => {
    const { alpha, venue } = await start();
    const account = Buffer.from('Zoë €').toString('latin1');
    const message = alpha.request('D', order('a', 'BUY', 1, '19.00', `1=${account}`));
    for (const byte of message) {
      await alpha.write(Buffer.of(byte));
      if (byte > 127) await venue.sync();
    }
    expectFix([await alpha.next()], `150=0|1=${account}`);

    // Their sums differ, so that small checksums come up.
    const tests = Array.from({ length: 255 }, (_, at) => String.fromCharCode(128 + (at >> 1), 128 + ((at + 1) >> 1)));
    for (const id of tests) void alpha.send('1', { 112: id });
    const answers = await alpha.take(tests.length);
    expect(answers.map((answer) => answer[112])).toEqual(tests);
    expect(answers.some((answer) => answer[10].startsWith('0'))).toBe(true);
  });

  test('a reset is answered with 141=Y, both sides go on from 2, and the orders stay', async () => {
    const { alpha, gone } = await withHistory();
    alpha.number = 1;
    expectFix([await alpha.logOn({ 141: 'Y' })], '35=A|34=1|141=Y');
    expectFix(await alpha.ask('F', '11=c|41=a|55=VX/J6|54=1'), '34=2|150=4|41=a');
    expectFix(await alpha.ask('2', '7=1|16=0'), '35=4|34=1|36=2', '34=2|11=c', '35=4|34=3|36=4');
    alpha.cut();
    await gone(alpha.login);

    const back = await fixConnection(alpha.login);
    expectFix([await back.logOn({ 141: 'Y' })], '35=A|34=1|141=Y');
    expectFix(await back.ask('F', '11=d|41=b|55=VX/J6|54=1'), '34=2|150=4|41=b');
  });

  test('a wrong secret with 141=Y resets nothing', async () => {
    const { alpha, gone } = await withHistory();
    const wrong = { 141: 'Y', ...(version === '4.4' ? { 554: 'wrong' } : { 95: 5, 96: 'wrong' }) };
    expectFix([await alpha.logOn(wrong, { 34: 1 })], '35=5|34=7|58=the secret is wrong');
    await gone(alpha.login);
    expect(await (await fixConnection(alpha.login)).logOn(wrong)).toBeUndefined();

    const back = await fixConnection(alpha.login, alpha.number);
    expectFix([await back.logOn()], '35=A|34=8|141=');
    expectFix(await back.ask('2', '7=2|16=2'), '35=8|34=2|11=a');
  });

  test('an order that is sent again under its number is not executed again', async () => {
    const { alpha } = await start();
    const body = order('a', 'BUY', 1, '19.00', '59=3');
    expectFix(await alpha.ask('D', body), '150=0', '150=4');
    expectFix(await alpha.ask('D', body, { 34: 2, ...AGAIN() }));
    void alpha.write(alpha.request('D', body, { 34: 2 }));
    expectFix(await alpha.last(), '35=5|58=MsgSeqNum too low, expecting 5 but received 2');
  });

  test('silence gets a Heartbeat, then a TestRequest, and then the connection closes', async () => {
    const { alpha } = await start();
    vi.advanceTimersByTime(30_000);
    expectFix([await alpha.next()], '35=0|112=');
    vi.advanceTimersByTime(6000);
    expectFix([await alpha.next()], '35=1');
    vi.advanceTimersByTime(36_000);
    expectFix(await alpha.last());
  });
});
