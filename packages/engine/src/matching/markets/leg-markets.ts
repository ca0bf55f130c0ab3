// Where the legs of a trade between two spread orders may print.
import { POINT, type Price } from '@legwork/protocol';
import { clamp, type LegMarket, type PriceRange, roundDown, roundUp, sum } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../../state/book.ts';
import { derived, legBounds } from './markets.ts';

/** The part of the leg's own market that is nearest to other exchanges' prices. Those may cross it, or each other. */
function narrowedBounds(book: ContractBook, tick: Price): PriceRange {
  const [own, all] = [legBounds(book), legBounds(book, derived)];
  const ends = [roundUp(all.low, tick), roundDown(all.high, tick)].map((end) => clamp(end, own.low, own.high));
  return { low: Math.min(...ends), high: Math.max(...ends) };
}

function knownPrice(book: ContractBook): Price | undefined {
  return book.referencePrice ?? derived(book, 'BUY') ?? derived(book, 'SELL');
}

/** A leg that lacks a side prints near its last price, or the side that it has, or its fellow legs. */
function legReference(book: ContractBook, spread: SpreadBook): Price | undefined {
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
    if (past === undefined) return { ratio, low, high, reference: legReference(book, spread) };
    return { ratio, ...legBounds(book), reference: edge(leg, past) };
  });
}
