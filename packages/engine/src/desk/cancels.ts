// The desk takes a firm's orders away, or its connection.

import { type DeskCancel, type Rejected, rejected } from '@legwork/protocol';
import { invalid, unknownEfid, unknownProduct, unknownSession, unknownTph } from '../checks/lookups.ts';
import { cancel } from '../matching/trades/resting.ts';
import { ordersOf } from '../orders/kill-switch.ts';
import { cancelSelection } from '../orders/mass-cancel.ts';
import type { Order } from '../state/order.ts';
import type { Outcome } from '../state/outcome.ts';
import type { Work } from '../state/parts.ts';
import type { Venue } from '../venue.ts';

export function findAnyOrder(venue: Venue, orderId: number): Order | undefined {
  for (const tph of orderId === 0 ? [] : venue.tphs.values()) {
    const order = venue.orders.index.byId(tph, orderId);
    if (order !== undefined) return order;
  }
  return undefined;
}

/** `finish` hears how many were cancelled. A cut-off does not stop the desk. */
export function cancelForFirm(venue: Venue, request: DeskCancel, finish: (count: number) => void): Rejected | Work {
  const { orderId, tph: name, efid, product: productName } = request;
  if (orderId === 0 ? name === '' : name + efid + productName !== '')
    return invalid('name one order by its id, or else a TPH');
  if (orderId !== 0) {
    const order = findAnyOrder(venue, orderId);
    if (order === undefined) return rejected('UNKNOWN_ORDER', `order ${orderId} is not open`);
    cancel(venue, order, 'DESK');
    return void finish(1);
  }
  const tph = venue.tphs.get(name);
  if (!tph) return unknownTph(name);
  const firm = tph.firm(efid);
  if (!firm) return unknownEfid(tph, efid);
  const product = venue.products.get(productName);
  if (!product && productName !== '') return unknownProduct(productName);
  const overtaken = rejected('CLOSED', 'the Trade Desk cancelled the order before the spread was created');
  for (const { fix } of tph.tradingSessions)
    fix?.dropHeld(
      overtaken,
      (order, held) => (firm === tph || firm === tph.efid(order.efid)) && (!product || held.product === productName),
    );
  return cancelSelection(venue, { ...ordersOf(tph, firm), product }, 'DESK', finish);
}

/** The gateway ends the connection, and the session's orders then go as at any disconnect. */
export function evict(venue: Venue, name: string): Outcome {
  const session = venue.sessionsByName.get(name);
  if (!session) return unknownSession(name);
  if (session.connectedWith === 'UNSPECIFIED') return 0;
  venue.notices.post('eviction', { session: session.number });
  return 1;
}
