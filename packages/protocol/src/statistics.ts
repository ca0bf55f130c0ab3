import type { Close, LastSale, Statistics, TradeCondition } from './generated/messages.ts';

export function isNegotiated(condition: TradeCondition): boolean {
  return condition === 'BLOCK' || condition === 'ECRP' || condition === 'COMBO';
}

/** Adds a sale to the day's statistics, in place. A negotiated trade counts in the volume only. */
export function addToStatistics(known: Statistics | undefined, sale: LastSale, businessDay: string): Statistics {
  const day = known ?? { businessDay, open: undefined, high: undefined, low: undefined, last: undefined, volume: 0 };
  const { price } = sale;
  day.volume += sale.quantity;
  if (isNegotiated(sale.condition)) return day;
  day.open ??= price;
  if (day.high === undefined || price > day.high) day.high = price;
  if (day.low === undefined || price < day.low) day.low = price;
  day.last = price;
  return day;
}

/** The close that a day's summary gives, if the day had a last price. */
export function closeOf({ businessDay, last }: Statistics): Close | undefined {
  return last === undefined ? undefined : { businessDay, price: last };
}

/** The statistics of several runs of sales, which are given in the order of time. */
export function joinStatistics(businessDay: string, runs: readonly (Statistics | undefined)[]): Statistics {
  const day: Statistics = { businessDay, open: undefined, high: undefined, low: undefined, last: undefined, volume: 0 };
  for (const run of runs) {
    day.volume += run?.volume ?? 0;
    if (run?.open === undefined) continue;
    day.open ??= run.open;
    day.high = Math.max(day.high ?? -Infinity, run.high ?? run.open);
    day.low = Math.min(day.low ?? Infinity, run.low ?? run.open);
    day.last = run.last;
  }
  return day;
}
