// Where the legs of a trade between two spread orders may print.
import { POINT, type Price } from '@legwork/protocol';
import { clamp, type LegMarket, type PriceRange, roundDown, roundUp } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../../state/book.ts';
import { derived, legBounds } from './markets.ts';

/** The part of the leg's own market that is nearest to other exchanges' prices. Those may cross it, or each other. */
function narrowedBounds(book: ContractBook, tick: Price): PriceRange {
  const own = legBounds(book);
  const all = book.awayBid === undefined && book.awayOffer === undefined ? own : legBounds(book, derived);
  const fromLow = clamp(roundUp(all.low, tick), own.low, own.high);
  const fromHigh = clamp(roundDown(all.high, tick), own.low, own.high);
  return { low: Math.min(fromLow, fromHigh), high: Math.max(fromLow, fromHigh) };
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

/** The end of the leg's market that makes the net price highest, for a `sign` of 1, or lowest. */
function edge({ ratio, low, high }: LegMarket, sign: number): Price {
  return ratio * sign > 0 ? high : low;
}

function netAtEdges(markets: readonly LegMarket[], sign: number): Price {
  return markets.reduce((net, market) => net + market.ratio * edge(market, sign), 0);
}

/** Within other exchanges' prices if those can make up `net`. Otherwise the legs go past them by equal amounts. */
export function legMarkets(spread: SpreadBook, net: Price, tick: Price): LegMarket[] {
  const markets = spread.legs.map(({ book, ratio }): LegMarket => {
    const { low, high } = narrowedBounds(book, tick);
    return { ratio, low, high, reference: legReference(book, spread) };
  });
  const past = net > netAtEdges(markets, 1) ? 1 : net < netAtEdges(markets, -1) ? -1 : undefined;
  if (past === undefined) return markets;
  return spread.legs.map(({ book, ratio }, index) => {
    const { low, high } = legBounds(book);
    return { ratio, low, high, reference: edge(markets[index] as LegMarket, past) };
  });
}
