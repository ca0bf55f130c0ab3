import {
  type CancelOrder,
  type MassCancel,
  type NewOrder,
  type Rejected,
  type ReplaceOrder,
  rejected,
} from '@legwork/protocol';
import type { Trader } from '../events/reports.ts';
import { enter } from '../matching/enter.ts';
import { cancel, cancelAll, lift, setOpen } from '../matching/resting.ts';
import { noteOrderIn } from '../spreads/care.ts';
import { byId, type Order, termsOf } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { invalid, unknownEfid, unknownInstrument, unknownProduct } from './lookups.ts';
import { checkCutOff, checkOrder } from './order-checks.ts';
import { checkRisk } from './risk.ts';

export function placeOrder(venue: Venue, trader: Trader, request: NewOrder): Rejected | undefined {
  const { side, quantity, price } = request;
  const book = venue.books.get(request.instrumentId);
  if (book === undefined) return unknownInstrument(request.instrumentId);
  const efid = trader.tph.efid(request.efid);
  if (efid === undefined) return unknownEfid(trader.tph, request.efid);
  const problem = checkOrder(venue, request, book) ?? checkRisk(efid, book, side, quantity, quantity, 1);
  if (problem) return problem;

  const order = venue.orders.add(
    ++venue.lastOrderId,
    trader.requestId,
    trader.session,
    efid,
    book,
    termsOf(request, price),
  );
  order.side = side;
  order.price = price ?? 0;
  order.quantity = quantity;
  order.account = request.account;
  order.tag = trader.tag;
  setOpen(venue, order, quantity);
  venue.reports.accepted(order, trader);
  if (book.isSpread) noteOrderIn(venue, book, trader.tph);
  enter(venue, order);
  return undefined;
}

function findOrder(venue: Venue, trader: Trader, { orderId, orderRequestId }: CancelOrder): Order | undefined {
  if (orderId === 0) return venue.orders.index.byRequest(trader.session, orderRequestId);
  return orderRequestId === 0 ? venue.orders.index.byId(trader.tph, orderId) : undefined;
}

function notFound({ orderId, orderRequestId }: CancelOrder): Rejected {
  if ((orderId === 0) === (orderRequestId === 0)) return invalid('name the order by order_id or by order_request_id');
  return rejected(
    'UNKNOWN_ORDER',
    orderId === 0 ? `the order of request ${orderRequestId} is not open` : `order ${orderId} is not open`,
  );
}

export function cancelOrder(venue: Venue, trader: Trader, request: CancelOrder): Rejected | undefined {
  const order = findOrder(venue, trader, request);
  if (order === undefined) return notFound(request);
  const problem = checkCutOff(order.book);
  if (!problem) cancel(venue, order, 'REQUESTED', trader);
  return problem;
}

/** The order as the replace would have it, to be checked as a new one is. */
function redrafted({ book, side, efid, account, terms }: Order, request: ReplaceOrder): NewOrder {
  return {
    instrumentId: book.id,
    side,
    // A quantity of zero is a way to cancel.
    quantity: Math.max(request.quantity, 1),
    price: request.price,
    type: terms.type,
    timeInForce: terms.timeInForce,
    efid: efid.name,
    account,
    expireDate: terms.expireDate,
    stopPrice: request.stopPrice ?? terms.stopPrice,
    allOrNone: terms.allOrNone,
    prevention: terms.prevention,
    preventByEfid: terms.preventByEfid,
  };
}

/** Only a decrease at the same price keeps time priority. */
function amend(venue: Venue, trader: Trader, order: Order, draft: NewOrder): void {
  const keepsPlace =
    draft.quantity < order.quantity && draft.price === order.limit && draft.stopPrice === order.terms.stopPrice;
  if (!keepsPlace) {
    lift(venue, order);
    order.terms = termsOf(draft, draft.price);
    order.price = draft.price ?? 0;
  }
  setOpen(venue, order, draft.quantity - order.filled);
  order.quantity = draft.quantity;
  venue.reports.replaced(order, trader);
  if (!keepsPlace) enter(venue, order);
}

export function replaceOrder(venue: Venue, trader: Trader, request: ReplaceOrder): Rejected | undefined {
  const order = findOrder(venue, trader, request);
  if (order === undefined) return notFound(request);
  if (order.terms.type === 'QUOTE') return rejected('ORDER_TYPE', 'a quote is replaced by the next quote');
  const { quantity } = request;
  const draft = redrafted(order, request);
  const cancels = quantity <= order.filled;
  // A smaller order brings the firm nearer its limits, even limits that it is now above.
  const problem =
    checkOrder(venue, draft, order.book) ??
    (quantity < order.quantity
      ? undefined
      : checkRisk(order.efid, order.book, order.side, quantity, quantity - order.quantity, 0));
  if (problem) return problem;
  if (cancels) cancel(venue, order, 'REQUESTED', trader);
  else amend(venue, trader, order, draft);
  return undefined;
}

export function massCancel(venue: Venue, trader: Trader, request: MassCancel): Rejected | undefined {
  const { tph, session } = trader;
  const book = venue.books.get(request.instrumentId);
  if (!book && request.instrumentId !== 0) return unknownInstrument(request.instrumentId);
  const product = venue.products.get(request.product);
  if (!product && request.product !== '') return unknownProduct(request.product);
  const firm = tph.firm(request.efid);
  if (!firm) return unknownEfid(tph, request.efid);
  const problem = book ? checkCutOff(book) : product && checkCutOff({ product });
  if (problem) return problem;

  const matches = (order: Order): boolean =>
    (order.efid === firm || order.efid.tph === firm) &&
    (!product || order.book.product === product) &&
    (request.side === 'UNSPECIFIED' || order.side === request.side) &&
    (!request.thisSessionOnly || order.session === session) &&
    !order.book.product.cutOff;
  const count = cancelAll(venue, (book ?? tph).orders().filter(matches).sort(byId), 'REQUESTED');
  venue.reports.answer(trader, 'massCanceled', { count });
  return undefined;
}
