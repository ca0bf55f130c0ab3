// Cancels of many orders at once. They find the orders by their lists, and so look at none that stay.
import type { CancelReason, MassCancel, Rejected } from '@legwork/protocol';
import { unknownEfid, unknownInstrument, unknownProduct } from '../checks/lookups.ts';
import { checkCutOff } from '../checks/order-checks.ts';
import { cancelAll } from '../matching/trades/resting.ts';
import type { Trader } from '../state/asker.ts';
import type { Book } from '../state/book.ts';
import { Groups } from '../state/groups.ts';
import { byId, type Order } from '../state/order.ts';
import type { OrderList } from '../state/order-list.ts';
import { byProduct, type Work } from '../state/parts.ts';
import type { Product } from '../state/product.ts';
import type { Session } from '../state/session.ts';
import { merged, sorted } from '../state/sorting.ts';
import { look, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** A book with more orders than this is indexed at its first mass cancel. */
const ORDERS_WORTH_INDEXING = 100;

/** Some orders of some sessions. */
export interface Selection {
  sessions: readonly Session[];
  /** Left out, every product. */
  product?: Product;
  has(list: OrderList, session: Session): boolean;
  /** Asked when the product's part begins. */
  spares?(product: Product): boolean;
}

function listsOf({ sessions, has }: Selection, product: Product | undefined): OrderList[] {
  return sessions.flatMap((session) => session.lists(product).filter((list) => has(list, session)));
}

/** Product by product, oldest first. `finish` hears how many were cancelled. */
export function cancelSelection(
  venue: Venue,
  selection: Selection,
  reason: CancelReason,
  finish: (count: number) => void,
): Work {
  const { sessions, product: only } = selection;
  let count = 0;
  // A part may wait behind a paused quote, so it finds its orders only when it begins.
  function* part(_: unknown, product: Product): Steps {
    if (selection.spares?.(product)) return;
    const cancelled = yield* cancelAll(venue, merged(listsOf(selection, product), byId), reason);
    count += cancelled;
  }
  const products = listsOf(selection, only).map((list) => list.product);
  if (!only) products.push(...sessions.flatMap((session) => session.quotingIn));
  return byProduct(
    products,
    (product) => product,
    part,
    () => finish(count),
  );
}

function* ordersIn(book: Book, lists: readonly OrderList[]): Steps<Iterable<Order>> {
  let { byList } = book;
  if (!byList) {
    let count = 0;
    byList = new Groups();
    for (const order of book.orders()) {
      byList.add(order.list, order);
      count++;
      if (look(2)) yield;
    }
    if (count > ORDERS_WORTH_INDEXING) book.byList = byList;
  }
  return yield* sorted(
    lists.map((list) => byList.of(list)),
    byId,
  );
}

function* cancelInBook(venue: Venue, book: Book, lists: readonly OrderList[], finish: (count: number) => void): Steps {
  finish(yield* cancelAll(venue, yield* ordersIn(book, lists), 'REQUESTED'));
}

export function massCancel(venue: Venue, trader: Trader, request: MassCancel): Rejected | Work {
  const { tph, session } = trader;
  const book = venue.books.get(request.instrumentId);
  if (!book && request.instrumentId !== 0) return unknownInstrument(request.instrumentId);
  const product = venue.products.get(request.product);
  if (!product && request.product !== '') return unknownProduct(request.product);
  const firm = tph.firm(request.efid);
  if (!firm) return unknownEfid(tph, request.efid);
  const problem = book ? checkCutOff(book) : product && checkCutOff({ product });
  if (problem) return problem;

  const selection = {
    sessions: request.thisSessionOnly ? [session] : tph.tradingSessions,
    product: book?.product ?? product,
    has: (list: OrderList): boolean =>
      list.isOf(firm) &&
      (!product || list.product === product) &&
      (request.side === 'UNSPECIFIED' || list.side === request.side),
    spares: ({ cutOff }: Product): boolean => cutOff,
  };
  const answer = (count: number): void => venue.reports.answer(trader, 'massCanceled', { count });
  const lists = book ? listsOf(selection, book.product) : [];
  return book && lists.length > 0
    ? cancelInBook(venue, book, lists, answer)
    : cancelSelection(venue, selection, 'REQUESTED', answer);
}
