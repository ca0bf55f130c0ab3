// Nearly every request causes some of these events, so they are staged straight from the engine's state. The field
// numbers are those of proto/, and a test holds the bytes to them. Each takes a position and returns the next.
import {
  type CancelReason,
  type ClearingRecord,
  type Fill,
  type LastSale,
  numberOfCancelReason,
  numberOfOrderType,
  numberOfRejectReason,
  numberOfSide,
  numberOfTimeInForce,
  numberOfTradeCondition,
  type Price,
  type Rejected,
  type Side,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Order } from '../state/order.ts';
import {
  closeBody,
  labelOf,
  putEnum,
  putLabel,
  putNumber,
  putPrice,
  putText,
  putTime,
  putUnlessZero,
} from '../wire/stage.ts';

const REPORT = { accepted: 5, canceled: 6, replaced: 7, fill: 8, legFill: 9, rejected: 10 };
const UPDATE = { depth: 3, lastSale: 4, end: 12 };

export function putReportHeader(start: number, sequence: number, time: Time, requestId: number, tag: string): number {
  const at = putUnlessZero(putTime(putNumber(start, 1, sequence), 2, time), 3, requestId);
  return tag.length === 0 ? at : putText(at, 4, tag);
}

/** Order and OrderCanceled begin alike. */
function putIdentity(body: number, { id, book, side, price }: Order, quantity: number): number {
  const at = putEnum(putNumber(putNumber(body + 2, 1, id), 2, book.id), 3, numberOfSide(side));
  return putPrice(putNumber(at, 4, quantity), 5, price);
}

function putOrder(body: number, order: Order): number {
  const { terms, efid, account } = order;
  let at = putIdentity(body, order, order.quantity);
  at = putEnum(putEnum(at, 6, numberOfOrderType(terms.type)), 7, numberOfTimeInForce(terms.timeInForce));
  at = putLabel(at, 8, efid.label);
  return putUnlessZero(account.length === 0 ? at : putText(at, 9, account), 10, order.filled);
}

/** This and the next two are for an order with no contingency. */
export function putAccepted(body: number, order: Order): number {
  return closeBody(body, REPORT.accepted, putOrder(body, order));
}

export function putReplaced(body: number, order: Order): number {
  return closeBody(body, REPORT.replaced, putNumber(putOrder(body, order), 11, order.requestId));
}

export function putCanceled(body: number, order: Order, reason: CancelReason): number {
  const at = putEnum(putIdentity(body, order, order.open), 6, numberOfCancelReason(reason));
  return closeBody(body, REPORT.canceled, at);
}

/** Many cancels come too late, so a rejection is common too. */
export function putRejected(body: number, { reason, text }: Rejected): number {
  const at = putUnlessZero(body + 2, 1, numberOfRejectReason(reason));
  return closeBody(body, REPORT.rejected, text.length === 0 ? at : putText(at, 2, text));
}

export function putFill(body: number, kind: 'fill' | 'legFill', fill: Fill): number {
  let at = putNumber(putUnlessZero(body + 2, 1, fill.orderId), 2, fill.instrumentId);
  at = putNumber(putEnum(at, 3, numberOfSide(fill.side)), 4, fill.quantity);
  if (fill.price !== 0) at = putPrice(at, 5, fill.price);
  at = putUnlessZero(putNumber(putUnlessZero(at, 6, fill.openQuantity), 7, fill.tradeId), 8, fill.packageId);
  at = putEnum(at, 9, numberOfTradeCondition(fill.condition));
  if (fill.aggressor) at = putEnum(at, 10, 1);
  if (fill.quote) at = putEnum(at, 11, 1);
  return closeBody(body, kind === 'fill' ? REPORT.fill : REPORT.legFill, putUnlessZero(at, 12, fill.reportId));
}

export function putUpdateHeader(start: number, instrumentId: number, sequence: number): number {
  return putNumber(putNumber(start, 1, instrumentId), 2, sequence);
}

export function putDepth(body: number, side: Side, price: Price, quantity: number): number {
  const at = putEnum(body + 2, 1, numberOfSide(side));
  return closeBody(body, UPDATE.depth, putUnlessZero(price === 0 ? at : putPrice(at, 2, price), 3, quantity));
}

export function putLastSale(body: number, sale: LastSale): number {
  let at = putUnlessZero(putNumber(body + 2, 1, sale.tradeId), 2, sale.packageId);
  if (sale.price !== 0) at = putPrice(at, 3, sale.price);
  at = putEnum(putNumber(at, 4, sale.quantity), 5, numberOfTradeCondition(sale.condition));
  return closeBody(body, UPDATE.lastSale, putTime(at, 6, sale.time));
}

export function putEnd(body: number, time: Time): number {
  return closeBody(body, UPDATE.end, putTime(body + 2, 1, time));
}

/** For a record with no TAS price. */
export function putClearingRecord(start: number, record: ClearingRecord): number {
  let at = putUnlessZero(putNumber(start, 1, record.tradeId), 2, record.packageId);
  at = putTime(putLabel(at, 3, labelOf(record.businessDay)), 4, record.time);
  at = putLabel(putNumber(at, 5, record.instrumentId), 6, labelOf(record.symbol));
  at = putNumber(putEnum(at, 7, numberOfSide(record.side)), 8, record.quantity);
  if (record.price !== 0) at = putPrice(at, 9, record.price);
  at = putLabel(putLabel(at, 10, labelOf(record.tph)), 11, labelOf(record.efid));
  if (record.account.length > 0) at = putText(at, 12, record.account);
  at = putUnlessZero(putUnlessZero(at, 13, record.orderId), 14, record.reportId);
  return putEnum(at, 15, numberOfTradeCondition(record.condition));
}
