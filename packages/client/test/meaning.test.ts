// Plain JavaScript gets what it meant, or an error that names the mistake.
import { expect, onTestFinished, test } from 'vitest';
import { testVenue } from '../../../test/support/venue.ts';
import { connectFeed, connectOrders, formatPrice, HttpClient, parsePrice } from '../src/index.ts';

const CALLS = ['SPXW260320C06620000', 'SPXW260320C06625000'];
const BID = { instrumentId: 1, side: 'BUY', quantity: 10, price: '20.00' };
const QUOTE = { instrumentId: 1, bid: '19.00', bidQuantity: 1, offer: '21.00', offerQuantity: 1 };
const BLOCK = { condition: 'BLOCK', contraTph: 'B', legs: [{ ...BID, quantity: 200 }] };

async function start() {
  const venue = await testVenue();
  const [, , low, high] = await venue.list('VX/J6', 'VX/K6', ...CALLS);
  return { venue, low, high, a: await venue.login('A', { efids: ['A2'] }), b: await venue.login('B') };
}

test('a mistake throws, names what was meant, and sends nothing', async () => {
  const { venue, a, low, high } = await start();
  const { orderId } = await a.order(BID);
  const feed = await venue.subscribe({ symbols: ['VX/J6'] });
  const login = await venue.credentials('C');
  const url = venue.urls.feed;
  const order = (more) => () => a.order({ ...BID, ...more });
  const leg = (second) => () => a.createSpread([{ instrumentId: low, ratio: 1 }, second]);
  const mistakes = [
    [order({ time_in_force: 'IOC' }), 'order.time_in_force is not a field: write timeInForce'],
    [order({ TIF: 'IOC' }), 'write timeInForce'],
    [order({ ioc: true }), 'write timeInForce'],
    [order({ fill_or_kill: true }), 'write timeInForce'],
    [order({ qty: 5 }), 'write quantity'],
    [order({ pirce: '21.00' }), 'write price'],
    [order({ 'all-or-none': true }), 'write allOrNone'],
    [order({ acount: 'x' }), 'write account'],
    [order({ postOnly: true }), 'order.postOnly is an instruction that this venue does not have'],
    [order({ timeInForce: 'ioc' }), 'order.timeInForce cannot be "ioc": write "IOC"'],
    [order({ side: 2 }), 'order.side must be one of BUY, SELL, not 2'],
    [order({ side: null }), 'order needs side'],
    [order({ quantity: '5' }), 'order.quantity must be a whole number from 0, not "5"'],
    [order({ quantity: Number.NaN }), 'order.quantity must be'],
    [order({ stopPrice: 20 }), 'order.stopPrice must be text'],
    [order({ price: '20,00' }), 'order.price: "20,00" is not a price'],
    [order({ allOrNone: 'false' }), 'order.allOrNone must be true or false'],
    [order({ tag: 7 }), 'order.tag must be text'],
    [order({ instrumentId: undefined }), 'order needs instrumentId or symbol'],
    [order({ symbol: 'VX/K6' }), 'symbol "VX/K6" is instrument 2, and instrumentId is 1'],
    [() => a.order([BID]), 'order must be an object, not a list'],
    [() => a.replace(orderId, { size: 5, price: '19.00' }), 'write quantity'],
    [() => a.replace(orderId, { price: undefined }), 'replace needs quantity, price or stopPrice'],
    [() => a.replace(orderId, { price: '19.00', timeInForce: 'GTC' }), 'replace.timeInForce cannot be changed'],
    [() => a.replace(orderId, { price: '19.00', symbol: 'vxk26' }), 'symbol "vxk26" is instrument 2'],
    [() => a.replace(orderId, { price: '19.00', postOnly: true }), 'replace.postOnly is an instruction'],
    [() => a.massCancel({ product: 'VX', order_ids: [7] }), 'massCancel.order_ids is not a field: call cancel'],
    [() => a.replace({ orderId, price: '19.00' }), 'orderId must be'],
    [() => a.cancel(String(orderId)), 'orderId must be'],
    [() => a.massCancel({ products: ['VX'] }), 'write product'],
    [() => a.massCancel({ product: ['VX'] }), 'massCancel.product must be text, not a list'],
    [() => a.massCancel({ orderId }), 'massCancel.orderId is not a field: choose by product'],
    [() => a.massCancel({ thisSessionOnly: false, book: 'VX' }), 'massCancel.book is not a field'],
    [() => a.massCancel({ symbol: 'VXJ36' }), '"VXJ36" is not listed'],
    ...['VX', null, new Map([['product', 'VX']])].map((filter) => [() => a.massCancel(filter), 'must be an object']),
    [() => a.killSwitch({ efids: ['A2'] }), 'write efid'],
    [() => a.killSwitch({ efid: 'A2', on: false }), 'write reset'],
    [() => a.killSwitch(false), 'killSwitch must be an object'],
    [() => a.quote(QUOTE), 'quotes must be a list'],
    [
      () => a.quote([QUOTE, { instrumentId: 2, ask: '21.00', askSize: 1 }]),
      'quotes[1].ask is not a field: write offer',
    ],
    [() => a.quote([{ instrumentId: 1, bid: '19.00' }]), 'quotes[0] needs bidQuantity'],
    [() => a.quote([BID]), 'write bid or offer'],
    [() => a.quote([{ ...QUOTE, efid: 'A2' }]), 'give it in the options'],
    [() => a.quote([QUOTE], { prevent_by_efid: true }), 'write preventByEfid'],
    [leg({ instrumentId: high, ratio: 1, action: 'SELL' }), 'legs[1].action is not a field: write side'],
    [leg({ instrumentId: high, side: 'SELL', quantity: 2 }), 'write ratio'],
    [leg({ instrumentId: high, side: 'BUY', ratio: -1 }), 'legs[1].side is BUY, and its ratio of -1 sells'],
    [leg({ instrumentId: high }), 'legs[1] needs ratio or side'],
    [leg({ symbol: 'nothing', ratio: -1 }), '"nothing" is not listed'],
    [() => a.reportTrade({ ...BLOCK, legs: [{ ...BID, price: 20 }] }), 'report.legs[0].price must be text'],
    [() => a.answerTrade(1, 'confirm'), 'write "CONFIRM"'],
    [() => a.setProtection({ product: 'VX', contracts: 5, interval_ms: 5 }), 'write intervalMs'],
    [() => a.on('cancelled', () => {}), 'the event cannot be "cancelled": write "canceled"'],
    [() => a.once('leg_fill', () => {}), 'write "legFill"'],
    [() => a.next('filled'), 'it must be one of accepted, canceled, replaced, fill,'],
    [() => a.on('fill'), 'the listener must be a function'],
    [() => feed.off('trade', () => {}), 'it must be one of depth, lastSale,'],
    [() => feed.subscribe({ product: 'VX' }), 'write products'],
    [() => feed.subscribe({ symbols: 'VX/J6' }), 'subscription.symbols must be a list'],
    [() => feed.subscribe({ market: 'VX' }), 'subscription.market is not a field'],
    [() => venue.subscribe({ market: 'VX' }), 'subscription.market is not a field'],
    [() => connectFeed({ url, watchlist: ['VX/J6'] }), 'options.watchlist is not a field'],
    [() => connectFeed({ url, levels: 1 }), 'write depth'],
    [() => connectOrders({ ...login, cancel_on_disconnect: 'ALL' }), 'write cancelOnDisconnect'],
    [() => connectOrders({ ...login, lastReport: '7' }), 'options.lastReport must be'],
    [() => connectOrders({ ...login, secret: 1234 }), /^options.secret must be text, not a number$/],
    [() => venue.login('D', { cancel_on_disconnect: 'NONE' }), 'write cancelOnDisconnect'],
    [() => venue.login('D', { efid: 'D2' }), 'options.efid is not a field: write efids'],
    [() => venue.credentials('D', { efids: 'D2' }), 'options.efids must be a list'],
    [() => venue.credentials('D', { role: 'dropCopy' }), 'write "DROP_COPY"'],
    [() => venue.login('D', 'DROP_COPY'), 'options must be an object'],
    [() => venue.fixCredentials('D', { fixVersion: '4.2' }), 'write version'],
    [() => venue.advanceTo(new Date(0)), 'the time must be text, not a Date'],
    [() => testVenue({ redis_url: 'x' }), 'write redisUrl'],
    [() => testVenue({ products: { VX: {} } }), 'write venue'],
    [() => new HttpClient(venue.urls.http), 'options must be an object'],
    [() => parsePrice(1.25), 'must be text'],
    [() => formatPrice(1.25), 'must be a whole number'],
  ];
  const { lastReport } = a;
  for (const [attempt, text] of mistakes) await expect((async () => attempt())(), String(text)).rejects.toThrow(text);
  await a.sync();
  expect([a.lastReport, a.orders.size, feed.books().length]).toEqual([lastReport, 1, 1]);
});

