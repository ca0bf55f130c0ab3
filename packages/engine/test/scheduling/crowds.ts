// Seeded venues that are crowded in some way, and the requests that crowd and probe them.
import { POINT } from '@legwork/protocol';
import { PRESETS, roundDown, SECOND, sum } from '@legwork/rules';
import { desk, FIRMS, request } from '../naive/flow.ts';
import { Harness } from '../support/harness.ts';

const SIDES = ['BUY', 'SELL'];
const TICK = POINT / 100;
const LEG_WORTH = 200 * POINT;

/** Every parameter that matching, an opening or a check reads. */
const PARAMETERS = {
  allocation: ['price_time', 'pro_rata'],
  spread_priority: ['legs_first', 'spreads_first'],
  max_legging_legs: ['0', '4', '16', '16'],
  threshold_width: ['none', 'none', '0.05', '50%'],
  threshold_size: ['1', '1', '50'],
  limit_check: ['none', 'none', '50%'],
  spread_limit_check: ['none', '50.00'],
  leg_tick: ['0.01', '0.005'],
  max_ratio: ['3', '3', '100000'],
};
const FIXED = {
  tick: '0.01',
  spread_tick: '0.01',
  order_types: 'market,stop_limit,fok,aon',
  spread_order_types: 'market,fok,aon,pnp_plus',
  buffer_vertical: '1000',
  buffer_other: '1000',
  hours: 'continuous',
};
const MARKETS = {
  VX: ['VX/J6', 'VX/K6', 'VX/M6', 'VXT/J6'],
  SPX: Array.from({ length: 16 }, (_, index) => `SPXW261218C0${6000 + 100 * index}000`),
};

function addSpreads(harness, d, product, ids) {
  const most = Number(harness.parameters.max_ratio);
  for (let left = d.pick([2, 2, 5, 150]); left > 0; left--) {
    const others = ids.slice(1, product === 'VX' ? 3 : undefined).filter(() => d.chance(d.pick([0.1, 0.1, 0.9])));
    const legs = [ids[0], ...(others.length > 0 ? others : [ids[1]])].map((instrumentId, index) => ({
      instrumentId,
      symbol: harness.engine.venue.books.get(instrumentId).symbol,
      ratio: (index % 2 === 0 ? 1 : -1) * (index === 0 || d.chance(0.5) ? 1 : d.int(1, product === 'VX' ? 2 : most)),
    }));
    if (product === 'VX') harness.desk('createSpread', { legs });
    else harness.request('A', 'createSpread', { legs });
  }
}

export function crowdedVenue(d) {
  const product = d.pick(Object.keys(MARKETS));
  const harness = new Harness('2026-03-16 09:00', []);
  harness.parameters = Object.fromEntries(Object.entries(PARAMETERS).map(([name, values]) => [name, d.pick(values)]));
  harness.set(product, { ...PRESETS[product], ...FIXED, ...harness.parameters });
  harness.now += 60 * SECOND;
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  if (d.chance(0.3)) harness.desk('setLimits', { tph: 'A', limits: { maxLong: 1e12, maxShort: 1e12 } });
  const ids = harness.list(...MARKETS[product]);
  addSpreads(harness, d, product, ids);
  const quote = (instrumentId) => ({
    instrumentId,
    ...{ bid: LEG_WORTH - 3 * TICK, offer: LEG_WORTH + 3 * TICK, bidQuantity: 60, offerQuantity: 60 },
  });
  harness.request('D', 'quotes', { quotes: ids.map(quote) });
  return harness;
}

const worth = (book) =>
  book.isSpread ? sum(book.legs.map((leg) => leg.ratio * LEG_WORTH)) : book.isTas ? 0 : LEG_WORTH;

/** Mostly the leg that every spread has, or the first spread. */
function someBook(d, { books }) {
  const all = [...books.values()];
  return d.pick([all[0], all[0], all[1], all.find((book) => book.isSpread), d.pick(all)]) ?? all[0];
}

