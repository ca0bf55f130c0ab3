import { type CancelOrder, type NewOrder, type Rejected, type ReplaceOrder, rejected } from '@legwork/protocol';
import { checkRisk, checkWatchedOrders } from '../checks/firm-limits.ts';
import { invalid, unknownEfid, unknownInstrument } from '../checks/lookups.ts';
import { checkCutOff, checkOrder } from '../checks/order-checks.ts';
import { noteOrderIn } from '../instruments/care.ts';
import { enter } from '../matching/arrival/enter.ts';
import { cancel, lift, setOpen } from '../matching/trades/resting.ts';
import type { Trader } from '../state/asker.ts';
import { type Order, termsOf } from '../state/order.ts';
import type { Session } from '../state/session.ts';
import type { Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

export function placeOrder(venue: Venue, trader: Trader, request: NewOrder): Rejected | Steps | undefined {
  const { side, quantity, price } = request;
  const book = venue.books.get(request.instrumentId);
  if (book === undefined) return unknownInstrument(request.instrumentId);
  const efid = trader.tph.efid(request.efid);
  if (efid === undefined) return unknownEfid(trader.tph, request.efid);
  const problem =
    checkOrder(venue, request, book) ??
    checkRisk(efid, book, side, quantity, quantity, 1) ??
    checkWatchedOrders(efid.tph, book, request);
  if (problem) return problem;

  const order = venue.orders.add(
    ++venue.lastOrderId,
    trader.requestId,
    trader.session,
    efid,
    book,
    side,
    termsOf(request, price),
  );
  order.price = price ?? 0;
  order.quantity = quantity;
  order.account = request.account;
  order.tag = trader.tag;
  trader.session.fix?.name(order, trader.fix?.ticket);
  setOpen(venue, order, quantity);
  venue.reports.accepted(order, trader);
  if (book.isSpread) noteOrderIn(venue, book, trader.tph);
  return enter(venue, order);
}

export function findOrder(venue: Venue, session: Session, { orderId, orderRequestId }: CancelOrder): Order | undefined {
  if (orderId === 0) return venue.orders.index.byRequest(session, orderRequestId);
  const tph = session.tradesFor;
  return orderRequestId === 0 && tph !== undefined ? venue.orders.index.byId(tph, orderId) : undefined;
}

function notFound({ orderId, orderRequestId }: CancelOrder): Rejected {
  if ((orderId === 0) === (orderRequestId === 0)) return invalid('name the order by order_id or by order_request_id');
  return rejected(
    'UNKNOWN_ORDER',
    orderId === 0 ? `the order of request ${orderRequestId} is not open` : `order ${orderId} is not open`,
  );
}

export function cancelOrder(venue: Venue, trader: Trader, request: CancelOrder): Rejected | undefined {
  const order = findOrder(venue, trader.session, request);
  if (order === undefined) return notFound(request);
  const problem = checkCutOff(order.book);
  if (!problem) cancel(venue, order, 'REQUESTED', trader);
  return problem;
}

/** The order as the replace would have it, to be checked as a new one is. */
function redrafted(order: Order, request: ReplaceOrder, quantity: number): NewOrder {
  const { book, side, efid, account, terms } = order;
  return {
    instrumentId: book.id,
    side,
    // A quantity of zero is a way to cancel.
    quantity: Math.max(quantity, 1),
    price: request.keepPrice ? order.limit : request.price,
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
function amend(venue: Venue, trader: Trader, order: Order, draft: NewOrder): Steps | undefined {
  const keepsPlace =
    draft.quantity < order.quantity && draft.price === order.limit && draft.stopPrice === order.terms.stopPrice;
  if (!keepsPlace) {
    lift(venue, order);
    order.setTerms(termsOf(draft, draft.price));
    order.price = draft.price ?? 0;
  }
  setOpen(venue, order, draft.quantity - order.filled);
  order.quantity = draft.quantity;
  if (trader.fix !== undefined) order.session.fix?.rename(order, trader.tag, trader.fix.ticket);
  venue.reports.replaced(order, trader);
  return keepsPlace ? undefined : enter(venue, order);
}

export function replaceOrder(venue: Venue, trader: Trader, request: ReplaceOrder): Rejected | Steps | undefined {
  const order = findOrder(venue, trader.session, request);
  if (order === undefined) return notFound(request);
  if (order.terms.type === 'QUOTE') return rejected('ORDER_TYPE', 'a quote is replaced by the next quote');
  if ((request.keepQuantity && request.quantity !== 0) || (request.keepPrice && request.price !== undefined))
    return invalid('a replace cannot both keep and give the quantity, or the price');
  const quantity = request.keepQuantity ? order.quantity : request.quantity;
  const draft = redrafted(order, request, quantity);
  const cancels = quantity <= order.filled;
  // A smaller order brings the firm nearer its limits, even limits that it is now above.
  const problem =
    checkOrder(venue, draft, order.book) ??
    (quantity < order.quantity
      ? undefined
      : checkRisk(order.efid, order.book, order.side, quantity, quantity - order.quantity, 0));
  if (problem) return problem;
  if (!cancels) return amend(venue, trader, order, draft);
  cancel(venue, order, 'REQUESTED', trader);
  return undefined;
}
