import type { Listing, Price } from '@legwork/client';
import { type Touch, touchOf } from './prices.ts';

const MOST_INSTRUMENTS = 500;
const MOST_POINTS = 600;

export interface Trail {
  quotes: (Touch & { time: number })[];
  trades: { tradeId: number; time: number; price: Price }[];
}

function append<Point>(points: Point[], point: Point): void {
  if (points.push(point) > MOST_POINTS) points.shift();
}

/** The venue serves no past prices, so the page keeps its own, for the instruments that traded or were shown last. */
export class PriceHistory {
  private readonly trails = new Map<number, Trail>();

  follow(id: number): Trail {
    const trail = this.trails.get(id) ?? { quotes: [], trades: [] };
    this.trails.delete(id);
    this.trails.set(id, trail);
    const [stalest = id] = this.trails.keys();
    if (this.trails.size > MOST_INSTRUMENTS) this.trails.delete(stalest);
    return trail;
  }

  addTrade(id: number, { tradeId, time, price }: Trail['trades'][number]): void {
    append(this.follow(id).trades, { tradeId, time, price });
  }

  /** With no price, the trade is busted. */
  correct(id: number, tradeId: number, price: Price | undefined): void {
    const trades = this.trails.get(id)?.trades ?? [];
    const at = trades.findIndex((trade) => trade.tradeId === tradeId);
    const trade = trades[at];
    if (trade) trades.splice(at, 1, ...(price === undefined ? [] : [{ ...trade, price }]));
  }

  sample(time: number, find: (id: number) => Listing | undefined): void {
    for (const [id, { quotes }] of this.trails) {
      const listing = find(id);
      if (listing) append(quotes, { time, ...touchOf(listing) });
    }
  }
}
