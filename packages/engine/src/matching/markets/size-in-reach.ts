// The most that an order could trade, from the levels' totals alone. An FOK or AON order that is larger needs no plan.
import type { Price, Side } from '@legwork/protocol';
import type { Book, LegOf, SpreadBook } from '../../state/book.ts';
import type { Ladder } from '../../state/ladder.ts';
import { direction, isWholeOnly, legSide, type Order, opposite } from '../../state/order.ts';
import { countLooks } from '../../state/work.ts';
import { netPrice } from './markets.ts';

/** The size at `limit` or better, counted no further than `wanted`. */
function sizeWithin(ladder: Ladder, limit: Price, wanted: number, withHidden: boolean): number {
  const key = ladder.keyOf(limit);
  let size = 0;
  let depth = 0;
  for (let level = ladder.top; level && size < wanted && ladder.keyOf(level.price) >= key; level = ladder.at(++depth))
    size += withHidden ? level.quantity + level.hidden : level.quantity;
  countLooks(depth);
  return size;
}

export function sizeInOwnBook(book: Book, side: Side, limit: Price, wanted: number): number {
  return sizeWithin(book.against(side), limit, wanted, true);
}

/** What one leg has for a spread order. */
export interface LegSupply {
  leg: LegOf;
  ladder: Ladder;
  /** With even one contract at a worse price than this, a unit would pass the order's limit. */
  worst: Price;
  contracts: number;
}

/** Empty if the order does not reach the implied market. Each leg is counted no further than `units` need. */
export function legSupplies(spread: SpreadBook, side: Side, limit: Price, units: number): LegSupply[] {
  const implied = spread.tradesAgainstLegs ? netPrice(spread, opposite(side)) : undefined;
  const slack = implied === undefined ? -1 : (limit - implied) * direction(side);
  if (slack < 0) return [];
  return spread.legs.map((leg) => {
    const taking = legSide(side, leg.ratio);
    const ladder = leg.book.against(taking);
    const worst = (ladder.best as Price) + direction(taking) * slack;
    return { leg, ladder, worst, contracts: sizeWithin(ladder, worst, units * Math.abs(leg.ratio), false) };
  });
}

/** It is counted no further than `wanted`. */
export function sizeInReach(book: Book, side: Side, limit: Price, wanted: number): number {
  const own = sizeInOwnBook(book, side, limit, wanted);
  const supplies = book.isSpread && own < wanted ? legSupplies(book, side, limit, wanted - own) : [];
  if (supplies.length === 0) return own;
  return own + Math.min(...supplies.map(({ leg, contracts }) => Math.floor(contracts / Math.abs(leg.ratio))));
}

export function isTooLargeToFill({ book, side, open, terms }: Order, limit: Price): boolean {
  return isWholeOnly(terms) && sizeInReach(book, side, limit, open) < open;
}
