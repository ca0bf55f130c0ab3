import { expect, test } from 'vitest';
import { Dice } from '../../../../packages/harness/src/dice.ts';
import { SUBSCRIPTIONS_PER_INSTRUMENT } from '../../src/fix/market-data/market-requests.ts';
import { expectFix, fixGroup, fixVenue, order, SPX } from '../support/fix.ts';

const ENTRY_TAGS = [269, 278, 55, 270, 271, 272, 273, 290, 58];
const entriesOf = (message) => fixGroup(message, 268, message.kind === 'X' ? [279, ...ENTRY_TAGS] : ENTRY_TAGS);

function request(id, { depth = 0, types = '012', symbol = 'VX/J6', how = '263=1|265=1' } = {}) {
  const wanted = [...types].map((type) => `269=${type}|`).join('');
  return `262=${id}|${how}|264=${depth}|267=${types.length}|${wanted}146=1|55=${symbol}`;
}

async function start(settings) {
  const { venue, session } = await fixVenue(settings);
  const [alpha, bravo] = [await session('ALPHA'), await venue.login('BRAVO')];
  const place = (side, quantity, price) => bravo.order({ instrumentId: 1, side, quantity, price });
  let marks = 0;
  /** Market data may come after a Heartbeat, and never after the answer to a later request for market data. */
  async function news() {
    const id = `mark-${++marks}`;
    await venue.sync();
    void alpha.send('e', `324=${id}|55=VX/K6|263=0`);
    const heard = [];
    for (let next = await alpha.next(); next[324] !== id; next = await alpha.next()) heard.push(next);
    return heard;
  }
  function ask(type, body) {
    void alpha.send(type, body);
    return news();
  }
  return { venue, alpha, bravo, place, news, ask };
}

/** As a strict client keeps it: a new level must be new, and a changed or deleted one must be there. */
function bookFrom(messages) {
  const levels = new Map();
  for (const message of messages) {
    if (message.kind === 'W') levels.clear();
    for (const { 279: action = '0', 269: type, 270: price, 271: size } of entriesOf(message)) {
      const key = `${type} ${price}`;
      if (type > '1') continue;
      if (levels.has(key) === (action === '0')) throw new Error(`${key} does not fit the book: ${message.text}`);
      if (action === '2') levels.delete(key);
      else levels.set(key, size);
    }
  }
  return [...levels].map(([key, size]) => `${key} ${size}`).sort();
}

test("books at every depth equal the native feed's throughout a seeded flow, and so do the trades", async () => {
  const { venue, alpha, bravo, place, news } = await start();
  const [feed, dice, sales, open] = [await venue.subscribe(), new Dice(7), [], []];
  feed.on('lastSale', ({ tradeId, price, quantity }) => sales.push(`${tradeId} ${Number(price)} ${quantity}`));
  await place('BUY', 1, '19.00');
  const depths = { all: 0, top: 1, three: 3, whole: 2 };
  for (const [id, depth] of Object.entries(depths))
    void alpha.send('V', request(id, { depth, how: `263=1|265=${id === 'whole' ? 0 : 1}` }));
  await news();

  const heard = (id) => alpha.heard.filter((message) => message[262] === id);
  const act = () => {
    if (open.length > 0 && dice.chance(0.3)) return bravo.cancel(open.shift()).catch(() => {});
    const side = dice.pick(['BUY', 'SELL']);
    const price = (20 + (side === 'BUY' ? 0.05 : -0.05) * (dice.below(9) - 6)).toFixed(2);
    return place(side, 1 + dice.below(9), price).then(({ orderId }) => open.push(orderId));
  };
  for (let round = 0; round < 40; round++) {
    await Promise.all(Array.from({ length: 1 + dice.below(8) }, act));
    await news();
    const { bids, offers } = feed.book(1);
    for (const [id, depth] of Object.entries(depths)) {
      const levels = [bids, offers].flatMap((side, type) =>
        side.slice(0, depth || Infinity).map(({ price, quantity }) => `${type} ${Number(price)} ${quantity}`),
      );
      expect(bookFrom(heard(id)), id).toEqual(levels.sort());
    }
  }
  expect(sales.length).toBeGreaterThan(10);
  for (const id of ['all', 'top']) {
    const trades = heard(id)
      .flatMap(entriesOf)
      .filter((entry) => entry[269] === '2');
    expect(trades.map((trade) => `${trade[278]} ${trade[270]} ${trade[271]}`)).toEqual(sales);
  }
});

