// What a contract is worth when its own book does not say, and the checks of a price against the market.

import type { Price, Rejected, Side } from '@legwork/protocol';
import type { Reference } from '@legwork/rules';
import { checkLimit, checkPriceLimit, checkReference, firstRejection, nearestByExpiry } from '@legwork/rules';
import type { Book, ContractBook } from '../../state/book.ts';
import { opposite, SIDES } from '../../state/order.ts';
import { countLooks } from '../../state/work.ts';
import { isWithinThreshold, netPrice } from './markets.ts';

function ownReference({ statistics, settlement, referencePrice }: ContractBook): Reference | undefined {
  if (statistics?.last !== undefined) return { price: statistics.last, source: 'the last trade' };
  if (settlement !== undefined) return { price: settlement.price, source: 'the settlement price' };
  return referencePrice === undefined ? undefined : { price: referencePrice, source: 'the last trade' };
}

/** A future that has never traded or settled borrows from the month nearest to it. */
export function referenceOf(book: ContractBook): Reference | undefined {
  const own = ownReference(book);
  if (own !== undefined || book.isTas) return own;
  const { futures } = book.product;
  countLooks(futures.length);
  const nearest = nearestByExpiry(book.contract.expiry, futures.filter(ownReference));
  const borrowed = nearest && ownReference(nearest);
  return borrowed && { price: borrowed.price, source: `${borrowed.source} of ${nearest.symbol}` };
}

function checkAgainstReference(book: ContractBook, side: Side, price: Price): Rejected | undefined {
  const { parameters } = book.product;
  const reference = parameters.reference_check === undefined ? undefined : referenceOf(book);
  return reference && checkReference(side, price, reference, parameters);
}

/** Rule 513A(b), which waits until the book is trading. With no opposite price, the reference check stands in for it. */
function checkAgainstMarket(book: Book, side: Side, price: Price): Rejected | undefined {
  if (book.isTas) return undefined;
  const best = book.isSpread ? netPrice(book, opposite(side)) : book.against(side).best;
  if (best === undefined) return book.isSpread ? undefined : checkAgainstReference(book, side, price);
  return book.state === 'TRADING' ? checkLimit(side, price, best, book.isSpread, book.product.parameters) : undefined;
}

/** The checks that a limit price meets as it enters a book. */
export function checkEntryPrice(book: Book, side: Side, price: Price): Rejected | undefined {
  const beyond = book.isSpread || book.limits === undefined ? undefined : checkPriceLimit(side, price, book.limits);
  return beyond ?? checkAgainstMarket(book, side, price);
}

/** Rules 413 and 513A(d). A product with no reference check leaves a triggered stop free of the limit check too. */
export function checkTriggeredStop(book: ContractBook, side: Side, price: Price): Rejected | undefined {
  return book.product.parameters.reference_check === undefined
    ? checkPriceLimit(side, price, book.limits)
    : checkEntryPrice(book, side, price);
}

/** A block has a buyer and a seller, so it may be too far in either direction. With no reference, the book gives one. */
export function checkBlockPrice(book: ContractBook, price: Price): Rejected | undefined {
  if (book.isTas) return undefined;
  const known = referenceOf(book);
  return firstRejection(SIDES, (side) => {
    const best = book.against(side).best;
    const quoted =
      best === undefined ? undefined : { price: best, source: `the best ${side === 'BUY' ? 'offer' : 'bid'}` };
    const reference = known ?? quoted;
    return reference && checkReference(side, price, reference, book.product.parameters);
  });
}

/** Rule 416: the reference, or a better bid or offer. The side that is about to trade at `price` is no evidence. */
export function marketBefore(book: ContractBook, price: Price): Price | undefined {
  const [bid, offer] = [book.bids.best, book.offers.best];
  const own = ownReference(book)?.price;
  if (own === undefined && bid !== undefined && offer !== undefined && bid < offer && isWithinThreshold(book))
    return Math.round((bid + offer) / 2);
  const reference = own ?? referenceOf(book)?.price;
  if (bid !== undefined && bid < price && bid > (reference ?? -Infinity)) return bid;
  return offer !== undefined && offer > price && offer < (reference ?? Infinity) ? offer : reference;
}
