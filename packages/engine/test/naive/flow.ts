// Seeded random commands, aimed at the naive venue's books so that most of them make sense.
import { POINT } from '@legwork/protocol';
import { addDays, roundDown, sum, tickAt } from '@legwork/rules';
import { best, isSpread, isTas, other, SIDES, sign } from './markets.ts';
import { allOrders } from './orders.ts';

export const FIRMS = ['A', 'B', 'C', 'D'];
/** Each firm has one session, and the first has a second. */
export const SESSION_FIRMS = [...FIRMS, FIRMS[0]];

export function dice(seed) {
  let state = Math.imul(seed, 0x9e3779b9) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  return {
    int,
    chance: (odds) => next() < odds,
    pick: (items) => items[int(0, items.length - 1)],
    weighted(weights) {
      let roll = next() * sum(Object.values(weights));
      return Object.keys(weights).find((name) => {
        roll -= weights[name];
        return roll < 0;
      });
    },
  };
}

/** A steady value for the instrument, near which its orders are priced. */
function worth(book) {
  if (isSpread(book)) return sum(book.legs.map((leg) => leg.ratio * worth(leg.book)));
  const { type, strike, month } = book.contract;
  if (type === 'TAS') return 0;
  if (type === 'FUTURE') return 20 * POINT + ((month % 12) * POINT) / 2;
  const fromMoney = (strike % (10 * POINT)) - 2 * POINT;
  return 3 * POINT + (type === 'CALL' ? -fromMoney : fromMoney) / 5;
}

/** A price `ticks` better than the instrument's worth, and now and then a wild one. */
export function priceFor(d, book, side, ticks) {
  const leg = book.legs[0]?.book ?? book;
  const step = tickAt(leg.rules.ticks, worth(leg));
  const wild = d.chance(0.02) ? d.int(-90, 90) : 0;
  const price = worth(book) + sign(side) * (ticks + wild) * step + d.int(0, step - 1);
  return roundDown(price, tickAt(book.rules.ticks, price)) + (d.chance(0.005) ? 1 : 0);
}

const size = (d) => (d.chance(0.15) ? d.int(10, 40) : d.int(1, 8));
const contracts = (v) => v.books.filter((book) => !isSpread(book));
export const desk = (kind, body) => ({ kind: 'desk', body: { kind, body } });

export function request(d, kind, body, session = d.int(1, SESSION_FIRMS.length)) {
  const efid = d.chance(0.3) ? `${SESSION_FIRMS[session - 1]}2` : '';
  return { kind: 'request', session, body: { kind, body: { efid, ...body } } };
}

function prevention(d) {
  return d.chance(0.2) ? { prevention: d.pick(['NEWEST', 'OLDEST', 'BOTH']), preventByEfid: d.chance(0.3) } : {};
}

function order(d, book, marketOdds = 3) {
  if (!book) return undefined;
  const { p, day } = book.product;
  const offered = isSpread(book) ? p.spread_order_types : p.order_types;
  const odds = (name, weight) => (offered.includes(name) ? weight : 0.1);
  const side = d.pick(SIDES);
  const type = d.weighted({
    LIMIT: 20,
    MARKET: odds('market', marketOdds),
    STOP_LIMIT: odds('stop_limit', 2),
    PNP_PLUS: odds('pnp_plus', 4),
  });
  const immediate = type === 'LIMIT' || type === 'MARKET' ? 1 : 0;
  const timeInForce = d.weighted({ DAY: 12, GTC: 1, GTD: 2, IOC: 2 * immediate, FOK: odds('fok', 2) * immediate });
  return request(d, 'order', {
    ...{ instrumentId: book.id, side, type, timeInForce, quantity: size(d), ...prevention(d) },
    price: type === 'MARKET' ? undefined : priceFor(d, book, side, d.int(-6, 4)),
    stopPrice: type === 'STOP_LIMIT' ? priceFor(d, book, side, d.int(-1, 3)) : undefined,
    expireDate: timeInForce === 'GTD' ? addDays(day.date, d.int(0, 4)) : '',
    allOrNone: type === 'LIMIT' && d.chance(odds('aon', 12) / 100),
  });
}

