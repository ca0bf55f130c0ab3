// Every change to an open order goes through here, so that depth, positions and the agenda stay true.
import type { CancelReason, Place } from '@legwork/protocol';
import type { Asker } from '../events/reports.ts';
import type { Level } from '../state/ladder.ts';
import { legSide, type Order } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';

/** Adds to, or takes from, what the order's firm has open in each contract. */
export function countResting(order: Order, change: number): void {
  const { book, efid } = order;
  for (const { book: contract, ratio } of book.isSpread ? book.legs : [{ book, ratio: 1 }]) {
    const side = legSide(order.side, ratio) === 'BUY' ? 'buying' : 'selling';
    contract.position(efid)[side] += change * Math.abs(ratio);
    contract.position(efid.tph)[side] += change * Math.abs(ratio);
  }
}

function noteChange(venue: Venue, order: Order, level: Level): void {
  if (level.ladder.place === 'BOOK' && !order.terms.allOrNone) venue.feed.levelChanged(level);
  venue.agenda.changed(order.book);
}

/** Puts the order at the back of its level, and tells no one. */
export function place(order: Order, where: Place): Level {
  const { book, terms } = order;
  if (terms.allOrNone) book.restingAllOrNone++;
  if (terms.pnpLimit !== undefined && book.isSpread) {
    book.pnpOrders ??= new Set();
    book.pnpOrders.add(order);
  }
  const price = where === 'BOOK' ? order.price : (terms.stopPrice ?? 0);
  return book.ladder(where, order.side).add(order, price);
}

export function rest(venue: Venue, order: Order, where: Place): void {
  noteChange(venue, order, place(order, where));
}

/** Takes the order out of wherever it rests. It stays open. */
export function lift(venue: Venue, order: Order): void {
  const { book, level, terms } = order;
  if (level === undefined) return;
  level.ladder.remove(order, level);
  if (terms.allOrNone) book.restingAllOrNone--;
  if (terms.pnpLimit !== undefined && book.isSpread) book.pnpOrders?.delete(order);
  noteChange(venue, order, level);
}

/** The order keeps its place. */
export function setOpen(venue: Venue, order: Order, open: number): void {
  const change = open - order.open;
  order.open = open;
  if (order.efid.tph.countsResting) countResting(order, change);
  const { level } = order;
  if (level === undefined || change === 0) return;
  if (!order.terms.allOrNone) level.quantity += change;
  noteChange(venue, order, level);
}

/** Ends the order, with no report. */
export function close(venue: Venue, order: Order): void {
  lift(venue, order);
  setOpen(venue, order, 0);
  const { book } = order;
  if (order.terms.type === 'QUOTE' && !book.isSpread) book.quotes(order.side).delete(order.efid.tph);
  venue.orders.remove(order);
}

export function takeFill(venue: Venue, order: Order, quantity: number): void {
  if (quantity === order.open) close(venue, order);
  else setOpen(venue, order, order.open - quantity);
}

export function cancel(venue: Venue, order: Order, reason: CancelReason, asker?: Asker): void {
  venue.reports.canceled(order, reason, asker);
  close(venue, order);
}

export function cancelAll(venue: Venue, orders: readonly Order[], reason: CancelReason): number {
  for (const order of orders) cancel(venue, order, reason);
  return orders.length;
}
