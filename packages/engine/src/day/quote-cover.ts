// Rule 405B(g)(ii)(B): a market order takes part in an opening only as far as opposite quotes cover it.
import type { Price, Side } from '@legwork/protocol';
import { limitBand, type Opening } from '@legwork/rules';
import { forThresholdSize, hasThreshold, isWithinThreshold } from '../matching/markets.ts';
import type { ContractBook } from '../state/book.ts';
import { direction, type Order, opposite, reaches, totalOpen } from '../state/order.ts';

/** One side's market orders in an opening. */
export interface Cover {
  /** Those that the quotes can fill, in time order. */
  orders: Order[];
  /** The worst price among the quotes that count. */
  limit: Price;
  /** Where the width is measured from. */
  from: Price | undefined;
}

export function noCover(side: Side): Cover {
  return { orders: [], limit: direction(side) * Infinity, from: undefined };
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

/**
 * For a buyer, the best bid. Where that crosses, or there is no width, it is the best offer or a quoted bid above that,
 * so that one order at a wild price cannot make a far quote count.
 */
function startOfWidth(book: ContractBook, side: Side): Price | undefined {
  const [own, against] = [forThresholdSize(book, side), book.against(side).best];
  if (against === undefined) return own;
  if (hasThreshold(book) && (own === undefined || !reaches(side, own, against))) return own;
  const quoted = quotesAgainst(book, opposite(side))[0]?.price ?? against;
  return reaches(side, quoted, against) ? quoted : against;
}

/** An order that the quotes cannot fill keeps out those behind it, which would otherwise go ahead of it. */
export function coverOf(book: ContractBook, side: Side): Cover {
  const waiting = marketOrdersOf(book, side);
  if (waiting.length === 0) return noCover(side);
  const from = startOfWidth(book, side);
  const quotes = quotesAgainst(book, side);
  const near = quotes.filter(({ price }) => isNear(book, side, from, price));
  let left = totalOpen(hasThreshold(book) ? near : quotes);
  const orders = waiting.filter(({ open }) => {
    left -= open;
    return left >= 0;
  });
  const limit = near.at(-1)?.price ?? from;
  return limit !== undefined && orders.length > 0 ? { orders, limit, from } : noCover(side);
}

/** Limit orders may set a price beyond the quotes. The market orders follow them only within the width. */
export function coversPrice(book: ContractBook, side: Side, { limit, from }: Cover, price: Price): boolean {
  return reaches(side, limit, price) || isNear(book, side, from, price);
}

/** The quotes bound the price, unless a limit order that would be left has outbid them and `opening` is within the width. */
export function boundOf(book: ContractBook, side: Side, cover: Cover, opening: Opening): Price {
  const filled = opening.quantity - totalOpen(cover.orders);
  const left = book.side(side).priceForSize(filled + 1, 0);
  const isOutbid = left !== undefined && !reaches(side, cover.limit, left);
  return isOutbid && coversPrice(book, side, cover, opening.price) ? direction(side) * Infinity : cover.limit;
}