/** Small orders that cross in a queuing book, so that its opening often leaves a side empty. */
function crossing(v, d) {
  const book = d.pick(v.books.filter((each) => each.state === 'QUEUING'));
  if (!book) return undefined;
  const side = d.pick(SIDES);
  const terms = { side, type: 'LIMIT', timeInForce: 'DAY', quantity: d.int(1, 2) };
  return request(d, 'order', { ...terms, instrumentId: book.id, price: priceFor(d, book, side, d.int(-1, 4)) });
}

function quote(d, book) {
  const [bid, offer] = SIDES.map((side) => {
    if (d.chance(0.08)) return undefined;
    return (d.chance(0.3) ? best(book, side) : undefined) ?? priceFor(d, book, side, d.int(-6, 1));
  });
  const quantity = (price) => (price === undefined ? 0 : size(d));
  return { instrumentId: book.id, bid, offer, bidQuantity: quantity(bid), offerQuantity: quantity(offer) };
}

/** A narrow quote that the same message withdraws: it answers a request for quotes, and leaves no Threshold Width. */
function fleetingQuote(v, d) {
  const book = d.pick(v.books.filter((each) => each.rfq));
  if (!book) return undefined;
  const [bid, offer] = SIDES.map((side) => priceFor(d, book, side, -2));
  const quotes = [{ instrumentId: book.id, bid, offer, bidQuantity: 5, offerQuantity: 5 }, { instrumentId: book.id }];
  return request(d, 'quotes', { quotes });
}

/** A limit order or a quote at the best opposite price, while a market order waits. */
function takeDuringRequest(v, d) {
  const [book, side] = [d.pick(v.books.filter((each) => each.rfq)), d.pick(SIDES)];
  const price = book && best(book, other(side));
  if (price === undefined) return undefined;
  const [instrumentId, quantity] = [book.id, d.int(1, 40)];
  if (d.chance(0.6))
    return request(d, 'order', { instrumentId, side, price, quantity: 1, type: 'LIMIT', timeInForce: 'IOC' });
  const terms = side === 'BUY' ? { bid: price, bidQuantity: quantity } : { offer: price, offerQuantity: quantity };
  return request(d, 'quotes', { quotes: [{ instrumentId, ...terms }] });
}

/** Names an open order, by either of its ids, and usually from its own session. */
function aboutOrder(v, d, kind, termsOf) {
  const target = d.pick(allOrders(v).filter((each) => each.type !== 'QUOTE'));
  if (!target) return undefined;
  const name = d.chance(0.3) ? { orderRequestId: target.requestId } : { orderId: target.id };
  const session = d.chance(0.9) || name.orderRequestId ? target.session.number : undefined;
  return request(d, kind, { ...name, ...termsOf(target) }, session);
}

function replacement(d, { book, side, price, quantity, type }) {
  const moved = price !== undefined && d.chance(0.5);
  const change = d.int(-4, 3);
  return {
    ...(change === 0 ? { keepQuantity: true } : { quantity: Math.max(1, quantity + change) }),
    ...(moved ? { price: priceFor(d, book, side, d.int(-5, 4)) } : change % 2 ? { keepPrice: true } : { price }),
    stopPrice: type === 'STOP_LIMIT' && d.chance(0.3) ? priceFor(d, book, side, d.int(-1, 3)) : undefined,
  };
}

function spreadRequest(v, d) {
  const known = d.pick(v.books.filter(isSpread));
  const first = d.pick(contracts(v));
  if (!first) return undefined;
  const kin = contracts(v).filter((book) => book.product === first.product && isTas(book) === isTas(first));
  const books = [...new Set([first, ...Array.from({ length: d.pick([1, 1, 2, 2, 3, 6]) }, () => d.pick(kin))])];
  const flip = d.pick([1, -1]);
  const legs =
    known && d.chance(0.3)
      ? known.legs.toReversed().map(({ book, ratio }) => ({ book, ratio: ratio * flip }))
      : books.map((book, index) => ({ book, ratio: flip * d.pick([1, 1, 1, 2, 2, 3, -1]) * (index % 2 ? -1 : 1) }));
  if (legs[0].book.product.p.kind === 'futures' && d.chance(0.9)) {
    if (v.books.filter((book) => isSpread(book) && book.product === legs[0].book.product).length >= 4) return undefined;
    return desk('createSpread', { legs: legs.map(({ book, ratio }) => ({ symbol: book.definition.symbol, ratio })) });
  }
  return request(d, 'createSpread', { legs: legs.map(({ book, ratio }) => ({ instrumentId: book.id, ratio })) });
}

