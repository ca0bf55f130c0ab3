import type { TradingState } from '@legwork/protocol';
import { hasThreshold, hasWideLeg } from '../matching/markets.ts';
import { cancel, lift, rest } from '../matching/resting.ts';
import type { ContractBook, SpreadBook } from '../state/book.ts';
import { type Order, SIDES, totalOpen } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { auctionOf, runAuction } from './auction.ts';
import { marketOrdersOf, quotesAgainst } from './quote-cover.ts';
import { setState } from './states.ts';

/** Rule 405B(g)(ii)(B)(1). */
function requestQuotes(venue: Venue, book: ContractBook): void {
  for (const side of SIDES) {
    const quantity = totalOpen(marketOrdersOf(book, side));
    if (totalOpen(quotesAgainst(book, side)) < quantity) venue.feed.update(book, 'requestForQuotes', { quantity });
  }
}

/** Rule 405B(h). Without a Threshold Width, a market order has nothing to wait for. */
function passOver(venue: Venue, order: Order, book: ContractBook): void {
  if (!hasThreshold(book)) {
    cancel(venue, order, 'UNFILLED');
    return;
  }
  lift(venue, order);
  rest(venue, order, 'PASSED_OVER');
}

/** Rule 405B(d) and (g). An opening that a market order holds up is tried again whenever the book changes. */
export function openContract(venue: Venue, book: ContractBook, attempt: 'first' | 'retry' | 'force'): void {
  if (book.state !== 'QUEUING') return;
  const auction = auctionOf(book);
  const uncovered = SIDES.flatMap((side) => marketOrdersOf(book, side).slice(auction.marketOrders[side].length));
  if (uncovered.length > 0 && attempt !== 'force') {
    book.hold = 'DELAYED';
    if (attempt === 'first') requestQuotes(venue, book);
    return;
  }
  for (const order of uncovered) passOver(venue, order, book);
  book.hold = 'UNSPECIFIED';
  runAuction(venue, book, auction);
  setState(venue, book, 'TRADING');
}

/** Rule 406A(a)(ix): a spread trades only while all its legs do, within their Threshold Width. */
function stateOf(spread: SpreadBook): TradingState {
  const hasLeg = (state: TradingState): boolean => spread.legs.some(({ book }) => book.state === state);
  if (hasLeg('CLOSED')) return 'CLOSED';
  if (spread.hold === 'HALTED' || hasLeg('HALTED')) return 'HALTED';
  return spread.hold === 'RESUMED' || hasLeg('QUEUING') || hasWideLeg(spread) ? 'QUEUING' : 'TRADING';
}

/** NYSE Arca Rule 6.91(a)(2)(i): a spread opens by auction. */
export function updateSpreadState(venue: Venue, spread: SpreadBook): void {
  const state = stateOf(spread);
  if (state === 'TRADING' && spread.state !== 'TRADING') runAuction(venue, spread, auctionOf(spread));
  setState(venue, spread, state);
}
