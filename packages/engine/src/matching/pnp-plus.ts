// NYSE Arca Rule 6.91(b)(1): a PNP Plus order never rests locking or crossing the derived market.
import type { Price } from '@legwork/protocol';
import { roundDown, roundUp } from '@legwork/rules';
import { present } from '../assert.ts';
import type { SpreadBook } from '../state/book.ts';
import { byPriority, type Order, opposite, reaches } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { derived, netPrice } from './markets.ts';
import { planSpread } from './plan-spread.ts';
import { lift, rest } from './resting.ts';
import { carryOut } from './trades.ts';

function limitOf(order: Order): Price {
  return present(order.terms.pnpLimit, "a PNP Plus order's limit");
}

/** The derived market's opposite price, if the order's limit locks or crosses it. In an auction it is no bar. */
function barrier(order: Order, spread: SpreadBook): Price | undefined {
  const price = spread.state === 'TRADING' ? netPrice(spread, opposite(order.side), derived) : undefined;
  return price !== undefined && reaches(order.side, limitOf(order), price) ? price : undefined;
}

function restingPrice(order: Order, spread: SpreadBook): Price {
  const price = barrier(order, spread);
  if (price === undefined) return limitOf(order);
  const tick = spread.rules.ticks.low;
  return order.side === 'BUY' ? roundUp(price, tick) - tick : roundDown(price, tick) + tick;
}

export function restShortOfDerived(venue: Venue, order: Order, spread: SpreadBook): void {
  const price = restingPrice(order, spread);
  if (price !== order.price) {
    order.price = price;
    venue.reports.order('repriced', order);
  }
  rest(venue, order, 'BOOK');
}

/** Moves the oldest order that is out of place, and returns whether there was one. It may trade on its way. */
export function followDerivedMarket(venue: Venue, spread: SpreadBook): boolean {
  const [order] = [...(spread.pnpOrders ?? [])]
    .filter((pnp) => restingPrice(pnp, spread) !== pnp.price)
    .sort(byPriority);
  if (!order) return false;
  lift(venue, order);
  order.priority = ++venue.lastPriority;
  if (spread.state === 'TRADING') carryOut(venue, planSpread(order, spread, barrier(order, spread) ?? limitOf(order)));
  if (order.open > 0) restShortOfDerived(venue, order, spread);
  return true;
}
