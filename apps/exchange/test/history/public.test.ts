// What anyone may ask over HTTP, against what a subscriber heard.
import { HttpClient } from '@legwork/client';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { Dice } from '../../../../packages/harness/src/dice.ts';
import { legwork } from '../../../../test/support/processes.ts';
import { limit } from '../recovery/life.ts';
import { CALL, HIGHER_CALL, Site } from '../recovery/site.ts';
import { times } from '../support/wire.ts';

const SYMBOLS = ['VX/J6', 'VX/K6', 'VX:4'];
const MINUTES = { '1m': 1, '5m': 5, '1h': 60 };

/** Keeps each instrument's sales as a subscriber would, with its corrections. */
function listen({ feed }, tape) {
  feed.on('lastSale', ({ time, tradeId, packageId, price, quantity, aggressor, condition }, { symbol }) => {
    const { businessDay } = feed.products.find(({ name }) => name === 'VX');
    const some = { packageId: packageId || undefined, aggressor: aggressor === 'UNSPECIFIED' ? undefined : aggressor };
    tape.set(tradeId, { time: time / 1000, businessDay, symbol, tradeId, price, quantity, condition, ...some });
  });
  feed.on('corrected', ({ sale, busted, price }) =>
    busted ? tape.delete(sale.tradeId) : Object.assign(tape.get(sale.tradeId), { price }),
  );
}

async function trade(life, dice, day, clocks) {
  const [alpha, beta] = [await life.login('alpha'), await life.login('beta')];
  const order = () => {
    const symbol = dice.pick(SYMBOLS);
    const price = { 'VX/J6': 20, 'VX/K6': 21, 'VX:4': 1 }[symbol] + 0.05 * (dice.below(5) - 2);
    const lot = `${1 + dice.below(4)}@${price.toFixed(2)}`;
    return dice.pick([alpha, beta]).order(limit(life.id(symbol), dice.pick(['BUY', 'SELL']), lot));
  };
  for (const clock of clocks) {
    await life.advanceTo(`${day} ${clock}`);
    for (let round = 0; round < 3; round++) await Promise.all(times(80, order));
  }
  await Promise.all([alpha.close(), beta.close(), life.feed.sync()]);
}

async function everyPage(http, kind, query) {
  const rows = [];
  let more = {};
  do {
    const page = await http.get(`/market/${kind}`, { ...query, ...more });
    expect(page[kind].length).toBeLessThanOrEqual(Number(query.limit));
    rows.push(...page[kind]);
    more = page.next && { before: page.next };
  } while (more);
  return rows.reverse().map((row) => ({ ...row, time: Date.parse(row.time) }));
}

function barsOf(sales, startOf) {
  return [...new Set(sales.map(startOf))].map((time) => {
    const own = sales.filter((sale) => startOf(sale) === time);
    const prices = own.map(({ price }) => price);
    const [low, ...higher] = prices.toSorted((a, b) => a - b);
    const { businessDay, symbol } = own[0];
    const volume = own.reduce((total, { quantity }) => total + quantity, 0);
    const ends = { open: prices[0], close: prices.at(-1), low, high: higher.at(-1) ?? low };
    return { time, businessDay, symbol, ...ends, volume, trades: own.length };
  });
}

async function expectHistory({ exchange, feed }, tape) {
  await feed.sync();
  const http = new HttpClient({ url: exchange.urls.http });
  const { trades } = await http.get('/market/tape', { product: 'vx', limit: 300, before: undefined });
  expect(trades.reverse().map((row) => ({ ...row, time: Date.parse(row.time) }))).toEqual(
    [...tape.values()].slice(-trades.length),
  );
  expect(trades.length).toBeGreaterThan(280);
  await expect(http.get('/market/tape', { product: 'XV' })).rejects.toThrow('"XV" is not a product');
  for (const symbol of SYMBOLS) {
    const sales = [...tape.values()].filter((sale) => sale.symbol === symbol);
    expect(sales.length).toBeGreaterThan(100);
    expect(await everyPage(http, 'trades', { symbol, limit: '333' })).toEqual(sales);
    for (const [interval, minutes] of Object.entries(MINUTES)) {
      const bars = barsOf(sales, ({ time }) => time - (time % (minutes * 60_000)));
      expect(await everyPage(http, 'bars', { symbol, interval, limit: '3' })).toEqual(bars);
    }
    const days = barsOf(sales, ({ businessDay }) => Date.parse(`${businessDay}T05:00Z`));
    expect(await everyPage(http, 'bars', { symbol, interval: '1d', limit: '1' })).toEqual(days);
  }
}

