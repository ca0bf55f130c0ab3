// Rule 405B(g)(ii)(B): a market order takes part in an opening only as far as opposite quotes cover it.
import type { Price, Side } from '@legwork/protocol';
import { limitBand, sum } from '@legwork/rules';
import { forThresholdSize, hasThreshold, isWithinThreshold } from '../matching/markets.ts';
import type { ContractBook } from '../state/book.ts';
import { direction, type Order, opposite, reaches } from '../state/order.ts';

/** One side's market orders in an opening. */
export interface Cover {
  /** Those that the quotes can fill, in time order. */
  orders: Order[];
  /** The worst price among the quotes that count. */
  limit: Price;
}

export function noCover(side: Side): Cover {
  return { orders: [], limit: direction(side) * Infinity };
}

/** In time order: those that an earlier opening passed over are the oldest. */
export function marketOrdersOf(book: ContractBook, side: Side): Order[] {
  return [...book.waiting('PASSED_OVER', side), ...book.waiting('QUEUE', side)];
}

/** Best first. */
export function quotesAgainst(book: ContractBook, side: Side): Order[] {
  return [...book.quotes(opposite(side)).values()].sort((a, b) => (a.price - b.price) * direction(side));
}

/** Whether an order on `side` would pay no more than the Threshold Width from `from`, or without one, the limit check. */
function isNear(book: ContractBook, side: Side, from: Price | undefined, price: Price): boolean {
  if (hasThreshold(book)) return isWithinThreshold(book, (_, of) => (of === side ? from : price));
  if (from === undefined) return false;
  return (price - from) * direction(side) <= (limitBand(false, from, book.product.parameters) ?? Infinity);
}

function quotesThatCount(book: ContractBook, side: Side): Order[] {
  const quotes = quotesAgainst(book, side);
  const starts = hasThreshold(book) ? [forThresholdSize(book, side)] : [quotes[0]?.price, book.side(side).best];
  return quotes.filter(({ price }) => starts.some((from) => isNear(book, side, from, price)));
}

/** An order that the quotes cannot fill keeps out those behind it, which would otherwise go ahead of it. */
export function coverOf(book: ContractBook, side: Side): Cover {
  const waiting = marketOrdersOf(book, side);
  if (waiting.length === 0) return noCover(side);
  const quotes = quotesThatCount(book, side);
  let left = sum(quotes.map((quote) => quote.open));
  const orders = waiting.filter(({ open }) => {
    left -= open;
    return left >= 0;
  });
  const worst = quotes.at(-1);
  return worst && orders.length > 0 ? { orders, limit: worst.price } : noCover(side);
}

/** Limit orders that cross beyond the quotes set the price. The market orders follow them only within the width. */
export function coversPrice(book: ContractBook, side: Side, { limit }: Cover, price: Price): boolean {
  if (reaches(side, limit, price)) return true;
  const uncrossed = book
    .side(side)
    .displayedLevels()
    .find((level) => reaches(side, limit, level.price));
  return isNear(book, side, (hasThreshold(book) ? uncrossed?.price : undefined) ?? limit, price);
}
