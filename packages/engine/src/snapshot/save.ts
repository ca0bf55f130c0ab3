import {
  type BodyOf,
  type Init,
  type SavedBook,
  type SavedProduct,
  type SavedSession,
  SnapshotRecord,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import { present } from '../assert.ts';
import { orderMessage } from '../events/order-message.ts';
import { REVISION } from '../revision.ts';
import type { Book, ContractBook } from '../state/book.ts';
import { Efid } from '../state/firm.ts';
import { Product } from '../state/product.ts';
import type { Session } from '../state/session.ts';
import type { Venue } from '../venue.ts';

type Save = <K extends NonNullable<SnapshotRecord['kind']>>(kind: K, body: Init<BodyOf<SnapshotRecord, K>>) => void;

function savedSession(session: Session): Init<SavedSession> {
  const { status, lastRequestId, lastReport, connectedWith, carriedOver, marks, restatement, fix: own } = session;
  const fix = own && { ...own, past: own.past.all, held: [...own.held] };
  return { status, lastRequestId, lastReport, connectedWith, carriedOver, marks, restatement, fix };
}

function savedProduct(venue: Venue, product: Product): Init<SavedProduct> {
  const { sequence, begunDay, rotation, due, cutOff, listed, hold, breakerLevel, settled, review } = product;
  return {
    product: product.message,
    sequence,
    begunDay,
    quotaUse: product.quotaUses(venue.tphs.values()),
    rotation: rotation?.waiting.map((book) => book.id),
    rotationStepSize: rotation?.stepSize,
    rotationDue: rotation?.due,
    due,
    cutOff,
    listed,
    hold,
    reopenings: [...product.reopenings].map(([held, time]) => ({
      instrumentId: held instanceof Product ? 0 : held.id,
      time: time === Infinity ? 0 : time,
    })),
    breakerLevel,
    settled,
    review: review && { ...review, since: [...review.since].map(([instrumentId, after]) => ({ instrumentId, after })) },
    protections: [...product.protections.values()].map(({ saved }) => saved),
  };
}

/** One literal for both kinds of book. Putting it together with `...` would double the time that a chain takes to save. */
function savedBook(book: Book): Init<SavedBook> {
  const spread = book.isSpread ? book : undefined;
  const contract = book.isSpread ? undefined : book;
  const { rfq, closing } = contract ?? {};
  return {
    definition: book.definition,
    sequence: book.sequence,
    state: book.state,
    hold: book.hold,
    statistics: book.statistics,
    closes: book.closes,
    expectedOpening: book.expected,
    announcedAt: book.announcedAt,
    announcementDue: book.announcementDue,
    creation: spread?.creation,
    firstDay: spread?.firstDay,
    retry: spread?.retry,
    referencePrice: contract?.referencePrice,
    settlement: contract?.settlement,
    earlierSettlement: contract?.earlierSettlement,
    priceLimits: contract?.limits,
    closing: closing && { ...closing, notional: String(closing.notional) },
    away: contract && { bid: contract.awayBid, offer: contract.awayOffer },
    rfq: rfq && { ...rfq, responders: [...rfq.responders].map((tph) => tph.name) },
  };
}

/** Sorted, so that equal states give equal bytes. */
function savePositions(book: ContractBook, save: Save): void {
  const held = [...book.positions].flatMap(([firm, { net }]) => {
    if (net === 0) return [];
    return firm instanceof Efid ? { tph: firm.tph.name, efid: firm.name, net } : { tph: firm.name, efid: '', net };
  });
  held.sort((a, b) => ((a.tph === b.tph ? a.efid < b.efid : a.tph < b.tph) ? -1 : 1));
  for (const position of held) save('position', { instrumentId: book.id, ...position });
}

function savePending(venue: Venue, save: Save): void {
  for (const { trader, request: body, ticket, product, businessDay, key } of [
    ...venue.pendingCreations.values(),
  ].flat()) {
    const request = { requestId: trader.requestId, tag: trader.tag, kind: 'createSpread', body } as const;
    save('creation', {
      session: trader.session.number,
      request,
      ticket,
      product: product.name,
      businessDay,
      spreadKey: key,
      fix: trader.fix,
    });
  }
  for (const { id, session, report, tag, lapsesAt, product } of venue.pendingTrades.values()) {
    save('negotiation', { reportId: id, session: session.number, report, tag, lapsesAt, product: product.name });
  }
  for (const fill of [...venue.tasFills.values()].flat()) save('tasFill', { ...fill, session: fill.session.number });
}

export function saveVenue(venue: Venue): Uint8Array {
  const writer = new Writer(1 << 16);
  const save: Save = (kind, body) => writeFrame(writer, SnapshotRecord, { kind, body } as Init<SnapshotRecord>);
  const {
    status,
    batch,
    latest: time,
    seed,
    lastInstrumentId,
    lastOrderId,
    lastTradeId,
    lastReportId,
    lastTicket,
    lastPriority,
  } = venue;
  save('venue', {
    status,
    batch,
    time,
    seed,
    lastInstrumentId,
    lastOrderId,
    lastTradeId,
    lastReportId,
    lastTicket,
    lastPriority,
    revision: REVISION,
  });
  for (const tph of venue.tphs.values()) save('firm', tph.status);
  for (const session of venue.sessions) save('session', savedSession(session));
  for (const product of venue.products.values()) save('product', savedProduct(venue, product));
  for (const book of venue.books.values()) save('book', savedBook(book));
  for (const session of venue.sessions) {
    for (const order of session.orders()) {
      const { place } = present(order.level, "an open order's level").ladder;
      save('order', {
        order: orderMessage(order),
        session: session.number,
        tag: order.tag,
        priority: order.priority,
        place,
        notional: (order.notional ?? 0) === order.filled * order.price ? '' : String(order.notional ?? 0),
        named: venue.orders.index.clientIds.has(order),
        ticket: order.ticket,
      });
    }
  }
  for (const book of venue.books.values()) if (!book.isSpread && book.positions.size > 0) savePositions(book, save);
  savePending(venue, save);
  return writer.written();
}
