import type { Price } from '@legwork/protocol';
import { limitBand } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../state/book.ts';
import { direction, isImmediate, type Order, opposite, reaches } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { enterMarketOrder, serveMarketOrdersFirst } from './market-orders.ts';
import { hasThreshold, netPrice } from './markets.ts';
import { planContract } from './plan-contract.ts';
import { planSpread } from './plan-spread.ts';
import { restShortOfDerived } from './pnp-plus.ts';
import { cancel, rest } from './resting.ts';
import { carryOut } from './trades.ts';

function enterContract(venue: Venue, order: Order, book: ContractBook): void {
  if (book.rfq !== undefined) serveMarketOrdersFirst(venue, order, book);
  const best = book.against(order.side).top;
  if (best !== undefined && order.open > 0 && reaches(order.side, order.price, best.price))
    carryOut(venue, planContract(order, order.price));
}

/** Rule 5.34(b): a market order pays no more than a limit order could offer, by the buffer and the maximum value. */
function withinPriceChecks(order: Order, spread: SpreadBook, limit: Price): Price {
  const { bias, buffer, maxValue = Infinity } = spread.rules;
  if (order.side === 'BUY') return Math.min(limit, maxValue, bias === 'credit' ? buffer : Infinity);
  return bias === 'debit' ? Math.max(limit, -buffer) : limit;
}

/** Without a Threshold Width, a market order goes no further than the limit check from the best price on arrival. */
export function tradeWithinBand(venue: Venue, order: Order): void {
  const { book, side } = order;
  const prices = [book.against(side).best, book.isSpread ? netPrice(book, opposite(side)) : undefined];
  const [best] = prices.filter((price) => price !== undefined).sort((a, b) => (a - b) * direction(side));
  if (best !== undefined) {
    const limit = best + direction(side) * (limitBand(book.isSpread, best, book.product.parameters) ?? Infinity);
    carryOut(
      venue,
      book.isSpread ? planSpread(order, book, withinPriceChecks(order, book, limit)) : planContract(order, limit),
    );
  }
  if (order.open > 0) cancel(venue, order, 'UNFILLED');
}

/** Market orders that wait outside the book look again at each order or quote, even one that changes nothing. */
export function noteArrival(venue: Venue, book: ContractBook): void {
  if (book.aside === undefined) return;
  book.hadArrival = book.state === 'TRADING';
  venue.agenda.changed(book);
}

/** An order arrives at its book, with a new time priority. It trades what it can, and the rest waits or is cancelled. */
export function enter(venue: Venue, order: Order): void {
  const { book, terms } = order;
  order.priority = ++venue.lastPriority;
  if (!book.isSpread) noteArrival(venue, book);

  if (terms.type === 'STOP_LIMIT') rest(venue, order, 'STOPS');
  else if (book.state !== 'TRADING') rest(venue, order, terms.type === 'MARKET' ? 'QUEUE' : 'BOOK');
  else if (terms.type !== 'MARKET') enterLimitOrder(venue, order);
  else if (!book.isSpread && hasThreshold(book)) enterMarketOrder(venue, order, book);
  else tradeWithinBand(venue, order);
}

function enterLimitOrder(venue: Venue, order: Order): void {
  const { book, terms } = order;
  if (book.isSpread) carryOut(venue, planSpread(order, book, order.price));
  else enterContract(venue, order, book);

  if (order.open === 0) return;
  if (isImmediate(terms)) cancel(venue, order, 'UNFILLED');
  else if (terms.pnpLimit !== undefined && book.isSpread) restShortOfDerived(venue, order, book);
  else rest(venue, order, 'BOOK');
}
