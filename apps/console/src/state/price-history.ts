import type { Listing, Price } from '@legwork/client';
import { keep, recall } from './kept.ts';
import { type Touch, touchOf } from './prices.ts';

const MOST_INSTRUMENTS = 500;
/** A tab may store only a few megabytes. */
const MOST_KEPT_POINTS = 50_000;
export const MOST_POINTS = 600;

export interface Trail {
  /** Each holds until the next. */
  quotes: (Touch & { time: number })[];
  trades: { tradeId: number; time: number; price: Price }[];
}

function append<Point>(points: Point[], point: Point): void {
  if (points.push(point) > MOST_POINTS) points.shift();
}

/**
 * What the page has heard of the instruments that traded or were shown last, by symbol. The venue serves past trades
 * and no past quotes, so the quotes are kept through a reload.
 */
export class PriceHistory {
  private readonly trails = new Map<string, Trail>();
  /** Those that the user has seen, the latest last. They are the first to be kept. */
  private readonly shown = new Set<string>();

  /** Takes up the quotes of the page before, unless they are of a later time, and so of another venue. */
  restore(now: number): void {
    for (const [symbol, quotes] of recall<[string, Trail['quotes']][]>('quotes') ?? [])
      if (quotes.every(({ time }) => time <= now)) this.show(symbol).quotes = quotes;
  }

  save(): void {
    let points = 0;
    const symbols = new Set([...[...this.shown].reverse(), ...this.trails.keys()]);
    const latestFirst = [...symbols].map((symbol) => [symbol, this.trails.get(symbol)?.quotes ?? []] as const);
    const fitting = latestFirst.filter(([, { length }]) => {
      points += length;
      return length > 0 && points <= MOST_KEPT_POINTS;
    });
    keep('quotes', fitting.reverse());
  }

  show(symbol: string): Trail {
    this.shown.delete(symbol);
    this.shown.add(symbol);
    return this.follow(symbol);
  }

  follow(symbol: string): Trail {
    const trail = this.trails.get(symbol) ?? { quotes: [], trades: [] };
    this.trails.delete(symbol);
    this.trails.set(symbol, trail);
    const [stalest = symbol] = this.trails.keys();
    if (this.trails.size > MOST_INSTRUMENTS) this.trails.delete(stalest);
    return trail;
  }

  addTrade(symbol: string, { tradeId, time, price }: Trail['trades'][number]): void {
    append(this.follow(symbol).trades, { tradeId, time, price });
  }

  /** With no price, the trade is busted. */
  correct(symbol: string, tradeId: number, price: Price | undefined): void {
    const trades = this.trails.get(symbol)?.trades ?? [];
    const at = trades.findIndex((trade) => trade.tradeId === tradeId);
    const trade = trades[at];
    if (trade) trades.splice(at, 1, ...(price === undefined ? [] : [{ ...trade, price }]));
  }

  sample(time: number, find: (symbol: string) => Listing | undefined): void {
    for (const [symbol, { quotes }] of this.trails) {
      const listing = find(symbol);
      const [last, touch] = [quotes.at(-1), listing && touchOf(listing)];
      if (touch && (touch.bid !== last?.bid || touch.offer !== last?.offer)) append(quotes, { time, ...touch });
    }
  }
}
