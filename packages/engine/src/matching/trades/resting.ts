// Every change to an open order goes through here, so that depth, positions and the agenda stay true.
import type { CancelReason, Place, Price } from '@legwork/protocol';
import type { Asker } from '../../state/asker.ts';
import type { Level } from '../../state/level.ts';
import { legSide, type Order } from '../../state/order.ts';
import { checkpoint, countChange, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';

/** Adds to, or takes from, what the order's firm has open in each contract. */
export function countResting(order: Order, change: number): void {
  const { book, efid } = order;
  for (const { book: contract, ratio } of book.isSpread ? book.legs : [{ book, ratio: 1 }]) {
    const side = legSide(order.side, ratio) === 'BUY' ? 'buying' : 'selling';
    contract.position(efid)[side] += change * Math.abs(ratio);
    contract.position(efid.tph)[side] += change * Math.abs(ratio);
  }
}

function noteChange(venue: Venue, { book, terms }: Order, level: Level, added: number): void {
  const { ladder } = level;
  countChange();
  if (ladder.place === 'BOOK' && !terms.allOrNone) venue.feed.levelChanged(level);
  if (!book.isSpread && !book.hasDependents) return;
  if (!book.isSpread) ladder.touched = Math.max(ladder.touched, ladder.keyOf(level.price));
  ladder.added += added;
  book.hasNews = book.state === 'QUEUING';
  venue.agenda.changed(book);
}

/** Keeps track of AON and PNP Plus orders as they come to rest, with a `change` of 1, or leave. */
function watch(order: Order, change: 1 | -1): void {
  const { book, terms, efid } = order;
  if (!terms.allOrNone && terms.pnpLimit === undefined) return;
  book.watched ??= new Map();
  const counts = book.watched.get(efid.tph) ?? { allOrNone: 0, pnpPlus: 0 };
  book.watched.set(efid.tph, counts);
  if (terms.allOrNone) {
    counts.allOrNone += change;
    book.restingAllOrNone += change;
  }
  if (terms.pnpLimit === undefined || !book.isSpread) return;
  counts.pnpPlus += change;
  book.pnpOrders ??= new Set();
  if (change > 0) book.pnpOrders.add(order);
  else book.pnpOrders.delete(order);
}

/** Puts the order at the back of its level, and tells no one. */
export function place(order: Order, where: Place): Level {
  const { book, terms } = order;
  if (terms.isContingent) watch(order, 1);
  const price = where === 'BOOK' ? order.price : (terms.stopPrice ?? 0);
  return book.ladder(where, order.side).add(order, price);
}

export function rest(venue: Venue, order: Order, where: Place): void {
  noteChange(venue, order, place(order, where), order.open);
}

/** Takes the order out of wherever it rests. It stays open. */
export function lift(venue: Venue, order: Order): void {
  const { level, terms } = order;
  if (level === undefined) return;
  level.ladder.remove(order, level);
  if (terms.isContingent) watch(order, -1);
  noteChange(venue, order, level, 0);
}

/** The order keeps its place, which only a decrease allows. */
export function setOpen(venue: Venue, order: Order, open: number): void {
  const change = open - order.open;
  const { level } = order;
  level?.resize(order, open);
  order.open = open;
  if (order.efid.tph.countsResting) countResting(order, change);
  if (level !== undefined && change !== 0) noteChange(venue, order, level, 0);
}

/** Ends the order, with no report. */
export function close(venue: Venue, order: Order): void {
  lift(venue, order);
  setOpen(venue, order, 0);
  const { book } = order;
  if (order.terms.type === 'QUOTE' && !book.isSpread) book.quoteOf(order.efid.tph).set(order.side, undefined);
  venue.orders.remove(order);
}

export function takeFill(venue: Venue, order: Order, quantity: number, price: Price): void {
  order.notional = (order.notional ?? 0) + quantity * price;
  if (quantity === order.open) close(venue, order);
  else setOpen(venue, order, order.open - quantity);
}

export function cancel(venue: Venue, order: Order, reason: CancelReason, asker?: Asker): void {
  venue.reports.canceled(order, reason, asker);
  close(venue, order);
}

/** Returns how many there were. */
export function* cancelAll(venue: Venue, orders: Iterable<Order>, reason: CancelReason): Steps<number> {
  let count = 0;
  for (const order of orders) {
    cancel(venue, order, reason);
    count++;
    if (checkpoint()) yield;
  }
  return count;
}
