// CFE Rules 1202(p) and 1702(p): the day's settlement prices, computed at the settlement time.

import type { Price } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { nearestByExpiry } from '@legwork/rules';
import { settlementSourceOf } from '../instruments/expiry.ts';
import { reviewPriceLimits } from '../instruments/price-limits.ts';
import { restartAverages } from '../matching/trades/closing.ts';
import type { Closing, ContractBook } from '../state/book.ts';
import type { Product } from '../state/product.ts';
import type { Steps } from '../state/work.ts';
import { checkpoint } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { followersOf, publishSettlement, twinIn } from './settlement.ts';

function closingOn(book: ContractBook | undefined, date: IsoDate): Closing | undefined {
  return book?.closing?.businessDay === date ? book.closing : undefined;
}

function settledOn({ settlement }: ContractBook, date: IsoDate): Price | undefined {
  return settlement?.businessDay === date ? settlement.price : undefined;
}

/** Pooled with its followers' trades, each weighted by its multiplier. It needs one whole contract of its own size. */
function averagePrice(book: ContractBook, followers: readonly Product[]): Price | undefined {
  let [weight, notional] = [0n, 0n];
  for (const each of [book, ...followers.flatMap((follower) => twinIn(follower, book) ?? [])]) {
    const closing = closingOn(each, book.product.day.date);
    const multiplier = BigInt(each.product.parameters.multiplier);
    weight += BigInt(closing?.volume ?? 0) * multiplier;
    notional += (closing?.notional ?? 0n) * multiplier;
  }
  return weight < book.product.parameters.multiplier ? undefined : Number((2n * notional + weight) / (2n * weight));
}

/** A price that the desk has set for the day stands. */
function ownPrice(book: ContractBook, followers: readonly Product[]): Price | undefined {
  const { day, parameters } = book.product;
  const twiceMidpoint = closingOn(book, day.date)?.twiceMidpoint;
  return (
    settledOn(book, day.date) ??
    (parameters.daily_settlement === 'vwap' ? averagePrice(book, followers) : undefined) ??
    (twiceMidpoint === undefined ? undefined : Math.ceil(twiceMidpoint / 2))
  );
}

export function restartAveragesOf(venue: Venue, product: Product): void {
  if (settlementSourceOf(venue, product)?.parameters.daily_settlement !== undefined) return;
  for (const each of [product, ...followersOf(venue, product)]) restartAverages(each);
}

/** A future with no price of its own takes that of the nearest expiry. A follower's futures take the product's. */
export function* settleIfDue(venue: Venue, product: Product): Steps {
  const { day, parameters } = product;
  if (product.settled || parameters.daily_settlement === undefined || venue.now < day.settlement) return;
  product.settled = true;
  if (settlementSourceOf(venue, product)?.parameters.daily_settlement !== undefined) return;
  const followers = followersOf(venue, product);
  const priced = product.futures.flatMap((book) => {
    const price = ownPrice(book, followers);
    return price === undefined ? [] : { contract: book.contract, price };
  });
  for (const book of [product, ...followers].flatMap(({ futures }) => futures)) {
    const price = nearestByExpiry(book.contract.expiry, priced)?.price;
    if (price !== undefined && settledOn(book, day.date) === undefined)
      yield* publishSettlement(venue, book.product, book.symbol, { businessDay: day.date, price });
    if (checkpoint(priced.length)) yield;
  }
  // A follower with other hours may be in its next business day already.
  for (const follower of followers) if (follower.day.date > day.date) yield* reviewPriceLimits(venue, follower);
}
