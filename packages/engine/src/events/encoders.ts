// Nearly every request causes one of these reports and updates, so they are written straight from the engine's state,
// with no message object in between. The numbers are those of the fields in proto/, and a test holds the bytes to it.
import {
  type CancelReason,
  numberOfCancelReason,
  numberOfOrderType,
  numberOfPrevention,
  numberOfSide,
  numberOfTimeInForce,
  type Writer,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { Level } from '../state/ladder.ts';
import type { Order } from '../state/order.ts';

/** Enough for all the numbers of any of these messages. */
const ROOM = 256;

/** The cases of ServerMessage that hold an Order or an OrderCanceled. */
export const CASES = { accepted: 5, canceled: 6, replaced: 7, restated: 12, triggered: 13, repriced: 14 } as const;

/** Starts a ServerMessage frame, up to its body. */
export function openReport(w: Writer, sequence: number, time: Time, requestId: number, tag: string): number {
  w.reserve(ROOM);
  const frame = w.open();
  w.number(1, sequence);
  w.time(2, time);
  w.number(3, requestId);
  if (tag.length > 0) w.text(4, tag, ROOM);
  return frame;
}

/** Order and OrderCanceled begin alike. */
function writeIdentity(w: Writer, order: Order, quantity: number): void {
  w.number(1, order.id);
  w.number(2, order.book.id);
  w.small(3, numberOfSide(order.side));
  w.number(4, quantity);
  const { limit } = order;
  if (limit !== undefined) w.price(5, limit);
}

function writeRareTerms(w: Writer, { terms, price, limit }: Order): void {
  if (terms.expireDate.length > 0) w.text(12, terms.expireDate, ROOM);
  if (terms.stopPrice !== undefined) w.price(13, terms.stopPrice);
  w.number(14, Number(terms.allOrNone));
  w.number(15, numberOfPrevention(terms.prevention));
  if (terms.preventByEfid) w.farField(16).uint(1);
  if (limit !== undefined && limit !== price) w.farField(17).sint(price);
}

export function writeOrder(w: Writer, field: number, order: Order): void {
  const { terms } = order;
  const body = w.openField(field);
  writeIdentity(w, order, order.quantity);
  w.small(6, numberOfOrderType(terms.type));
  w.small(7, numberOfTimeInForce(terms.timeInForce));
  w.text(8, order.efid.name, ROOM);
  if (order.account.length > 0) w.text(9, order.account, ROOM);
  if (order.filled > 0) w.number(10, order.filled);
  if (field !== CASES.accepted) w.number(11, order.requestId);
  if (!terms.isPlain) writeRareTerms(w, order);
  w.close(body);
}

export function writeCanceled(w: Writer, order: Order, reason: CancelReason): void {
  const body = w.openField(CASES.canceled);
  writeIdentity(w, order, order.open);
  w.small(6, numberOfCancelReason(reason));
  w.close(body);
}

/** A FeedMessage frame. */
export function writeDepth(
  w: Writer,
  instrumentId: number,
  sequence: number,
  { ladder, price, quantity }: Level,
): void {
  w.reserve(ROOM);
  const frame = w.open();
  w.number(1, instrumentId);
  w.number(2, sequence);
  const body = w.openField(3);
  w.small(1, numberOfSide(ladder.side));
  if (price !== 0) w.price(2, price);
  w.number(3, quantity);
  w.close(body);
  w.close(frame);
}

/** A FeedMessage frame. */
export function writeEnd(w: Writer, time: Time): void {
  w.reserve(ROOM);
  const frame = w.open();
  const body = w.openField(12);
  w.time(1, time);
  w.close(body);
  w.close(frame);
}
