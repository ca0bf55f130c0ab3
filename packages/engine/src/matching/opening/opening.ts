import type { Side } from '@legwork/protocol';
import type { ContractBook, SpreadBook } from '../../state/book.ts';
import { type Order, SIDES, totalOpen } from '../../state/order.ts';
import { checkpoint, look, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { hasThreshold } from '../markets/markets.ts';
import { cancel, lift, rest } from '../trades/resting.ts';
import { type Auction, auctionOf, runAuction } from './auction.ts';
import { marketOrdersOf, marketSizeOf, quotedFor, quotesAgainst } from './quote-cover.ts';
import { clearRetry, setState, stateOf } from './states.ts';
import { openSpreadAlone } from './uncross.ts';

/** Rule 405B(g)(ii)(B)(1). */
function requestQuotes(venue: Venue, book: ContractBook): void {
  for (const side of SIDES) {
    const quantity = marketSizeOf(book, side);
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

/** Passes over the market orders behind those that take part. */
function* passOverUncovered(venue: Venue, book: ContractBook, { market }: Auction): Steps {
  for (const side of SIDES) {
    const uncovered: Order[] = [];
    let ahead = 0;
    for (const order of marketOrdersOf(book, side)) {
      if (ahead >= market[side]) uncovered.push(order);
      ahead += order.open;
      if (look()) yield;
    }
    for (const order of uncovered) {
      passOver(venue, order, book);
      if (checkpoint()) yield;
    }
  }
}

function lacksQuotes(book: ContractBook, side: Side): boolean {
  const waiting = marketSizeOf(book, side);
  return waiting > 0 && waiting > quotedFor(book, side).quantity;
}

/** Rule 405B(d) and (g). An opening that a market order holds up is tried again whenever the book changes. */
export function* openContract(venue: Venue, book: ContractBook, attempt: 'first' | 'retry' | 'force'): Steps {
  if (book.state !== 'QUEUING') return;
  const isForced = attempt === 'force';
  const auction = isForced || !SIDES.some((side) => lacksQuotes(book, side)) ? yield* auctionOf(book) : undefined;
  if (!auction || (!isForced && SIDES.some((side) => auction.market[side] < marketSizeOf(book, side)))) {
    book.hold = 'DELAYED';
    if (attempt === 'first') requestQuotes(venue, book);
    return;
  }
  book.hold = 'UNSPECIFIED';
  yield* runAuction(venue, book, auction, 'OPENING', passOverUncovered(venue, book, auction));
  setState(venue, book, 'TRADING');
  if (checkpoint()) yield;
}

/** NYSE Arca Rule 6.91(a)(2)(i): a spread opens by auction. */
function* openSpread(venue: Venue, spread: SpreadBook): Steps {
  yield* runAuction(venue, spread, yield* auctionOf(spread), 'OPENING');
  setState(venue, spread, 'TRADING');
  if (checkpoint()) yield;
}

/** The caller runs the steps, which there are only if the spread opens with orders that may trade. */
export function updateSpreadState(venue: Venue, spread: SpreadBook): Steps | undefined {
  const state = stateOf(spread);
  const opens = state === 'TRADING' && spread.state !== 'TRADING';
  if (opens && spread.product.opensByRule405A) {
    if (spread.retry !== undefined) return undefined;
    if (spread.hasOrders) return openSpreadAlone(venue, spread);
  } else if (opens && spread.crossed) return openSpread(venue, spread);
  clearRetry(venue, spread);
  setState(venue, spread, state);
  return undefined;
}
