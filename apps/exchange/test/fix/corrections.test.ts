import { describe, expect, test } from 'vitest';
import { expectFix, fixGroup, fixVenue, legs, order, SPX, VERSIONS } from '../support/fix.ts';

async function start(version) {
  const { venue, session } = await fixVenue();
  const [alpha, bravo] = [await session('ALPHA', { version }), await venue.login('BRAVO')];
  const copy = await session('BRAVO', { session: 'copy', role: 'DROP_COPY', version });
  const desk = (action, body) => venue.desk.post(`/desk/${action}`, body);
  return { venue, alpha, bravo, copy, desk };
}

describe.each(VERSIONS)('in FIX %s', (version) => {
  const [bust, correct] = version === '4.4' ? ['150=H', '150=G'] : ['20=1', '20=2'];

  test("a correction names the report that it replaces, and has the order's totals", async () => {
    const { venue, alpha, bravo, copy, desk } = await start(version);
    await alpha.ask('D', order('a', 'BUY', 10, '20.00'));
    for (const quantity of [4, 2])
      await bravo.order({ instrumentId: 1, side: 'SELL', quantity, price: '20.00', tag: 'n' });
    await Promise.all([alpha.news(), copy.news()]);
    await desk('adjust', { tradeId: 1, price: '20.30', reason: 'agreed' });
    await desk('bust', { tradeId: 1, reason: 'a\x0135=D' });
    expectFix(
      await alpha.news(),
      `${correct}|11=a|17=1B-C1|19=1B|32=4|31=20.3|38=10|14=6|151=4|6=20.2|39=1|58=agreed`,
      `${bust}|35=8|11=a|17=1B-C2|19=1B-C1|32=4|31=20.3|38=6|14=2|151=4|6=20|39=1`,
    );
    expectFix(await copy.news(), `${correct}|11=n|17=1S-C1|14=4|6=20.3|39=2`, `${bust}|17=1S-C2|14=0|151=0|39=4`);

    await alpha.ask('G', `41=a|${order('b', 'BUY', 3, '20.00')}`);
    await bravo.order({ instrumentId: 1, side: 'SELL', quantity: 5, price: '20.00' });
    expectFix(await alpha.news(), '11=b|32=1|14=3|151=0|39=2');
    await desk('bust', { tradeId: 2, reason: 'x' });
    expectFix(await alpha.news(), `${bust}|11=b|19=2B|14=1|151=0|39=4`);
    expectFix(await alpha.ask('H', '11=b|55=VX/J6|54=1|'), '14=1|151=0|39=4');
    for (const id of ['a', 'b'])
      expect((await venue.desk.get('/desk/order', { id })).orders).toMatchObject([
        { orderId: 1, tag: 'b', filled: 1, open: 0 },
      ]);
  });

  test('a block is busted as the order that it came as', async () => {
    const { venue, bravo, copy, desk } = await start(version);
    const charlie = await venue.login('CHARLIE');
    const legs = [{ instrumentId: 1, side: 'BUY', quantity: 200, price: '20.00' }];
    await charlie.answerTrade(
      (await bravo.reportTrade({ condition: 'BLOCK', contraTph: 'CHARLIE', legs })).reportId,
      'CONFIRM',
    );
    await desk('bust', { tradeId: 1, reason: 'x' });
    expectFix(await copy.news(), '37=T2B|17=2B|14=200', `${bust}|37=T2B|17=2B-C1|19=2B|32=200|14=0|39=4`);
  });

  test('a TAS fill that is settled again refers to its last settlement', async () => {
    const { venue, alpha, bravo, desk } = await start(version);
    const [tas] = await venue.list('VXT/J6');
    await bravo.order({ instrumentId: tas, side: 'SELL', quantity: 3, price: '0.02' });
    await alpha.ask('D', '11=t|55=VXT/J6|54=1|38=3|40=2|44=0.02|');
    for (const price of ['20.00', '20.00', '21.00']) await desk('settle', { symbol: 'VX/J6', price });
    expectFix(
      await alpha.news(),
      `${correct}|17=1B-SETTLED|19=1B|31=20.02`,
      `${correct}|17=1B-SETTLED2|19=1B-SETTLED|31=21.02`,
    );
  });

  test('the desk ends its connection, and its Day orders go', async () => {
    const { venue, alpha, desk } = await start(version);
    await alpha.ask('D', order('a', 'BUY', 10, '20.00'));
    expect(await desk('disconnect', { session: 'ALPHA-FIX' })).toEqual({ count: 1 });
    expect((await alpha.last()).at(-1)).toMatchObject({
      kind: '5',
      58: expect.stringContaining('the Trade Desk ended the connection'),
    });
    await expect.poll(async () => (await venue.desk.get('/desk/status')).openOrders).toBe(0);
  });
});

test("the correction of a reversed multileg order is in the firm's own terms, leg by leg", async () => {
  const { venue, alpha, bravo, desk } = await start('4.4');
  const [low, high] = await venue.list(SPX[0], SPX[1]);
  const { instrument } = await bravo.createSpread([
    { instrumentId: low, ratio: 1 },
    { instrumentId: high, ratio: -1 },
  ]);
  await bravo.order({ instrumentId: instrument.id, side: 'BUY', quantity: 2, price: '40.00' });
  const [, fill, ...legFills] = await alpha.ask(
    'AB',
    `11=m|55=[N/A]|54=1|${legs('4.4', [SPX[0], -1], [SPX[1], 1])}38=2|40=2|44=-40|`,
  );
  await desk('adjust', { tradeId: 1, price: '41.00', reason: 'x' });
  expectFix((await alpha.news()).slice(0, 1), `150=G|19=${fill[17]}|442=3|54=1|31=-41|6=-41`);
  await desk('bust', { tradeId: 1, reason: 'x' });
  expectFix(
    await alpha.news(),
    '150=H|442=3|54=1|31=-41|14=0',
    // The adjustment moved only the first leg, so the bust is the other's first correction.
    ...legFills.map(
      (leg, at) => `150=H|442=2|55=${leg[55]}|54=${leg[54]}|17=${leg[17]}-C${2 - at}|19=${leg[17]}${at ? '' : '-C1'}`,
    ),
  );
});

test('market data deletes a busted trade, and changes an adjusted one', async () => {
  const { alpha, bravo, desk } = await start('4.4');
  for (const side of ['BUY', 'SELL']) await bravo.order({ instrumentId: 1, side, quantity: 3, price: '20.00' });
  void alpha.send('V', '262=m|263=1|265=1|264=0|267=2|269=2|269=B|146=1|55=VX/J6');
  await alpha.next();
  const entries = async () =>
    fixGroup(await alpha.next(), 268, [279, 269, 278, 55, 270, 271, 272, 273]).map((entry) =>
      [279, 269, 278, 270].map((tag) => entry[tag]),
    );
  await desk('adjust', { tradeId: 1, price: '20.05', reason: 'x' });
  expect(await entries()).toEqual([['1', '2', '1', '20.05']]);
  await desk('bust', { tradeId: 1, reason: 'x' });
  expect(await entries()).toEqual([
    ['2', '2', '1', '20.05'],
    ['2', 'B', undefined, undefined],
  ]);
});
