// FIX sessions across the lives of a server, whose journal is their only store.
import { describe, expect, test } from 'vitest';
import { CALL, HIGHER_CALL, Site } from '../recovery/site.ts';
import { expectFix, fixConnection, fixTime, legs, loggedOn, order } from '../support/fix.ts';
import { times } from '../support/wire.ts';

const withoutResend = ({ fields }) => fields.filter(([tag]) => ![9, 10, 43, 52, 122].includes(tag));

function fixSite(settings = {}, keys = {}) {
  const site = new Site({ fix_port: 0, ...keys });
  const { sessions } = site.keys.firms.ALPHA;
  sessions.alpha = { ...sessions.alpha, fix: '4.4', cancel_on_disconnect: 'none', ...settings };
  const login = ({ exchange }) => ({
    ...{ url: exchange.urls.fix, version: '4.4' },
    ...{ senderCompId: 'alpha', targetCompId: 'LEGWORK', secret: site.secret },
  });
  return { site, login };
}

const sell = async (life, quantity, price) => {
  const beta = await life.login('beta');
  await beta.order({ instrumentId: life.id('VX/J6'), side: 'SELL', quantity, price });
};

describe.each(['a kill', 'a kill and a snapshot'])('after %s', (ending) => {
  async function kill(site, life) {
    await site.crash(life);
    if (ending !== 'a kill') await (await site.start()).stop();
    return site.start();
  }

  test('the numbers go on, a resend repeats what was sent, and an order keeps its ClOrdID and totals', async () => {
    const { site, login } = fixSite();
    const first = await site.start();
    const alpha = await loggedOn(login(first));
    await sell(first, 1, '19.90');
    await alpha.ask('D', order('a', 'BUY', 5, '20.00'), { 50: 'TRADER' });
    await alpha.ask('G', order('b', 'BUY', 6, '20.00', '41=a'), { 50: 'TRADER' });
    await alpha.ask('F', '11=c|41=nothing|55=VX/J6|54=1');
    const sent = [...alpha.heard];

    const second = await kill(site, first);
    const back = await fixConnection(login(second), alpha.number);
    expectFix([await back.logOn()], `35=A|34=${sent.length + 1}`);
    const isApplication = ({ kind }) => kind === '8' || kind === '9';
    const resent = (await back.ask('2', '7=1|16=0')).filter(isApplication);
    expect(resent.map(withoutResend)).toEqual(sent.filter(isApplication).map(withoutResend));
    expect(resent).toHaveLength(4);

    await sell(second, 1, '20.00');
    expectFix(await back.news(), '150=F|11=b|57=TRADER|38=6|14=2|151=4|6=19.95');
    expectFix(await back.ask('D', order('b', 'BUY', 1, '19.00')), '150=8|103=6');
    expectFix(await back.ask('F', '11=d|41=b|55=VX/J6|54=1'), '150=4|11=d|41=b|14=2');
  });

  test('it asks for what it has no record of, and rejects an order that has gone stale', async () => {
    const { site, login } = fixSite();
    const first = await site.start();
    const alpha = await loggedOn(login(first));
    const back = await fixConnection(login(await kill(site, first)), alpha.number + 3);
    expectFix([await back.logOn(), await back.next()], '35=A|34=2', '35=2|7=2|16=0');
    const again = (number, ageMs) => ({ 34: number, 43: 'Y', 122: fixTime(Date.now() - ageMs) });
    void back.write(back.request('D', order('old', 'BUY', 1, '19.00'), again(2, 60_000)));
    void back.write(back.request('D', order('new', 'BUY', 1, '19.00'), again(3, 0)));
    void back.send('4', '123=Y|36=6', again(4, 0));
    expectFix(await back.news(), '11=old|150=8|103=8', '11=new|150=0');
  });

  test('an order that waited for its spread is answered once', async () => {
    const { site, login } = fixSite();
    const first = await site.start();
    const alpha = await loggedOn(login(first));
    first.hangQuotaStore();
    const body = `11=a|55=[N/A]|54=1|38=1|40=2|44=9.00|${legs('4.4', [CALL, 1], [HIGHER_CALL, -1])}`;
    expectFix(await alpha.ask('AB', body));

    const back = await loggedOn(login(await kill(site, first)), alpha.number);
    const answers = async () => (await back.ask('2', '7=1|16=0')).filter(({ kind }) => kind === '8');
    await expect.poll(answers).not.toEqual([]);
    expect((await answers()).filter((report) => report[43] === 'Y').map((report) => report[11])).toEqual(['a']);
  });
});

test('a server that stops sends the cancels, and then a Logout', async () => {
  const { site, login } = fixSite({ cancel_on_disconnect: 'all' });
  const life = await site.start();
  const alpha = await loggedOn(login(life));
  await alpha.ask('D', order('a', 'BUY', 1, '19.00'));
  await life.stop();
  expectFix(await alpha.last(), '34=4|150=4|11=a', '34=5|35=5|58=the server is stopping');
  expectFix((await loggedOn(login(await site.start()), alpha.number)).heard, '35=A|34=6');
});

test('messages that the journal no longer has are filled, and a News message says so', async () => {
  const { site, login } = fixSite({}, { retention_days: 0, snapshot_megabytes: 1 });
  const first = await site.start();
  const alpha = await loggedOn(login(first));
  await alpha.ask('D', order('a', 'BUY', 1, '19.00'));
  const beta = await first.login('beta');
  const idle = { instrumentId: 1, side: 'BUY', quantity: 1, price: '1.00', timeInForce: 'IOC', tag: 'x'.repeat(64) };
  while (first.logged.filter((text) => text === 'snapshot written').length < 3)
    await Promise.all(times(2000, () => beta.order(idle)));
  await first.stop();

  const back = await loggedOn(login(await site.start()), alpha.number);
  void back.send('2', '7=1|16=0');
  expectFix(await back.take(2), '35=4|34=1|36=6', '35=B|148=Messages not resent');
});
