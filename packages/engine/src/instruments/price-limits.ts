// CFE Rules 413 and 1202(i)(i): in extended hours, a future trades only within so much of the day before's settlement.

import type { Price } from '@legwork/protocol';
import type { PriceRange, Time } from '@legwork/rules';
import { checkPriceLimit, hoursAt, isExtendedHours, nearestByExpiry, priceLimitsFrom } from '@legwork/rules';
import { marketOrdersOf } from '../matching/opening/quote-cover.ts';
import { cancelAll } from '../matching/trades/resting.ts';
import type { ContractBook } from '../state/book.ts';
import type { Order } from '../state/order.ts';
import { byId, SIDES } from '../state/order.ts';
import type { Product } from '../state/product.ts';
import { sorted } from '../state/sorting.ts';
import type { Steps } from '../state/work.ts';
import { checkpoint, countLooks, look } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** The time of a pre-open counts as that of its opening. */
function limitsApply({ day, parameters }: Product, now: Time): boolean {
  const hours = parameters.price_limits && hoursAt(day, now);
  return hours !== undefined && isExtendedHours(day, Math.max(now, hours.open));
}

function priorSettlement({ settlement, earlierSettlement, product }: ContractBook): Price | undefined {
  return [settlement, earlierSettlement].find((each) => each && each.businessDay < product.day.date)?.price;
}

/** A new contract borrows the settlement price of the one nearest to it. */
function limitsOf(book: ContractBook, settled: readonly ContractBook[]): PriceRange | undefined {
  const source = nearestByExpiry(book.contract.expiry, settled);
  const base = source && priorSettlement(source);
  return base === undefined ? undefined : priceLimitsFrom(base, book.rules.range, book.product.parameters);
}

/** Those that could print outside the limits. */
function* barredOrders(book: ContractBook): Generator<Order> {
  for (const side of SIDES) {
    yield* marketOrdersOf(book, side);
    for (const order of book.side(side).orders()) {
      if (!checkPriceLimit(side, order.price, book.limits)) break;
      yield order;
    }
  }
}

/** Brings each future's limits in line with the time, the parameters and the settlement prices, and announces a change. */
export function* reviewPriceLimits(venue: Venue, product: Product): Steps {
  const { futures } = product;
  const settled = limitsApply(product, venue.now) ? futures.filter((book) => priorSettlement(book) !== undefined) : [];
  for (const book of futures) {
    const limits = limitsOf(book, settled);
    if (look(settled.length)) yield;
    if (limits?.low === book.limits?.low && limits?.high === book.limits?.high) continue;
    book.limits = limits;
    venue.feed.update(book, 'priceLimits', limits ?? {});
    if (checkpoint()) yield;
    if (limits) yield* cancelAll(venue, yield* sorted<Order>([barredOrders(book)], byId), 'PRICE_LIMIT');
    countLooks(book.spreads.size);
    for (const spread of book.spreads) venue.agenda.wake(spread);
  }
}
