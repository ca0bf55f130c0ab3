// CFE Policy and Procedure I: market orders in a product that has a Threshold Width.
import type { Price, Quote, Side } from '@legwork/protocol';
import { midpointTickAbove, SECOND, tickAt } from '@legwork/rules';
import type { ContractBook, Rfq } from '../state/book.ts';
import type { Tph } from '../state/firm.ts';
import type { Ladder } from '../state/ladder.ts';
import { byPriority, isImmediate, type Order, opposite, reaches, SIDES, totalOpen } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { isWithinThreshold } from './markets.ts';
import { Plan } from './plan.ts';
import { planContract, planWithinThreshold } from './plan-contract.ts';
import { cancel, rest } from './resting.ts';
import { carryOut } from './trades.ts';

const RESPONSE_TIME = 30 * SECOND;

function firstInQueue(book: ContractBook, side: Side): Order | undefined {
  return book.ladder('QUEUE', side).top?.first;
}

/** (b)(v): the queue waits behind any order on its side that an opening passed over. */
function isHeldBack(book: ContractBook, side: Side): boolean {
  return book.ladder('PASSED_OVER', side).top !== undefined;
}

export function setRfqTimer(venue: Venue, book: ContractBook, rfq: Rfq): void {
  venue.timers.set(rfq.deadline, 'rfq', book.id, () => {
    if (book.rfq !== rfq || book.removed) return;
    // (b)(ii)(C) with a response, and (b)(iv) without.
    if (rfq.responders.size > 0) release(venue, book, true);
    requestQuotesAgain(venue, book);
  });
}

function startCycle(venue: Venue, book: ContractBook): void {
  book.rfq = { deadline: venue.now + RESPONSE_TIME, responders: new Set(), response: undefined };
  setRfqTimer(venue, book, book.rfq);
}

/** Starts a new cycle for whatever is still queued. */
export function requestQuotesAgain(venue: Venue, book: ContractBook): void {
  const first = SIDES.flatMap((side) => firstInQueue(book, side) ?? []).sort(byPriority);
  for (const order of first) venue.feed.update(book, 'requestForQuotes', { quantity: order.open });
  if (first.length > 0) startCycle(venue, book);
  else book.rfq = undefined;
}

export function enterMarketOrder(venue: Venue, order: Order, book: ContractBook): void {
  releasePassedOver(venue, book);
  // (a), unless (b)(v) puts it behind those that are waiting.
  if (!isHeldBack(book, order.side) && !firstInQueue(book, order.side))
    carryOut(venue, planWithinThreshold(order, book));
  if (order.open === 0) return;
  if (isImmediate(order.terms) || order.terms.allOrNone) {
    cancel(venue, order, 'UNFILLED');
    return;
  }
  // (b)(i).
  rest(venue, order, 'QUEUE');
  venue.feed.update(book, 'requestForQuotes', { quantity: order.open });
  if (!book.rfq) startCycle(venue, book);
}

/** Trades waiting orders in time order until one is left unfilled. Returns whether anything happened. */
function serve(venue: Venue, waiting: Ladder, plan: (order: Order) => Plan): boolean {
  let acted = false;
  for (let order = waiting.top?.first; order; order = order.open > 0 ? undefined : waiting.top?.first) {
    acted = carryOut(venue, plan(order)) || acted;
  }
  return acted;
}

function serveQueue(venue: Venue, book: ContractBook, side: Side, plan: (order: Order) => Plan): boolean {
  return !isHeldBack(book, side) && serve(venue, book.ladder('QUEUE', side), plan);
}

function serveAtBest(venue: Venue, book: ContractBook, side: Side): boolean {
  const best = book.against(side).best;
  return best !== undefined && serveQueue(venue, book, side, (order) => planContract(order, best));
}

/** Plans `order` against the market orders queued on the other side, all at one price. */
function planAgainstQueue(order: Order, book: ContractBook, price: Price): Plan {
  const plan = new Plan(order);
  const queue = book.ladder('QUEUE', opposite(order.side)).top;
  if (queue && !isHeldBack(book, opposite(order.side))) plan.tradeWithLevel(queue, () => price);
  return plan;
}

