// What a queuing book would trade if it opened now, and the trades when it does. AON orders take no part.
import type { Side } from '@legwork/protocol';
import { type Interest, type Opening, simpleOpening, spreadOpening } from '@legwork/rules';
import { assert } from '../assert.ts';
import { type Share, shareOut } from '../matching/allocation.ts';
import { derived, netBounds, netPrice } from '../matching/markets.ts';
import { tradeOrders } from '../matching/trades.ts';
import type { Book, SpreadBook } from '../state/book.ts';
import type { Venue } from '../state/venue.ts';

export function marketQuantity(book: Book, side: Side): number {
  return (book.aside && book.ladder('QUEUE', side).top?.quantity) ?? 0;
}

/** Rule 405B(g)(ii)(A): market orders come first. */
function interest(book: Book, side: Side): Interest[] {
  const quantity = marketQuantity(book, side);
  const limits = book
    .side(side)
    .displayedLevels()
    .map(({ price, quantity }): Interest => ({ price, quantity }));
  return quantity > 0 ? [{ price: undefined, quantity }, ...limits] : limits;
}

/** The price lies in the derived market, and in the implied market too, since the legs print here. */
function openingOfSpread(spread: SpreadBook): Opening | undefined {
  const [own, improved] = [netBounds(spread), netBounds(spread, derived)];
  const bounds = { low: Math.max(own.low, improved.low), high: Math.min(own.high, improved.high) };
  const [low, high] = [netPrice(spread, 'BUY', derived), netPrice(spread, 'SELL', derived)];
  const market = low === undefined || high === undefined ? undefined : { low, high };
  return spreadOpening(interest(spread, 'BUY'), interest(spread, 'SELL'), spread.rules.ticks.low, bounds, market);
}

export function openingOf(book: Book): Opening | undefined {
  if (!book.crossed && marketQuantity(book, 'BUY') + marketQuantity(book, 'SELL') === 0) return undefined;
  if (book.isSpread) return openingOfSpread(book);
  return simpleOpening(interest(book, 'BUY'), interest(book, 'SELL'), book.rules.ticks);
}

/** Rule 405B(e): the product's own allocation applies. */
function sharesOf(book: Book, side: Side, quantity: number): Share[] {
  const market = Math.min(marketQuantity(book, side), quantity);
  const first = market > 0 ? shareOut(book.ladder('QUEUE', side), market) : [];
  return [...first, ...shareOut(book.side(side), quantity - market)];
}

export function runAuction(venue: Venue, book: Book): void {
  const opening = openingOf(book);
  if (!opening) return;
  const sellers = sharesOf(book, 'SELL', opening.quantity).reverse();
  for (const buyer of sharesOf(book, 'BUY', opening.quantity)) {
    while (buyer.quantity > 0) {
      const seller = sellers.at(-1);
      assert(seller, 'an opening sells as much as it buys');
      const quantity = Math.min(buyer.quantity, seller.quantity);
      tradeOrders(venue, buyer.order, seller.order, quantity, opening.price, 'OPENING');
      buyer.quantity -= quantity;
      seller.quantity -= quantity;
      if (seller.quantity === 0) sellers.pop();
    }
  }
}