test("reports and a program's own objects may be spread into requests", async () => {
  const { venue, a, b } = await start();
  const mine = { id: 7, symbol: 'the front month', qty: '3', mid: 20, note: null, expiry: 'April', instrument: {} };
  const order = await a.order({ ...mine, ...BID, quantity: Number(mine.qty), size: 'small', account: null });
  expect(await a.order(order)).toMatchObject({ quantity: 3, price: '20.00' });
  expect(await a.replace(order.orderId, { ...a.orders.get(order.orderId), quantity: 2 })).toMatchObject({
    quantity: 2,
  });
  for (const symbol of ['vxj26', mine.symbol])
    expect(await a.replace(order.orderId, { ...BID, symbol, quantity: 2 })).toMatchObject({ quantity: 2 });
  expect(await a.quote([{ ...mine, ...QUOTE }])).toEqual({ accepted: 1, rejected: [] });
  const [fill] = await Promise.all([a.next('fill'), b.order({ ...BID, side: 'SELL', quantity: 1 })]);
  expect(await a.massCancel(fill)).toBe(3);
  expect(await a.massCancel({ product: 'vx', side: undefined, why: 'done' })).toBe(1);

  const [state] = await Promise.all([a.next('killSwitch'), a.killSwitch({ efid: undefined })]);
  await a.killSwitch({ ...state, reset: true });
  await a.order({ ...fill, side: 'SELL' });
  expect([await a.massCancel({ product: undefined }), await a.massCancel()]).toEqual([1, 0]);

  const feed = await connectFeed({ ...(await venue.credentials('C')), url: venue.urls.feed, name: 'all' });
  onTestFinished(() => feed.close());
  await feed.subscribe({ symbols: [] });
  expect(feed.books()).toHaveLength(4);
  await feed.subscribe({ url: [venue.urls.feed], reconnect: false, implied: true });
  expect(feed.books()).toHaveLength(4);
  expect((await venue.login('D', { efids: ['D2'], note: 'mine' })).login.efids).toEqual(['D', 'D2']);
});