test('trades and bars are the tape that a subscriber heard, across a crash, a new day, busts and an adjustment', async () => {
  const site = new Site({ snapshot_megabytes: 1, limits: { messages_per_second: 1_000_000 } });
  site.keys.products.VX.threshold_width = 'none';
  const [dice, tape] = [new Dice(1), new Map()];
  const first = await site.start();
  listen(first, tape);
  await trade(first, dice, '2026-03-16', ['09:00', '09:00:59', '09:01', '09:07', '10:30']);
  const pick = (isWanted) => dice.pick([...tape.values()].filter(isWanted)).tradeId;
  await first.desk.post('/desk/bust', { tradeId: pick(({ symbol }) => symbol === 'VX:4'), reason: 'wrong' });
  await expectHistory(first, tape);
  await site.crash(first);

  const second = await site.start('2026-03-16 11:00');
  listen(second, tape);
  await trade(second, dice, '2026-03-16', ['11:00', '18:00']);
  await trade(second, dice, '2026-03-17', ['09:00', '09:04']);
  const isYesterdays = ({ businessDay, packageId, symbol }) =>
    businessDay === '2026-03-16' && !packageId && symbol === 'VX/J6';
  await second.desk.post('/desk/adjust', { tradeId: pick(isYesterdays), price: '25.00', reason: 'wrong' });
  await second.desk.post('/desk/bust', { tradeId: [...tape.keys()][0], reason: 'wrong' });
  await expectHistory(second, tape);

  const http = new HttpClient({ url: second.exchange.urls.http });
  const sales = [...tape.values()].filter(({ symbol }) => symbol === 'VX/J6');
  const some = (query) => everyPage(http, 'trades', { symbol: 'vxj26', limit: '1000', ...query });
  expect(await some({ day: '2026-03-17' })).toEqual(sales.filter(({ businessDay }) => businessDay === '2026-03-17'));
  expect(await some({ from: '09:04' })).toEqual(sales.filter(({ time }) => time >= Date.parse('2026-03-17T14:04Z')));
  const morning = await some({ day: '2026-03-16', from: '09:01', to: '09:02' });
  expect(morning).toEqual(sales.filter(({ time }) => time === Date.parse('2026-03-16T14:01Z')));
  expect(morning.length).toBeGreaterThan(0);
  const period = { from: '2026-03-16 09:01', to: '2026-03-16 10:30' };
  const starts = (await everyPage(http, 'bars', { symbol: '/VXJ6', limit: '9', ...period })).map(({ time }) => time);
  expect(starts).toEqual(['14:01', '14:07'].map((clock) => Date.parse(`2026-03-16T${clock}Z`)));
});

async function verticalTraded() {
  const life = await new Site().start();
  const [alpha, beta] = [await life.login('alpha'), await life.login('beta')];
  await life.desk.post('/desk/open', { name: 'SPX', force: true });
  const legs = [CALL, HIGHER_CALL].map((symbol, index) => ({ instrumentId: life.id(symbol), ratio: 1 - 2 * index }));
  const { id, symbol } = (await alpha.createSpread(legs)).instrument;
  await alpha.order(limit(life.id(CALL), 'SELL', '9@30.00', { account: 'SECRET' }));
  await alpha.order(limit(life.id(HIGHER_CALL), 'BUY', '9@20.00'));
  await alpha.order(limit(life.id(HIGHER_CALL), 'BUY', '4@19.00'));
  for (const quantity of [1, 2, 3]) await beta.order(limit(id, 'BUY', `${quantity}@10.00`));
  const get = (path, query) =>
    fetch(`${life.exchange.urls.http}${path}${query ? `?${new URLSearchParams(query)}` : ''}`);
  return { life, symbol, get };
}

