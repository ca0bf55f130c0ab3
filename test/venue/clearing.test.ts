import { expect, test } from 'vitest';
import { legwork } from '../support/processes.ts';
import { heard, resent, story } from '../support/story.ts';

const OPENING = `
  list J=VX/J6 K=VX/K6 TJ=VXT/J6 TK=VXT/K6 X=SPX260417C02000000 Call=SPX260417C02065000 Put=SPX260417P02065000
  desk create Calendar -1 J +1 K
  desk create Tas -1 TJ +1 TK
  A create Ratio +1 X -2 Call`;

const EVERY_KIND_OF_TRADE = `
  A buy a1 X 3@41.30
  B sell b1 X 3@41.30
  A buy a2 Ratio 2@-4.75
  B sell b2 Ratio 2@-4.75
  MM quote X 50@41.00 50@41.60
  MM quote Call 50@22.80 50@23.20
  MM quote Put 50@20.80 50@21.20
  at 09:00
  > tape Ratio 2@-4.75:opening
  MM quote J 50@20.00 50@20.10
  MM quote K 50@21.00 50@21.10
  A/Two buy a3 J 4@market
  B buy b3 Calendar 5@1.10
  A sell a4 Calendar 2@1.00
  B buy b4 Calendar 2@1.00
  A buy a5 Ratio 3@-4.00
  A block a6 B/Two +200 J@20.005 -100 K@21.015
  B ecrp b5 A -3 K@21.005
  A combo a7 B delta=30 +10 X@41.30 / -3 Call@23.02 +3 Put@21.02
  MM quote TJ 50@-0.02 50@0.02
  MM quote TK 50@-0.03 50@0.03
  A buy a8 TJ 7@0.02
  B buy b6 Tas 4@0.05
  A sell a9 Tas 6@0.01
  B buy b7 Tas 6@0.01
  A block a10 B +200 TJ@-0.01
  at 15:16
  desk settle J 20.1234
  desk settle K 21.05`;

const exported = async (...args) => {
  const { stdout, stderr } = await legwork(['journal', 'export', ...args]);
  expect(stderr).not.toMatch(/^legwork:/m);
  return stdout;
};
const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const keys = (items, ...fields) => items.map((item) => fields.map((field) => item[field]).join(' ')).sort();

test('over a day of every kind of trade, clearing, fills, last sales, drop copies and the export agree', async () => {
  const { stage, venue, witness, play, data } = await story(OPENING, '2026-03-16 08:00');
  const dropCopy = heard(await venue.login('B', { session: 'copy', role: 'DROP_COPY' }), 'cleared');
  await play(EVERY_KIND_OF_TRADE);
  const { cleared } = witness;
  const definition = (id) => stage.instruments.definitionOf(id);
  expect(new Set(keys(cleared, 'condition'))).toEqual(
    new Set(['REGULAR', 'SPREAD', 'OPENING', 'BLOCK', 'ECRP', 'COMBO']),
  );
  expect(new Set(keys(cleared, 'businessDay'))).toEqual(new Set(['2026-03-16']));
  const [bought, sold] = ['BUY', 'SELL'].map((side) => cleared.filter((record) => record.side === side));
  const TRADE = ['tradeId', 'instrumentId', 'quantity', 'price'];
  expect(keys(bought, ...TRADE)).toEqual(keys(sold, ...TRADE));

  // A TAS fill is cleared as it is restated.
  for (const [tph, reports] of witness.reports) {
    const fills = reports
      .filter(({ kind }) => ['fill', 'legFill', 'tasSettled'].includes(kind))
      .map(({ body }) => body)
      .filter(({ instrumentId }) => !['SPREAD', 'TAS'].includes(definition(instrumentId).type));
    const own = cleared.filter((record) => record.tph === tph);
    expect(keys(fills, ...TRADE, 'side', 'orderId')).toEqual(keys(own, ...TRADE, 'side', 'orderId'));
  }

  const sales = [...witness.sales].flatMap(([id, each]) => each.map((sale) => ({ ...sale, ...definition(id) })));
  const tasSpreadTrades = sales.filter(({ id }) => id === stage.instruments.idOf('Tas')).map(({ tradeId }) => tradeId);
  const printed = bought
    .filter(({ packageId }) => !tasSpreadTrades.includes(packageId))
    .map((record) =>
      record.tasPrice ? { ...record, symbol: record.symbol.replace('VX', 'VXT'), price: record.tasPrice } : record,
    );
  expect(bought.length - printed.length).toBe(4);
  const SALE = ['tradeId', 'packageId', 'symbol', 'quantity', 'price', 'condition'];
  expect(
    keys(
      sales.filter(({ type }) => type !== 'SPREAD'),
      ...SALE,
    ),
  ).toEqual(keys(printed, ...SALE));

  expect(dropCopy).toEqual(cleared.filter(({ tph }) => tph === 'B'));
  expect(new Set(keys(dropCopy, 'efid'))).toEqual(new Set(['B', 'B.Two']));
  await play('at 2026-03-17 09:00\nA buy a11 J 1@20.00\nB sell b8 J 1@20.00');
  const rows = jsonLines(await exported(await data(), '--day', '2026-03-16', '--json'));
  expect(
    rows.map((row) => ({
      correction: 'UNSPECIFIED',
      revision: 0,
      correctedOn: '',
      ...row,
      time: Date.parse(row.time) * 1000,
    })),
  ).toEqual(cleared.slice(0, -2));
});

