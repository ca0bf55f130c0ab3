// What a spread's legs say about its price.
import type { Price, Side } from '@legwork/protocol';
import { legRange, type PriceRange, withinThreshold } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../../state/book.ts';
import { legSide } from '../../state/order.ts';

/** A contract's best bid (for 'BUY') or best offer, from some source. */
export type BestPrice = (book: ContractBook, side: Side) => Price | undefined;

export const displayed: BestPrice = (book, side) => book.side(side).best;

/** The better of the venue's own price and other exchanges'. */
export const derived: BestPrice = (book, side) => {
  const own = displayed(book, side);
  const away = side === 'BUY' ? book.awayBid : book.awayOffer;
  if (own === undefined || away === undefined) return own ?? away;
  return side === 'BUY' ? Math.max(own, away) : Math.min(own, away);
};

/** The spread's bid (for 'BUY') or offer that the legs make. It is missing where a leg lacks a price. */
export function netPrice(spread: SpreadBook, side: Side, best: BestPrice = displayed): Price | undefined {
  let net = 0;
  for (const { book, ratio } of spread.legs) {
    const price = best(book, legSide(side, ratio));
    if (price === undefined) return undefined;
    net += ratio * price;
  }
  return net;
}

/** Where a leg may print. A missing bid is its lowest price, and a missing offer its highest. Price limits narrow both. */
export function legBounds(book: ContractBook, best: BestPrice = displayed): PriceRange {
  const { contract, product } = book;
  const bid = best(book, 'BUY');
  const offer = best(book, 'SELL');
  const low = bid ?? Math.min(legRange(contract, product.parameters).low, offer ?? Infinity);
  const high = offer ?? Math.max(legRange(contract, product.parameters).high, bid ?? -Infinity);
  const { limits } = book;
  return limits === undefined ? { low, high } : { low: Math.max(low, limits.low), high: Math.min(high, limits.high) };
}

/** The net prices at which no leg prints outside its market. */
export function netBounds(spread: SpreadBook, best: BestPrice = displayed): PriceRange {
  const net = { low: 0, high: 0 };
  for (const { book, ratio } of spread.legs) {
    const { low, high } = legBounds(book, best);
    net.low += ratio * (ratio > 0 ? low : high);
    net.high += ratio * (ratio > 0 ? high : low);
  }
  return net;
}

/** Rule 404A(f) frees TAS of the Threshold Width. */
export function hasThreshold(book: ContractBook): boolean {
  return book.product.parameters.threshold_width !== undefined && !book.isTas;
}

/** Rule 406A(a)(ix) binds futures spreads only. */
export function bindsSpreads(book: ContractBook): boolean {
  return hasThreshold(book) && book.contract.type === 'FUTURE';
}

/** The best bid or offer that is good for the Threshold Width's minimum size. */
export const forThresholdSize: BestPrice = (book, side) =>
  book.side(side).priceForSize(book.product.parameters.threshold_size, 0);

/** Policy and Procedure I(c). Under Rule 405A, a market with no bid is always too wide. */
export function isWithinThreshold(book: ContractBook, best: BestPrice = forThresholdSize): boolean {
  const { threshold_width: width, tick } = book.product.parameters;
  if (width === undefined) return true;
  const bid = best(book, 'BUY');
  return (bid !== undefined || !book.product.opensByRule405A) && withinThreshold(bid, best(book, 'SELL'), width, tick);
}

/** Rule 406A(a)(ix). */
export function hasWideLeg(spread: SpreadBook, best: BestPrice = forThresholdSize): boolean {
  return spread.legs.some(({ book }) => bindsSpreads(book) && !isWithinThreshold(book, best));
}
