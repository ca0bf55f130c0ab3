// Resting orders that a change in the market has made able to trade.

import { LIMITS, type Price, type Side } from '@legwork/protocol';
import type { Book, ContractBook, SpreadBook } from '../../state/book.ts';
import { type Order, SIDES } from '../../state/order.ts';
import { checkpoint, checkpointIfChanged, look, meter, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { tradeWithinBand } from '../arrival/enter.ts';
import { releasePassedOver, reviewMarketOrders, setCycle } from '../arrival/market-orders.ts';
import { followDerivedMarket } from '../arrival/pnp-plus.ts';
import { hasThreshold } from '../markets/markets.ts';
import { openContract, updateSpreadState } from '../opening/opening.ts';
import { openTogether } from '../opening/uncross.ts';
import type { Plan } from '../plans/plan.ts';
import { planContract } from '../plans/plan-contract.ts';
import { planSpread } from '../plans/plan-spread.ts';
import { carryOut } from '../trades/trades.ts';
import { setAlarms } from './alarms.ts';
import { candidates } from './candidates.ts';

const LOOKS_TO_BEGIN_PLAN = 6;
const LOOKS_TO_REVIEW_LEG = 3;

/** Equal for AON orders at one price that would plan alike: of one TPH, size and type, with no prevention. */
function likenessOf({ efid, open, terms }: Order): number | undefined {
  if (!terms.allOrNone || terms.prevention !== 'UNSPECIFIED') return undefined;
  return (efid.tph.number * (LIMITS.quantity + 1) + open) * (terms.pnpLimit === undefined ? 1 : -1);
}

/** The plan of the first order, by price and time, that can trade. */
function* firstPlan(book: Book, orders: Iterable<Order>): Steps<Plan | undefined> {
  const failedAt = new Map<number | undefined, Price>();
  for (const order of orders) {
    const { price } = order;
    const likeness = likenessOf(order);
    if (look()) yield;
    if (failedAt.get(likeness) === price) continue;
    if (look(LOOKS_TO_BEGIN_PLAN)) yield;
    const plan = yield* book.isSpread ? planSpread(order, book, price) : planContract(order, price);
    if (plan.acts) return plan;
    if (likeness !== undefined && !plan.metPrevention) failedAt.set(likeness, price);
  }
  return undefined;
}

/** Lets one resting order trade, and returns whether one could. Of a bid and an offer, the newer is the aggressor. */
function* tradeOneResting(venue: Venue, book: Book): Steps<boolean> {
  let plan: Plan | undefined;
  for (const side of SIDES) {
    const orders = candidates(book, side);
    const first = orders && (yield* firstPlan(book, orders));
    if (first && (!plan || first.order.priority > plan.order.priority)) plan = first;
  }
  return plan !== undefined && (yield* carryOut(venue, plan));
}

/** The desk has taken the Threshold Width away, so market orders have nothing left to wait for. */
function* releaseWithinBand(venue: Venue, book: ContractBook): Steps {
  setCycle(venue, book, undefined);
  for (const place of ['PASSED_OVER', 'QUEUE'] as const) {
    for (const waiting of SIDES.map((side) => book.ladder(place, side))) {
      for (let order = waiting.top?.first; order; order = waiting.top?.first) {
        yield* tradeWithinBand(venue, order);
        if (checkpoint()) yield;
      }
    }
  }
}

/** A change at prices that no opposite order reaches cannot let an AON order trade. */
export function noteChangeToAllOrNone(book: ContractBook): void {
  const reachesOpposite = (side: Side): boolean => {
    const [ladder, against] = [book.side(side), book.against(side).top];
    return against !== undefined && ladder.touched >= ladder.keyOf(against.price);
  };
  book.mayFillAllOrNone ||= book.restingAllOrNone > 0 && SIDES.some(reachesOpposite);
}

export function* reviewContract(venue: Venue, book: ContractBook): Steps {
  const { hadArrival } = book;
  book.hadArrival = false;
  if (book.hold === 'DELAYED')
    yield* book.product.opensByRule405A ? openTogether(venue, [book], false) : openContract(venue, book, 'retry');
  if (book.state !== 'TRADING') return;

  if (book.aside && !hasThreshold(book)) yield* releaseWithinBand(venue, book);
  if (hadArrival) yield* releasePassedOver(venue, book);
  const before = meter.changes;
  if (book.rfq) yield* reviewMarketOrders(venue, book, book.rfq);
  if (checkpointIfChanged(before)) yield;
  noteChangeToAllOrNone(book);
  while (book.mayFillAllOrNone && book.restingAllOrNone > 0 && (yield* tradeOneResting(venue, book)));
  book.mayFillAllOrNone = false;
}

export function* reviewSpread(venue: Venue, spread: SpreadBook): Steps {
  if (spread.removed) return;
  for (let acted = true; acted; ) {
    if (look(LOOKS_TO_REVIEW_LEG * spread.legs.length)) yield;
    const before = meter.changes;
    const opening = updateSpreadState(venue, spread);
    if (opening) yield* opening;
    if (checkpointIfChanged(before)) yield;
    // An opening's own trades, or a protection that they trip, may leave a leg too wide again.
    if (opening) continue;
    const { state } = spread;
    acted =
      (state === 'TRADING' && (yield* tradeOneResting(venue, spread))) ||
      (spread.pnpOrders !== undefined &&
        (state === 'TRADING' || state === 'QUEUING') &&
        (yield* followDerivedMarket(venue, spread)));
  }
  setAlarms(spread);
  if (spread.state === 'QUEUING') venue.agenda.announce(spread);
}