test('a TAS fill is restated to both firms, at the latest settlement price of its own day', async () => {
  const { play, client, desk, id } = await story(`
    list J=VX/J6 T=VXT/J6
    A buy a1 T 5@-0.02
    B sell b1 T 5@-0.02
    at 2026-03-17 09:00
    A buy a2 T 3@0.10
    B sell b2 T 3@0.10`);
  const restated = [heard(await client('A'), 'tasSettled'), heard(await client('B'), 'tasSettled')];
  expect(await desk('settle', { symbol: 'VX/J6', price: '20.1234' })).toMatchObject({ count: 2 });
  const fill = { instrumentId: id('J'), quantity: 5, price: '20.1034', settlementPrice: '20.1234' };
  expect(restated).toMatchObject([[{ ...fill, side: 'BUY' }], [{ ...fill, side: 'SELL' }]]);
  await play(`
    > cleared A a2 J none
    desk settle J 22
    desk settle J 23
    > cleared A a1 J 5@20.1034
    > cleared B b2 J 3@23.10
    A buy a3 T 1@0
    B sell b3 T 1@0
    > cleared A a3 J 1@23`);
});

test("a drop copy is resent what it missed, and never another firm's records", async () => {
  const { venue, play } = await story('list J=VX/J6');
  const login = await venue.credentials('A', { session: 'copy', role: 'DROP_COPY' });
  const house = await venue.credentials('', { session: 'house', role: 'CLEARING' });
  const trade = (buyer, quantity) => play(`${buyer} buy x J ${quantity}@20\nB sell y J ${quantity}@20`);
  const records = ({ reports }) => reports.map(({ sequence, body }) => `${sequence} ${body.tph} ${body.quantity}`);
  await trade('A', 1);
  const first = await resent({ ...login, lastReport: 0 });
  expect(records(first)).toEqual(['1 A 1']);
  await trade('C', 2);
  await trade('A', 3);
  expect(records(await resent({ ...login, lastReport: first.lastReport }))).toEqual(['2 A 3']);
  expect(records(await resent({ ...house, lastReport: 0 }))).toHaveLength(6);
});

test("a firm's text cannot become a formula in an export", async () => {
  const { client, id, data } = await story('list T=VXT/J6 J=VX/J6\ndesk settle J 20');
  const a = await client('A');
  const texts = ['=1+1', '+1', '-1', '@SUM(A1)', ' =1', 'a,=1', 'a;=1', '"=1'];
  const order = { instrumentId: id('T'), quantity: 1, price: '-0.02' };
  for (const text of texts)
    for (const side of ['BUY', 'SELL']) await a.order({ ...order, side, account: text, tag: text });
  const cells = ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "' =1", '"a,=1"', '"a;=1"', '"""=1"'];
  const [trades, audit] = [await exported(await data()), await exported(await data(), '--audit')];
  for (const cell of cells) {
    expect(trades).toContain(`,19.98,-0.02,REGULAR,A,A,${cell},`);
    expect(audit).toContain(`,${cell},`);
  }
  expect(audit.replace(/"([^"]|"")*"/g, '')).not.toMatch(/(^|[,;\t])\s*[=+@-]/m);
  expect(new Set(keys(jsonLines(await exported(await data(), '--format', 'jsonl')), 'account'))).toEqual(
    new Set(texts),
  );
});

test('the audit trail has every desk action with its actor, and no secret or hash', async () => {
  const { venue, desk, data } = await story();
  const actions = [
    ['set-product', { name: 'VX', parameters: { limit_check: '5%' } }],
    ['list', { symbols: ['VX/J6', 'VX/K6'] }],
    ['create-spread', { legs: ['VX/J6', 'VX/K6'].map((symbol) => ({ symbol, ratio: 1 })) }],
    ['remove-spreads', { name: 'VX:3' }],
    ['halt', { name: 'VX' }],
    ['resume', { name: 'VX' }],
    ['open', { name: 'VX' }],
    ['away', { symbol: 'VX/J6', bid: '20' }],
    ['settle', { symbol: 'VX/J6', price: '20.1234' }],
    ['set-firm', { tph: 'A', efids: ['A1'] }],
    ['set-session', { name: 'a', tph: 'A' }],
    ['set-limits', { tph: 'A', maxLong: 5 }],
    ['kill-switch', { tph: 'A' }],
    ['suspend-creation', { tph: 'A' }],
  ];
  for (const [name, body] of actions) await desk(name, body);
  const { secret } = await desk('rotate-secret', { session: 'a' });
  await desk('revoke-secret', { session: 'a' });
  await expect(desk('halt', { name: 'VX/Z9' })).rejects.toThrow();

  const trail = await exported(await data(), '--audit', '--json', '--day', '2026-03-16');
  const rows = jsonLines(trail).filter(({ type }) => type === 'desk');
  const kinds = actions.map(([name]) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
  const own = rows.slice(-kinds.length - 3);
  expect(own.map(({ kind }) => kind)).toEqual([...kinds, 'setSecret', 'setSecret', 'halt']);
  for (const { actor } of own) expect(actor).toMatch(/^desk.*127\.0\.0\.1/);
  expect(own[8].body).toMatchObject({ symbol: 'VX/J6', price: '20.1234' });
  for (const text of [trail, await exported(await data(), '--audit')])
    for (const hidden of ['scrypt', secret, venue.deskToken]) expect(text).not.toContain(hidden);
});

test("the desk's answer names the day that it settled", async () => {
  const { play, desk } = await story('list Future=VX/J6');
  const settle = async (more) => (await desk('settle', { symbol: 'VX/J6', price: '20.00', ...more })).businessDay;
  expect(await settle()).toBe('2026-03-16');
  await play('at 2026-03-17 08:29:59');
  expect([await settle(), await settle({ businessDay: '2026-03-17' })]).toEqual(['2026-03-16', '2026-03-17']);
  await play('at 08:30');
  expect(await settle()).toBe('2026-03-17');
});
