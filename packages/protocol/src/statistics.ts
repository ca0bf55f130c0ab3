import type { LastSale, Statistics, TradeCondition } from './generated/messages.ts';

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
  day.high = Math.max(day.high ?? price, price);
  day.low = Math.min(day.low ?? price, price);
  day.last = price;
  return day;
}
