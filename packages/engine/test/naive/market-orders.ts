// Policy and Procedure I: market orders in a product with a Threshold Width.
import { midpointTickAbove, SECOND, tickAt } from '@legwork/rules';
import { takeLevel, tradeContracts, tradeWithLevel } from './contracts.ts';
import { isImmediate, match } from './entry.ts';
import { cancel, changes, publish, saw } from './events.ts';
import {
  allows,
  best,
  displayed,
  left,
  marketOrders,
  narrow,
  other,
  SIDES,
  thresholdExists,
  total,
  waiting,
} from './markets.ts';

const RESPONSE_TIME = 30 * SECOND;

const newCycle = (v) => ({ deadline: v.now + RESPONSE_TIME, responders: [] });

/** A new cycle, with a request for the first order on each side. */
export function requestQuotes(v, book) {
  const firsts = waiting(book, 'queue').filter((order) => order === waiting(book, 'queue', order.side)[0]);
  for (const order of firsts) publish(v, book, 'requestForQuotes', { quantity: left(order) });
  book.rfq = firsts.length > 0 ? newCycle(v) : undefined;
}

/** (a): level by level, while a Threshold Width exists. */
export function sweep(v, order, limit) {
  match(v, order, undefined, () => thresholdExists(order.book) && takeLevel(v, order, limit));
}

/** 405B(g)(ii)(B). */
export function servePassedOver(v, book) {
  const action = (order) => changes(v, () => sweep(v, order)) && saw(v, 'passed-over market order trades');
  for (const side of SIDES) serve(book, side, action, 'passed');
}

export function enterMarketOrder(v, order) {
  const { book } = order;
  servePassedOver(v, book);
  if (marketOrders(book, order.side).length > 0) saw(v, 'I(b)(v)');
  else sweep(v, order);
  if (order.filled > 0) saw(v, 'I(a)');
  if (order.place === 'gone') return;
  if (isImmediate(order) || order.allOrNone) return cancel(v, order, 'UNFILLED');
  order.place = 'queue';
  saw(v, 'I(b)(i)');
  publish(v, book, 'requestForQuotes', { quantity: left(order) });
  book.rfq ??= newCycle(v);
}

/** (b)(v): no order is served while an earlier one on its side waits. */
function serve(book, side, action, place = 'queue') {
  for (const order of marketOrders(book, side)) {
    if (order.place !== place) return;
    action(order);
    if (order.place !== 'gone') return;
  }
}

function serveAtBest(v, book, side) {
  const price = best(book, other(side));
  if (price !== undefined) serve(book, side, (order) => match(v, order, price));
}

function tradeWithQueue(v, taker, price) {
  const queue = () => marketOrders(taker.book, other(taker.side));
  while (taker.place !== 'gone' && queue()[0]?.place === 'queue') {
    tradeWithLevel(v, taker, queue(), (maker, share) => tradeContracts(v, taker, maker, price, share));
  }
}

/** (b)(iii). Without a Threshold Width in the book, the price must lie in the latest response. */
function crossMarketOrders(v, book) {
  const [bid, offer] = SIDES.map((side) => best(book, side));
  if (bid === undefined || offer === undefined) return;
  const price = midpointTickAbove(bid, offer, book.product.p.tick);
  const { response } = book.rfq;
  if (!thresholdExists(book) && !(price >= (response.bid ?? 0) && price <= response.offer)) return;
  if (changes(v, () => serve(book, 'BUY', (order) => tradeWithQueue(v, order, price)))) saw(v, 'I(b)(iii)');
}

/** (b)(ii)(A) and (C). */
export function workQueue(v, book, expired = false) {
  const { responders } = book.rfq;
  const quoting = book.orders.filter((order) => order.type === 'QUOTE').map((order) => order.session.tph);
  const answered =
    responders.length > 0 && (expired || 2 * responders.length >= new Set([...quoting, ...responders]).size);
  const rule = thresholdExists(book) ? 'I(b)(ii)(A)' : answered ? 'I(b)(ii)(C)' : undefined;
  const traded = changes(v, () => {
    if (!rule) return;
    crossMarketOrders(v, book);
    for (const side of SIDES) {
      if (answered) serveAtBest(v, book, side);
      serve(book, side, (order) => sweep(v, order));
    }
  });
  if (traded) saw(v, rule);
  else if (expired) saw(v, 'I(b)(iv)');
  if (traded || answered || expired || waiting(book, 'queue').length === 0) requestQuotes(v, book);
}

export function noteResponse(book, tph, quote) {
  const { rfq, product } = book;
  const sized = (price, quantity) => (quantity >= product.p.threshold_size ? price : undefined);
  if (!rfq || !narrow(book, sized(quote.bid, quote.bidQuantity), sized(quote.offer, quote.offerQuantity))) return;
  book.rfq = { ...rfq, response: quote, responders: [...new Set([...rfq.responders, tph])] };
}

/** (b)(ii)(B)(2). */
function shareQuote(v, quote, price) {
  const { book } = quote;
  const side = other(quote.side);
  const wanted = total([...waiting(book, 'queue', side), ...displayed(book, side).filter((each) => each.at === price)]);
  const { tick } = book.product.p;
  const better = side === 'BUY' ? price + tickAt(tick, price) : Math.max(tick.low, price - tickAt(tick, price - 1));
  const enough = left(quote) >= wanted;
  if (changes(v, () => tradeWithQueue(v, quote, enough ? price : better))) {
    saw(v, enough ? 'I(b)(ii)(B)(2)(x)' : 'I(b)(ii)(B)(2)(y)');
  }
}

/** (b)(ii)(B): what waiting market orders do when `order` is about to trade. */
export function beforeLimitOrder(v, order) {
  const { book, side } = order;
  const opposite = best(book, other(side));
  if (!book.rfq || opposite === undefined || !allows(side, order.price, opposite)) return;
  const traded = changes(v, () => {
    if (order.type === 'QUOTE') shareQuote(v, order, opposite);
    else if (book.rfq.responders.length > 0) serveAtBest(v, book, side);
  });
  if (traded && order.type !== 'QUOTE') saw(v, 'I(b)(ii)(B)(1)');
  if (traded) requestQuotes(v, book);
}
