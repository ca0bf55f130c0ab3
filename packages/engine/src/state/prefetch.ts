// A chain's books do not fit in the processor's caches, and a book's parts are found one through another, so a quote
// spends most of its time waiting for memory. Reading the same part of many books in a short loop overlaps those waits.
import type { ContractBook } from './book.ts';
import type { Tph } from './firm.ts';
import type { Ladder } from './ladder.ts';
import type { Level } from './level.ts';
import type { Order } from './order.ts';

export const BOOKS_PER_PREFETCH = 32;
const BEST_LEVELS = 3;

/** For each side of each book, the part that has been reached. */
const LADDERS = new Array<Ladder>(2 * BOOKS_PER_PREFETCH);
const LEVELS = new Array<Level | undefined>(2 * BOOKS_PER_PREFETCH);
const ORDERS = new Array<Order | undefined>(2 * BOOKS_PER_PREFETCH);
/** What is read is added up here, or the compiler would leave the reading out. */
const SUM = new Int32Array(1);

/** Reads what the TPH's quotes in the next few books will use. It decides nothing. */
export function prefetchQuotes(entries: readonly { book: ContractBook }[], from: number, tph: Tph): void {
  const sides = 2 * Math.min(BOOKS_PER_PREFETCH, entries.length - from);
  let sum = 0;
  for (let at = 0; at < sides; at += 2) {
    const { book } = entries[from + (at >> 1)] as { book: ContractBook };
    LADDERS[at] = book.bids;
    LADDERS[at + 1] = book.offers;
    sum += Number(book.hasDependents) + Number(book.limits === undefined);
  }
  for (let at = 0; at < sides; at++) {
    const ladder = LADDERS[at] as Ladder;
    LEVELS[at] = ladder.top;
    sum += ladder.size;
  }
  for (let at = 0; at < sides; at += 2) {
    const { bid, offer } = (entries[from + (at >> 1)] as { book: ContractBook }).book.quoteOf(tph);
    ORDERS[at] = bid;
    ORDERS[at + 1] = offer;
  }
  for (let depth = 0; depth < BEST_LEVELS; depth++) for (let at = 0; at < sides; at++) LEVELS[at] = LEVELS[at]?.worse;
  for (let at = 0; at < sides; at++) {
    const order = ORDERS[at];
    if (order !== undefined) sum += order.open + Number(order.level === undefined) + Number(order.newer === undefined);
  }
  SUM[0] = sum;
}
