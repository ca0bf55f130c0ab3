// Finds the order that a FIX request names: by a ClOrdID that it has or has had, or by its OrderID.
import { type FixOrder, type FixRequest, quoted, type Rejected, rejected } from '@legwork/protocol';
import { fixOrderOf, withoutTicket } from '../events/fix-reports.ts';
import type { Trader } from '../state/asker.ts';
import type { Order } from '../state/order.ts';
import type { Product } from '../state/product.ts';
import type { Session } from '../state/session.ts';
import type { Venue } from '../venue.ts';

export type FixTrader = Trader & { fix: FixRequest };

type Name = Pick<FixRequest, 'original' | 'orderId'>;

/** 0 if the two names are of different orders. */
function idOf({ fix }: Session, { original, orderId }: Name): number {
  const known = fix?.openOrder(original)?.id ?? fix?.past.orderIdOf(original) ?? orderId;
  return orderId === 0 || orderId === known ? known : 0;
}

/** By its OrderID, it may be any order of the TPH. */
export function openOrderNamed(venue: Venue, session: Session, name: Name): Order | undefined {
  const id = idOf(session, name);
  return session.tradesFor && id !== 0 ? venue.orders.index.byId(session.tradesFor, id) : undefined;
}

/** Open or ended. */
export function stateOfNamed(venue: Venue, session: Session, name: Name): FixOrder | undefined {
  const order = openOrderNamed(venue, session, name);
  if (order === undefined) return session.fix?.past.ended(idOf(session, name));
  return order.session === session ? fixOrderOf(order) : withoutTicket(fixOrderOf(order));
}

export function productOfNamed(venue: Venue, session: Session, name: Name): Product | undefined {
  const held = session.fix?.heldById.get(name.original);
  return held ? venue.products.get(held.product) : openOrderNamed(venue, session, name)?.book.product;
}

export function notOpen({ original, orderId }: Name): Rejected {
  const alsoId = orderId === 0 ? '' : ` and the OrderID ${orderId}`;
  return rejected('UNKNOWN_ORDER', `no open order has the ClOrdID ${quoted(original)}${alsoId}`);
}

export function inUse(clientOrderId: string): Rejected {
  return rejected('DUPLICATE_REQUEST', `the ClOrdID ${quoted(clientOrderId)} belongs to an open order`);
}

/** The rejection of a cancel or a replace says how its order stands, and that of a new order repeats the order. */
export function reject(venue: Venue, asker: Omit<FixTrader, 'tph'>, problem: Rejected): void {
  const { session, fix } = asker;
  const book = venue.books.get(fix.stated?.instrumentId ?? 0);
  venue.reports.countReject(problem.reason);
  venue.reports.fix.rejected(asker, problem, fix.original === '' ? undefined : stateOfNamed(venue, session, fix), book);
}