function massCancel(v, d) {
  const book = d.pick(v.books);
  const scope = d.pick([{}, { product: book.product.name }, { instrumentId: book.id }, { instrumentId: book.id }]);
  return request(d, 'massCancel', {
    ...scope,
    side: d.pick([...SIDES, 'UNSPECIFIED']),
    thisSessionOnly: d.chance(0.3),
  });
}

/** Moves a halted book on: to queuing, then to its opening. */
function reopening(v, d) {
  const book = d.pick(v.books.filter((each) => each.hold));
  if (!book) return undefined;
  const name = book.definition.symbol;
  if (book.hold === 'halted') return desk('resume', { name });
  return d.chance(0.4) ? desk('open', { name, force: d.chance(0.3) }) : undefined;
}

function awayMarket(v, d) {
  const book = d.pick(contracts(v).filter((each) => each.product.p.kind === 'index_options'));
  if (!book) return undefined;
  const [bid, offer] = SIDES.map((side) => (d.chance(0.2) ? undefined : priceFor(d, book, side, d.int(-4, -1))));
  return !(bid <= 0 || offer <= 0) && desk('away', { symbol: book.definition.symbol, bid, offer });
}

const CHANGES = {
  allocation: ['price_time', 'pro_rata'],
  spread_priority: ['legs_first', 'spreads_first'],
  max_legging_legs: ['0', '2', '4', '4', '4', '16'],
  threshold_size: ['1', '1', '4'],
};

const WIDTHS = ['0.25', '0.25', '0.30', '0.40', '2%', 'none'];

function parameterChange(v, d) {
  const product = d.pick(v.products);
  const changes = product.p.kind === 'futures' ? { ...CHANGES, threshold_width: WIDTHS } : CHANGES;
  const name = d.pick(Object.keys(changes));
  return desk('setProduct', { name: product.name, parameters: [{ name, value: d.pick(changes[name]) }] });
}

const symbolIn = (d, books) => d.pick(books)?.definition.symbol;

const MOVES = {
  contractOrder: [26, (v, d) => order(d, d.pick(contracts(v)))],
  spreadOrder: [24, (v, d) => order(d, d.pick(v.books.filter(isSpread)))],
  marketOrder: [0, (v, d) => order(d, d.pick(contracts(v)), 1000)],
  heldOrder: [5, (v, d) => order(d, d.pick(v.books.filter((book) => book.hold || book.rfq)))],
  quotes: [
    14,
    (v, d) => {
      const books = Array.from({ length: d.int(1, 3) }, () => d.pick(contracts(v)));
      return request(d, 'quotes', { quotes: books.map((book) => quote(d, book)), ...prevention(d) });
    },
  ],
  fleetingQuote: [2, fleetingQuote],
  takeDuringRequest: [0, takeDuringRequest],
  cancel: [12, (v, d) => aboutOrder(v, d, 'cancel', () => ({}))],
  replace: [8, (v, d) => aboutOrder(v, d, 'replace', (target) => replacement(d, target))],
  massCancel: [1.5, massCancel],
  create: [3, spreadRequest],
  remove: [
    0.2,
    (v, d) => v.books.some(isSpread) && desk('removeSpreads', { name: symbolIn(d, v.books.filter(isSpread)) }),
  ],
  crossing: [0, crossing],
  halt: [0.3, (v, d) => desk('halt', { name: d.chance(0.1) ? d.pick(v.products).name : symbolIn(d, v.books) })],
  reopen: [5, reopening],
  away: [2, awayMarket],
  change: [2.5, parameterChange],
};
const WEIGHTS = Object.fromEntries(Object.entries(MOVES).map(([name, [weight]]) => [name, weight]));

/** `weights` changes how often some of the moves are made. */
export function randomCommand(v, d, weights) {
  return MOVES[d.weighted({ ...WEIGHTS, ...weights })][1](v, d) || randomCommand(v, d, weights);
}
