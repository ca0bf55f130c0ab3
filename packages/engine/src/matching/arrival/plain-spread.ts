// Most spread orders either reach nothing, or are filled by the first orders that they meet. Those need no plan.
import type { Price } from '@legwork/protocol';
import type { SpreadBook } from '../../state/book.ts';
import { legSide, type Order, opposite, reaches } from '../../state/order.ts';
import type { Venue } from '../../venue.ts';
import { netBounds, netPrice } from '../markets/markets.ts';
import { giveToFirst, type Share } from '../plans/allocation.ts';
import { tradeOrders, tradeWithShares } from '../trades/trades.ts';

function fillFromLegs(venue: Venue, order: Order, spread: SpreadBook, implied: Price): boolean {
  const shares: Share[] = [];
  for (const { book, ratio } of spread.legs) {
    const ladder = book.against(legSide(order.side, ratio));
    if (book.limits !== undefined || !giveToFirst(ladder, order.open * Math.abs(ratio), shares)) return false;
  }
  tradeWithShares(venue, order, spread, implied, shares);
  return true;
}

function fillFromBook(venue: Venue, order: Order, spread: SpreadBook): boolean {
  const shares: Share[] = [];
  if (!giveToFirst(spread.against(order.side), order.open, shares)) return false;
  const maker = (shares[0] as Share).order;
  const { low, high } = netBounds(spread);
  if (maker.terms.isContingent || maker.price < low || maker.price > high) return false;
  tradeOrders(venue, order, maker, order.open, maker.price, 'REGULAR');
  return true;
}

/** Returns whether the order has traded all that it can. If not, it has traded nothing. */
export function tradeSpreadPlainly(venue: Venue, order: Order, spread: SpreadBook): boolean {
  const { side, price, terms } = order;
  if (terms.isContingent || terms.timeInForce === 'FOK') return false;
  const resting = spread.against(side).top?.price;
  const implied = spread.tradesAgainstLegs ? netPrice(spread, opposite(side)) : undefined;
  const reachesBook = resting !== undefined && reaches(side, price, resting);
  const reachesLegs = implied !== undefined && reaches(side, price, implied);
  if (!reachesBook && !reachesLegs) return true;
  // A fill that may trip a protection goes by a plan, which deals with that.
  if (spread.product.protections.size > 0) return false;
  if (!reachesBook) return fillFromLegs(venue, order, spread, implied as Price);
  return (implied === undefined || !reaches(side, resting, implied)) && fillFromBook(venue, order, spread);
}
