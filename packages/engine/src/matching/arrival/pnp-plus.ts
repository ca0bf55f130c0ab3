// NYSE Arca Rule 6.91(b)(1): a PNP Plus order never rests locking or crossing the derived market.
import type { Price, Side } from '@legwork/protocol';
import { roundDown, roundUp } from '@legwork/rules';
import { present } from '../../assert.ts';
import type { PnpPass, SpreadBook } from '../../state/book.ts';
import { type Order, opposite, reaches } from '../../state/order.ts';
import { checkpoint, countChange, look, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { derived, netPrice } from '../markets/markets.ts';
import { planSpread } from '../plans/plan-spread.ts';
import { lift, rest } from '../trades/resting.ts';
import { carryOut } from '../trades/trades.ts';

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

/** The pass over the spread's orders starts again whenever the derived market has moved. */
function currentPass(spread: SpreadBook): PnpPass {
  const [offer, bid] = [derivedAgainst(spread, 'BUY'), derivedAgainst(spread, 'SELL')];
  const { pnpPass: pass, rules } = spread;
  if (pass && pass.offer === offer && pass.bid === bid && pass.rules === rules) return pass;
  spread.pnpPass = { offer, bid, rules, unchecked: (spread.pnpOrders ?? []).values() };
  return spread.pnpPass;
}

function placeIn({ offer, bid }: PnpPass, order: Order): Price {
  return restingPrice(order, order.side === 'BUY' ? offer : bid);
}

export function restShortOfDerived(venue: Venue, order: Order, spread: SpreadBook): void {
  const price = placeIn(currentPass(spread), order);
  if (price !== order.price) {
    order.price = price;
    venue.reports.order('repriced', order);
  }
  rest(venue, order, 'BOOK');
}

function* oldestOutOfPlace(spread: SpreadBook): Steps<Order | undefined> {
  const pass = currentPass(spread);
  for (let next = pass.unchecked.next(); !next.done; next = pass.unchecked.next()) {
    if (placeIn(pass, next.value) !== next.value.price) return next.value;
    if (look()) yield;
  }
  return undefined;
}

/** Moves the oldest order that is out of place, and returns whether there was one. It may trade on its way. */
export function* followDerivedMarket(venue: Venue, spread: SpreadBook): Steps<boolean> {
  const order = yield* oldestOutOfPlace(spread);
  if (!order) return false;
  lift(venue, order);
  countChange();
  order.priority = ++venue.lastPriority;
  if (checkpoint()) yield;
  if (spread.state === 'TRADING') yield* carryOut(venue, yield* planSpread(order, spread, limitOf(order)));
  if (order.open > 0) restShortOfDerived(venue, order, spread);
  if (checkpoint()) yield;
  return true;
}
