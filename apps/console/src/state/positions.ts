// What positions are worth.
import { type Listing, parsePrice } from '@legwork/client';
import { POINT } from '@legwork/protocol';
import { clamp, sum } from '@legwork/rules';
import type { Cost } from './desk-answers.ts';

export interface Mark {
  price: number;
  source: 'mid' | 'last' | 'settle' | 'close';
}

/** Money is in dollars. What cannot be known is undefined, and is never taken for zero. */
export interface Position {
  symbol: string;
  net: number;
  average: number | undefined;
  mark: Mark | undefined;
  open: number | undefined;
  realised: number | undefined;
  /** What the open profit or loss lacks. */
  lacks: 'mark' | 'cost' | undefined;
  /** The part of `net` that waits for its settlement price, with its average difference from that price. */
  tas: { net: number; difference: number } | undefined;
}

export function inDollars(amount: number, multiplier: number): number {
  return (amount * multiplier) / POINT;
}

/** The midpoint, or failing that the latest price, which is moved inside a one-sided market. */
export function markOf({ bids, offers, statistics, settlement, previousClose }: Listing): Mark | undefined {
  const [bid = -Infinity, offer = Infinity] = [bids.best, offers.best];
  const isCrossed = bid > offer;
  if (Number.isFinite(offer - bid) && !isCrossed) return { price: (bid + offer) / 2, source: 'mid' };
  // Of one day's prices, its settlement comes first.
  const prices = [
    { ...settlement, source: 'settle' },
    { businessDay: statistics?.businessDay, price: statistics?.last, source: 'last' },
    { ...previousClose, source: 'close' },
  ] as const;
  const { price, source = 'last' } =
    prices
      .filter((each) => each.price !== undefined)
      .sort((a, b) => (b.businessDay ?? '').localeCompare(a.businessDay ?? ''))[0] ?? {};
  return price === undefined ? undefined : { price: isCrossed ? price : clamp(price, bid, offer), source };
}

export function positionOf(row: Cost, mark: Mark | undefined, multiplier: number): Position {
  const { symbol, net, tas } = row;
  const [cost, realised] = [row.cost, row.realised].map((text) => (text === undefined ? undefined : parsePrice(text)));
  const [priced, tasCost] = [net - tas, parsePrice(row.tasCost)];
  const worth = priced === 0 ? 0 : mark && priced * mark.price;
  // A TAS trade takes the price that it will be marked at, so until then only its difference counts.
  const open = worth === undefined || cost === undefined ? undefined : worth - cost - tasCost;
  return {
    symbol,
    net,
    average: priced === 0 || cost === undefined ? undefined : cost / priced,
    mark,
    open: open === undefined ? undefined : inDollars(open, multiplier),
    realised: realised === undefined ? undefined : inDollars(realised, multiplier),
    lacks: cost === undefined ? 'cost' : worth === undefined ? 'mark' : undefined,
    tas: tas === 0 ? undefined : { net: tas, difference: tasCost / tas },
  };
}

/** Of the amounts that are known. There is none if there are amounts and none is known. */
export function totalOf(amounts: readonly (number | undefined)[]): number | undefined {
  const known = amounts.filter((each) => each !== undefined);
  return known.length === 0 && amounts.length > 0 ? undefined : sum(known);
}
