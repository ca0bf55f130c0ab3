import { describe, expect, test } from 'vitest';
import { expectFix, fixTime, fixVenue, order, SPX, VERSIONS } from '../support/fix.ts';

describe.each(VERSIONS)('in FIX %s', (version) => {
  const is44 = version === '4.4';
  const fill = (status) => (is44 ? `150=F|39=${status}` : `20=0|150=${status}|39=${status}`);
  const status = (code) => (is44 ? `150=I|39=${code}` : `20=3|150=${code}|39=${code}`);
  async function start(settings) {
    const { venue, session, again } = await fixVenue(settings);
    const [alpha, bravo] = [await session('ALPHA', { version, efids: ['ALPHA2'] }), await venue.login('BRAVO')];
    const sell = (quantity, price) => bravo.order({ instrumentId: 1, side: 'SELL', quantity, price });
    return { venue, session, again, alpha, bravo, sell };
  }

  test('every report of an order has its latest ClOrdID and its totals', async () => {
    const { alpha, sell } = await start();
    await sell(1, '19.90');
    await sell(2, '19.95');
    expectFix(
      await alpha.ask('D', order('a', 'BUY', 10, '20.00', '1=ACCT')),
      '35=8|11=a|150=0|39=0|55=VX/J6|48=1|54=1|38=10|44=20|59=0|1=ACCT|14=0|151=10|6=0',
      `11=a|${fill(1)}|32=1|31=19.9|14=1|151=9|6=19.9|442=1|75=20260316|1=ACCT`,
      `11=a|${fill(1)}|32=2|31=19.95|14=3|151=7|6=19.93333333`,
    );
    expectFix(
      await alpha.ask('G', order('b', 'BUY', 8, '20.05', '41=a')),
      '11=b|41=a|150=5|39=1|38=8|44=20.05|14=3|151=5|6=19.93333333|1=ACCT',
    );
    await sell(1, '20.05');
    expectFix(await alpha.news(), `11=b|41=|${fill(1)}|32=1|31=20.05|14=4|151=4|6=19.9625`);
    expectFix(await alpha.ask('H', '11=a|55=VX/J6|54=1'), `11=b|${status(1)}|14=4|151=4|6=19.9625`);
    expectFix(await alpha.ask('F', '11=c|41=b|55=VX/J6|54=1'), '11=c|41=b|150=4|39=4|38=8|14=4|151=0|6=19.9625');
    expectFix(await alpha.ask('H', '11=c|55=VX/J6|54=1'), `${status(4)}|14=4|151=0|6=19.9625`);
    const reports = alpha.heard.filter(({ kind }) => kind === '8');
    expect(new Set(reports.map((report) => report[37])).size).toBe(1);
    expect(new Set(reports.map((report) => report[17])).size).toBe(reports.length);
  });

  test('a fill that races a cancel has the ClOrdID of its order, and the cancel is rejected', async () => {
    const { alpha, sell } = await start();
    const [{ 37: orderId }] = await alpha.ask('D', order('a', 'BUY', 2, '20.00'));
    await sell(2, '20.00');
    expectFix(
      await alpha.ask('F', '11=b|41=a|55=VX/J6|54=1'),
      `35=8|11=a|${fill(2)}|151=0`,
      `35=9|11=b|41=a|37=${orderId}|39=2|434=1|102=0`,
    );
    expectFix(await alpha.ask('G', order('c', 'BUY', 3, '20.00', '41=a')), '35=9|11=c|41=a|39=2|434=2|102=0');
    expectFix(await alpha.ask('F', '11=d|41=never|55=VX/J6|54=1'), '35=9|37=NONE|39=8|102=1');
  });

  test('both sides of a trade with itself have their own ExecID', async () => {
    const { alpha } = await start();
    await alpha.ask('D', order('a', 'BUY', 1, '20.00'));
    const [, first, second] = await alpha.ask('D', order('b', 'SELL', 1, '20.00'));
    expect([first[32], second[32]]).toEqual(['1', '1']);
    expect(first[17]).not.toBe(second[17]);
  });

  test('each order type that FIX can say does what it says', async () => {
    const { venue, alpha, bravo, sell } = await start();
    await sell(2, '20.00');
    expectFix(await alpha.ask('D', order('fok', 'BUY', 3, '20.00', '59=4')), '150=0|59=4', '150=4|14=0|151=0');
    expectFix(await alpha.ask('D', '11=stop|55=VX/J6|54=1|38=1|40=4|44=20.10|99=20.00'), '150=0|40=4|99=20|44=20.1');
    expectFix(
      await alpha.ask('D', order('ioc', 'BUY', 3, '20.00', '59=3')),
      '11=ioc|150=0',
      `11=ioc|${fill(1)}|32=2`,
      '11=ioc|150=4|39=4|14=2|151=0|6=20',
      '11=stop|150=D|39=0|378=4|58=TRIGGERED',
    );
    expectFix(await alpha.ask('D', order('gtc', 'BUY', 1, '19.00', '59=1')), '150=0|59=1');
    expectFix(await alpha.ask('D', order('gtd', 'BUY', 1, '19.00', '59=6|432=20260316')), '150=0|59=6|432=20260316');

    const [call] = await venue.list(SPX[0]);
    await bravo.order({ instrumentId: call, side: 'SELL', quantity: 1, price: '5.00' });
    expectFix(await alpha.ask('D', `11=aon|55=${SPX[0]}|54=1|38=2|40=2|44=5.00|18=G`), '150=0|18=G|151=2');
    expectFix(await alpha.ask('D', `11=market|55=${SPX[0]}|54=1|38=1|40=1`), '150=0|40=1|44=', `${fill(2)}|31=5`);

    await venue.advanceTo('16:30');
    const ended = (await alpha.news()).map((report) => `${report[11]} ${report[150]} ${report[39]} ${report[151]}`);
    expect(ended.sort()).toEqual(['aon C C 0', 'gtd C C 0', 'stop C C 0']);
  });

  test('an instrument is named by its symbol, by its id, or by product, expiry, right and strike', async () => {
    const { venue, alpha } = await start();
    const [id] = await venue.list(SPX[1]);
    const day = is44 ? '541=20260320' : '205=20';
    const names = [`55=${SPX[1]}`, `55=[N/A]|48=${id}|22=8`, `55=SPX|167=OPT|200=202603|${day}|201=1|202=6600`];
    for (const [index, name] of names.entries())
      expectFix(await alpha.ask('D', `11=${index}|${name}|54=1|38=1|40=2|44=1`), `150=0|55=${SPX[1]}|48=${id}|22=8`);
    expectFix(await alpha.ask('D', '11=f|55=VX|167=FUT|200=202605|54=1|38=1|40=2|44=20'), '150=0|55=VX/K6');

    const wrong = ['55=NOPE', '55=VX/J6|48=999|22=8', `55=VX/J6|48=${id}|22=8`, `55=${SPX[1]}|201=0`, '55=VX'];
    for (const name of [...wrong, '55=SPX|167=OPT|200=202603|201=1|202=6601'])
      expectFix(await alpha.ask('D', `11=x|${name}|54=1|38=1|40=2|44=1`), '150=8|39=8|103=1|11=x');
  });

  test('what cannot be honoured is rejected by name, and leaves no order', async () => {
    const { alpha, sell } = await start();
    const cases = [
      ['110=5', 'MinQty (110)'],
      ['111=1', 'MaxFloor (111)'],
      ['9999=1', 'tag 9999'],
      ['59=2', 'TimeInForce (59)'],
      ['59=6', 'ExpireDate (432)'],
      [`59=6|126=${fixTime()}`, 'ExpireTime (126)'],
      ['18=6', 'ExecInst (18)'],
      ['15=EUR', 'Currency (15)'],
    ];
    for (const [more, name] of cases) {
      const answers = await alpha.ask('D', order('a', 'BUY', 10, '20.00', more));
      expectFix(answers, '35=8|11=a|150=8|39=8|55=VX/J6|54=1|38=10|151=0|14=0');
      expect(answers[0][58]).toContain(name);
    }
    for (const [body, text] of [
      ['54=5|38=1|40=2|44=20', 'Side (54)'],
      ['54=1|38=1|40=P|44=20', 'OrdType (40)'],
      ['54=1|38=1.5|40=2|44=20', 'OrderQty (38)'],
      ['54=1|38=1|40=2', 'Price (44)'],
      ['54=1|38=1|40=2|44=20.01', 'TICK'],
      ['54=1|38=1|40=2|44=20.000001', 'TICK'],
    ])
      expect((await alpha.ask('D', `11=a|55=VX/J6|${body}`))[0][58]).toContain(text);
    await sell(1, '20.00');
    expectFix(await alpha.news());
  });

  test('a replace that changes more than quantity and price is rejected, and the order stays', async () => {
    const { alpha } = await start();
    await alpha.ask('D', order('a', 'BUY', 5, '20.00'));
    for (const [body, name] of [
      [order('b', 'SELL', 5, '20.00'), 'Side (54)'],
      ['11=b|55=VX/K6|54=1|38=5|40=2|44=20|', 'Symbol (55)'],
      [order('b', 'BUY', 5, '20.00', '59=1|'), 'TimeInForce (59)'],
      [order('b', 'BUY', 5, '20.00', '1=OTHER|'), 'Account (1)'],
      [order('b', 'BUY', 5, '20.00', '110=2|'), 'MinQty (110)'],
    ]) {
      const answers = await alpha.ask('G', `${body}41=a`);
      expectFix(answers, '35=9|11=b|41=a|39=0|434=2|102=2');
      expect(answers[0][58]).toContain(name);
    }
    expectFix(await alpha.ask('H', '11=a|55=VX/J6|54=1'), `11=a|${status(0)}|38=5|44=20`);
  });

  test('a ClOrdID that names an open order is refused, and PossResend never executes twice', async () => {
    const { alpha, sell } = await start();
    await alpha.ask('D', order('a', 'BUY', 5, '20.00'));
    expectFix(await alpha.ask('D', order('a', 'SELL', 9, '21.00')), '150=8|103=6|37=NONE');
    expectFix(await alpha.ask('D', order('a', 'BUY', 5, '20.00'), { 97: 'Y' }), `${status(0)}|151=5`);
    await sell(9, '20.00');
    expectFix(await alpha.ask('D', order('a', 'BUY', 5, '20.00'), { 97: 'Y' }), fill(2), `${status(2)}|14=5`);
    expectFix(await alpha.ask('D', order('b', 'BUY', 1, '19.00'), { 97: 'Y' }), '11=b|150=0');
  });

  test('an order that was first sent long ago is stale, and a cancel is not', async () => {
    const { alpha } = await start();
    const sent = (ago) => ({ 43: 'Y', 122: fixTime(Date.now() - ago * 1000) });
    expectFix(await alpha.ask('D', order('a', 'BUY', 1, '20.00'), sent(60)), '150=8|103=8');
    expectFix(await alpha.ask('D', order('a', 'BUY', 1, '20.00'), sent(1)), '150=0');
    expectFix(await alpha.ask('F', '11=b|41=a|55=VX/J6|54=1', sent(60)), '150=4');
  });

  test('an order names its EFID, and its answers go back by the route that it came by', async () => {
    const { alpha, sell } = await start();
    const [own, efid] = is44 ? ['453=1|448=ALPHA2|447=D|452=1', '448=ALPHA2'] : ['76=ALPHA2', '76=ALPHA2'];
    const route = { 50: 'desk', 115: 'CLIENT' };
    expectFix(await alpha.ask('D', order('a', 'BUY', 1, '20.00', own), route), `150=0|${efid}|57=desk|128=CLIENT`);
    await sell(1, '20.00');
    expectFix(await alpha.news(), `${fill(2)}|${efid}|57=desk|128=CLIENT`);
    const [refused] = await alpha.ask('D', order('b', 'BUY', 1, '20.00', own.replace('ALPHA2', 'BRAVO')));
    expect(refused[58]).toContain('UNKNOWN_EFID');
  });

  test("another firm's order can be neither seen nor touched, by ClOrdID or by OrderID", async () => {
    const { alpha, session } = await start();
    const [{ 37: orderId }] = await alpha.ask('D', order('a', 'BUY', 1, '20.00'));
    const other = await session('CHARLIE', { version });
    expectFix(await other.ask('F', `11=b|41=a|37=${orderId}|55=VX/J6|54=1`), '35=9|37=NONE|102=1');
    expectFix(await other.ask('G', order('b', 'BUY', 2, '20.00', `41=a|37=${orderId}`)), '35=9|37=NONE|102=1');
    expectFix(await other.ask('H', `11=a|37=${orderId}|55=VX/J6|54=1`), '35=8|37=NONE|39=8|103=5');
    expectFix(await alpha.news());
  });

  test('a Day order is cancelled when its connection ends, and the firm hears so in a resend', async () => {
    const { alpha, again } = await start();
    await alpha.ask('D', order('day', 'BUY', 1, '20.00'));
    await alpha.ask('D', order('gtc', 'BUY', 1, '20.00', '59=1'));
    const heard = alpha.heard.length;
    const back = await again(alpha);
    expectFix(await back.ask('2', { 7: heard + 1, 16: heard + 1 }), '11=day|150=4|58=DISCONNECT|43=Y');
    expectFix(await back.ask('H', '11=gtc|55=VX/J6|54=1'), status(0));
  });
});

