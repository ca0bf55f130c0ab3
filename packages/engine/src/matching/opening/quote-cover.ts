// Rule 405B(g)(ii)(B): a market order takes part in an opening only as far as opposite quotes cover it.
import type { Price, Side } from '@legwork/protocol';
import { limitBand, type Opening, sum } from '@legwork/rules';
import type { ContractBook } from '../../state/book.ts';
import type { Level } from '../../state/level.ts';
import { byPriceAndTime, direction, type Order, opposite, reaches, SIDES, totalOpen } from '../../state/order.ts';
import { countLooks, look, type Steps } from '../../state/work.ts';
import { forThresholdSize, hasThreshold, isWithinThreshold } from '../markets/markets.ts';

/** One side's market orders in an opening. */
export interface Cover {
  /** The size of the first so many that the quotes can fill. */
  quantity: number;
  /** The worst price among the quotes that count. */
  limit: Price;
  /** Where the width is measured from. */
  from: Price | undefined;
}

export function noCover(side: Side): Cover {
  return { quantity: 0, limit: direction(side) * Infinity, from: undefined };
}

/** In time order: those that an earlier opening passed over are the oldest. */
function marketQueues(book: ContractBook, side: Side): Level[] {
  return book.aside ? (['PASSED_OVER', 'QUEUE'] as const).flatMap((place) => book.ladder(place, side).top ?? []) : [];
}

export function* marketOrdersOf(book: ContractBook, side: Side): Generator<Order> {
  for (const queue of marketQueues(book, side)) yield* queue;
}

export function marketSizeOf(book: ContractBook, side: Side): number {
  return sum(marketQueues(book, side).map((queue) => queue.quantity));
}

export function marketOrderCount(book: ContractBook): number {
  return sum(SIDES.flatMap((side) => marketQueues(book, side)).map((queue) => queue.count));
}

/** Best first. */
export function quotesAgainst(book: ContractBook, side: Side): Order[] {
  const quotes = book.quotes().filter((quote) => quote.side !== side);
  countLooks(quotes.length);
  return quotes.sort(byPriceAndTime);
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

/** The size of the quotes that count for one side's market orders, and the worst price among them. */
export function quotedFor(book: ContractBook, side: Side): Cover {
  const from = startOfWidth(book, side);
  const quotes = quotesAgainst(book, side);
  const near = quotes.filter(({ price }) => isNear(book, side, from, price));
  const limit = near.at(-1)?.price ?? from;
  return limit === undefined ? noCover(side) : { quantity: totalOpen(hasThreshold(book) ? near : quotes), limit, from };
}

/** An order that the quotes cannot fill keeps out those behind it, which would otherwise go ahead of it. */
export function* coverOf(book: ContractBook, side: Side): Steps<Cover> {
  const waiting = marketSizeOf(book, side);
  if (waiting === 0) return noCover(side);
  const quoted = quotedFor(book, side);
  if (waiting <= quoted.quantity) return { ...quoted, quantity: waiting };
  let quantity = 0;
  for (const { open } of marketOrdersOf(book, side)) {
    if (quantity + open > quoted.quantity) break;
    quantity += open;
    if (look()) yield;
  }
  return quantity > 0 ? { ...quoted, quantity } : noCover(side);
}

/** Limit orders may set a price beyond the quotes. The market orders follow them only within the width. */
export function coversPrice(book: ContractBook, side: Side, { limit, from }: Cover, price: Price): boolean {
  return reaches(side, limit, price) || isNear(book, side, from, price);
}

/** The quotes bound the price, unless a limit order that would be left has outbid them and `opening` is within the width. */
export function boundOf(book: ContractBook, side: Side, cover: Cover, opening: Opening): Price {
  const filled = opening.quantity - cover.quantity;
  const left = book.side(side).priceForSize(filled + 1, 0);
  const isOutbid = left !== undefined && !reaches(side, cover.limit, left);
  return isOutbid && coversPrice(book, side, cover, opening.price) ? direction(side) * Infinity : cover.limit;
}
