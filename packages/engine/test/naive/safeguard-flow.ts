// Seeded commands for the rules of the 2022 rulebook, among the usual ones.
import { businessDayBefore, parameterList } from '@legwork/rules';
import { correctionOf, reviewOf, someSale } from './desk-corrections.ts';
import { desk, FIRMS, priceFor, randomCommand, request, SESSION_FIRMS } from './flow.ts';
import { isSpread, isTas, resting, SIDES } from './markets.ts';
import { allOrders } from './orders.ts';
import { wholeId } from './records.ts';

const symbolOf = (book) => book.definition.symbol;
const contracts = (v) => v.books.filter((book) => !isSpread(book));

function limitOrder(d, book, low, high, most = 6, lives = ['DAY', 'DAY', 'GTC']) {
  const side = d.pick(SIDES);
  const terms = { side, type: 'LIMIT', timeInForce: d.pick(lives), quantity: d.int(1, most) };
  if (book && isTas(book)) terms.timeInForce = 'DAY';
  return (
    book && request(d, 'order', { ...terms, instrumentId: book.id, price: priceFor(d, book, side, d.int(low, high)) })
  );
}

/** Two orders that cross at a price beyond the legs' market hold up a spread's opening. */
function outsideImplied(v, d) {
  const book = d.pick(v.books.filter((each) => isSpread(each) && each.state === 'QUEUING' && !each.retry));
  const side = d.pick(SIDES);
  const price = book && priceFor(d, book, 'BUY', d.int(10, 12) + (side === 'BUY' ? 2 : 0));
  return (
    book && request(d, 'order', { instrumentId: book.id, side, price, quantity: 2, type: 'LIMIT', timeInForce: 'DAY' })
  );
}

/** Small orders that meet each other in a spread, whether it trades or queues. */
function inSpread(v, d) {
  return limitOrder(d, d.pick(v.books.filter(isSpread).slice(0, 2)), 0, 2, 3);
}

/** One message that gives every contract a narrow market, so that spreads can trade. */
function narrowMarkets(v, d) {
  const quotes = contracts(v).map((book) => {
    const [bid, offer] = SIDES.map((side) => priceFor(d, book, side, -3));
    return { instrumentId: book.id, bid, offer, bidQuantity: d.int(3, 12), offerQuantity: d.int(3, 12) };
  });
  return request(d, 'quotes', { quotes });
}

/** Far through where the market should be, in a book that has no opposite price. */
function intoEmptyBook(v, d) {
  const book = d.pick(contracts(v).filter(({ orders, state }) => orders.length < 3 && state !== 'CLOSED'));
  return limitOrder(d, book, 5, 14);
}

function stop(v, d) {
  const [book, side] = [d.pick(contracts(v)), d.pick(SIDES)];
  if (!book) return undefined;
  const [stopPrice, price] = [d.int(-2, 1), d.int(0, 12)].map((ticks) => priceFor(d, book, side, ticks));
  const terms = { side, price, stopPrice, type: 'STOP_LIMIT', timeInForce: 'GTC', quantity: 2 };
  return request(d, 'order', { ...terms, instrumentId: book.id });
}

function protect(v, d) {
  const tripped = d.chance(0.85) && d.pick(v.protections.filter((each) => each.tripped));
  const tph = tripped ? tripped.efid[0] : d.pick(FIRMS);
  const figures = { contracts: d.int(3, 30), intervalMs: d.pick([50, 1000, 20_000]) };
  const change = tripped
    ? d.pick([{ reset: true }, { reset: true }, { reset: true }, { lift: true }, figures])
    : figures;
  const { product = d.pick(v.products).name, efid = d.pick(['', '', `${tph}2`]) } = tripped || {};
  const protection = { product, efid, ...(d.chance(0.03) ? { reset: true } : change) };
  if (d.chance(0.2)) return desk('setProtection', { tph, protection });
  return request(d, 'setProtection', protection, SESSION_FIRMS.indexOf(tph) + 1);
}

function deskCancel(v, d) {
  const tph = d.pick(FIRMS);
  if (d.chance(0.7)) return desk('cancel', { orderId: d.pick(allOrders(v))?.id ?? 1 });
  return desk('cancel', { tph, efid: d.pick(['', `${tph}2`]), product: d.pick(['', d.pick(v.products).name]) });
}

function settle(v, d) {
  const book = d.pick(contracts(v).filter(({ contract }) => contract.type === 'FUTURE'));
  if (!book?.product.begunDay) return undefined;
  const { begunDay, p } = book.product;
  const before = businessDayBefore(begunDay, p);
  const businessDay = d.pick(['', begunDay, begunDay, before, before, businessDayBefore(before, p)]);
  const price = priceFor(d, book, 'BUY', d.int(-3, 3)) + d.pick([0, 250, d.int(0, 499)]);
  return desk('settle', { symbol: symbolOf(book), price, businessDay });
}

