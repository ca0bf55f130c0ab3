// What a queuing book would trade if it opened now, and the trades when it does. AON orders take no part.
import type { Side, TradeCondition } from '@legwork/protocol';
import { type Interest, movedInto, type Opening, simpleOpening, spreadOpening } from '@legwork/rules';
import { assert } from '../../assert.ts';
import type { Book, ContractBook, SpreadBook } from '../../state/book.ts';
import { opposite, reaches, SIDES } from '../../state/order.ts';
import { checkpoint, look, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { derived, netBounds, netPrice } from '../markets/markets.ts';
import { type Share, shareOut } from '../plans/allocation.ts';
import { pullTripped } from '../trades/protection.ts';
import { tradeOrders } from '../trades/trades.ts';
import { boundOf, type Cover, coverOf, coversPrice, marketOrdersOf, noCover } from './quote-cover.ts';

type BySide<T> = Record<(typeof SIDES)[number], T>;

export interface Auction {
  opening: Opening | undefined;
  /** The size of the market orders that take part. They are the first in time, and each is filled whole. */
  market: BySide<number>;
}

export const NO_MARKET_ORDERS = { BUY: 0, SELL: 0 };
const LOOKS_TO_CROSS_LEVEL = 3;

/** Rule 405B(g)(ii)(A): market orders come first. The list ends with the first price that cannot trade. */
export function* interest(book: Book, side: keyof BySide<Side>, market: BySide<number>): Steps<Interest[]> {
  const list: Interest[] = market[side] > 0 ? [{ price: undefined, quantity: market[side] }] : [];
  const against = book.against(side).best;
  let forMarketOrders = market[opposite(side) as typeof side];
  for (const { price, quantity } of book.side(side).displayedLevels()) {
    list.push({ price, quantity });
    if (forMarketOrders <= 0 && (against === undefined || !reaches(side, price, against))) break;
    forMarketOrders -= quantity;
    if (look(LOOKS_TO_CROSS_LEVEL)) yield;
  }
  return list;
}

/** The price lies in the derived market, and in the implied market too, since the legs print here. */
function* openingOfSpread(spread: SpreadBook): Steps<Opening | undefined> {
  if (!spread.crossed) return undefined;
  const [own, improved] = [netBounds(spread), netBounds(spread, derived)];
  const bounds = { low: Math.max(own.low, improved.low), high: Math.min(own.high, improved.high) };
  const [low, high] = [netPrice(spread, 'BUY', derived), netPrice(spread, 'SELL', derived)];
  const market = low === undefined || high === undefined ? undefined : { low, high };
  const bids = yield* interest(spread, 'BUY', NO_MARKET_ORDERS);
  const offers = yield* interest(spread, 'SELL', NO_MARKET_ORDERS);
  return spreadOpening(bids, offers, spread.rules.ticks.low, bounds, market);
}

/** Rule 405B(g)(ii)(B): a side's market orders stay out if the price would be one that their quotes do not cover. */
function* auctionOfContract(book: ContractBook, covers: BySide<Cover>): Steps<Auction> {
  const market = { BUY: covers.BUY.quantity, SELL: covers.SELL.quantity };
  if (!book.crossed && market.BUY + market.SELL === 0) return { opening: undefined, market };
  const [bids, offers] = [yield* interest(book, 'BUY', market), yield* interest(book, 'SELL', market)];
  const unbounded = simpleOpening(bids, offers, book.rules.ticks);
  if (!unbounded) return { opening: undefined, market };
  // The two sides' quotes may cross.
  const ends = SIDES.map((side) => boundOf(book, side, covers[side], unbounded));
  const opening = movedInto(unbounded, { low: Math.min(...ends), high: Math.max(...ends) }, bids, offers);
  const exposed = SIDES.find((side) => !coversPrice(book, side, covers[side], opening.price));
  return exposed ? yield* auctionOfContract(book, { ...covers, [exposed]: noCover(exposed) }) : { opening, market };
}

export function* auctionOf(book: Book): Steps<Auction> {
  if (book.isSpread) return { opening: yield* openingOfSpread(book), market: NO_MARKET_ORDERS };
  return yield* auctionOfContract(book, { BUY: yield* coverOf(book, 'BUY'), SELL: yield* coverOf(book, 'SELL') });
}

/** Under Rule 405B(e) the product's own allocation applies, and under 405A(b), price and time. */
function* sharesOf(book: Book, side: Side, market: number, quantity: number): Steps<Share[]> {
  const shares: Share[] = [];
  let left = market;
  for (const order of book.isSpread ? [] : marketOrdersOf(book, side)) {
    if (left === 0) break;
    shares.push({ order, quantity: order.open });
    left -= order.open;
    if (look()) yield;
  }
  return yield* shareOut(book.side(side), quantity - market, shares, book.product.opensByRule405A);
}

/** `beforeTrading` runs once it is known who trades. */
export function* runAuction(
  venue: Venue,
  book: Book,
  { opening, market }: Auction,
  condition: TradeCondition,
  beforeTrading?: Steps,
): Steps {
  const sellers = opening ? (yield* sharesOf(book, 'SELL', market.SELL, opening.quantity)).reverse() : [];
  const buyers = opening ? yield* sharesOf(book, 'BUY', market.BUY, opening.quantity) : [];
  if (beforeTrading) yield* beforeTrading;
  if (!opening) return;
  for (const buyer of buyers) {
    while (buyer.quantity > 0) {
      const seller = sellers.at(-1);
      assert(seller, 'an opening sells as much as it buys');
      const quantity = Math.min(buyer.quantity, seller.quantity);
      tradeOrders(venue, buyer.order, seller.order, quantity, opening.price, condition, true);
      buyer.quantity -= quantity;
      seller.quantity -= quantity;
      if (seller.quantity === 0) sellers.pop();
      if (checkpoint()) yield;
    }
  }
  yield* pullTripped(venue);
}
