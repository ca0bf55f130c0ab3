// A firm's orders, replaces, cancels and quotes: the checks, and the answers.
import { checkPrice } from '@legwork/rules';
import { enter, isImmediate } from './entry.ts';
import { cancel, describe, forget, report, saw, tellAbout } from './events.ts';
import { noteResponse } from './market-orders.ts';
import { isSpread, isTas, left, opensBy405A } from './markets.ts';
import { isTripped } from './protection.ts';
import { marketProblem } from './reference.ts';
import { settle } from './settle.ts';

export const bookWithId = (v, id) => v.books.find((book) => book.id === id);
export const allOrders = (v) => v.books.flatMap((book) => book.orders).sort((a, b) => a.id - b.id);

export function reject(v, request, reason) {
  saw(v, `rejected ${reason}`);
  report(v, request.session, 'rejected', { reason }, request);
}

/** Rule 1202(b). */
export const pastCutOff = (v, book) =>
  book.product.day.hours.some(({ cutOff, close }) => v.now >= cutOff && v.now < close);

export function stateProblem(v, book) {
  if (book.state === 'CLOSED' || pastCutOff(v, book)) return 'CLOSED';
  return book.state === 'HALTED' ? 'HALTED' : undefined;
}

function typeIsAllowed(v, order) {
  const { book, type, timeInForce } = order;
  const { p, day } = book.product;
  const needs = [
    ...(type === 'LIMIT' || type === 'QUOTE' ? [] : [type.toLowerCase()]),
    ...(timeInForce === 'FOK' ? ['fok'] : []),
    ...(order.allOrNone ? ['aon'] : []),
  ];
  const tasTypes = isSpread(book) ? [] : ['fok'];
  const allowed = isTas(book) ? tasTypes : isSpread(book) ? p.spread_order_types : p.order_types;
  if (!needs.every((need) => allowed.includes(need))) return false;
  if (isTas(book) && (timeInForce === 'GTC' || timeInForce === 'GTD')) return false;
  if (isImmediate(order) && (book.state !== 'TRADING' || type === 'STOP_LIMIT')) return false;
  if (type === 'MARKET' && (order.allOrNone || opensBy405A(book)) && book.state !== 'TRADING') return false;
  if (type !== 'MARKET') return true;
  if (isSpread(book)) return book.state === 'TRADING';
  if (v.now >= day.regularClose) saw(v, 'market order after regular hours');
  return v.now >= day.marketOrdersFrom && v.now < day.regularClose;
}

function priceProblem(v, order) {
  const { book, price, stopPrice } = order;
  if (price === undefined) return undefined;
  const problem =
    checkPrice(price, book.rules) ?? (stopPrice === undefined ? undefined : checkPrice(stopPrice, book.rules));
  if (problem) return problem.reason;
  return order.type === 'STOP_LIMIT' ? undefined : marketProblem(v, order);
}

function problemWith(v, order) {
  if (order.timeInForce === 'GTD' && order.expireDate < order.book.product.day.date) return 'INVALID_REQUEST';
  return stateProblem(v, order.book) ?? (typeIsAllowed(v, order) ? priceProblem(v, order) : 'ORDER_TYPE');
}

function draft(request, book, terms) {
  const { session, requestId, tag, body } = request;
  return { ...body, ...terms, book, session, requestId, tag, efid: body.efid || session.efids[0], filled: 0 };
}

export function newOrder(v, request) {
  const book = bookWithId(v, request.body.instrumentId);
  if (!book) return reject(v, request, 'UNKNOWN_INSTRUMENT');
  const order = draft(request, book, {});
  const problem = problemWith(v, order) ?? (isTripped(v, order) && 'PROTECTION');
  if (problem) return reject(v, request, problem);
  order.id = ++v.lastOrderId;
  order.at = order.price;
  book.orders.push(order);
  report(v, order.session, 'accepted', { ...describe(order), orderRequestId: 0 }, request);
  saw(v, `accepted ${order.timeInForce}`);
  enter(v, order);
}

function orderNamed(v, { session, body }) {
  return allOrders(v).find((order) =>
    body.orderId
      ? order.id === body.orderId && order.session.tph === session.tph
      : order.requestId === body.orderRequestId && order.session === session && order.type !== 'QUOTE',
  );
}

export function cancelOrder(v, request) {
  const order = orderNamed(v, request);
  if (!order) return reject(v, request, 'UNKNOWN_ORDER');
  if (pastCutOff(v, order.book)) return reject(v, request, 'CLOSED');
  cancel(v, order, 'REQUESTED', request);
}

export function replaceOrder(v, request) {
  const order = orderNamed(v, request);
  if (!order) return reject(v, request, 'UNKNOWN_ORDER');
  const { keepQuantity, keepPrice, stopPrice = order.stopPrice } = request.body;
  const { quantity } = keepQuantity ? order : request.body;
  const { price } = keepPrice ? order : request.body;
  const problem = problemWith(v, { ...order, quantity, price, stopPrice });
  if (problem) return reject(v, request, problem);
  if (quantity <= order.filled) return cancel(v, order, 'REQUESTED', request);
  const keepsPlace = price === order.price && stopPrice === order.stopPrice && quantity < order.quantity;
  Object.assign(order, { quantity, price, stopPrice }, keepsPlace ? {} : { at: price });
  tellAbout(v, order, 'replaced', describe(order), request);
  saw(v, keepsPlace ? 'replace keeps priority' : 'replace loses priority');
  if (!keepsPlace) enter(v, order);
}

