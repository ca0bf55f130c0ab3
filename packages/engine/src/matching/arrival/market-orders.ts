// CFE Policy and Procedure I: market orders in a product that has a Threshold Width.
import type { Price, Quote, Side } from '@legwork/protocol';
import { midpointTickAbove, SECOND, tickAt } from '@legwork/rules';
import type { ContractBook, Rfq } from '../../state/book.ts';
import type { Tph } from '../../state/firm.ts';
import type { Ladder } from '../../state/ladder.ts';
import { byPriority, isImmediate, type Order, opposite, reaches, SIDES } from '../../state/order.ts';
import { checkpoint, countLooks, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { isWithinThreshold } from '../markets/markets.ts';
import { Plan } from '../plans/plan.ts';
import { planContract, planWithinThreshold } from '../plans/plan-contract.ts';
import { cancel, rest } from '../trades/resting.ts';
import { carryOut } from '../trades/trades.ts';

const RESPONSE_TIME = 30 * SECOND;

type Planner = (order: Order) => Steps<Plan>;

function firstInQueue(book: ContractBook, side: Side): Order | undefined {
  return book.ladder('QUEUE', side).top?.first;
}

/** (b)(v): the queue waits behind any order on its side that an opening passed over. */
function isHeldBack(book: ContractBook, side: Side): boolean {
  return book.ladder('PASSED_OVER', side).top !== undefined;
}

/** (b)(ii)(C) with a response, and (b)(iv) without. */
function* endCycle(venue: Venue, book: ContractBook, rfq: Rfq): Steps {
  if (rfq.responders.size > 0) yield* release(venue, book, true);
  requestQuotesAgain(venue, book);
}

/** Starts a cycle, or with none, calls off the one in progress. */
export function setCycle(venue: Venue, book: ContractBook, rfq: Rfq | undefined): void {
  if (rfq) venue.timers.set(book.product, 'RFQ', book.id, rfq.deadline, () => endCycle(venue, book, rfq));
  else if (book.rfq) venue.timers.clear('RFQ', book.id);
  book.rfq = rfq;
}

function startCycle(venue: Venue, book: ContractBook): void {
  setCycle(venue, book, { deadline: venue.now + RESPONSE_TIME, responders: new Set(), response: undefined });
}

/** Starts a new cycle for whatever is still queued. */
export function requestQuotesAgain(venue: Venue, book: ContractBook): void {
  const first = SIDES.flatMap((side) => firstInQueue(book, side) ?? []).sort(byPriority);
  for (const order of first) venue.feed.update(book, 'requestForQuotes', { quantity: order.open });
  if (first.length > 0) startCycle(venue, book);
  else setCycle(venue, book, undefined);
}

export function* enterMarketOrder(venue: Venue, order: Order, book: ContractBook): Steps {
  yield* releasePassedOver(venue, book);
  // (a), unless (b)(v) puts it behind those that are waiting.
  if (!isHeldBack(book, order.side) && !firstInQueue(book, order.side))
    yield* carryOut(venue, yield* planWithinThreshold(order, book));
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
function* serve(venue: Venue, waiting: Ladder, plan: Planner): Steps<boolean> {
  let acted = false;
  for (let order = waiting.top?.first; order; order = order.open > 0 ? undefined : waiting.top?.first) {
    acted = (yield* carryOut(venue, yield* plan(order))) || acted;
  }
  return acted;
}

function* serveQueue(venue: Venue, book: ContractBook, side: Side, plan: Planner): Steps<boolean> {
  return !isHeldBack(book, side) && (yield* serve(venue, book.ladder('QUEUE', side), plan));
}

function* serveAtBest(venue: Venue, book: ContractBook, side: Side): Steps<boolean> {
  const best = book.against(side).best;
  return best !== undefined && (yield* serveQueue(venue, book, side, (order) => planContract(order, best)));
}

/** Plans `order` against the market orders queued on the other side, all at one price. */
function* planAgainstQueue(order: Order, book: ContractBook, price: Price): Steps<Plan> {
  const plan = new Plan(order, () => planAgainstQueue(order, book, price));
  const queue = book.ladder('QUEUE', opposite(order.side)).top;
  if (queue && !isHeldBack(book, opposite(order.side))) yield* plan.tradeWithLevel(queue, () => price);
  return plan;
}

/** (b)(iii): market orders on both sides meet at the average of the best bid and offer, if that is within the width. */
function* crossMarketOrders(venue: Venue, book: ContractBook): Steps<boolean> {
  const [bid, offer] = [book.bids.best, book.offers.best];
  if (bid === undefined || offer === undefined) return false;
  const price = midpointTickAbove(bid, offer, book.rules.ticks);
  const { bid: low = 0, offer: high = 0 } = book.rfq?.response ?? {};
  if (!isWithinThreshold(book) && (price < low || price > high)) return false;
  return yield* serveQueue(venue, book, 'BUY', (order) => planAgainstQueue(order, book, price));
}

/** With `answered`, the best price is taken even though no Threshold Width exists. */
function* release(venue: Venue, book: ContractBook, answered: boolean): Steps<boolean> {
  let acted = yield* crossMarketOrders(venue, book);
  for (const side of SIDES) {
    if (answered) acted = (yield* serveAtBest(venue, book, side)) || acted;
    acted = (yield* serveQueue(venue, book, side, (order) => planWithinThreshold(order, book))) || acted;
  }
  return acted;
}

/** Called whenever the book has changed during a cycle. */
export function* reviewMarketOrders(venue: Venue, book: ContractBook, rfq: Rfq): Steps {
  // (b)(ii)(C): half the liquidity providers have responded. A response counts even if it has since traded.
  const providers = new Set([...book.quotes().map(({ efid }) => efid.tph), ...rfq.responders]);
  countLooks(providers.size);
  const answered = rfq.responders.size > 0 && 2 * rfq.responders.size >= providers.size;
  // (b)(ii)(A): the market has narrowed.
  const acted = (answered || isWithinThreshold(book)) && (yield* release(venue, book, answered));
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
function* shareQuote(venue: Venue, quote: Order, book: ContractBook): Steps<boolean> {
  const side = opposite(quote.side);
  const [limits] = book.side(side).displayedLevels();
  const queued = book.ladder('QUEUE', side).top;
  if (!limits || !queued || !reaches(quote.side, quote.price, limits.price)) return false;
  // (x) with enough for all; otherwise (y), one tick better for the quoter.
  const enough = quote.open >= limits.quantity + queued.quantity;
  const { ticks, range } = book.rules;
  const better =
    side === 'BUY' ? limits.price + tickAt(ticks, limits.price) : limits.price - tickAt(ticks, limits.price - 1);
  const price = enough || better < range.low || better > range.high ? limits.price : better;
  return yield* carryOut(venue, yield* planAgainstQueue(quote, book, price));
}

/** (b)(ii)(B)(1): once a quote has answered, a marketable limit order does not go ahead of the market orders. */
function* goAhead(venue: Venue, order: Order, book: ContractBook): Steps<boolean> {
  const best = book.against(order.side).best;
  if (best === undefined || !reaches(order.side, order.price, best) || !book.rfq?.responders.size) return false;
  return yield* serveAtBest(venue, book, order.side);
}

/** (b)(ii)(B): called as a limit order or a quote arrives during a cycle, before it trades. */
export function* serveMarketOrdersFirst(venue: Venue, order: Order, book: ContractBook): Steps {
  const acted = yield* order.terms.type === 'QUOTE' ? shareQuote(venue, order, book) : goAhead(venue, order, book);
  if (!acted) return;
  requestQuotesAgain(venue, book);
  if (checkpoint()) yield;
}

/** Rule 405B(g)(ii)(B): after a forced opening, these trade when an order or quote arrives and a width exists. */
export function* releasePassedOver(venue: Venue, book: ContractBook): Steps {
  for (const side of SIDES)
    yield* serve(venue, book.ladder('PASSED_OVER', side), (order) => planWithinThreshold(order, book));
}
