// Nearly every request causes some of these events, so they are staged straight from the engine's state. A test holds
// their bytes to the codecs'. Each takes a position and returns the next.
import {
  type CancelReason,
  type ClearingRecord,
  ClearingRecordField,
  DepthField,
  EndField,
  FeedMessageField,
  type Fill,
  FillField,
  type LastSale,
  LastSaleField,
  numberOfCancelReason,
  numberOfOrderType,
  numberOfRejectReason,
  numberOfSide,
  numberOfTimeInForce,
  numberOfTradeCondition,
  OrderCanceledField,
  OrderField,
  type Price,
  QuotedField,
  type Rejected,
  RejectedField,
  ServerMessageField,
  type Side,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Efid } from '../state/firm.ts';
import type { Order } from '../state/order.ts';
import {
  closeBody,
  type Label,
  putEnum,
  putLabel,
  putNumber,
  putPrice,
  putText,
  putTime,
  putUnlessZero,
} from '../wire/stage.ts';

export function putReportHeader(start: number, sequence: number, time: Time, requestId: number, tag: string): number {
  let at = putNumber(start, ServerMessageField.sequence, sequence);
  at = putTime(at, ServerMessageField.time, time);
  at = putUnlessZero(at, ServerMessageField.requestId, requestId);
  return tag.length === 0 ? at : putText(at, ServerMessageField.tag, tag);
}

/** Order and OrderCanceled begin alike. */
function putIdentity(body: number, { id, book, side, price }: Order, quantity: number): number {
  let at = putNumber(body + 2, OrderField.orderId, id);
  at = putNumber(at, OrderField.instrumentId, book.id);
  at = putEnum(at, OrderField.side, numberOfSide(side));
  at = putNumber(at, OrderField.quantity, quantity);
  return putPrice(at, OrderField.price, price);
}

function putOrder(body: number, order: Order): number {
  const { terms, efid, account } = order;
  let at = putIdentity(body, order, order.quantity);
  at = putEnum(at, OrderField.type, numberOfOrderType(terms.type));
  at = putEnum(at, OrderField.timeInForce, numberOfTimeInForce(terms.timeInForce));
  at = putLabel(at, OrderField.efid, efid.label);
  if (account.length > 0) at = putText(at, OrderField.account, account);
  return putUnlessZero(at, OrderField.filled, order.filled);
}

/** This and the next two are for an order with no contingency. */
export function putAccepted(body: number, order: Order): number {
  return closeBody(body, ServerMessageField.accepted, putOrder(body, order));
}

export function putReplaced(body: number, order: Order): number {
  const at = putNumber(putOrder(body, order), OrderField.orderRequestId, order.requestId);
  return closeBody(body, ServerMessageField.replaced, at);
}

export function putCanceled(body: number, order: Order, reason: CancelReason): number {
  const at = putEnum(putIdentity(body, order, order.open), OrderCanceledField.reason, numberOfCancelReason(reason));
  return closeBody(body, ServerMessageField.canceled, at);
}

/** Many cancels come too late, so a rejection is common too. */
export function putRejected(body: number, { reason, text }: Rejected): number {
  let at = putUnlessZero(body + 2, RejectedField.reason, numberOfRejectReason(reason));
  if (text.length > 0) at = putText(at, RejectedField.text, text);
  return closeBody(body, ServerMessageField.rejected, at);
}

/** For a message of which no quote was rejected. */
export function putQuoted(body: number, accepted: number): number {
  return closeBody(body, ServerMessageField.quoted, putUnlessZero(body + 2, QuotedField.accepted, accepted));
}

