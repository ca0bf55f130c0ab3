// What a queuing book would trade if it opened now, and the trades when it does. AON orders take no part.
import type { Side } from '@legwork/protocol';
import { type Interest, movedInto, type Opening, simpleOpening, spreadOpening } from '@legwork/rules';
import { assert } from '../assert.ts';
import { type Share, shareOut } from '../matching/allocation.ts';
import { derived, netBounds, netPrice } from '../matching/markets.ts';
import { tradeOrders } from '../matching/trades.ts';
import type { Book, ContractBook, SpreadBook } from '../state/book.ts';
import { type Order, SIDES, totalOpen } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { boundOf, type Cover, coverOf, coversPrice, noCover } from './quote-cover.ts';

type BySide<T> = Record<(typeof SIDES)[number], T>;

export interface Auction {
  opening: Opening | undefined;
  /** The market orders that take part. Each is filled whole. */
  marketOrders: BySide<Order[]>;
}

/** Rule 405B(g)(ii)(A): market orders come first. */
function interest(book: Book, side: Side, marketOrders: readonly Order[] = []): Interest[] {
  const quantity = totalOpen(marketOrders);
  const limits = book
    .side(side)
    .displayedLevels()
    .map(({ price, quantity }): Interest => ({ price, quantity }));
  return quantity > 0 ? [{ price: undefined, quantity }, ...limits] : limits;
}

/** The price lies in the derived market, and in the implied market too, since the legs print here. */
function openingOfSpread(spread: SpreadBook): Opening | undefined {
  if (!spread.crossed) return undefined;
  const [own, improved] = [netBounds(spread), netBounds(spread, derived)];
  const bounds = { low: Math.max(own.low, improved.low), high: Math.min(own.high, improved.high) };
  const [low, high] = [netPrice(spread, 'BUY', derived), netPrice(spread, 'SELL', derived)];
  const market = low === undefined || high === undefined ? undefined : { low, high };
  return spreadOpening(interest(spread, 'BUY'), interest(spread, 'SELL'), spread.rules.ticks.low, bounds, market);
}

/** Rule 405B(g)(ii)(B): a side's market orders stay out if the price would be one that their quotes do not cover. */
function auctionOfContract(book: ContractBook, covers: BySide<Cover>): Auction {
  const { BUY: buying, SELL: selling } = covers;
  const marketOrders = { BUY: buying.orders, SELL: selling.orders };
  if (!book.crossed && buying.orders.length + selling.orders.length === 0) return { opening: undefined, marketOrders };
  const [bids, offers] = [interest(book, 'BUY', buying.orders), interest(book, 'SELL', selling.orders)];
  const unbounded = simpleOpening(bids, offers, book.rules.ticks);
  if (!unbounded) return { opening: undefined, marketOrders };
  // The two sides' quotes may cross.
  const ends = SIDES.map((side) => boundOf(book, side, covers[side], unbounded));
  const opening = movedInto(unbounded, { low: Math.min(...ends), high: Math.max(...ends) }, bids, offers);
  const exposed = SIDES.find((side) => !coversPrice(book, side, covers[side], opening.price));
  return exposed ? auctionOfContract(book, { ...covers, [exposed]: noCover(exposed) }) : { opening, marketOrders };
}

export function auctionOf(book: Book): Auction {
  if (book.isSpread) return { opening: openingOfSpread(book), marketOrders: { BUY: [], SELL: [] } };
  return auctionOfContract(book, { BUY: coverOf(book, 'BUY'), SELL: coverOf(book, 'SELL') });
}

/** Rule 405B(e): the product's own allocation applies. */
function sharesOf(book: Book, side: Side, marketOrders: readonly Order[], quantity: number): Share[] {
  const first = marketOrders.map((order) => ({ order, quantity: order.open }));
  return [...first, ...shareOut(book.side(side), quantity - totalOpen(marketOrders))];
}

export function runAuction(venue: Venue, book: Book, { opening, marketOrders }: Auction): void {
  if (!opening) return;
  const sellers = sharesOf(book, 'SELL', marketOrders.SELL, opening.quantity).reverse();
  for (const buyer of sharesOf(book, 'BUY', marketOrders.BUY, opening.quantity)) {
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
