import { type FixRequest, type OrderStatus, type Rejected, rejected } from '@legwork/protocol';
import { SECOND } from '@legwork/rules';
import { present } from '../assert.ts';
import { fixOrderOf } from '../events/fix-reports.ts';
import type { Asker } from '../state/asker.ts';
import { byId, type Order } from '../state/order.ts';
import type { OrderList } from '../state/order-list.ts';
import type { Work } from '../state/parts.ts';
import type { Session } from '../state/session.ts';
import { merged } from '../state/sorting.ts';
import { checkpoint, look, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { stateOfNamed } from './naming.ts';

/** A session's questions then cost no more than its orders could. A few orders are free to ask about. */
export const ORDERS_PER_SECOND = 100_000;
const FREE_ORDERS = 100;

export function reportStatus(venue: Venue, asker: Asker, name: Pick<FixRequest, 'original' | 'orderId'>): void {
  venue.reports.fix.status(asker, { total: 0, last: false }, stateOfNamed(venue, asker.session, name));
}

export function listsForStatus(venue: Venue, session: Session, { product }: OrderStatus): OrderList[] {
  const only = venue.products.get(product);
  return only || product === '' ? session.lists(only) : [];
}

function isAskedAbout(order: Order, { instrumentId, side }: OrderStatus): boolean {
  const inverted = order.ticket?.inverted ?? false;
  return (
    order.terms.type !== 'QUOTE' &&
    (instrumentId === 0 || order.book.id === instrumentId) &&
    (side === 'UNSPECIFIED' || (order.side === side) !== inverted)
  );
}

/** The orders are counted first, since each report gives the total. */
function* reportEach(venue: Venue, asker: Asker, request: OrderStatus, lists: OrderList[]): Steps {
  const orders: Order[] = [];
  let looked = 0;
  for (const order of merged(lists, byId)) {
    looked++;
    if (isAskedAbout(order, request)) orders.push(order);
    if (look()) yield;
  }
  const total = orders.length;
  if (looked > FREE_ORDERS)
    present(asker.session.fix, 'a FIX session').statusFrom =
      venue.now + Math.ceil((looked * SECOND) / ORDERS_PER_SECOND);
  if (total === 0) venue.reports.fix.status(asker, { total, last: true }, undefined);
  for (const [index, order] of orders.entries()) {
    venue.reports.fix.status(asker, { total, last: index === total - 1 }, fixOrderOf(order));
    if (checkpoint()) yield;
  }
}

export function reportAll(venue: Venue, asker: Asker, request: OrderStatus): Rejected | Work {
  if (venue.now < (asker.session.fix?.statusFrom ?? 0))
    return rejected('RATE_LIMIT', `a session may ask for the status of ${ORDERS_PER_SECOND} orders a second`);
  return reportEach(venue, asker, request, listsForStatus(venue, asker.session, request));
}
