// A FIX message says more than a native report: an order's totals, its symbol and its ClOrdIDs. Each report here holds
// all of that, so that the gateway keeps nothing, and a resend needs only the journal.

import type {
  CancelReason,
  ClearingRecord,
  Fill,
  FillCorrected,
  FixLeg,
  FixOrder,
  FixReport,
  FixStatus,
  Init,
  Rejected,
  ServerMessage,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { present } from '../assert.ts';
import type { Asker } from '../state/asker.ts';
import type { Book } from '../state/book.ts';
import type { FixSession } from '../state/fix-session.ts';
import type { Order } from '../state/order.ts';
import type { Session } from '../state/session.ts';
import { canceledMessage, orderMessage } from './order-message.ts';

export type OrderNews = 'replaced' | 'restated' | 'triggered' | 'repriced';

type Draft = Init<FixReport>;
type Content = Pick<Draft, 'kind' | 'body'>;
type TradeTerms = Pick<ClearingRecord, 'symbol' | 'businessDay' | 'efid' | 'account'>;

interface Sink {
  sendFix(session: Session, report: Draft, count: number): void;
}

/** Every draft has one shape, which keeps its codec quick. */
function draftOf({ kind, body }: Content, tag: string, state?: Init<FixOrder>): Draft {
  return {
    sequence: 0,
    time: 0,
    requestId: 0,
    tag,
    number: 0,
    state,
    request: undefined,
    original: '',
    symbol: '',
    businessDay: '',
    legs: undefined,
    copyOf: undefined,
    kind,
    body,
  } as Draft;
}

function answering(draft: Draft, { requestId, fix }: Asker): Draft {
  draft.requestId = requestId;
  draft.request = fix;
  return draft;
}

/** Without `isWhole`, it is for a report whose body is the order. */
export function fixOrderOf(order: Order, isWhole = true): FixOrder {
  const { book, notional } = order;
  return {
    order: isWhole ? orderMessage(order) : undefined,
    symbol: book.symbol,
    clientOrderId: isWhole ? order.tag : '',
    notional: notional ? String(notional) : '',
    ticket: order.ticket,
    canceled: 'UNSPECIFIED',
    isSpread: book.isSpread,
  };
}

function legsOf(book: Book): FixLeg[] | undefined {
  return book.isSpread
    ? book.legs.map(({ book, ratio }) => ({ symbol: book.symbol, ratio, reference: '' }))
    : undefined;
}

/** A ticket is in one session's own terms and version. Its firm's other sessions see the order as the venue lists it. */
export function withoutTicket<State extends Init<FixOrder>>(state: State): State {
  return { ...state, ticket: undefined };
}

function forOthers(draft: Draft, { ticket, book }: Order): Draft {
  if (ticket === undefined) return draft;
  return { ...draft, state: draft.state && withoutTicket(draft.state), legs: legsOf(book) };
}

export class FixReports {
  private readonly clock: { latest: Time };
  private readonly sink: Sink;

  constructor(clock: { latest: Time }, sink: Sink) {
    this.clock = clock;
    this.sink = sink;
  }

  /** Its numbers start again at its daily time, before anything later is numbered. */
  numbersOf(session: Session): FixSession {
    const fix = present(session.fix, "a FIX session's state");
    if (fix.isResetDue(this.clock.latest)) {
      fix.restart(session.lastReport);
      fix.schedule(session.definition.fix?.resetTime ?? '', this.clock.latest);
    }
    return fix;
  }

  /** A message of the gateway's own. */
  number(session: Session, content: Content, count = 1): void {
    this.put(session, draftOf(content, ''), count);
  }

  accepted(order: Order, { requestId }: Asker): void {
    const draft = this.about(order, 'accepted', 0);
    draft.requestId = requestId;
    this.tell(order.session, order, draft);
  }

  replaced(order: Order, asker: Asker): void {
    const draft = answering(this.about(order, 'replaced'), asker);
    draft.original = asker.fix?.original ?? '';
    this.tell(asker.session, order, draft);
  }

  news(kind: OrderNews, order: Order): void {
    this.tell(order.session, order, this.about(order, kind));
  }

  canceled(order: Order, reason: CancelReason, asker: Asker): void {
    const state = fixOrderOf(order);
    state.canceled = reason;
    const draft = answering(
      draftOf({ kind: 'canceled', body: canceledMessage(order, reason) }, order.tag, state),
      asker,
    );
    if (asker.fix !== undefined) {
      draft.tag = asker.tag;
      draft.original = order.tag;
      state.clientOrderId = asker.tag;
    }
    this.tell(asker.session, order, draft);
    if (asker.session !== order.session) return;
    this.remember(order, state);
    if (asker.fix !== undefined)
      asker.session.fix?.past.add({ clientOrderId: asker.tag, orderId: order.id, ended: undefined });
  }

  fill(kind: 'fill' | 'legFill', order: Order, book: Book, body: Fill): void {
    const state = fixOrderOf(order);
    const draft = draftOf({ kind, body }, order.tag, state);
    draft.businessDay = book.product.day.date;
    if (kind === 'legFill') draft.symbol = book.symbol;
    this.tell(order.session, order, draft);
    if (kind === 'fill' && order.open === 0) this.remember(order, state);
  }

  /** A trade that is no fill of an open order: a negotiated one, or a TAS trade at its settlement. */
  trade(session: Session, content: Content, about: TradeTerms): void {
    const { symbol, businessDay, efid, account } = about;
    const draft = draftOf(content, '', { symbol, order: { efid, account } });
    draft.businessDay = businessDay;
    this.copy(session, draft);
    if (session.fix !== undefined) this.put(session, draft);
  }

  /** `state` is its order, or a leg's spread order, as it now stands. A negotiated trade has none. */
  corrected(session: Session, body: FillCorrected, state: FixOrder | undefined, about: TradeTerms): void {
    if (state === undefined) {
      this.trade(session, { kind: 'corrected', body }, about);
      return;
    }
    const draft = draftOf({ kind: 'corrected', body }, state.clientOrderId, state);
    draft.businessDay = about.businessDay;
    if (body.leg) draft.symbol = about.symbol;
    this.copy(session, { ...draft, state: withoutTicket(state) });
    if (session.fix !== undefined) this.put(session, draft);
  }

  /** Without `state`, it says that there is no such order. */
  status(asker: Asker, body: FixStatus, state: FixOrder | undefined): void {
    this.put(asker.session, answering(draftOf({ kind: 'orderStatus', body }, asker.tag, state), asker));
  }

  /** `state` and `book` are the order and the instrument that the request named. */
  rejected(asker: Asker, body: Rejected, state: FixOrder | undefined, book: Book | undefined): void {
    const draft = answering(draftOf({ kind: 'rejected', body }, asker.tag, state), asker);
    draft.symbol = book?.symbol;
    this.put(asker.session, draft);
  }

  /** Any other answer. */
  answer(asker: Asker, { kind, body }: Init<ServerMessage>, book?: Book): void {
    const { session, fix: request, tag } = asker;
    // It was sent before the session spoke FIX.
    if (request === undefined) return;
    const draft = answering(draftOf({ kind, body } as Content, tag), asker);
    draft.legs = book && legsOf(book);
    if (kind === 'quoted') {
      const refused = new Set(body?.rejected?.map(({ instrumentId }) => instrumentId));
      if (request.quiet && refused.size === 0) return;
      draft.request = { ...request, entries: request.entries.filter(({ instrumentId }) => refused.has(instrumentId)) };
    }
    this.put(session, draft);
  }

  private about(order: Order, kind: 'accepted' | OrderNews, orderRequestId?: number): Draft {
    const state = fixOrderOf(order, false);
    const draft = draftOf({ kind, body: orderMessage(order, orderRequestId) }, order.tag, state);
    if (!state.ticket?.legs.length) draft.legs = legsOf(order.book);
    return draft;
  }

  private remember({ session, tag, id, terms }: Order, ended: FixOrder): void {
    if (terms.type !== 'QUOTE') session.fix?.past.add({ clientOrderId: tag, orderId: id, ended });
  }

  /** Drop copies hear what the order's own session does, but for a restatement at its login. */
  private tell(session: Session, order: Order, draft: Draft): void {
    const isOwn = session === order.session;
    if (isOwn && draft.kind !== 'restated' && session.tph?.fixCopies.length)
      this.copy(session, forOthers(draft, order));
    if (session.fix !== undefined) this.put(session, isOwn ? draft : forOthers(draft, order));
  }

  /** Called just before the original is numbered. */
  private copy({ tph, number, lastReport }: Session, draft: Draft): void {
    for (const session of tph?.fixCopies ?? []) {
      const copyOf = { session: number, sequence: lastReport + 1 };
      this.put(session, { ...draft, requestId: 0, request: undefined, copyOf });
    }
  }

  private put(session: Session, draft: Draft, count = 1): void {
    const { numbering } = this.numbersOf(session);
    draft.sequence = session.lastReport + 1;
    draft.time = this.clock.latest;
    draft.number = draft.sequence - numbering.base;
    this.sink.sendFix(session, draft, count);
  }
}
