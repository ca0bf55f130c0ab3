// A resting spread order sleeps until a leg has moved far enough to matter. The distance between its price and the
// implied market is shared among its legs: it cannot trade until at least one of them has moved by its share.
// Waking too often changes no result, so none of this is saved.
import type { Side } from '@legwork/protocol';
import type { ContractBook, LegOf, SpreadBook } from '../state/book.ts';
import { direction, legSide, opposite, SIDES } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { netPrice } from './markets.ts';

const ANY_PRICE = Number.MAX_SAFE_INTEGER;

/** `side` is the side that the spread order takes in this leg. */
function setAlarm(leg: LegOf, side: Side, price: number): void {
  if (side === 'BUY') leg.offerAlarm = Math.max(leg.offerAlarm, price);
  else leg.bidAlarm = Math.min(leg.bidAlarm, price);
}

function watchEveryChange(spread: SpreadBook): void {
  for (const leg of spread.legs) leg.bidAlarm = -Infinity;
}

function watchSide(spread: SpreadBook, side: Side): void {
  const top = spread.side(side).top;
  if (!top) return;
  const slack = ((netPrice(spread, opposite(side)) ?? direction(side) * Infinity) - top.price) * direction(side);
  // The price is there, so it is waiting for size.
  if (slack <= 0) watchEveryChange(spread);
  for (const leg of spread.legs) {
    const taking = legSide(side, leg.ratio);
    const best = leg.book.against(taking).best;
    const share = Math.ceil(slack / (spread.legs.length * Math.abs(leg.ratio)));
    setAlarm(leg, taking, best === undefined ? direction(taking) * ANY_PRICE : best - direction(taking) * share);
  }
}

function register(leg: LegOf): void {
  const { book } = leg;
  book.bidAlarm = Math.min(book.bidAlarm, leg.bidAlarm);
  book.offerAlarm = Math.max(book.offerAlarm, leg.offerAlarm);
}

export function setAlarms(spread: SpreadBook): void {
  for (const leg of spread.legs) {
    leg.bidAlarm = Infinity;
    leg.offerAlarm = -Infinity;
  }
  const live = spread.state === 'TRADING' || spread.state === 'QUEUING';
  // Orders that wait on each other, or follow the derived market, depend on both sides of every leg.
  if (live && (spread.crossed || spread.pnpOrders?.size)) watchEveryChange(spread);
  else if (spread.state === 'TRADING' && spread.tradesAgainstLegs) for (const side of SIDES) watchSide(spread, side);

  for (const leg of spread.legs) {
    if (leg.bidAlarm === Infinity && leg.offerAlarm === -Infinity) leg.book.watchers.delete(leg);
    else leg.book.watchers.add(leg);
    register(leg);
  }
}

/** Wakes the spreads whose alarms the leg's best prices have reached. */
export function ringAlarms(venue: Venue, book: ContractBook): void {
  const bid = book.bids.best ?? -Infinity;
  const offer = book.offers.best ?? Infinity;
  if (bid < book.bidAlarm && offer > book.offerAlarm) return;
  book.bidAlarm = Infinity;
  book.offerAlarm = -Infinity;
  for (const leg of book.watchers) {
    if (bid >= leg.bidAlarm || offer <= leg.offerAlarm) venue.agenda.wake(leg.spread);
    else register(leg);
  }
}
