// Prices read off the books. Nothing is cached: each call scans the orders again.
import { bandWidth, legRange, sum } from '@legwork/rules';

export const SIDES = ['BUY', 'SELL'];

export const other = (side) => (side === 'BUY' ? 'SELL' : 'BUY');
export const sign = (side) => (side === 'BUY' ? 1 : -1);
export const left = (order) => order.quantity - order.filled;
export const total = (orders) => sum(orders.map(left));
export const isSpread = (book) => book.legs.length > 0;
export const isTas = (book) => (book.legs[0]?.book ?? book).contract.type === 'TAS';
export const legSide = (leg, side) => (leg.ratio > 0 ? side : other(side));

/** Whether an order on `side` with this limit may trade at `price`. */
export const allows = (side, limit, price) => limit === undefined || sign(side) * (limit - price) >= 0;

/** One side of the book, by price and then time. */
export function resting(book, side) {
  return book.orders
    .filter((order) => order.side === side && order.place === 'book')
    .sort((a, b) => sign(side) * (b.at - a.at) || a.priority - b.priority);
}

export function waiting(book, place, side) {
  return book.orders
    .filter((order) => order.place === place && (side === undefined || order.side === side))
    .sort((a, b) => a.priority - b.priority);
}

/** One side's waiting market orders, in time order. */
export const marketOrders = (book, side) =>
  [...waiting(book, 'queue', side), ...waiting(book, 'passed', side)].sort((a, b) => a.priority - b.priority);

export const isHalted = (book) => book.hold === 'halted' || book.future?.hold === 'halted';

export const displayed = (book, side) => resting(book, side).filter((order) => !order.allOrNone);
export const best = (book, side) => displayed(book, side)[0]?.at;

export function depth(book) {
  const levels = {};
  for (const order of SIDES.flatMap((side) => displayed(book, side))) {
    levels[`${order.side} ${order.at}`] = (levels[`${order.side} ${order.at}`] ?? 0) + left(order);
  }
  return levels;
}

function net(spread, side, priceOf) {
  const prices = spread.legs.map((leg) => priceOf(leg.book, legSide(leg, side)));
  return prices.includes(undefined) ? undefined : sum(spread.legs.map((leg, index) => leg.ratio * prices[index]));
}

function bestAnywhere(book, side) {
  const prices = [best(book, side), book.away[side]].filter((price) => price !== undefined);
  return prices.length === 0 ? undefined : sign(side) * Math.max(...prices.map((price) => sign(side) * price));
}

function extreme(book, side) {
  const { low, high } = legRange(book.contract, book.product.p);
  return side === 'BUY' ? low : high;
}

const withinLimits = ({ limits }, side, price) =>
  side === 'BUY' ? Math.max(price, limits?.low ?? price) : Math.min(price, limits?.high ?? price);

/** A missing bid counts as the leg's lowest price, and a missing offer as its highest. Price limits narrow both. */
export const legBound = (book, side) => withinLimits(book, side, best(book, side) ?? extreme(book, side));

export const implied = (spread, side) => net(spread, side, best);
export const impliedBound = (spread, side) => net(spread, side, legBound);
export const derived = (spread, side) => net(spread, side, bestAnywhere);
export const derivedBound = (spread, side) =>
  net(spread, side, (book, s) => withinLimits(book, s, bestAnywhere(book, s) ?? extreme(book, s)));

export const opensBy405A = (book) => book.product.p.opening_rule === 'cfe_405a';
export const hasThreshold = (book) => book.product.p.threshold_width !== undefined && !isTas(book);

/** Policy and Procedure I(c). */
export function narrow(book, bid, offer) {
  const { threshold_width, tick } = book.product.p;
  if (bid === undefined && opensBy405A(book)) return false;
  const low = bid ?? 0;
  return offer !== undefined && offer - low <= bandWidth(threshold_width, (low + offer) / 2, tick);
}

/** The best price at which the side has the minimum size. */
export function sizedBest(book, side) {
  const orders = displayed(book, side);
  return orders.find((_, index) => total(orders.slice(0, index + 1)) >= book.product.p.threshold_size)?.at;
}

export function thresholdExists(book) {
  return !hasThreshold(book) || narrow(book, sizedBest(book, 'BUY'), sizedBest(book, 'SELL'));
}

/** Rule 406A(a)(ix). */
export function legsAreNarrow(spread) {
  return spread.product.p.kind !== 'futures' || spread.legs.every((leg) => thresholdExists(leg.book));
}

export function spreadState(spread) {
  const states = spread.legs.map((leg) => leg.book.state);
  if (states.includes('CLOSED')) return 'CLOSED';
  if (states.includes('HALTED') || spread.hold === 'halted') return 'HALTED';
  return states.includes('QUEUING') || spread.hold || !legsAreNarrow(spread) ? 'QUEUING' : 'TRADING';
}
