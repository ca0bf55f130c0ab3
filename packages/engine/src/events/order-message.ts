import type { CancelReason, OrderCanceled, Order as OrderMessage } from '@legwork/protocol';
import type { Order } from '../state/order.ts';

export function orderMessage(order: Order, orderRequestId = order.requestId): OrderMessage {
  const { terms, limit } = order;
  return {
    orderId: order.id,
    instrumentId: order.book.id,
    side: order.side,
    quantity: order.quantity,
    price: limit,
    type: terms.type,
    timeInForce: terms.timeInForce,
    efid: order.efid.name,
    account: order.account,
    filled: order.filled,
    orderRequestId,
    expireDate: terms.expireDate,
    stopPrice: terms.stopPrice,
    allOrNone: terms.allOrNone,
    prevention: terms.prevention,
    preventByEfid: terms.preventByEfid,
    restingPrice: limit === undefined || limit === order.price ? undefined : order.price,
  };
}

export function canceledMessage({ id, book, side, open, limit }: Order, reason: CancelReason): OrderCanceled {
  return { orderId: id, instrumentId: book.id, side, quantity: open, price: limit, reason };
}
