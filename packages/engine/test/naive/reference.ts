// The reference price, read off the tape, and the checks of a price against the market.
import { bandWidth, checkLimit } from '@legwork/rules';
import { saw } from './events.ts';
import { best, implied, isSpread, isTas, other, SIDES, sign } from './markets.ts';
import { isBeyondLimit } from './price-limits.ts';
import { futuresOf, nearestTo, setsPrices, standing } from './records.ts';

function ownReference(v, book) {
  const last = standing(v, book).findLast(setsPrices);
  if (last?.businessDay === book.product.day.date) return { price: last.price, source: "the day's last trade" };
  if (book.settlements.length > 0) return { price: book.settlements.at(-1).price, source: 'the settlement price' };
  return last && { price: last.price, source: "an earlier day's trade" };
}

export function referenceOf(v, book) {
  const known = futuresOf(v, book.product).filter((each) => ownReference(v, each));
  const borrowed = known.length > 0 && { ...ownReference(v, nearestTo(book, known)), source: 'the nearest month' };
  return ownReference(v, book) ?? (borrowed || undefined);
}

function isTooFar(v, { product: { p } }, side, price, reference) {
  if (!reference || sign(side) * (price - reference.price) < bandWidth(p.reference_check, reference.price, p.tick))
    return false;
  saw(v, `too far from ${reference.source}`);
  return true;
}

const isChecked = (book) => book.product.p.reference_check !== undefined && !isSpread(book) && !isTas(book);

/** What a limit price meets as it enters a book. */
export function marketProblem(v, { book, side, price }) {
  if (isBeyondLimit(book, side, price)) return 'PRICE_LIMIT';
  if (isTas(book)) return undefined;
  const opposite = (isSpread(book) ? implied : best)(book, other(side));
  if (opposite === undefined)
    return isChecked(book) && isTooFar(v, book, side, price, referenceOf(v, book)) ? 'LIMIT_CHECK' : undefined;
  return book.state === 'TRADING'
    ? checkLimit(side, price, opposite, isSpread(book), book.product.p)?.reason
    : undefined;
}

/** 513A(d). Without a reference check, a triggered stop meets only the price limits. */
export function stopProblem(v, stop) {
  const problem = marketProblem(v, stop);
  return problem === 'PRICE_LIMIT' || isChecked(stop.book) ? problem : undefined;
}

/** 415(c): in both directions. With no reference price, the book stands in. */
export function isBlockTooFar(v, book, price) {
  const shown = (side) => best(book, side) && { price: best(book, side), source: 'the book' };
  return (
    isChecked(book) && SIDES.some((side) => isTooFar(v, book, side, price, referenceOf(v, book) ?? shown(other(side))))
  );
}