test('a mass cancel takes what it names and no more, and a mass status lists what is left', async () => {
  const { session } = await fixVenue();
  const alpha = await session('ALPHA');
  await alpha.ask('D', order('j-buy', 'BUY', 1, '19.00'));
  await alpha.ask('D', order('j-sell', 'SELL', 1, '21.00'));
  await alpha.ask('D', '11=k|55=VX/K6|54=1|38=1|40=2|44=19');
  await alpha.ask('D', `11=call|55=${SPX[0]}|54=1|38=1|40=2|44=1`);
  for (const body of ['530=7|55=VX/J6', '530=2|311=NOPE', '530=1|55=NOPE', '530=3'])
    expectFix(await alpha.ask('q', `11=m|${body}`), '35=r|11=m|531=0');

  expectFix(await alpha.ask('q', '11=m|530=1|55=VX/J6|54=2'), '11=j-sell|150=4', '35=r|11=m|530=1|531=1|533=1');
  expectFix(
    await alpha.ask('AF', '584=s|585=2|311=VX'),
    '11=j-buy|150=I|584=s|911=2|912=N',
    '11=k|150=I|584=s|911=2|912=Y',
  );
  expectFix(await alpha.ask('q', '11=m|530=2|311=VX'), '11=j-buy|150=4', '11=k|150=4', '35=r|531=2|533=2');
  expectFix(await alpha.ask('q', '11=m|530=7'), '11=call|150=4', '35=r|531=7|533=1');
  expectFix(await alpha.ask('AF', '584=s|585=7'), '37=NONE|150=I|584=s|911=0|912=Y');
});