/** A request that spans products runs in one after the other. */
const byProduct = (v, items, productOf) =>
  v.products.map((product) => items.filter((item) => productOf(item) === product)).filter((group) => group.length > 0);

export function massCancel(v, request) {
  const { session, body } = request;
  if (body.instrumentId && !bookWithId(v, body.instrumentId)) return reject(v, request, 'UNKNOWN_INSTRUMENT');
  const named = v.books.filter((book) => book.id === body.instrumentId || book.product.name === body.product);
  if (named.some((book) => pastCutOff(v, book))) return reject(v, request, 'CLOSED');
  const orders = allOrders(v).filter(
    (order) =>
      order.session.tph === session.tph &&
      !pastCutOff(v, order.book) &&
      ['', order.book.product.name].includes(body.product) &&
      [0, order.book.id].includes(body.instrumentId) &&
      ['', order.efid].includes(body.efid) &&
      ['UNSPECIFIED', order.side].includes(body.side) &&
      (!body.thisSessionOnly || order.session === session),
  );
  const groups = byProduct(v, orders, (order) => order.book.product);
  for (const group of groups) {
    for (const order of group) cancel(v, order, 'REQUESTED');
    if (group !== groups.at(-1)) settle(v);
  }
  if (orders.length > 0) saw(v, 'mass cancel');
  report(v, session, 'massCanceled', { count: orders.length }, request);
}

export function deskCancel(v, { orderId, tph, efid, product }) {
  const isNamed = (order) =>
    order.session.tph === tph && ['', order.efid].includes(efid) && ['', order.book.product.name].includes(product);
  const orders = allOrders(v).filter((order) => order.id === orderId || isNamed(order));
  for (const group of byProduct(v, orders, (order) => order.book.product)) {
    for (const order of group) cancel(v, order, 'DESK');
    settle(v);
  }
}

function keepsPriority(old, side) {
  const same = ['side', 'price', 'session', 'efid', 'prevention', 'preventByEfid'].every(
    (key) => old[key] === side[key],
  );
  return same && side.quantity <= left(old);
}

function withdraw(v, request, quoteSides) {
  for (const order of quoteSides.toSorted((a, b) => a.side.localeCompare(b.side))) {
    if (order.session === request.session) forget(order);
    else cancel(v, order, 'REQUESTED');
  }
}

function quoteProblem(v, book, sides) {
  const [bid, offer] = sides;
  if (!bid) return undefined;
  return (
    stateProblem(v, book) ??
    sides.map((side) => checkPrice(side.price, book.rules)?.reason).find(Boolean) ??
    (offer && bid.price >= offer.price ? 'CROSSED_QUOTE' : sides.map((side) => priceProblem(v, side)).find(Boolean)) ??
    (isTripped(v, bid) ? 'PROTECTION' : undefined)
  );
}

/** Gives the reason, if the quote is rejected. */
function quote(v, request, terms) {
  const book = bookWithId(v, terms.instrumentId);
  if (!book) return 'UNKNOWN_INSTRUMENT';
  if (isSpread(book)) return 'ORDER_TYPE';
  if (pastCutOff(v, book)) return 'CLOSED';
  const sides = [
    { side: 'BUY', price: terms.bid, quantity: terms.bidQuantity },
    { side: 'SELL', price: terms.offer, quantity: terms.offerQuantity },
  ]
    .filter(({ price }) => price !== undefined)
    .map((side) => draft(request, book, { ...side, type: 'QUOTE', timeInForce: 'DAY' }));
  const old = book.orders.filter((order) => order.type === 'QUOTE' && order.session.tph === request.session.tph);
  const kept = old.filter((order) => sides.some((side) => keepsPriority(order, side)));
  withdraw(
    v,
    request,
    old.filter((order) => !kept.includes(order)),
  );
  const problem = quoteProblem(v, book, sides);
  if (problem) withdraw(v, request, kept);
  if (problem || sides.length === 0) return problem;

  noteResponse(book, request.session.tph, terms);
  book.hadArrival = book.state === 'TRADING';
  for (const order of sides) {
    if (isTripped(v, order)) break;
    const before = kept.find((each) => each.side === order.side);
    if (before) {
      Object.assign(before, { quantity: order.quantity, filled: 0, tag: order.tag });
      saw(v, 'quote keeps priority');
    } else {
      order.id = ++v.lastOrderId;
      book.orders.push(order);
      enter(v, order);
    }
  }
  return undefined;
}

export function quotes(v, request) {
  const reasons = new Map(request.body.quotes.map((terms) => [terms, 'UNKNOWN_INSTRUMENT']));
  for (const group of byProduct(v, request.body.quotes, (terms) => bookWithId(v, terms.instrumentId)?.product)) {
    for (const terms of group) reasons.set(terms, quote(v, request, terms));
    settle(v);
  }
  const rejected = [...reasons].flatMap(([{ instrumentId }, reason]) => {
    saw(v, reason ? 'quote rejected' : 'quote');
    if (reason) saw(v, `quote rejected ${reason}`);
    return reason ? { instrumentId, reason } : [];
  });
  report(v, request.session, 'quoted', { accepted: request.body.quotes.length - rejected.length, rejected }, request);
}
