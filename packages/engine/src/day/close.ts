import { type TradingDay, tradingDayFrom } from '@legwork/rules';
import { removeExpired } from '../instruments/expiry.ts';
import { publishDaySummary, removeBook } from '../instruments/listing.ts';
import { setState } from '../matching/opening/states.ts';
import { cancel } from '../matching/trades/resting.ts';
import { lapseTrades } from '../negotiated/negotiated.ts';
import type { Order } from '../state/order.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, countChange, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { forgetClearedTas } from './settlement.ts';

/** Trading stops, for the day or between the parts of a holiday session. */
export function* stopTrading(venue: Venue, product: Product): Steps {
  product.phase = 'CLOSED';
  product.cutOff = false;
  product.rotation = undefined;
  if (product.hold !== 'HALTED') {
    product.hold = 'UNSPECIFIED';
    product.reopenings.delete(product);
  }
  for (const book of product.books()) {
    if (book.hold !== 'HALTED') book.hold = 'UNSPECIFIED';
    setState(venue, book, 'CLOSED');
    if (checkpoint()) yield;
  }
}

function carriesOverTo({ terms }: Order, day: TradingDay): boolean {
  return terms.timeInForce === 'GTC' || (terms.timeInForce === 'GTD' && terms.expireDate >= day.date);
}

/** GTC and GTD orders carry over in their queue order. The rest expire. */
function* expireOrders(venue: Venue, product: Product, next: TradingDay): Steps {
  for (const book of product.books()) {
    for (const order of book.hasOrders ? yield* book.ordersById() : []) {
      if (carriesOverTo(order, next)) {
        order.session.carriedOver = true;
        countChange();
      } else cancel(venue, order, 'EXPIRED');
      if (checkpoint()) yield;
    }
    if (checkpoint()) yield;
  }
}

/** Rule 406A(a)(ii)(J): at the end of its first day, and then of each week, an option spread with no order goes. */
function* removeUnusedSpreads(venue: Venue, product: Product): Steps {
  for (const spread of product.spreads.values()) {
    const reviewed = spread.strategy !== 'FUTURES' && (spread.firstDay || product.day.lastOfWeek);
    spread.firstDay = false;
    if (reviewed && !spread.bids.top && !spread.offers.top) yield* removeBook(venue, spread, 'UNUSED');
    if (checkpoint()) yield;
  }
}

function* takeUp(venue: Venue, product: Product, day: TradingDay): Steps {
  product.day = day;
  product.listed = false;
  product.settled = false;
  product.breakerLevel = 0;
  product.review = undefined;
  product.created.clear();
  yield* removeExpired(venue, product);
}

/** The coming business day has become another, because the desk has changed the calendar. */
export function* moveDay(venue: Venue, product: Product, day: TradingDay): Steps {
  yield* expireOrders(venue, product, day);
  yield* takeUp(venue, product, day);
}

export function* closeDay(venue: Venue, product: Product): Steps {
  const next = tradingDayFrom(product.day.next, product.parameters);
  yield* stopTrading(venue, product);
  venue.feed.product(product);
  yield* lapseTrades(venue, product);
  yield* expireOrders(venue, product, next);
  // A halt ends with the day, unless trading goes straight on.
  if (!product.day.continuous) {
    for (const held of [product, ...product.books()]) held.hold = 'UNSPECIFIED';
    product.reopenings.clear();
  }
  forgetClearedTas(venue, product);
  for (const book of product.books()) {
    publishDaySummary(venue, book);
    if (!book.isSpread) book.awayBid = book.awayOffer = undefined;
    if (checkpoint()) yield;
  }
  yield* removeUnusedSpreads(venue, product);
  yield* takeUp(venue, product, next);
  venue.feed.product(product);
}