test("a snapshot has what was asked for and nothing follows it, nor a subscription's end", async () => {
  const { place, ask, news } = await start();
  await place('BUY', 5, '20.00');
  await place('BUY', 1, '19.95');
  await place('SELL', 2, '20.00');
  const [snapshot] = await ask('V', request('once', { types: '0247B', how: '263=0' }));
  expectFix([snapshot], '35=W|262=once|55=VX/J6|48=1');
  expect(entriesOf(snapshot)).toEqual([
    { 269: '0', 270: '20', 271: '3', 290: '1' },
    { 269: '0', 270: '19.95', 271: '1', 290: '2' },
    { 269: '4', 270: '20' },
    { 269: '7', 270: '20' },
    { 269: 'B', 271: '2' },
    { 269: '2', 270: '20' },
  ]);
  expectFix(await ask('V', request('ended', { types: '1' })), '35=W|268=0');
  expectFix(await ask('V', '262=ended|263=2'));
  await place('SELL', 2, '21.00');
  expectFix(await news());
});

test('a request for market data that cannot be honoured is rejected with the cause', async () => {
  const { ask } = await start();
  for (let count = 0; count < SUBSCRIPTIONS_PER_INSTRUMENT; count++) await ask('V', request(`kept-${count}`));
  for (const [body, code, cause] of [
    [request('a', { symbol: 'NOPE' }), 0, 'NOPE'],
    [request('kept-0', { symbol: SPX[0] }), 1, 'kept-0'],
    [request('a'), 2, 'VX/J6 is already in'],
    [request('a', { depth: 101 }), 5, 'MarketDepth (264)'],
    [request('a', { how: '263=1|265=2' }), 6, 'MDUpdateType (265)'],
    [request('a', { how: '263=1|266=N' }), 7, 'AggregatedBook (266)'],
    [request('a', { types: '09' }), 8, 'MDEntryType (269)'],
    [request('a', { how: '263=1|547=Y' }), '', '547'],
    ['262=never|263=2', '', 'no subscription'],
  ]) {
    const answers = await ask('V', body);
    expectFix(answers, `35=Y|281=${code}`);
    expect(answers[0][58]).toContain(cause);
  }
});

test('a resend fills the gap of market data, and repeats the reports between', async () => {
  const { alpha, ask } = await start();
  await ask('V', request('a'));
  void alpha.write(alpha.request('D', order('a', 'BUY', 1, '20.00')));
  const [accepted, increment] = await alpha.take(2);
  expectFix([accepted, increment], '35=8|34=4', '35=X|34=5');
  expectFix(await alpha.ask('2', '7=1|16=0'), '35=4|34=1|36=4', '35=8|34=4|43=Y', '35=4|34=5|36=6');
});

test("a security's status is given, and then each change of it", async () => {
  const { venue, ask, news } = await start();
  expectFix(await ask('e', '324=s|55=VX/J6|263=1'), '35=f|324=s|55=VX/J6|326=17|325=N');
  expectFix(await ask('e', '324=t|55=NOPE|263=0'), '35=f|324=t|55=NOPE|326=20');
  await venue.desk.post('/desk/halt', { name: 'VX' });
  expectFix(await news(), '35=f|324=s|326=2|325=Y');
  await venue.desk.post('/desk/resume', { name: 'VX' });
  expectFix(await news(), '35=f|324=s|326=21|325=Y');
});

test('a security list comes in fragments, and names each instrument as an order may', async () => {
  const strikes = Array.from({ length: 150 }, (_, index) => `SPXW260320P0${5000 + 5 * index}000`);
  const { venue, bravo, ask } = await start({ products: { SPX: { contracts: strikes } } });
  const ids = await venue.list(strikes[0], strikes[1]);
  await bravo.createSpread(ids.map((instrumentId, index) => ({ instrumentId, ratio: index ? 1 : -1 })));
  const parts = await ask('x', '320=l|559=0|55=SPX');
  expectFix(parts, '35=y|320=l|560=0|393=151|893=N|146=100', '35=y|393=151|893=Y|146=51');
  const listed = parts.flatMap((part) =>
    fixGroup(part, 146, [55, 48, 22, 461, 167, 762, 200, 541, 201, 202, 555, 600, 602, 603, 623, 624]),
  );
  expect(listed.slice(0, 150).map((entry) => entry[55])).toEqual(strikes);
  expect(listed[0]).toMatchObject({ 167: 'OPT', 200: '202603', 541: '20260320', 201: '0', 202: '5000' });
  expect(listed[150]).toMatchObject({ 167: 'MLEG', 762: 'BEAR_PUT_VERTICAL', 555: '2' });
  expectFix(await ask('x', '320=l|559=1|167=FUT'), '393=2|55=VX/J6|200=202604');
  expectFix(await ask('x', '320=l|559=0|55=NOPE'), '560=2|393=0|893=Y');
});
