import {
  type FirmStatus,
  type Place,
  type RiskStatus,
  readFrames,
  type SavedCreation,
  type SavedFixSession,
  type SavedNegotiation,
  type SavedOrder,
  type SavedPosition,
  type SavedProduct,
  type SavedSession,
  type SavedVenue,
  SnapshotRecord,
} from '@legwork/protocol';
import { assert, present } from '../assert.ts';
import { reviewControls } from '../checks/firm-limits.ts';
import { addSession } from '../commands/sessions.ts';
import { addEfid, addTph } from '../desk/firms.ts';
import { addPendingCreation } from '../instruments/creation.ts';
import { setAlarms } from '../matching/reactions/alarms.ts';
import { keepTasFill } from '../matching/trades/clearing.ts';
import { place } from '../matching/trades/resting.ts';
import { addPendingTrade } from '../negotiated/negotiated.ts';
import { type Efid, type Firm, NO_LIMITS } from '../state/firm.ts';
import type { FixSession } from '../state/fix-session.ts';
import { byPriority, type Order, termsOf } from '../state/order.ts';
import type { Product } from '../state/product.ts';
import type { Session } from '../state/session.ts';
import { Venue } from '../venue.ts';
import { contractIn, restoreBook, restoreProduct, restoreWaiting } from './restore-listings.ts';

function efidOf(session: Session, name: string): Efid {
  return present(session.tph?.efid(name), 'a saved EFID');
}

function productNamed(venue: Venue, name: string): Product {
  return present(venue.products.get(name), 'a saved product');
}

function restoreCounters(venue: Venue, { status, time, revision: _, ...counters }: SavedVenue): void {
  Object.assign(venue, counters, { now: time, latest: time, status: present(status, "the venue's status") });
  venue.orders.index.reseed(venue.seed);
}

function restoreRisk(firm: Firm, { limits = NO_LIMITS, killed, killedByDesk }: RiskStatus): void {
  Object.assign(firm, { limits, killed, killedByDesk });
}

function restoreFirm(venue: Venue, saved: FirmStatus): void {
  const risk = present(saved.tph, 'a saved TPH');
  const tph = addTph(venue, risk.name);
  restoreRisk(tph, risk);
  for (const efid of saved.efids) restoreRisk(addEfid(venue, tph, efid.name), efid);
  tph.creationSuspended = saved.creationSuspended;
  tph.creations = saved.creations ?? tph.creations;
}

function restoreFix(fix: FixSession, { past, held, ...progress }: SavedFixSession): void {
  Object.assign(fix, progress);
  for (const each of past) fix.past.add(each);
  for (const order of held) for (const command of order.commands.splice(0)) fix.hold(order, command);
}

function restoreSession(venue: Venue, { status, fix, ...progress }: SavedSession): void {
  const session = addSession(venue, present(status?.definition, 'a saved session'));
  Object.assign(session, progress, { secretHash: status?.secretHash });
  if (session.fix) restoreFix(session.fix, present(fix, "a FIX session's state"));
}

function restoreOrder(venue: Venue, saved: SavedOrder): Order {
  const message = present(saved.order, 'a saved order');
  const session = venue.session(saved.session);
  const book = present(venue.books.get(message.instrumentId), "an order's book");
  const efid = efidOf(session, message.efid);
  const order = venue.orders.add(
    message.orderId,
    message.orderRequestId,
    session,
    efid,
    book,
    message.side,
    termsOf(message, message.price),
  );
  order.price = message.restingPrice ?? message.price ?? 0;
  order.quantity = message.quantity;
  order.open = message.quantity - message.filled;
  order.priority = saved.priority;
  order.account = message.account;
  order.tag = saved.tag;
  order.notional = saved.notional === '' ? order.filled * order.price : Number(saved.notional);
  if (message.type === 'QUOTE') contractIn(book).quoteOf(efid.tph).set(order.side, order);
  else if (saved.named) session.fix?.name(order, saved.ticket);
  return order;
}

function restorePosition(venue: Venue, { instrumentId, tph, efid, net }: SavedPosition): void {
  contractIn(venue.books.get(instrumentId)).position(
    present(venue.tphs.get(tph)?.firm(efid), "a position's firm"),
  ).net = net;
}

function restoreCreation(venue: Venue, saved: SavedCreation): void {
  const { request, ticket, businessDay, spreadKey: key } = saved;
  assert(request?.kind === 'createSpread', 'a pending creation has its request');
  const session = venue.session(saved.session);
  const efid = efidOf(session, request.body.efid);
  const trader = { session, tph: efid.tph, requestId: request.requestId, tag: request.tag, fix: saved.fix };
  addPendingCreation(venue, {
    trader,
    efid,
    request: request.body,
    ticket,
    product: productNamed(venue, saved.product),
    businessDay,
    key,
  });
}

function restoreNegotiation(venue: Venue, saved: SavedNegotiation): void {
  const { reportId: id, tag, lapsesAt } = saved;
  const report = present(saved.report, 'a saved report');
  const session = venue.session(saved.session);
  const contra = present(venue.tphs.get(report.contraTph), "a report's contra");
  addPendingTrade(venue, {
    id,
    session,
    efid: efidOf(session, report.efid),
    contra,
    report,
    tag,
    product: productNamed(venue, saved.product),
    lapsesAt,
  });
}

export function restoreVenue(snapshot: Uint8Array): Venue {
  const venue = new Venue();
  const products = new Map<Product, SavedProduct>();
  const orders: Order[] = [];
  const setAside = new Map<Order, Place>();
  for (const { kind, body } of readFrames(SnapshotRecord, snapshot)) {
    if (kind === 'order') {
      const order = restoreOrder(venue, body);
      orders.push(order);
      if (body.place !== 'BOOK') setAside.set(order, body.place);
    } else if (kind === 'venue') restoreCounters(venue, body);
    else if (kind === 'firm') restoreFirm(venue, body);
    else if (kind === 'session') restoreSession(venue, body);
    else if (kind === 'product') products.set(restoreProduct(venue, body), body);
    else if (kind === 'book') restoreBook(venue, body);
    else if (kind === 'position') restorePosition(venue, body);
    else if (kind === 'creation') restoreCreation(venue, body);
    else if (kind === 'negotiation') restoreNegotiation(venue, body);
    else {
      assert(kind === 'tasFill' && body.record, 'every record of a snapshot is known');
      keepTasFill(venue, { ...body, session: venue.session(body.session), record: body.record });
    }
  }
  // Each queue forms again in its time order.
  for (const order of orders.sort(byPriority)) place(order, setAside.get(order) ?? 'BOOK');
  for (const tph of venue.tphs.values()) reviewControls(tph);
  for (const [product, saved] of products) {
    restoreWaiting(venue, product, saved);
    for (const spread of product.spreads.values()) setAlarms(spread);
  }
  return venue;
}
