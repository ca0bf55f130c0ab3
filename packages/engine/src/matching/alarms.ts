// A resting spread order sleeps until a leg has moved far enough to matter. The distance between its price and the
// implied market is shared among its legs: it cannot trade until at least one of them has moved by its share.
// Waking too often changes no result, so none of this is saved.
import type { Price, Side } from '@legwork/protocol';
import { PRICE_CEILING } from '@legwork/rules';
import type { ContractBook, LegOf, SpreadBook } from '../state/book.ts';
import type { Level } from '../state/ladder.ts';
import { direction, legSide, opposite, reaches } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { netPrice } from './markets.ts';

const ANY_PRICE = Number.MAX_SAFE_INTEGER;

/** `taking` is the side that the spread order takes in this leg. With no price, the alarm is off. */
function setAlarm(leg: LegOf, taking: Side, price = -direction(taking) * Infinity): void {
  if (taking === 'BUY') leg.offerAlarm = price;
  else leg.bidAlarm = price;
}

/** Whether the side's alarms are all unreached, and its order cannot trade while they are. */
function alarmsHold(spread: SpreadBook, side: Side, limit: Price): boolean {
  let net = 0;
  for (const { book, ratio, bidAlarm, offerAlarm } of spread.legs) {
    const taking = legSide(side, ratio);
    const alarm = taking === 'BUY' ? offerAlarm : bidAlarm;
    const best = book.against(taking).best;
    if (Math.abs(alarm) > PRICE_CEILING || best === undefined || reaches(taking, alarm, best)) return false;
    net += ratio * (alarm + direction(taking));
  }
  return !reaches(side, limit, net);
}

/** Returns false if the order has its price and waits for size, so that any change may matter. */
function watchSide(spread: SpreadBook, side: Side, top: Level | undefined): boolean {
  // Alarms that hold are kept, so that a leg which moves to and fro within its range soon wakes nothing.
  if (top && alarmsHold(spread, side, top.price)) return true;
  const slack = top && ((netPrice(spread, opposite(side)) ?? direction(side) * Infinity) - top.price) * direction(side);
  for (const leg of spread.legs) {
    const taking = legSide(side, leg.ratio);
    const best = leg.book.against(taking).best;
    if (slack === undefined) setAlarm(leg, taking);
    else if (best === undefined) setAlarm(leg, taking, direction(taking) * ANY_PRICE);
    else
      setAlarm(leg, taking, best - direction(taking) * Math.ceil(slack / (spread.legs.length * Math.abs(leg.ratio))));
  }
  return slack === undefined || slack > 0;
}

function register(leg: LegOf): void {
  const { book } = leg;
  book.bidAlarm = Math.min(book.bidAlarm, leg.bidAlarm);
  book.offerAlarm = Math.max(book.offerAlarm, leg.offerAlarm);
}

export function setAlarms(spread: SpreadBook): void {
  const takesLegs = spread.state === 'TRADING' && spread.tradesAgainstLegs;
  const bidsSleep = watchSide(spread, 'BUY', takesLegs ? spread.bids.top : undefined);
  const offersSleep = watchSide(spread, 'SELL', takesLegs ? spread.offers.top : undefined);
  // Orders that wait on each other, or follow the derived market, depend on both sides of every leg.
  const isLive = spread.state === 'TRADING' || spread.state === 'QUEUING';
  const watchesAll = !bidsSleep || !offersSleep || (isLive && (spread.crossed || Boolean(spread.pnpOrders?.size)));

  for (const leg of spread.legs) {
    if (watchesAll) leg.bidAlarm = -Infinity;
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
