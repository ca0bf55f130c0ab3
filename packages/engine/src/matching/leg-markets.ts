// Where the legs of a trade between two spread orders may print.
import { POINT, type Price } from '@legwork/protocol';
import { type LegMarket, type PriceRange, roundDown, roundUp, sum } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../state/book.ts';
import { derived, legBounds } from './markets.ts';

/** The leg's own market, narrowed to other exchanges' prices if any tick lies within both. */
function narrowedBounds(book: ContractBook, tick: Price): PriceRange {
  const [own, all] = [legBounds(book), legBounds(book, derived)];
  const [low, high] = [Math.max(own.low, roundUp(all.low, tick)), Math.min(own.high, roundDown(all.high, tick))];
  return low <= high ? { low, high } : own;
}

function knownPrice(book: ContractBook): Price | undefined {
  return book.referencePrice ?? derived(book, 'BUY') ?? derived(book, 'SELL');
}

/** A leg that lacks a side prints near its last price, or the side that it has, or its fellow legs. */
function referenceOf(book: ContractBook, spread: SpreadBook): Price | undefined {
  if (derived(book, 'BUY') !== undefined && derived(book, 'SELL') !== undefined) return undefined;
  const fellow = spread.legs.map((leg) => knownPrice(leg.book)).find((price) => price !== undefined);
  return knownPrice(book) ?? fellow ?? (book.isTas ? 0 : POINT);
}

/** Within other exchanges' prices if those can make up `net`. Otherwise the legs go past them by equal amounts. */
export function legMarkets(spread: SpreadBook, net: Price, tick: Price): LegMarket[] {
  const legs = spread.legs.map(({ book, ratio }) => ({ book, ratio, ...narrowedBounds(book, tick) }));
  const edge = ({ ratio, low, high }: (typeof legs)[number], sign: number): Price => (ratio * sign > 0 ? high : low);
  const past = [1, -1].find((sign) => sign * (net - sum(legs.map((leg) => leg.ratio * edge(leg, sign)))) > 0);
  return legs.map((leg) => {
    const { book, ratio, low, high } = leg;
    if (past === undefined) return { ratio, low, high, reference: referenceOf(book, spread) };
    return { ratio, ...legBounds(book), reference: edge(leg, past) };
  });
}
