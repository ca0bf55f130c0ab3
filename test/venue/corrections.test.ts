import { expect, test } from 'vitest';
import { legwork } from '../support/processes.ts';
import { heard, story } from '../support/story.ts';

const bust = (desk, tradeId) => desk('bust', { tradeId, reason: 'an error' });

test.each([
  ['the last sale', 'A buy a0 J 1@20.00 \n B sell b0 J 1@20.00', '20.00', true],
  ['the settlement price', 'desk settle J 19.00', '19.00', true],
  ['the month before', 'A buy a0 H 1@18.00 \n B sell b0 H 1@18.00', '18.00', true],
  ['a last sale that is near', 'A buy a0 J 1@2.20 \n B sell b0 J 1@2.20', '2.20', false],
  [
    'a better offer than the last sale',
    'A buy a0 J 1@20.00 \n B sell b0 J 1@20.00 \n C sell c0 J 1@2.10',
    '2.10',
    false,
  ],
  ['the midpoint of a new market', 'C sell c0 J 1@2.10', '2.05', false],
  ['nothing', '', undefined, undefined],
])('the market before a trade at 2.00 is %s', async (_, before, marketPrice, outsideRange) => {
  const { desk, witness } = await story(
    `list H=VX/H6 J=VX/J6 \n ${before} \n A buy bid J 5@2.00 \n B sell fat J 5@2.00`,
  );
  const answer = await bust(desk, witness.fills('B', 'fill').at(-1).tradeId);
  expect(answer).toMatchObject({
    status: 'BUSTED',
    symbol: 'VX/J6',
    price: '2.00',
    buyer: 'A',
    seller: 'B',
    noBustRule: '10%',
  });
  expect([answer.marketPrice, answer.outsideRange]).toEqual([marketPrice, outsideRange]);
});

test('each trade of a sweep is measured from the market before the sweep', async () => {
  const { venue } = await story(`
    list J=VX/J6
    set VX limit_check none
    A buy a0 J 1@20.00
    B sell b0 J 1@20.00
    A buy a1 J 1@19.00
    A buy a2 J 1@18.00
    A buy a3 J 1@17.00
    B sell sweep J 3@1.00`);
  const trade = (tradeId) => venue.desk.get('/desk/trade', { tradeId });
  expect(await trade('3')).toMatchObject({
    status: 'STANDS',
    distance: '-2.00',
    noBustRange: '2.00',
    outsideRange: false,
  });
  expect(await trade('4')).toMatchObject({ marketPrice: '20.00', distancePercent: -15, outsideRange: true });
});

test('firms, drop copies, market data and the export all hear of an adjustment and a bust', async () => {
  const { venue, desk, client, feed, play, data } = await story('list J=VX/J6 \n A buy a1 J 5@20.00 account=X');
  const [reports, updates] = [heard(await client('A'), 'corrected'), heard(feed, 'corrected')];
  const copies = heard(await venue.login('A', { session: 'copy', role: 'DROP_COPY' }), 'cleared');
  await play('B sell b1 J 5@20.00 \n at 2026-03-17 09:00');
  expect(await desk('adjust', { tradeId: '1', price: '20.50', reason: 'agreed' })).toMatchObject({
    status: 'ADJUSTED',
    newPrice: '20.50',
  });
  await bust(desk, 1);
  expect(reports).toMatchObject([
    { fill: { tradeId: 1, orderId: 1, price: '20.00' }, busted: false, price: '20.50', text: 'agreed', revision: 1 },
    { fill: { price: '20.50' }, busted: true, price: undefined, revision: 2, businessDay: '2026-03-16' },
  ]);
  expect(updates.map(({ statistics }) => statistics)).toMatchObject([
    { businessDay: '2026-03-16', high: '20.50', volume: 5 },
    { businessDay: '2026-03-16', high: undefined, volume: 0 },
  ]);
  const brief = ({ side, price, correction = 'UNSPECIFIED', revision = 0, correctedOn = '' }) =>
    `${side} ${price} ${correction} ${revision} ${correctedOn}`;
  expect(copies.map(brief)).toEqual([
    'BUY 20.00 UNSPECIFIED 0 ',
    'SELL 20.00 REVERSAL 1 2026-03-17',
    'BUY 20.50 REPLACEMENT 1 2026-03-17',
    'SELL 20.50 REVERSAL 2 2026-03-17',
  ]);
  const exported = async (...args) =>
    (await legwork(['journal', 'export', await data(), '--json', ...args])).stdout.trim().split('\n').map(JSON.parse);
  expect((await exported('--day', '2026-03-16', '--firm', 'A')).map(brief)).toEqual(copies.map(brief));
  const audit = await exported('--audit', '--order', '2');
  expect(
    audit
      .filter(({ type }) => type !== 'report' && type !== 'clearing')
      .map(({ kind, symbol, tph, actor }) => [kind, actor ?? `${symbol} ${tph}`]),
  ).toEqual([
    ['order', 'VX/J6 B'],
    ['correctTrade', 'desk 127.0.0.1'],
    ['correctTrade', 'desk 127.0.0.1'],
  ]);
  expect(
    new Set((await exported('--audit', '--firm', 'B', '--symbol', 'VX/J6')).map(({ session }) => session)),
  ).toEqual(new Set(['B', 'clearing.house', undefined]));
});