/** (b)(iii): market orders on both sides meet at the average of the best bid and offer, if that is within the width. */
function crossMarketOrders(venue: Venue, book: ContractBook): boolean {
  const [bid, offer] = [book.bids.best, book.offers.best];
  if (bid === undefined || offer === undefined) return false;
  const price = midpointTickAbove(bid, offer, book.rules.ticks);
  const { bid: low = 0, offer: high = 0 } = book.rfq?.response ?? {};
  if (!isWithinThreshold(book) && (price < low || price > high)) return false;
  return serveQueue(venue, book, 'BUY', (order) => planAgainstQueue(order, book, price));
}

/** With `answered`, the best price is taken even though no Threshold Width exists. */
function release(venue: Venue, book: ContractBook, answered: boolean): boolean {
  let acted = crossMarketOrders(venue, book);
  for (const side of SIDES) {
    if (answered) acted = serveAtBest(venue, book, side) || acted;
    acted = serveQueue(venue, book, side, (order) => planWithinThreshold(order, book)) || acted;
  }
  return acted;
}

/** Called whenever the book has changed during a cycle. */
export function reviewMarketOrders(venue: Venue, book: ContractBook, rfq: Rfq): void {
  // (b)(ii)(C): half the liquidity providers have responded. A response counts even if it has since traded.
  const providers = new Set([...book.bidQuotes.keys(), ...book.offerQuotes.keys(), ...rfq.responders]);
  const answered = rfq.responders.size > 0 && 2 * rfq.responders.size >= providers.size;
  // (b)(ii)(A): the market has narrowed.
  const acted = (answered || isWithinThreshold(book)) && release(venue, book, answered);
  if (acted || answered || SIDES.every((side) => !firstInQueue(book, side))) requestQuotesAgain(venue, book);
}

/** Each quote during a cycle is a response. It counts if it is within the Threshold Width. */
export function noteResponse(book: ContractBook, rfq: Rfq, tph: Tph, quote: Quote): void {
  const size = book.product.parameters.threshold_size;
  const bid = quote.bidQuantity >= size ? quote.bid : undefined;
  const offer = quote.offerQuantity >= size ? quote.offer : undefined;
  if (!isWithinThreshold(book, (_, side) => (side === 'BUY' ? bid : offer))) return;
  rfq.responders.add(tph);
  rfq.response = quote;
}

/** (b)(ii)(B)(2): a quote that reaches resting limit orders trades first with the market orders on their side. */
function shareQuote(venue: Venue, quote: Order, book: ContractBook): boolean {
  const side = opposite(quote.side);
  const limits = book.side(side).displayedLevels()[0];
  const queued = book.waiting('QUEUE', side);
  if (!limits || queued.length === 0 || !reaches(quote.side, quote.price, limits.price)) return false;
  // (x) with enough for all; otherwise (y), one tick better for the quoter.
  const enough = quote.open >= limits.quantity + totalOpen(queued);
  const { ticks, range } = book.rules;
  const better =
    side === 'BUY' ? limits.price + tickAt(ticks, limits.price) : limits.price - tickAt(ticks, limits.price - 1);
  const price = enough || better < range.low || better > range.high ? limits.price : better;
  return carryOut(venue, planAgainstQueue(quote, book, price));
}

/** (b)(ii)(B)(1): once a quote has answered, a marketable limit order does not go ahead of the market orders. */
function goAhead(venue: Venue, order: Order, book: ContractBook): boolean {
  const best = book.against(order.side).best;
  if (best === undefined || !reaches(order.side, order.price, best) || !book.rfq?.responders.size) return false;
  return serveAtBest(venue, book, order.side);
}

/** (b)(ii)(B): called as a limit order or a quote arrives during a cycle, before it trades. */
export function serveMarketOrdersFirst(venue: Venue, order: Order, book: ContractBook): void {
  const acted = order.terms.type === 'QUOTE' ? shareQuote(venue, order, book) : goAhead(venue, order, book);
  if (acted) requestQuotesAgain(venue, book);
}

/** Rule 405B(g)(ii)(B): after a forced opening, these trade when an order or quote arrives and a width exists. */
export function releasePassedOver(venue: Venue, book: ContractBook): void {
  for (const side of SIDES) serve(venue, book.ladder('PASSED_OVER', side), (order) => planWithinThreshold(order, book));
}