test('a replace keeps what it does not name, as the order stands when the replace runs', async () => {
  const { venue, a, b } = await start();
  const { orderId } = await a.order(BID);
  await b.order({ ...BID, side: 'SELL', quantity: 4 });
  expect(await a.replace(orderId, { price: '19.95' })).toMatchObject({ quantity: 10, filled: 4, price: '19.95' });

  const changes = [{ quantity: 8 }, { price: '19.90' }, { price: '19.91' }, { quantity: 7 }];
  const answers = await Promise.all(changes.map((change) => a.replace(orderId, change).catch(({ reason }) => reason)));
  expect(answers).toMatchObject([
    { quantity: 8, price: '19.95' },
    { quantity: 8, price: '19.90' },
    'TICK',
    { quantity: 7, price: '19.90' },
  ]);

  const colleague = await venue.login('A', { session: 'colleague' });
  expect(await colleague.replace(orderId, { price: '19.85' })).toMatchObject({ quantity: 7, price: '19.85' });
  expect(await a.replace(orderId, { quantity: 0 })).toMatchObject({ reason: 'REQUESTED', quantity: 3 });
  const stop = await a.order({ ...BID, price: '21.00', stopPrice: '20.50' });
  expect(await a.replace(stop.orderId, { stopPrice: '20.60' })).toMatchObject({ quantity: 10, price: '21.00' });
});

