// Resting orders that a change in the market has made able to trade.
import type { Side } from '@legwork/protocol';
import { openContract, updateSpreadState } from '../day/opening.ts';
import type { Book, ContractBook, SpreadBook } from '../state/book.ts';
import { type Order, opposite, reaches, SIDES } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { setAlarms } from './alarms.ts';
import { tradeWithinBand } from './enter.ts';
import { releasePassedOver, reviewMarketOrders } from './market-orders.ts';
import { hasThreshold, netPrice } from './markets.ts';
import type { Plan } from './plan.ts';
import { planContract } from './plan-contract.ts';
import { planSpread } from './plan-spread.ts';
import { followDerivedMarket } from './pnp-plus.ts';
import { carryOut } from './trades.ts';

function planResting(order: Order): Plan {
  const { book, price } = order;
  return book.isSpread ? planSpread(order, book, price) : planContract(order, price);
}

/** The plan of the first order on a side, by price and time, that can trade. */
function firstPlan(book: Book, side: Side): Plan | undefined {
  const ladder = book.side(side);
  if (!ladder.top) return undefined;
  const resting = book.against(side).top?.price;
  const implied = book.isSpread && book.tradesAgainstLegs ? netPrice(book, opposite(side)) : undefined;
  for (let depth = 0, level = ladder.at(0); level; level = ladder.at(++depth)) {
    const { price } = level;
    if ([resting, implied].every((best) => best === undefined || !reaches(side, price, best))) return undefined;
    for (let order = level.first; order; order = order.behind) {
      const plan = planResting(order);
      if (plan.acts) return plan;
      // Only with AON or PNP Plus can a later order do what an earlier one cannot.
      if (book.restingAllOrNone === 0 && order.terms.pnpLimit === undefined) return undefined;
    }
  }
  return undefined;
}

/** Lets one resting order trade, and returns whether one could. Of a bid and an offer, the newer is the aggressor. */
function tradeOneResting(venue: Venue, book: Book): boolean {
  const [bid, offer] = [firstPlan(book, 'BUY'), firstPlan(book, 'SELL')];
  const plan = bid && offer && offer.order.priority > bid.order.priority ? offer : (bid ?? offer);
  return plan !== undefined && carryOut(venue, plan);
}

/** The desk has taken the Threshold Width away, so market orders have nothing left to wait for. */
function releaseWithinBand(venue: Venue, book: ContractBook): void {
  book.rfq = undefined;
  for (const place of ['PASSED_OVER', 'QUEUE'] as const) {
    for (const order of SIDES.flatMap((side) => book.waiting(place, side))) tradeWithinBand(venue, order);
  }
}

export function reviewContract(venue: Venue, book: ContractBook): void {
  const { hadArrival } = book;
  book.hadArrival = false;
  if (book.hold === 'DELAYED') openContract(venue, book, 'retry');
  if (book.state !== 'TRADING') return;

  if (book.aside && !hasThreshold(book)) releaseWithinBand(venue, book);
  if (hadArrival) releasePassedOver(venue, book);
  if (book.rfq) reviewMarketOrders(venue, book, book.rfq);
  while (book.restingAllOrNone > 0 && tradeOneResting(venue, book));
}

export function reviewSpread(venue: Venue, spread: SpreadBook): void {
  if (spread.removed) return;
  do updateSpreadState(venue, spread);
  while (
    (spread.state === 'TRADING' && tradeOneResting(venue, spread)) ||
    (spread.pnpOrders &&
      (spread.state === 'TRADING' || spread.state === 'QUEUING') &&
      followDerivedMarket(venue, spread))
  );
  setAlarms(spread);
  if (spread.state === 'QUEUING') venue.agenda.announce(spread);
}
