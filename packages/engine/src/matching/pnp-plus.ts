// NYSE Arca Rule 6.91(b)(1): a PNP Plus order never rests locking or crossing the derived market.
import type { Price, Side } from '@legwork/protocol';
import { roundDown, roundUp } from '@legwork/rules';
import { present } from '../assert.ts';
import type { SpreadBook } from '../state/book.ts';
import { type Order, opposite, reaches } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { derived, netPrice } from './markets.ts';
import { planSpread } from './plan-spread.ts';
import { lift, rest } from './resting.ts';
import { carryOut } from './trades.ts';

function limitOf(order: Order): Price {
  return present(order.terms.pnpLimit, "a PNP Plus order's limit");
}

/** The derived market's price opposite an order on this side. In an auction it is no bar. */
function derivedAgainst(spread: SpreadBook, side: Side): Price | undefined {
  return spread.state === 'TRADING' ? netPrice(spread, opposite(side), derived) : undefined;
}

function restingPrice(order: Order, against: Price | undefined): Price {
  if (against === undefined || !reaches(order.side, limitOf(order), against)) return limitOf(order);
  const tick = order.book.rules.ticks.low;
  return order.side === 'BUY' ? roundUp(against, tick) - tick : roundDown(against, tick) + tick;
}

export function restShortOfDerived(venue: Venue, order: Order, spread: SpreadBook): void {
  const price = restingPrice(order, derivedAgainst(spread, order.side));
  if (price !== order.price) {
    order.price = price;
    venue.reports.order('repriced', order);
  }
  rest(venue, order, 'BOOK');
}

/** Orders join the set as they rest, so it is in time order. */
function oldestOutOfPlace(spread: SpreadBook): Order | undefined {
  const [offer, bid] = [derivedAgainst(spread, 'BUY'), derivedAgainst(spread, 'SELL')];
  for (const order of spread.pnpOrders ?? []) {
    if (restingPrice(order, order.side === 'BUY' ? offer : bid) !== order.price) return order;
  }
  return undefined;
}

/** Moves the oldest order that is out of place, and returns whether there was one. It may trade on its way. */
export function followDerivedMarket(venue: Venue, spread: SpreadBook): boolean {
  const order = oldestOutOfPlace(spread);
  if (!order) return false;
  lift(venue, order);
  order.priority = ++venue.lastPriority;
  if (spread.state === 'TRADING') carryOut(venue, planSpread(order, spread, limitOf(order)));
  if (order.open > 0) restShortOfDerived(venue, order, spread);
  return true;
}
