import type { Price } from '@legwork/protocol';
import type { Band } from '@legwork/rules';
import { bandWidth, limitBand } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../../state/book.ts';
import { direction, isImmediate, type Order, opposite, reaches } from '../../state/order.ts';
import { checkpoint, countChange, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { hasThreshold, netPrice } from '../markets/markets.ts';
import { planContract, planWithinThreshold } from '../plans/plan-contract.ts';
import { planSpread } from '../plans/plan-spread.ts';
import { pullTripped } from '../trades/protection.ts';
import { cancel, rest } from '../trades/resting.ts';
import { carryOut, tradeOrders } from '../trades/trades.ts';
import { enterMarketOrder, serveMarketOrdersFirst } from './market-orders.ts';
import { tradeSpreadPlainly } from './plain-spread.ts';
import { restShortOfDerived } from './pnp-plus.ts';

/** An order that takes more fills than this goes on by a plan, which can pause. */
const FILLS_WITHOUT_A_PLAN = 64;

/** Rule 5.34(b): a market order pays no more than a limit order could offer, by the buffer and the maximum value. */
function withinPriceChecks(order: Order, spread: SpreadBook, limit: Price): Price {
  const { bias, buffer, maxValue = Infinity } = spread.rules;
  if (order.side === 'BUY') return Math.min(limit, maxValue, bias === 'credit' ? buffer : Infinity);
  return bias === 'debit' ? Math.max(limit, -buffer) : limit;
}

/** Without a Threshold Width, a market order goes no further than the limit check from the best price on arrival. */
export function* tradeWithinBand(venue: Venue, order: Order): Steps {
  const { book, side } = order;
  const prices = [book.against(side).best, book.isSpread ? netPrice(book, opposite(side)) : undefined];
  const [best] = prices.filter((price) => price !== undefined).sort((a, b) => (a - b) * direction(side));
  if (best !== undefined) {
    const limit = best + direction(side) * (limitBand(book.isSpread, best, book.product.parameters) ?? Infinity);
    const plan = book.isSpread
      ? planSpread(order, book, withinPriceChecks(order, book, limit))
      : planContract(order, limit);
    yield* carryOut(venue, yield* plan);
  }
  if (order.open > 0) cancel(venue, order, 'UNFILLED');
}

/** Rule 513A(e): it trades within the Threshold Width, no further than the band from the best price, and never waits. */
function* tradeAndCancel(venue: Venue, order: Order, book: ContractBook, band: Band): Steps {
  const best = book.against(order.side).best;
  if (best !== undefined) {
    const limit = best + direction(order.side) * bandWidth(band, best, book.rules.ticks);
    yield* carryOut(venue, yield* planWithinThreshold(order, book, limit));
  }
  if (order.open > 0) cancel(venue, order, 'UNFILLED');
}

function tradeAtMarket(venue: Venue, order: Order): Steps {
  const { book } = order;
  if (book.isSpread) return tradeWithinBand(venue, order);
  const band = book.product.parameters.market_order_band;
  if (band !== undefined) return tradeAndCancel(venue, order, book, band);
  return hasThreshold(book) ? enterMarketOrder(venue, order, book) : tradeWithinBand(venue, order);
}

/** Market orders that wait outside the book look again at each order or quote, even one that changes nothing. */
export function noteArrival(venue: Venue, book: ContractBook): void {
  if (book.aside === undefined) return;
  book.hadArrival = book.state === 'TRADING';
  venue.agenda.changed(book);
}

/** Most orders meet plain orders in time order, and need no plan. Returns whether the order has traded all that it can. */
function tradePlainly(venue: Venue, order: Order, book: ContractBook): boolean {
  if (book.rfq !== undefined) return false;
  const ladder = book.against(order.side);
  for (let fills = 0; order.open > 0; fills++) {
    const level = ladder.top;
    if (level === undefined || !reaches(order.side, order.price, level.price)) return true;
    const maker = level.first as Order;
    const isPlain = !order.terms.isContingent && order.terms.timeInForce !== 'FOK' && !maker.terms.allOrNone;
    if (!isPlain || fills === FILLS_WITHOUT_A_PLAN || level.isProRata) return false;
    tradeOrders(venue, order, maker, Math.min(order.open, maker.open), level.price, 'REGULAR');
    if (venue.agenda.tripped.length > 0) return false;
  }
  return true;
}

function restOrCancel(venue: Venue, order: Order): void {
  const { book, terms } = order;
  if (order.open === 0) return;
  if (isImmediate(terms)) cancel(venue, order, 'UNFILLED');
  else if (terms.pnpLimit !== undefined && book.isSpread) restShortOfDerived(venue, order, book);
  else rest(venue, order, 'BOOK');
}

function* tradeByPlan(venue: Venue, order: Order): Steps {
  const { book, price } = order;
  if (checkpoint()) yield;
  if (venue.agenda.tripped.length > 0) yield* pullTripped(venue);
  if (order.terms.type === 'MARKET') {
    yield* tradeAtMarket(venue, order);
    return;
  }
  if (!book.isSpread && book.rfq !== undefined) yield* serveMarketOrdersFirst(venue, order, book);
  if (order.open > 0)
    yield* carryOut(venue, yield* book.isSpread ? planSpread(order, book, price) : planContract(order, price));
  restOrCancel(venue, order);
}

/**
 * An order arrives at its book, with a new time priority. It trades what it can, and the rest waits or is cancelled.
 * The caller runs the steps, if there are any.
 */
export function enter(venue: Venue, order: Order): Steps | undefined {
  const { book, terms } = order;
  countChange();
  order.priority = ++venue.lastPriority;
  if (!book.isSpread) noteArrival(venue, book);

  if (terms.type === 'STOP_LIMIT') rest(venue, order, 'STOPS');
  else if (book.state !== 'TRADING') rest(venue, order, terms.type === 'MARKET' ? 'QUEUE' : 'BOOK');
  else if (
    terms.type === 'MARKET' ||
    !(book.isSpread ? tradeSpreadPlainly(venue, order, book) : tradePlainly(venue, order, book))
  )
    return tradeByPlan(venue, order);
  else restOrCancel(venue, order);
  return undefined;
}
