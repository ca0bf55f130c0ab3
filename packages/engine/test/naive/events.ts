// What the venue tells firms and the market, and the changes to an order that go with it.
import { keepFill } from './clearing.ts';
import { left, legSide } from './markets.ts';
import { setsPrices } from './records.ts';

export function report(v, session, kind, body, { requestId = 0, tag = '' } = {}) {
  v.reports.push({ session: session.number, kind, body, requestId, tag });
}

export function publish(v, book, kind, body) {
  v.updates.push({ instrumentId: book.id, kind, body });
}

/** Notes that a rule came into play, so that a test can tell what its flow covered. */
export function saw(v, feature) {
  v.seen.push(feature);
}

export function setState(v, book, state) {
  if (book.state === state) return;
  book.state = state;
  book.rfq = undefined;
  book.retry = undefined;
  publish(v, book, 'state', { state });
}

export function describe(order) {
  const { side, quantity, price, type, timeInForce, efid, filled, expireDate, stopPrice, allOrNone } = order;
  return {
    ...{ side, quantity, price, type, timeInForce, efid, filled, expireDate, stopPrice, allOrNone },
    orderId: order.id,
    instrumentId: order.book.id,
    orderRequestId: order.requestId,
    prevention: order.prevention,
    preventByEfid: order.preventByEfid,
    restingPrice: order.at === order.price ? undefined : order.at,
  };
}

export function forget(order) {
  order.book.orders = order.book.orders.filter((each) => each !== order);
  order.place = 'gone';
}

/** The order's own session always hears, whichever session asked. */
export function tellAbout(v, order, kind, body, request) {
  if (request?.session !== order.session) report(v, order.session, kind, body, { tag: order.tag });
  if (request) report(v, request.session, kind, body, request);
}

export function cancel(v, order, reason, request) {
  const { id: orderId, side, price, book } = order;
  const body = { orderId, instrumentId: book.id, side, quantity: left(order), price, reason };
  tellAbout(v, order, 'canceled', body, request);
  saw(v, `canceled ${reason}`);
  forget(order);
}

/** Reports one side of a trade, and gives the fill. */
function tell(v, kind, order, side, trade, aggressor) {
  const { book, ...terms } = trade;
  const body = { ...terms, orderId: order.id, instrumentId: book.id, side, openQuantity: left(order), aggressor };
  body.quote = order.type === 'QUOTE';
  report(v, order.session, kind, body, { tag: order.tag });
  return body;
}

export function fill(v, order, trade, aggressor) {
  order.filled += trade.quantity;
  keepFill(v, order, trade.book, tell(v, 'fill', order, order.side, trade, aggressor), false);
  if (left(order) === 0) forget(order);
}

/** No other report comes between them. `legs` has the leg of each trade. */
export function fillLegs(v, order, legs, trades, aggressor) {
  const fills = trades.map((trade, index) =>
    tell(v, 'legFill', order, legSide(legs[index], order.side), trade, aggressor),
  );
  for (const [index, { book }] of trades.entries()) keepFill(v, order, book, fills[index], true);
}

export function newTrade(v, book, price, quantity, condition, packageId = 0) {
  return { book, price, quantity, condition, packageId, tradeId: ++v.lastTradeId };
}

/** The last sale, which also triggers stops. The legs of a TAS spread get none (404A(e)). */
export function print(v, { book, ...trade }, aggressor = 'UNSPECIFIED') {
  const sale = { ...trade, aggressor };
  const unpublished = sale.condition === 'SPREAD' && book.contract.type === 'TAS';
  const { id: instrumentId, definition, product } = book;
  const when = { businessDay: product.day.date, time: v.now };
  v.sales.push({ ...sale, ...when, instrumentId, symbol: definition.symbol, product: product.name, unpublished });
  if (unpublished) return;
  publish(v, book, 'lastSale', sale);
  if (!setsPrices(sale)) return;
  for (const stop of book.orders.filter((order) => order.place === 'stops')) {
    const through = stop.side === 'BUY' ? sale.price >= stop.stopPrice : sale.price <= stop.stopPrice;
    if (through) stop.place = 'triggered';
  }
}

/** Runs `action`, and tells whether anyone heard of anything. */
export function changes(v, action) {
  const before = v.reports.length + v.updates.length;
  action();
  return v.reports.length + v.updates.length > before;
}

/** Runs `attempt` on a book, and takes back all that it did unless it returns true. */
export function tentatively(v, book, attempt) {
  const books = [book, ...book.legs.map((leg) => leg.book)];
  const objects = [...books, ...books.flatMap((each) => each.orders)];
  const armed = v.protections.filter(({ tripped }) => !tripped);
  const copies = objects.map((object) => ({ ...object }));
  const logs = [v.reports, v.updates, v.clearing, v.seen, v.sales, v.fills].map((log) => [log, log.length]);
  const { lastTradeId, toPull } = v;
  v.trials++;
  const stands = attempt();
  v.trials--;
  if (stands) return true;
  for (const protection of armed) protection.tripped = false;
  for (const [index, object] of objects.entries()) Object.assign(object, copies[index]);
  for (const [log, length] of logs) log.length = length;
  Object.assign(v, { lastTradeId, toPull });
  return false;
}
