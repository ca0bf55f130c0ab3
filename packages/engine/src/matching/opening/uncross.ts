// CFE Rule 405A: a product's books are uncrossed in a fixed order, in one step.

import type { Price, SavedRetry, TradeCondition } from '@legwork/protocol';
import type { Opening, PriceRange } from '@legwork/rules';
import { balancedPrices, clamp, compareExpiry, midpointTickAbove, SECOND } from '@legwork/rules';
import { compareSpreads } from '../../state/agenda.ts';
import type { Book, ContractBook, SpreadBook } from '../../state/book.ts';
import type { Order } from '../../state/order.ts';
import { byPriority, opposite, reaches, SIDES } from '../../state/order.ts';
import { sorted } from '../../state/sorting.ts';
import type { Steps } from '../../state/work.ts';
import { checkpoint, countChange, countLooks, look } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { netBounds, netPrice } from '../markets/markets.ts';
import { planSpread } from '../plans/plan-spread.ts';
import { cancelAll, lift, rest } from '../trades/resting.ts';
import { carryOut } from '../trades/trades.ts';
import { interest, NO_MARKET_ORDERS, runAuction } from './auction.ts';
import { marketOrdersOf } from './quote-cover.ts';
import { setState, stateOf } from './states.ts';

/** How a spread's opening is tried. */
type Attempt = Pick<SavedRetry, 'left' | 'isOpening'>;

/** (d)(vii) and (j): only the day's own opening is marked as one. */
function conditionOf(isOpening: boolean): TradeCondition {
  return isOpening ? 'OPENING' : 'REGULAR';
}

function* balancedPricesOf(book: Book): Steps<ReturnType<typeof balancedPrices>> {
  if (!book.crossed) return undefined;
  const bids = yield* interest(book, 'BUY', NO_MARKET_ORDERS);
  return balancedPrices(bids, yield* interest(book, 'SELL', NO_MARKET_ORDERS), book.rules.ticks);
}

/** Even a rounded midpoint may lie outside them, since orders from before a change of tick may be off the tick. */
function nearest({ low, high, quantity }: PriceRange & { quantity: number }, wanted: Price): Opening {
  return { quantity, price: clamp(wanted, low, high) };
}

/** The Open Trading Notice comes before the prints. */
function* openAt(venue: Venue, book: Book, opening: Opening | undefined, isOpening: boolean): Steps {
  setState(venue, book, 'TRADING');
  if (checkpoint()) yield;
  if (opening) yield* runAuction(venue, book, { opening, market: NO_MARKET_ORDERS }, conditionOf(isOpening));
}

/** (c). A market order that was waiting when trading stopped has no part in it. */
function* uncrossContract(venue: Venue, book: ContractBook, isOpening: boolean): Steps {
  book.hold = 'UNSPECIFIED';
  for (const side of SIDES)
    yield* cancelAll(venue, yield* sorted([marketOrdersOf(book, side)], byPriority), 'UNFILLED');
  const prices = yield* balancedPricesOf(book);
  const opening = prices && nearest(prices, midpointTickAbove(prices.low, prices.high, book.rules.ticks));
  yield* openAt(venue, book, opening, isOpening);
}

export function setRetry(venue: Venue, spread: SpreadBook, retry: SavedRetry): void {
  spread.retry = retry;
  venue.timers.set(spread.product, 'OPENING_RETRY', spread.id, retry.due, () => openSpreadAlone(venue, spread, retry));
}

/** (d) and (i). Returns whether it opened. */
function* uncrossSpread(venue: Venue, spread: SpreadBook, { left, isOpening }: Attempt): Steps<boolean> {
  const prices = yield* balancedPricesOf(spread);
  const { low, high } = netBounds(spread);
  const tieBreaker = midpointTickAbove(low, high, spread.rules.ticks);
  const opening = prices && nearest(prices, tieBreaker);
  const isOutside = opening !== undefined && (opening.price < low || opening.price > high);
  if (!isOutside || left === 0) {
    yield* openAt(venue, spread, isOutside ? undefined : opening, isOpening);
    return true;
  }
  setState(venue, spread, 'QUEUING');
  const due = venue.now + spread.product.parameters.opening_retry_seconds * SECOND;
  setRetry(venue, spread, { left: left - 1, due, isOpening });
  countChange();
  if (checkpoint()) yield;
  return false;
}

function* reachingLegs(spread: SpreadBook): Generator<Order> {
  for (const side of spread.tradesAgainstLegs ? SIDES : []) {
    const implied = netPrice(spread, opposite(side));
    for (const order of spread.side(side).orders()) {
      if (implied === undefined || !reaches(side, order.price, implied)) break;
      yield order;
    }
  }
}

/** (b) and (i): in time order. A book that is still crossed is emptied first, so that each order meets only older ones. */
function* release(venue: Venue, spread: SpreadBook): Steps {
  const isCrossed = (spread.bids.best ?? -Infinity) >= (spread.offers.best ?? Infinity);
  const orders = [...(yield* sorted([isCrossed ? spread.orders() : reachingLegs(spread)], byPriority))];
  for (const order of isCrossed ? orders : []) {
    lift(venue, order);
    if (checkpoint()) yield;
  }
  spread.isReleasing = true;
  for (const order of orders) {
    countLooks(spread.legs.length);
    if (order.open > 0 && stateOf(spread) === 'TRADING')
      yield* carryOut(venue, yield* planSpread(order, spread, order.price));
    if (order.open > 0 && isCrossed) rest(venue, order, 'BOOK');
    if (checkpoint()) yield;
  }
  spread.isReleasing = false;
}

function firstAttempt({ product }: SpreadBook, isOpening: boolean): Attempt {
  return { left: product.parameters.opening_retries, isOpening };
}

/** For a spread whose legs are trading already. */
export function* openSpreadAlone(venue: Venue, spread: SpreadBook, attempt = firstAttempt(spread, false)): Steps {
  if (yield* uncrossSpread(venue, spread, attempt)) yield* release(venue, spread);
}

/** (k): the last try, at once, if nothing but its own price holds it back. */
export function* forceSpreadOpen(venue: Venue, spread: SpreadBook): Steps {
  if (spread.state !== 'TRADING' && stateOf(spread) === 'TRADING')
    yield* openSpreadAlone(venue, spread, { left: 0, isOpening: spread.retry?.isOpening ?? false });
}

function byExpiry(a: ContractBook, b: ContractBook): number {
  return compareExpiry(a.contract, b.contract) || a.id - b.id;
}

/** (b): contracts, then spreads, then what is left of the spread orders. The stops that they trigger run afterwards. */
export function* openTogether(venue: Venue, contracts: Iterable<ContractBook>, isOpening: boolean): Steps {
  const spreads = new Set<SpreadBook>();
  for (const book of yield* sorted([contracts], byExpiry)) {
    if (book.state !== 'QUEUING') continue;
    yield* uncrossContract(venue, book, isOpening);
    for (const spread of book.spreads) spreads.add(spread);
    if (look(book.spreads.size)) yield;
  }
  const opened: SpreadBook[] = [];
  for (const spread of yield* sorted([spreads], compareSpreads)) {
    if (look(spread.legs.length)) yield;
    if (stateOf(spread) === 'TRADING' && (yield* uncrossSpread(venue, spread, firstAttempt(spread, isOpening))))
      opened.push(spread);
  }
  for (const spread of opened) yield* release(venue, spread);
}
