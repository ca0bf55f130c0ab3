// What every trade in one instrument gives rise to: a last sale, fill reports, and clearing.

import {
  addToStatistics,
  type Fill,
  isNegotiated,
  type LastSale,
  type Price,
  type Side,
  type TradeCondition,
} from '@legwork/protocol';
import { bandWidth } from '@legwork/rules';
import type { Book, ContractBook } from '../../state/book.ts';
import { type Order, reaches, SIDES } from '../../state/order.ts';
import type { Venue } from '../../venue.ts';
import { marketBefore } from '../markets/reference.ts';

export interface Trade<B extends Book = Book> {
  id: number;
  /** The spread trade or negotiated trade that it is a leg of; otherwise 0. */
  packageId: number;
  book: B;
  quantity: number;
  price: Price;
  condition: TradeCondition;
}

export function newTrade<B extends Book>(
  venue: Venue,
  book: B,
  quantity: number,
  price: Price,
  condition: TradeCondition,
  packageId = 0,
): Trade<B> {
  return { id: ++venue.lastTradeId, packageId, book, quantity, price, condition };
}

/** A stop is triggered by a trade at or through its stop price. It enters the book after the triggering order. */
function triggerStops(venue: Venue, book: ContractBook, price: Price): void {
  for (const side of SIDES) {
    const first = book.ladder('STOPS', side).top;
    if (first && reaches(side, price, first.price)) venue.agenda.trigger(book, price);
  }
}

/** A look-up takes the day's last sale for the market before a trade, unless this notice says otherwise. */
function noteMarketBefore(venue: Venue, book: ContractBook, tradeId: number, price: Price): void {
  const last = book.statistics?.last;
  const range = book.product.parameters.no_bust_range;
  if (last !== undefined && (range === undefined || Math.abs(price - last) <= bandWidth(range, last, book.rules.ticks)))
    return;
  const before = marketBefore(book, price);
  if (before !== undefined) venue.notices.post('marketBefore', { instrumentId: book.id, tradeId, price: before });
}

/** `aggressor` is the side that the incoming order took in the trade's book, if an incoming order made the trade. */
export function print(venue: Venue, trade: Trade, aggressor: Side | undefined): void {
  const { id: tradeId, packageId, book, quantity, price, condition } = trade;
  // Rule 404A(e): the legs of a TAS spread have no last sale.
  if (book.isTas && condition === 'SPREAD') return;
  const sale: LastSale = {
    tradeId,
    packageId,
    price,
    quantity,
    condition,
    time: venue.now,
    aggressor: aggressor ?? 'UNSPECIFIED',
  };
  venue.feed.lastSale(book, sale);
  if (!book.isSpread && !book.isTas) noteMarketBefore(venue, book, tradeId, price);
  const { day, review } = book.product;
  book.statistics = addToStatistics(book.statistics, sale, day.date);
  if (review?.since.has(book.id)) review.since.set(book.id, addToStatistics(review.since.get(book.id), sale, day.date));
  if (book.isSpread || isNegotiated(condition)) return;
  book.referencePrice = price;
  if (book.aside !== undefined) triggerStops(venue, book, price);
}

export function fillOf(trade: Trade, side: Side, order?: Order, aggressor = false, reportId = 0): Fill {
  return {
    orderId: order?.id ?? 0,
    instrumentId: trade.book.id,
    side,
    quantity: trade.quantity,
    price: trade.price,
    openQuantity: order?.open ?? 0,
    tradeId: trade.id,
    packageId: trade.packageId,
    condition: trade.condition,
    aggressor,
    quote: order?.terms.type === 'QUOTE',
    reportId,
  };
}
