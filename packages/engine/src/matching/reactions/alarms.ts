// A resting spread order sleeps until a leg has moved far enough to matter. The distance between its price and the
// implied market is shared among its legs: it cannot trade until at least one of them has moved by its share.
// Waking too often changes no result, so none of this is saved.
import type { Price, Side } from '@legwork/protocol';
import { clamp, PRICE_CEILING } from '@legwork/rules';
import { type ContractBook, type LegOf, NO_PRICE, type SpreadBook } from '../../state/book.ts';
import { DepthAlarms } from '../../state/depth-alarms.ts';
import { type Ladder, UNTOUCHED } from '../../state/ladder.ts';
import type { Level } from '../../state/level.ts';
import { direction, legSide, opposite, reaches } from '../../state/order.ts';
import { countLooks } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { bindsSpreads, netPrice } from '../markets/markets.ts';
import { legSupplies, sizeInOwnBook } from '../markets/size-in-reach.ts';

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

/** Returns false if the order has its price, and waits for size. */
function watchPrice(spread: SpreadBook, side: Side, top: Level | undefined): boolean {
  // Alarms that hold are kept, so that a leg which moves to and fro within its range soon wakes nothing.
  if (top && alarmsHold(spread, side, top.price)) return true;
  const slack = top && ((netPrice(spread, opposite(side)) ?? direction(side) * Infinity) - top.price) * direction(side);
  for (const leg of spread.legs) {
    const taking = legSide(side, leg.ratio);
    const best = leg.book.against(taking).best;
    if (slack === undefined) setAlarm(leg, taking);
    else if (best === undefined) setAlarm(leg, taking, direction(taking) * ANY_PRICE);
    else {
      const share = Math.ceil(slack / (spread.legs.length * Math.abs(leg.ratio)));
      setAlarm(leg, taking, best - direction(taking) * Math.max(share, 1));
    }
  }
  return slack === undefined || slack > 0;
}

/**
 * For a side that has its price. If some leg is too thin for its smallest AON order, only more size there matters.
 * Otherwise any change within its reach may. Returns whether a leg is too thin.
 */
function watchSize(spread: SpreadBook, side: Side, { price }: Level): boolean {
  const { best, allOrNone } = spread.side(side);
  const implied = netPrice(spread, opposite(side)) as Price;
  const smallest = best !== undefined && reaches(side, best, implied) ? 0 : (allOrNone?.smallest ?? 0);
  const units = smallest - sizeInOwnBook(spread, side, price, smallest);
  const supplies = legSupplies(spread, side, price, units).map((supply) => ({
    ...supply,
    lacking: units * Math.abs(supply.leg.ratio) - supply.contracts,
  }));
  const thinnest = supplies.reduce((a, b) => (b.lacking > a.lacking ? b : a));
  for (const { ladder, worst, lacking } of thinnest.lacking > 0 ? [thinnest] : supplies) {
    ladder.alarms ??= new DepthAlarms();
    ladder.alarms.set(spread, { key: ladder.keyOf(worst), added: ladder.added + lacking });
  }
  return thinnest.lacking > 0;
}

/** Returns false if any change in any leg may let an order on this side trade. */
function watchSide(spread: SpreadBook, side: Side): boolean {
  const top = spread.state === 'TRADING' && spread.tradesAgainstLegs ? spread.side(side).top : undefined;
  if (watchPrice(spread, side, top) || !top || watchSize(spread, side, top)) return true;
  // A plan that takes some of the legs then depends on the prices behind those, and on their Threshold Widths.
  return !spread.crossed && !spread.legs.some(({ book }) => bindsSpreads(book));
}

function register(leg: LegOf): void {
  const { book } = leg;
  book.bidAlarm = clamp(leg.bidAlarm, -NO_PRICE, book.bidAlarm) | 0;
  book.offerAlarm = clamp(leg.offerAlarm, book.offerAlarm, NO_PRICE) | 0;
}

function follow(leg: LegOf): void {
  const { book } = leg;
  leg.seenBid = book.bids.best;
  leg.seenOffer = book.offers.best;
  book.followers ??= new Set();
  book.followers.add(leg);
}

function clearDepthAlarms({ book, spread }: LegOf): void {
  book.bids.alarms?.clear(spread);
  book.offers.alarms?.clear(spread);
}

export function setAlarms(spread: SpreadBook): void {
  for (const leg of spread.legs) clearDepthAlarms(leg);
  const bidsSleep = watchSide(spread, 'BUY');
  const offersSleep = watchSide(spread, 'SELL');
  // Orders that wait on each other, or follow the derived market, depend on both best prices of every leg.
  const isLive = spread.state === 'TRADING' || spread.state === 'QUEUING';
  const follows = isLive && (spread.crossed || Boolean(spread.pnpOrders?.size));

  for (const leg of spread.legs) {
    if (!bidsSleep || !offersSleep) leg.bidAlarm = -Infinity;
    if (leg.bidAlarm === Infinity && leg.offerAlarm === -Infinity) leg.book.watchers.delete(leg);
    else leg.book.watchers.add(leg);
    register(leg);
    if (follows) follow(leg);
    else leg.book.followers?.delete(leg);
  }
}

/** Whether no order can trade while the alarms that are set stay silent. If so, a change in its book needs no review. */
export function sleepsOn(spread: SpreadBook): boolean {
  if (spread.crossed || spread.pnpOrders !== undefined) return false;
  const bid = spread.bids.top;
  const offer = spread.offers.top;
  return (
    (bid === undefined || alarmsHold(spread, 'BUY', bid.price)) &&
    (offer === undefined || alarmsHold(spread, 'SELL', offer.price))
  );
}

export function clearAlarms(spread: SpreadBook): void {
  for (const leg of spread.legs) {
    leg.book.watchers.delete(leg);
    leg.book.followers?.delete(leg);
    clearDepthAlarms(leg);
  }
}

function ringPriceAlarms(venue: Venue, book: ContractBook): void {
  if ((book.bids.best ?? -NO_PRICE) < book.bidAlarm && (book.offers.best ?? NO_PRICE) > book.offerAlarm) return;
  const bid = book.bids.best ?? -Infinity;
  const offer = book.offers.best ?? Infinity;
  book.bidAlarm = NO_PRICE;
  book.offerAlarm = -NO_PRICE;
  countLooks(book.watchers.size);
  for (const leg of book.watchers) {
    if (bid >= leg.bidAlarm || offer <= leg.offerAlarm) venue.agenda.wake(leg.spread);
    else register(leg);
  }
}

function wakeFollowers(venue: Venue, { bids, offers }: ContractBook, followers: Set<LegOf>): void {
  const [bid, offer] = [bids.best, offers.best];
  const mayHaveMoved = (ladder: Ladder, best: Price | undefined): boolean =>
    ladder.touched !== UNTOUCHED && (best === undefined || ladder.touched >= ladder.keyOf(best));
  if (!mayHaveMoved(bids, bid) && !mayHaveMoved(offers, offer)) return;
  countLooks(followers.size);
  for (const leg of followers) if (leg.seenBid !== bid || leg.seenOffer !== offer) venue.agenda.wake(leg.spread);
}

/** Wakes the spreads for which the change in this leg may matter. */
export function ringAlarms(venue: Venue, book: ContractBook): void {
  const { bids, offers, followers } = book;
  ringPriceAlarms(venue, book);
  if (followers !== undefined) wakeFollowers(venue, book, followers);
  bids.alarms?.ring(bids, venue.agenda);
  offers.alarms?.ring(offers, venue.agenda);
}