test('a bust gives back the room under a position limit', async () => {
  const { desk, play } = await story('list J=VX/J6 \n A buy a1 J 5@20.00 \n B sell b1 J 5@20.00');
  await desk('set-limits', { tph: 'A', maxLong: 5 });
  await play('A buy a2 J 1@20.00 \n > rejected POSITION_LIMIT \n desk bust A a1 \n A buy a3 J 5@20.00');
});

test('of several busts of one trade at once, one is made', async () => {
  const { desk, witness } = await story('list J=VX/J6 \n A buy a1 J 5@20.00 \n B sell b1 J 5@20.00');
  const outcomes = await Promise.allSettled([1, 1, 1].map((tradeId) => bust(desk, tradeId)));
  expect(outcomes.map(({ value, reason }) => value?.status ?? reason.reason).sort()).toEqual([
    'BUSTED',
    'TRADE_FINAL',
    'TRADE_FINAL',
  ]);
  expect(witness.cleared).toEqual([]);
});

test('a trade can be busted after its contract, or its spread, has been removed', async () => {
  const { play, venue } = await story(
    `list C=SPXW260316C06600000 D=SPXW260316C06650000
     A create S +1 C -1 D
     A buy a1 S 2@20.00
     B sell b1 S 2@20.00
     at 2026-03-17 09:00
     > state S gone`,
  );
  await play('desk adjust A a1 21.00 \n > fills B b1 2@21.00 \n desk bust A a1 \n > cleared A a1 C none');
  expect(await venue.desk.get('/desk/positions', { day: '2026-03-16' })).toEqual([]);
});

test('a correction that cannot be made says why, and changes nothing', async () => {
  const { desk, play } = await story(`
    list J=VX/J6 K=VX/K6
    A buy a1 J 5@20.00
    B sell b1 J 5@20.00
    A block k1 B +200 J@20.00 -100 K@21.00`);
  for (const [action, body, text] of [
    ['bust', { tradeId: 1 }, 'reason: is needed'],
    ['bust', { tradeId: 1, reason: ' ' }, 'reason: is needed'],
    ['bust', { tradeId: 'one', reason: 'x' }, 'tradeId: must be an id'],
    ['bust', { tradeId: 1, reason: 'x', price: '20.05' }, 'price'],
    ['bust', { tradeId: 9, reason: 'x' }, 'the journal has no trade 9'],
    ['adjust', { tradeId: 1, reason: 'x', price: 20.05 }, 'must be a price as text'],
    ['adjust', { tradeId: 1, reason: 'x', price: '20.00' }, 'trade 1 is at 20.00 already'],
    ['adjust', { tradeId: 1, reason: 'x', price: '-1.00' }, 'outside the range'],
    ['adjust', { tradeId: 2, reason: 'x', price: '1.00' }, 'name the leg to adjust: 3 in VX/J6, 4 in VX/K6'],
  ])
    await expect(desk(action, body)).rejects.toThrow(text);
  await play('> cleared A a1 J 5@20.00 \n > statistics J 20.00 20.00 20.00 20.00 205');
});