test('a replace needs the latest ClOrdID, even beside the OrderID', async () => {
  const alpha = await (await fixVenue()).session('ALPHA');
  const [{ 37: orderId }] = await alpha.ask('D', order('a', 'BUY', 3, '19.00'));
  await alpha.ask('G', order('b', 'BUY', 2, '19.00', '41=a'));
  for (const old of ['a', 'never']) {
    const [refused] = await alpha.ask('G', order('c', 'BUY', 1, '19.00', `41=${old}|37=${orderId}`));
    expect([refused[35], refused[58]]).toEqual(['9', expect.stringContaining('latest ClOrdID, "b"')]);
  }
  await alpha.ask('F', '11=c|41=b|55=VX/J6|54=1');
  for (const id of ['a', 'b', 'c']) expectFix(await alpha.ask('H', `11=${id}|55=VX/J6|54=1`), '11=c|39=4|38=2');
});

test("another session of the firm hears none of an order's own tags, which its version may lack", async () => {
  const { session } = await fixVenue();
  const [owner, other] = [await session('ALPHA'), await session('ALPHA', { session: 'two', version: '4.2' })];
  const [{ 37: orderId }] = await owner.ask('D', order('a', 'BUY', 3, '19.00', '528=A|526=second'));
  expectFix(await other.ask('H', `11=a|37=${orderId}|55=VX/J6|54=1`), '39=0|528=|526=');
  expectFix(await other.ask('F', `11=b|41=a|37=${orderId}|55=VX/J6|54=1`), '39=4|11=b|528=|526=');
  expectFix(await owner.news(), '39=4|11=a|528=A|526=second');
});

test("a CFICode that is not a future's, an option's or a spread's is rejected", async () => {
  const alpha = await (await fixVenue()).session('ALPHA');
  expectFix(await alpha.ask('D', order('a', 'BUY', 1, '19.00', '461=FXXXXX')), '150=0');
  const [refused] = await alpha.ask('D', order('b', 'BUY', 1, '19.00', '461=ESXXXX'));
  expect(refused[58]).toContain('CFICode (461) is "ESXXXX"');
});

test("an order's own tags outlast a trigger, and a replace by a native session", async () => {
  const { venue, session } = await fixVenue();
  const [alpha, native, bravo] = [await session('ALPHA'), await venue.login('ALPHA'), await venue.login('BRAVO')];
  const [{ 37: orderId }] = await alpha.ask('D', '11=a|55=VX/J6|54=1|38=3|40=4|44=20.5|99=20|528=A');
  for (const side of ['SELL', 'BUY']) await bravo.order({ instrumentId: 1, side, quantity: 1, price: '20.00' });
  await native.replace(Number(orderId), { quantity: 4, price: '19.00' });
  expectFix(await alpha.news(), '150=D|378=4|528=A', '150=5|44=19|528=A');
});