/** Gives the nth of a run of like orders, which differ by a step in price, in size, or in their book. */
function orders(d, venue) {
  const [first, side, session] = [someBook(d, venue), d.pick(SIDES), d.int(1, FIRMS.length)];
  const books = first.isSpread && d.chance(0.4) ? [...first.product.spreads.values()] : [first];
  const type = d.weighted({
    LIMIT: 12,
    MARKET: 2,
    STOP_LIMIT: first.isSpread ? 0 : 1,
    PNP_PLUS: first.isSpread ? 5 : 0,
  });
  const [ticks, priceStep] = [d.pick([-500, -3, 0, 0, 2, 3, 10, 500]), d.pick([0, 0, 1, -1])];
  const [size, sizeStep] = [d.pick([1, 1, 1, 7, 10, 1001, 5000, 900_000]), d.pick([0, 0, 1, 2])];
  const terms = {
    ...{ side, type, timeInForce: d.weighted({ DAY: 10, GTC: 3, IOC: 1, FOK: 2 }), allOrNone: d.chance(0.3) },
    ...(d.chance(0.25) && { prevention: d.pick(['NEWEST', 'OLDEST', 'BOTH']), preventByEfid: d.chance(0.5) }),
  };
  return (index) => {
    const book = books[index % books.length];
    const price = roundDown(worth(book) + (side === 'BUY' ? 1 : -1) * (ticks + priceStep * index) * TICK, TICK);
    const prices = {
      price: type === 'MARKET' ? undefined : price,
      stopPrice: type === 'STOP_LIMIT' ? price : undefined,
    };
    return request(
      d,
      'order',
      { ...terms, ...prices, instrumentId: book.id, quantity: size + sizeStep * index },
      session,
    );
  };
}

function quotes(d, venue) {
  const [{ id: instrumentId }, size, away] = [someBook(d, venue), d.pick([1, 60, 5000]), d.pick([1, 3, 400])];
  return (index) => {
    const [bid, offer] = [-1, 1].map((sign) => LEG_WORTH + (sign * away + (index % 2)) * TICK);
    return request(d, 'quotes', { quotes: [{ instrumentId, bid, offer, bidQuantity: size, offerQuantity: size }] });
  };
}

function aboutOrders(d, venue) {
  const targets = [...someBook(d, venue).orders()].slice(0, 200);
  const drafts = targets.map(({ id: orderId, session, quantity, limit }) => ({ orderId, session, quantity, limit }));
  const kind = d.pick(['cancel', 'replace']);
  return () => {
    const { orderId = 1, session, quantity = 1, limit: price } = d.pick(drafts) ?? {};
    return request(d, kind, { orderId, quantity: quantity + d.int(-1, 1), price }, session?.number);
  };
}

function other(d, venue) {
  const [{ id: instrumentId, symbol, product }, session] = [someBook(d, venue), d.int(1, FIRMS.length + 1)];
  const scope = d.pick([{}, { instrumentId }, { product: product.name }]);
  const side = d.pick(SIDES);
  const turns = d.pick([
    [request(d, 'massCancel', { ...scope, side, thisSessionOnly: true }, FIRMS.length + 1)],
    [request(d, 'massCancel', { ...scope, side, efid: `${FIRMS[0]}2` }, 1)],
    [request(d, 'killSwitch', { reset: true }, session)],
    [request(d, 'reportTrade', { condition: 'BLOCK', contraTph: 'B', legs: [{ instrumentId, side }] }, session)],
    [
      { kind: 'connect', session: FIRMS.length + 1, body: {} },
      { kind: 'disconnect', session: FIRMS.length + 1, body: {} },
    ],
    [desk('halt', { name: symbol }), desk('resume', { name: symbol })],
    [desk('open', { name: symbol, force: d.chance(0.3) })],
  ]);
  return (index) => structuredClone(turns[index % turns.length]);
}

/** A run of like commands: a long one to crowd the venue, or a short one to probe it. */
export function* someRun(d, venue, isLong) {
  const kinds = { orders, quotes, aboutOrders, other };
  const nth = kinds[isLong ? 'orders' : d.weighted({ orders: 5, quotes: 1, aboutOrders: 1, other: 3 })](d, venue);
  const length = isLong ? d.pick([300, 3000]) : 4;
  for (let index = 0; index < length; index++) yield nth(index);
}