test('an instrument, its book, its trades and its bars come as JSON or CSV, name no firm, and outlast the instrument', async () => {
  const { life, symbol, get } = await verticalTraded();
  const json = async (path, query) => (await get(`/market/${path}`, query)).json();
  expect(await json('instrument', { symbol })).toMatchObject({
    name: 'Bull call vertical',
    legs: [{ symbol: CALL }, { symbol: HIGHER_CALL, ratio: -1 }],
    statistics: { last: '10.00', volume: 6 },
  });
  expect(await json('book', { symbol })).toMatchObject({ bids: [], implied: { offer: '10.00', offerQuantity: 3 } });
  expect(await (await get('/market/book', { symbol: '.SPXW260417C6650', depth: 1, format: 'csv' })).text()).toBe(
    `symbol,side,level,price,quantity\n${HIGHER_CALL},BUY,1,20.00,3\n`,
  );
  for (const path of ['instrument', 'book', 'trades', 'bars'])
    for (const format of ['json', 'csv'])
      expect(await (await get(`/market/${path}`, { symbol: CALL, format })).text()).toMatch(
        /^(?!.*(ALPHA|BETA|SECRET)).*30\.00/is,
      );

  const page = await get('/market/trades', { symbol, format: 'csv', limit: 2 });
  expect(page.headers.get('content-type')).toBe('text/csv; charset=utf-8');
  await life.desk.post('/desk/bust', { tradeId: parse(await page.text(), { columns: true })[0].trade_id, reason: 'x' });
  const rest = await get(/^<(.*)>; rel="next"$/.exec(page.headers.get('link'))[1]);
  expect(rest.headers.get('link')).toBeNull();
  expect(parse(await rest.text(), { columns: true })).toMatchObject([{ symbol, quantity: '1', aggressor: 'BUY' }]);

  await life.advanceTo('2026-03-17 09:00');
  expect(await json('instrument', { symbol })).toMatchObject({ state: 'REMOVED', name: 'Bull call vertical' });
  expect(await json('bars', { symbol, interval: '1d' })).toMatchObject({ bars: [{ close: '10.00', volume: 3 }] });
  expect(await json('instrument', { symbol: CALL })).toMatchObject({ previousClose: { price: '30.00' } });
  for (const [path, query, status, text] of [
    ['book', { symbol }, 404, 'is not listed'],
    ['trades', { symbol: 'VXJ36' }, 404, 'no instrument "VXJ36"'],
    ['bars', { symbol, interval: '2m' }, 400, 'interval: "2m" is not one of 1m, 5m'],
    ['bars', { symbol, before: '3-1' }, 400, "before: must be an earlier page's next"],
    ['trades', { symbol, from: 'noon' }, 422, 'from: '],
    ['trades', { symbol, tph: 'ALPHA' }, 400, 'tph'],
  ]) {
    const answer = await get(`/market/${path}`, query);
    expect([answer.status, (await answer.json()).text]).toEqual([status, expect.stringContaining(text)]);
  }
});

test('`history` prints trades and bars, and `watch` knows a spread by its legs', async () => {
  const { life, symbol } = await verticalTraded();
  const { http, feed } = life.exchange.urls;
  const [table, csv, bars, minutes, spread, future] = await Promise.all([
    legwork(['history', 'SPXW', '260417C06650000', '--limit', '2', '--url', http]),
    legwork(['history', '+1', CALL, '-1', HIGHER_CALL, '--all', '--csv', '--url', http]),
    legwork(['history', symbol, '--bars', '5m', '--json', '--url', http]),
    legwork(['history', '--bars', symbol, '--json', '--url', http]),
    legwork(['watch', '-1', '.SPXW260417C6600', '+1', HIGHER_CALL, '--once', '--url', feed]),
    legwork(['watch', 'vxj26', '--once', '--levels', '1', '--url', feed]),
  ]);
  expect(table.stdout).toMatch(/09:00:00\.000 .* 20\.00 +3 +sell +spread\n.*\nFor older ones, add --before \d/);
  expect(parse(csv.stdout, { columns: true }).map(({ quantity }) => quantity)).toEqual(['3', '2', '1']);
  expect(JSON.parse(bars.stdout)).toMatchObject({ time: expect.stringMatching(/T14:00:00/), volume: 6, trades: 3 });
  expect(minutes.stdout).toBe(bars.stdout);
  expect(spread.stdout).toMatch(new RegExp(`${symbol} .*\\+1 ${CALL} -1 ${HIGHER_CALL}.*\\[Bull call vertical\\]`));
  expect(future.stdout.match(/VX\/\w+/g)).toEqual(['VX/J6']);
});