function negotiate(v, d) {
  const reportId = v.negotiations.findLastIndex(({ endsAt }) => endsAt > v.now) + 1;
  const contra = v.negotiations[reportId - 1]?.request.body.contraTph;
  if (contra) return request(d, 'answerTrade', { reportId, answer: 'CONFIRM' }, SESSION_FIRMS.indexOf(contra) + 1);
  const first = d.pick(contracts(v));
  const kin = contracts(v).filter((book) => book.product === first.product && !isTas(book) && !isTas(first));
  const legs = [...new Set([first, d.pick(kin) ?? first])].map((book) => ({
    ...{ instrumentId: book.id, side: d.pick(SIDES), quantity: d.int(2, 9) },
    price: priceFor(d, book, 'BUY', d.int(-5, 5)),
  }));
  const terms = { condition: d.pick(['BLOCK', 'BLOCK', 'ECRP']), contraTph: d.pick(FIRMS.slice(1)), legs };
  return request(d, 'reportTrade', terms, 1);
}

/** A review, and some commands later, its correction. */
function correct(v, d) {
  const review = v.products.find((product) => product.review)?.review;
  const prints = v.sales.filter((each) => wholeId(each) === review?.tradeId);
  const whole = d.chance(0.4) && prints.find(({ packageId }) => packageId === 0);
  const sale = review ? whole || d.pick(prints) : someSale(v, d);
  return review ? correctionOf(v, d, sale, review.lastTradeId) : sale && reviewOf(v, sale);
}

function haltFor(v, d) {
  const name = d.chance(0.3) ? d.pick(v.products).name : symbolOf(d.pick(v.books));
  return desk('halt', { name, seconds: d.pick([0, 2, 5, 10, 30, 90]) });
}

function moveProductOn(v, d) {
  const product = d.pick(v.products.filter(({ hold }) => hold));
  return product && desk(product.hold === 'halted' ? 'resume' : 'open', { name: product.name });
}

function forceSpread(v, d) {
  const spread = d.pick(v.books.filter((book) => book.retry || (isSpread(book) && book.hold === 'resumed')));
  return spread && desk('open', { name: symbolOf(spread), force: true });
}

/** A market order can wait for an opening under Rule 405A only if it came in under the other rule. */
function switchOpening(v) {
  const waits = v.books.some(
    ({ state, orders }) => state !== 'TRADING' && orders.some(({ type }) => type === 'MARKET'),
  );
  return desk('setProduct', {
    name: 'VX',
    parameters: parameterList({ opening_rule: waits ? 'cfe_405a' : 'cfe_405b' }),
  });
}

/** Takes the best bid out of a spread that waits to try again, so that the next try may succeed. */
function thinOut(v, d) {
  const spread = d.pick(v.books.filter(({ retry }) => retry));
  const [highest] = spread ? resting(spread, 'BUY') : [];
  return highest && desk('cancel', { orderId: highest.id });
}

function narrowLimits(_, d) {
  return desk('setProduct', {
    name: 'VX',
    parameters: parameterList({ price_limits: d.pick(['0.1%,0.1%', '1%,1%', '1%,1%']) }),
  });
}

/** The level that was last taken, or the next. */
function breaker({ products: [{ breaker: last, day }] }, d) {
  const taken = last?.date === day.date ? last.level : 0;
  return desk('circuitBreaker', { level: Math.min(3, Math.max(1, taken + d.int(0, 1))) });
}

const CHANGES = {
  reference_check: ['none', '0.20', '0.30', '2%'],
  market_order_band: ['none', '0.05', '0.5%'],
  price_limits: ['none', '0.5%,1%', '1%,0.7%', '1%,1%', '2%,2%'],
  opening_rule: ['cfe_405a', 'cfe_405a', 'cfe_405a', 'cfe_405b'],
  opening_retries: ['0', '1', '3'],
};

function change(v, d) {
  const product = d.pick(v.products.filter(({ p }) => p.kind === 'futures'));
  const name = d.pick(Object.keys(CHANGES));
  return desk('setProduct', { name: product.name, parameters: parameterList({ [name]: d.pick(CHANGES[name]) }) });
}

const MOVES = {
  usual: [60, (v, d, weights) => randomCommand(v, d, { create: 5, change: 1, halt: 0, ...weights.within })],
  take: [8, (v, d) => limitOrder(d, d.pick(contracts(v)), 0, 5)],
  sweep: [2, (v, d) => limitOrder(d, d.pick(v.books), 4, 14, 40, ['DAY', 'GTC', 'FOK', 'FOK'])],
  tas: [
    0,
    (v, d) => limitOrder(d, d.pick(contracts(v).filter((book) => isTas(book) && book.state !== 'CLOSED')), 0, 2),
  ],
  intoEmptyBook: [3, intoEmptyBook],
  inSpread: [2, inSpread],
  narrowMarkets: [2, narrowMarkets],
  outsideImplied: [2, outsideImplied],
  stop: [2, stop],
  protect: [4, protect],
  deskCancel: [1, deskCancel],
  settle: [1, settle],
  negotiate: [3, negotiate],
  correct: [6, correct],
  haltFor: [0.5, haltFor],
  moveProductOn: [1, moveProductOn],
  forceSpread: [2, forceSpread],
  breaker: [0, breaker],
  switchOpening: [0, switchOpening],
  thinOut: [0, thinOut],
  narrowLimits: [0, narrowLimits],
  change: [0.5, change],
};
const WEIGHTS = Object.fromEntries(Object.entries(MOVES).map(([name, [weight]]) => [name, weight]));

/** `weights` changes how often some of the moves are made, and `weights.within`, some of the usual ones. */
export function safeguardCommand(v, d, weights) {
  const { within, ...own } = weights;
  return MOVES[d.weighted({ ...WEIGHTS, ...own })][1](v, d, weights) || safeguardCommand(v, d, weights);
}