export function putFill(body: number, kind: 'fill' | 'legFill', fill: Fill): number {
  let at = putUnlessZero(body + 2, FillField.orderId, fill.orderId);
  at = putNumber(at, FillField.instrumentId, fill.instrumentId);
  at = putEnum(at, FillField.side, numberOfSide(fill.side));
  at = putNumber(at, FillField.quantity, fill.quantity);
  if (fill.price !== 0) at = putPrice(at, FillField.price, fill.price);
  at = putUnlessZero(at, FillField.openQuantity, fill.openQuantity);
  at = putNumber(at, FillField.tradeId, fill.tradeId);
  at = putUnlessZero(at, FillField.packageId, fill.packageId);
  at = putEnum(at, FillField.condition, numberOfTradeCondition(fill.condition));
  if (fill.aggressor) at = putEnum(at, FillField.aggressor, 1);
  if (fill.quote) at = putEnum(at, FillField.quote, 1);
  at = putUnlessZero(at, FillField.reportId, fill.reportId);
  return closeBody(body, kind === 'fill' ? ServerMessageField.fill : ServerMessageField.legFill, at);
}

export function putUpdateHeader(start: number, instrumentId: number, sequence: number): number {
  const at = putNumber(start, FeedMessageField.instrumentId, instrumentId);
  return putNumber(at, FeedMessageField.sequence, sequence);
}

export function putDepth(body: number, side: Side, price: Price, quantity: number): number {
  let at = putEnum(body + 2, DepthField.side, numberOfSide(side));
  if (price !== 0) at = putPrice(at, DepthField.price, price);
  at = putUnlessZero(at, DepthField.quantity, quantity);
  return closeBody(body, FeedMessageField.depth, at);
}

export function putLastSale(body: number, sale: LastSale): number {
  let at = putNumber(body + 2, LastSaleField.tradeId, sale.tradeId);
  at = putUnlessZero(at, LastSaleField.packageId, sale.packageId);
  if (sale.price !== 0) at = putPrice(at, LastSaleField.price, sale.price);
  at = putNumber(at, LastSaleField.quantity, sale.quantity);
  at = putEnum(at, LastSaleField.condition, numberOfTradeCondition(sale.condition));
  at = putTime(at, LastSaleField.time, sale.time);
  if (sale.aggressor !== 'UNSPECIFIED') at = putEnum(at, LastSaleField.aggressor, numberOfSide(sale.aggressor));
  return closeBody(body, FeedMessageField.lastSale, at);
}

export function putEnd(body: number, time: Time): number {
  return closeBody(body, FeedMessageField.end, putTime(body + 2, EndField.time, time));
}

/** A clearing record's names, as they have been encoded once. */
export interface ClearingLabels {
  day: Label;
  symbol: Label;
  efid: Efid;
}

/** This and the next are for a record that has no TAS price, and corrects nothing. */
export function putClearingRecord(
  start: number,
  record: ClearingRecord,
  { day, symbol, efid }: ClearingLabels,
): number {
  let at = putNumber(start, ClearingRecordField.tradeId, record.tradeId);
  at = putUnlessZero(at, ClearingRecordField.packageId, record.packageId);
  at = putLabel(at, ClearingRecordField.businessDay, day);
  at = putTime(at, ClearingRecordField.time, record.time);
  at = putNumber(at, ClearingRecordField.instrumentId, record.instrumentId);
  at = putLabel(at, ClearingRecordField.symbol, symbol);
  at = putEnum(at, ClearingRecordField.side, numberOfSide(record.side));
  at = putNumber(at, ClearingRecordField.quantity, record.quantity);
  if (record.price !== 0) at = putPrice(at, ClearingRecordField.price, record.price);
  at = putLabel(at, ClearingRecordField.tph, efid.tph.label);
  at = putLabel(at, ClearingRecordField.efid, efid.label);
  if (record.account.length > 0) at = putText(at, ClearingRecordField.account, record.account);
  at = putUnlessZero(at, ClearingRecordField.orderId, record.orderId);
  at = putUnlessZero(at, ClearingRecordField.reportId, record.reportId);
  return putEnum(at, ClearingRecordField.condition, numberOfTradeCondition(record.condition));
}

export function putCleared(body: number, record: ClearingRecord, labels: ClearingLabels): number {
  return closeBody(body, ServerMessageField.cleared, putClearingRecord(body + 2, record, labels));
}