test('a leg may have a side, and any request a symbol', async () => {
  const { venue, a, low, high } = await start();
  const { instrument } = await a.createSpread([
    { symbol: '.SPXW260320C6620', side: 'BUY' },
    { instrumentId: high, ratio: 2, side: 'SELL' },
  ]);
  expect(instrument.legs).toEqual([
    { instrumentId: low, ratio: 1 },
    { instrumentId: high, ratio: -2 },
  ]);
  const { instrumentId: _, ...terms } = BID;
  expect((await a.order({ ...terms, symbol: instrument.symbol })).instrumentId).toBe(instrument.id);
  const report = await a.reportTrade({ ...BLOCK, legs: [{ ...terms, quantity: 200, symbol: '/VXK6' }] });
  expect(report.legs).toMatchObject([{ instrumentId: 2 }]);

  const quotes = ['VXJ26', 'VXM26'].map((symbol) => ({ symbol, bid: '19.00', bidQuantity: 1 }));
  expect(await a.quote(quotes)).toEqual({
    accepted: 1,
    rejected: [{ instrumentId: 0, reason: 'UNKNOWN_INSTRUMENT', text: '"VXM26" is not listed' }],
  });
  await venue.list('VX/M6');
  expect((await a.quote(quotes)).accepted).toBe(2);
  expect(await a.massCancel({ symbol: 'vx/m6' })).toBe(1);

  const chain = Array.from({ length: 600 }, (_, index) => `.SPXW260417C${5000 + index}`);
  await venue.list(...chain);
  expect((await a.quote(chain.map((symbol) => ({ symbol, offer: '900.00', offerQuantity: 1 })))).accepted).toBe(600);
});

test('requests go out in the order of their calls, while a symbol is looked up', async () => {
  const { a } = await start();
  const heard = [];
  a.on('report', ({ kind, tag }) => heard.push(`${kind} ${tag}`.trim()));
  const place = (tag, symbol) => a.order({ ...BID, tag, ...(symbol && { instrumentId: undefined, symbol }) });
  const calls = [
    place('a', 'VXJ26'),
    place('b'),
    place('c', 'nothing'),
    a.massCancel(),
    place('d', 'VXK26'),
    a.close(),
  ];
  const outcomes = await Promise.allSettled(calls);
  expect(outcomes.map(({ reason }) => reason?.reason).filter(Boolean)).toEqual(['UNKNOWN_INSTRUMENT']);
  expect(heard.slice(0, 6)).toEqual([
    'accepted a',
    'accepted b',
    'canceled a',
    'canceled b',
    'massCanceled',
    'accepted d',
  ]);
});

test('once, off and error do what they do elsewhere, and a second connect is harmless', async () => {
  const { venue, a } = await start();
  const heard = [];
  const hear = ({ orderId, reason }) => heard.push(orderId ?? reason);
  a.once('accepted', hear);
  a.once('canceled', hear);
  a.off('canceled', hear);
  a.on('error', hear);
  await a.connect();
  await Promise.all([a.order(BID), a.order(BID), a.massCancel()]);
  await Promise.all([a.next('closed'), venue.desk.post('/desk/revoke-secret', { session: 'A' })]);
  expect(heard).toEqual([1, 'REVOKED']);
});
