// What the loads are made of. Prices are in cents, which is every product's tick here.

import type { Request } from '@legwork/harness';
import { type Init, type Leg, LIMITS, type NewOrder, POINT, type Quote, type Side } from '@legwork/protocol';
import type { Burst, Firm } from '../stage/firm.ts';
import type { Stage } from '../stage/stage.ts';
import { times } from '../stage/venue.ts';

export const CENT = POINT / 100;
/** The most AON or PNP Plus orders that one TPH may rest in one book. */
const MOST_PER_TPH = 500;

export function order(
  instrumentId: number,
  side: Side,
  quantity: number,
  cents: number,
  more: Init<NewOrder> = {},
): Request {
  const body = { instrumentId, side, quantity, price: cents * CENT, type: 'LIMIT', timeInForce: 'DAY' } as const;
  return { kind: 'order', body: { ...body, ...more } };
}

/** One-lots from 10.00 to 10.99. */
export function offers(instrumentId: number, count: number): Request[] {
  return times(count, (index) => order(instrumentId, 'SELL', 1, 1000 + (index % 100)));
}

export function quote(instrumentId: number, bid: number, offer: number, size = 10): Quote {
  return { instrumentId, bid: bid * CENT, bidQuantity: size, offer: offer * CENT, offerQuantity: size };
}

function inRuns<T>(items: readonly T[], length: number): T[][] {
  return times(Math.ceil(items.length / length), (index) => items.slice(index * length, (index + 1) * length));
}

/** In as few messages as will hold them. */
export function quoting(quotes: readonly Quote[]): Request[] {
  return inRuns(quotes, LIMITS.quotes).map((run) => ({ kind: 'quotes', body: { quotes: run } }));
}

export function vertical(bought: number, sold: number): Leg[] {
  return [
    { instrumentId: bought, ratio: 1 },
    { instrumentId: sold, ratio: -1 },
  ];
}

export async function createSpread(firm: Firm, legs: Leg[]): Promise<number> {
  return (await firm.createSpreads([legs]))[0] as number;
}

/** How many TPHs it takes to rest so many AON or PNP Plus orders in one book. */
export function firmsFor(orders: number): number {
  return Math.ceil(orders / MOST_PER_TPH);
}

/** Each TPH's share of those orders, from the first TPH on. */
export function shares<T>(orders: readonly T[]): T[][] {
  return inRuns(orders, MOST_PER_TPH);
}

/** Each firm sends its own requests, all at once. */
export function together(stage: Stage, requestsByFirm: readonly Request[][]): Burst {
  const bursts = requestsByFirm.map((requests, index) => stage.firm(index).encode(requests));
  return async () => void (await Promise.all(bursts.map((burst) => burst())));
}

/** The first firm buys so many one-lots from the second. */
export async function makeTrades(stage: Stage, trades: number): Promise<void> {
  const sides = (['BUY', 'SELL'] as const).map((side) => times(trades, () => order(stage.call(), side, 1, 1000)));
  await together(stage, sides)();
  await stage.expect({ accepted: 2 * trades, fill: 2 * trades });
}
