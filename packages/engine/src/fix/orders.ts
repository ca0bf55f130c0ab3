// FIX's order, cancel and replace, in terms of the venue's own.
import {
  type ClientMessage,
  complete,
  FixTicket,
  isRejected,
  type Leg,
  type NewOrder,
  type Price,
  quoted,
  type Rejected,
  type ReplaceOrder,
} from '@legwork/protocol';
import { isReverse } from '@legwork/rules';
import { invalid } from '../checks/lookups.ts';
import { resolveLegs } from '../instruments/legs.ts';
import { cancelOrder, placeOrder, replaceOrder } from '../orders/orders.ts';
import type { SpreadBook } from '../state/book.ts';
import { type Order, opposite } from '../state/order.ts';
import type { Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { type FixTrader, inUse, notOpen, openOrderNamed } from './naming.ts';

type Outcome = Rejected | Steps | undefined;

/** A spread that is listed, and whether it is the reverse of the legs that named it. */
export interface Named {
  spread: SpreadBook;
  inverted: boolean;
}

/** Undefined if the legs are in order, but no such spread is listed. */
export function spreadOfLegs(venue: Venue, legs: readonly Leg[]): Named | Rejected | undefined {
  const requested = resolveLegs(venue, legs);
  if (isRejected(requested)) return requested;
  const spread = requested.product.spreads.get(requested.key);
  return spread && { spread, inverted: isReverse(requested.legs, spread.legs) };
}

function signed(price: Price | undefined, inverted: boolean): Price | undefined {
  return inverted && price !== undefined ? 0 - price : price;
}

/** Buying the reverse of a spread at 2.00 is selling the spread at -2.00. */
export function placeInSpread(venue: Venue, trader: FixTrader, order: NewOrder, { spread, inverted }: Named): Outcome {
  if (order.instrumentId !== 0 && order.instrumentId !== spread.id)
    return invalid(`the legs are those of ${spread.symbol}, and the order names another instrument`);
  const ticket = { ...(trader.fix.ticket ?? complete(FixTicket, {})), inverted };
  return placeOrder(
    venue,
    { ...trader, fix: { ...trader.fix, ticket } },
    {
      ...order,
      instrumentId: spread.id,
      side: inverted ? opposite(order.side) : order.side,
      price: signed(order.price, inverted),
    },
  );
}

/** What the request says of the order, and is not so. */
function misstated(order: Order, stated: NewOrder, inverted: boolean, isReplace: boolean): string | undefined {
  const { terms } = order;
  const differs = <Value>(said: Value, silence: Value, is: Value): boolean => said !== silence && said !== is;
  if (differs(stated.instrumentId, 0, order.book.id)) return 'Symbol (55)';
  if (differs(stated.side, 'UNSPECIFIED', inverted ? opposite(order.side) : order.side)) return 'Side (54)';
  if (!isReplace) return undefined;
  if (differs(stated.type, 'UNSPECIFIED', terms.type)) return 'OrdType (40)';
  if (differs(stated.timeInForce, 'UNSPECIFIED', terms.timeInForce)) return 'TimeInForce (59)';
  if (differs(stated.expireDate, '', terms.expireDate)) return 'ExpireDate (432)';
  if (differs(stated.allOrNone, false, terms.allOrNone)) return 'ExecInst (18)';
  if (differs(stated.account, '', order.account)) return 'Account (1)';
  return differs(stated.efid, '', order.efid.name) ? 'the executing firm' : undefined;
}

function checkStated(
  venue: Venue,
  { session, fix }: FixTrader,
  order: Order,
  isReplace: boolean,
): Rejected | undefined {
  const inverted = order.session === session && order.ticket?.inverted === true;
  const named = fix.legs.length > 0 ? spreadOfLegs(venue, fix.legs) : { spread: order.book, inverted };
  if (named && isRejected(named)) return named;
  const hasItsLegs = named?.spread === order.book && named.inverted === inverted;
  const field = hasItsLegs ? fix.stated && misstated(order, fix.stated, inverted, isReplace) : 'NoLegs (555)';
  if (field === undefined) return undefined;
  return invalid(
    `${field} is not the order's own${isReplace ? ', and a replace changes only quantity and prices' : ''}`,
  );
}

function replace(venue: Venue, trader: FixTrader, order: Order, { quantity, price, stopPrice }: ReplaceOrder): Outcome {
  const { session, fix } = trader;
  if (order.session !== session) return invalid('only the session that placed an order can replace it in FIX');
  // An order from before the session spoke FIX may have no tag, and then only its OrderID can name it.
  if (order.tag !== fix.original && order.tag !== '')
    return invalid(`OrigClOrdID (41) must be the order's latest ClOrdID, ${quoted(order.tag)}`);
  const old = order.ticket;
  const inverted = old?.inverted ?? false;
  const ticket = fix.ticket && old ? { ...fix.ticket, legs: old.legs, inverted } : (fix.ticket ?? old);
  return replaceOrder(venue, ticket === fix.ticket ? trader : { ...trader, fix: { ...fix, ticket } }, {
    orderId: order.id,
    orderRequestId: 0,
    quantity,
    price: signed(price, inverted),
    stopPrice,
    keepQuantity: false,
    keepPrice: false,
  });
}

/** A cancel or a replace of `order`, which is the open order that the request names. */
export function amend(venue: Venue, trader: FixTrader, message: ClientMessage, order: Order | undefined): Outcome {
  if (order === undefined) return notOpen(trader.fix);
  const isReplace = message.kind === 'replace';
  const holder = trader.session.fix?.openOrder(trader.tag);
  // Some systems give a cancel the ClOrdID of its own order.
  if (holder !== undefined && (isReplace || holder !== order)) return inUse(trader.tag);
  return (
    checkStated(venue, trader, order, isReplace) ??
    (isReplace
      ? replace(venue, trader, order, message.body)
      : cancelOrder(venue, trader, { orderId: order.id, orderRequestId: 0 }))
  );
}

export function amendNamed(venue: Venue, trader: FixTrader, message: ClientMessage): Outcome {
  return amend(venue, trader, message, openOrderNamed(venue, trader.session, trader.fix));
}
