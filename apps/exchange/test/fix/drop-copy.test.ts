import { expect, test } from 'vitest';
import { expectFix, fixVenue, order, SPX, VERSIONS } from '../support/fix.ts';

async function start(version, settings) {
  const { venue, session, again } = await fixVenue(settings);
  const [native, other] = [await venue.login('ALPHA'), await venue.login('BRAVO')];
  const copy = await session('ALPHA', { session: 'copy', role: 'DROP_COPY', version });
  return { venue, session, again, native, other, copy };
}

test.each(VERSIONS)(
  "a drop copy in %s hears its own firm's orders, whichever protocol placed them",
  async (version) => {
    const { session, native, other, copy } = await start(version);
    const fix = await session('ALPHA');
    const own = await fix.ask('D', order('a', 'BUY', 3, '20.00', '1=ACCT|528=A'));
    const { orderId } = await native.order({ instrumentId: 1, side: 'BUY', quantity: 2, price: '19.95', tag: 'n' });
    await other.order({ instrumentId: 1, side: 'SELL', quantity: 4, price: '19.95' });
    await native.replace(orderId, { quantity: 5, price: '19.90' });
    await native.cancel(orderId);
    own.push(...(await fix.news()));
    const copies = await copy.news();
    expectFix(
      copies,
      `11=a|39=0|1=ACCT|17=${own[0][17]}`,
      `11=n|37=${orderId}|39=0|38=2|44=19.95`,
      `11=a|39=2|32=3|31=20|17=${own[1][17]}`,
      '11=n|39=1|32=1|31=19.95|14=1|151=1',
      '11=n|150=5|38=5|44=19.9|14=1|151=4|6=19.95',
      '11=n|150=4|14=1|151=0|6=19.95',
    );
  },
);

test('a drop copy cannot trade, and gets what it missed in a resend', async () => {
  const { again, native, copy } = await start('4.4');
  const [refused] = await copy.ask('D', order('a', 'BUY', 1, '20.00'));
  expect(refused[58]).toContain('READ_ONLY');
  const next = copy.heard.length + 1;
  copy.cut();
  await native.order({ instrumentId: 1, side: 'BUY', quantity: 2, price: '19.95', tag: 'missed' });
  const back = await again(copy);
  expectFix(await back.ask('2', { 7: next, 16: next }), '35=8|11=missed|43=Y');
});

test("a native spread order's fills are copied with its legs', and any text of its tag stays one field", async () => {
  const { venue, native, other, copy } = await start('4.4');
  const [low, high] = await venue.list(SPX[0], SPX[1]);
  const legs = [low, high].map((instrumentId) => ({ instrumentId, ratio: instrumentId === low ? 1 : -1 }));
  const instrumentId = (await native.createSpread(legs)).instrument.id;
  await native.order({ instrumentId, side: 'BUY', quantity: 1, price: '9.00', tag: 'a\x0135=5\x01€' });
  await other.order({ instrumentId, side: 'SELL', quantity: 1, price: '9.00' });
  const tag = String.raw`11=a\u000135=5\u0001\u20ac`;
  expectFix(await copy.news(), `${tag}|150=0|555=2`, `${tag}|442=3|31=9`, '442=2|54=1', '442=2|54=2');
});

test.each(VERSIONS)('in %s, a TAS trade is corrected when its settlement price is known', async (version) => {
  const { venue, native, other, copy } = await start(version);
  const [instrumentId] = await venue.list('VXT/J6');
  await native.order({ instrumentId, side: 'BUY', quantity: 2, price: '0.02' });
  await other.order({ instrumentId, side: 'SELL', quantity: 2, price: '0.02' });
  const [, fill] = await copy.news();
  await venue.advanceTo('15:30');
  await venue.desk.post('/desk/settle', { symbol: 'VX/J6', price: '20.00' });
  expectFix(await copy.news(), `${version === '4.4' ? '150=G' : '20=2'}|19=${fill[17]}|32=2|31=20.02|55=VX/J6`);
});
