// Nearly every request causes one of these reports and updates, so they are staged straight from the engine's state,
// with no message object in between. The field numbers are those of proto/, and a test holds the bytes to them.
import {
  type CancelReason,
  numberOfCancelReason,
  numberOfOrderType,
  numberOfSide,
  numberOfTimeInForce,
  type Writer,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Level } from '../state/ladder.ts';
import type { Order } from '../state/order.ts';
import {
  closeFrame,
  putEnum,
  putNumber,
  putPrice,
  putText,
  putTime,
  REPORT_STAGE,
  SHORT,
  UPDATE_STAGE,
} from './stage.ts';

const ACCEPTED = 5;
const CANCELED = 6;
const REPLACED = 7;
const DEPTH = 3;
const END = 12;

/** Returns where the report's body goes. */
export function putHeader(start: number, sequence: number, time: Time, requestId: number, tag: string): number {
  let at = putTime(putNumber(start + 1, 1, sequence), 2, time);
  if (requestId !== 0) at = putNumber(at, 3, requestId);
  return tag.length === 0 ? at : putText(at, 4, tag);
}

/** Order and OrderCanceled begin alike. */
function putIdentity(body: number, { id, book, side, price }: Order, quantity: number): number {
  const at = putEnum(putNumber(putNumber(body + 2, 1, id), 2, book.id), 3, numberOfSide(side));
  return putPrice(putNumber(at, 4, quantity), 5, price);
}

function keepIfShort(start: number, body: number, field: number, end: number): boolean {
  if (end - start - 1 > SHORT) return false;
  REPORT_STAGE.end = closeFrame(start, body, field, end);
  return true;
}

/** For an order whose terms are plain. It returns false for a long report, which the generated codec must write. */
export function stageOrder(start: number, body: number, kind: 'accepted' | 'replaced', order: Order): boolean {
  const { terms, efid, account, filled } = order;
  let at = putIdentity(body, order, order.quantity);
  at = putEnum(putEnum(at, 6, numberOfOrderType(terms.type)), 7, numberOfTimeInForce(terms.timeInForce));
  at = putText(at, 8, efid.name);
  if (account.length > 0) at = putText(at, 9, account);
  if (filled > 0) at = putNumber(at, 10, filled);
  if (kind === 'replaced') at = putNumber(at, 11, order.requestId);
  return keepIfShort(start, body, kind === 'accepted' ? ACCEPTED : REPLACED, at);
}

/** As `stageOrder`. */
export function stageCanceled(start: number, body: number, order: Order, reason: CancelReason): boolean {
  return keepIfShort(
    start,
    body,
    CANCELED,
    putEnum(putIdentity(body, order, order.open), 6, numberOfCancelReason(reason)),
  );
}

export function stageDepth(
  writer: Writer,
  instrumentId: number,
  sequence: number,
  { ladder, price, quantity }: Level,
): void {
  const start = UPDATE_STAGE.claim(writer);
  const body = putNumber(putNumber(start + 1, 1, instrumentId), 2, sequence);
  let at = putEnum(body + 2, 1, numberOfSide(ladder.side));
  if (price !== 0) at = putPrice(at, 2, price);
  if (quantity !== 0) at = putNumber(at, 3, quantity);
  UPDATE_STAGE.end = closeFrame(start, body, DEPTH, at);
}

export function stageEnd(writer: Writer, time: Time): void {
  const start = UPDATE_STAGE.claim(writer);
  UPDATE_STAGE.end = closeFrame(start, start + 1, END, putTime(start + 3, 1, time));
}
