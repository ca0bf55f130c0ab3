// Things as text, in the same words whichever protocol told of them.
import type { Market } from '@legwork/client';
import type { Creation, FixFill, FixOrderState } from '@legwork/harness';
import type { Order } from '@legwork/protocol';
import { compare, type Findings } from './findings.ts';

export type OpenOrder = Pick<
  Order | FixOrderState,
  'orderId' | 'instrumentId' | 'side' | 'quantity' | 'filled' | 'price'
>;

export type Spread = Pick<Creation, 'id' | 'legs'>;

export function orderFact({ orderId, instrumentId, side, quantity, filled, price }: OpenOrder): string {
  return `order ${orderId}: ${side} ${quantity} of ${instrumentId} at ${price}, ${filled} filled`;
}

export function tradeFact(tph: string, { tradeId, orderId, instrumentId, side, quantity, price }: FixFill): string {
  return `trade ${tradeId}: ${tph} ${side} ${quantity} of ${instrumentId} at ${price}, order ${orderId}`;
}

export function spreadFact({ id, legs }: Spread): string {
  return `spread ${id}: ${JSON.stringify(legs)}`;
}

export function depthFacts(market: Market): string[] {
  return [...market.listings].flatMap(([id, { snapshot }]) =>
    snapshot.depth.map(({ side, price, quantity }) => `${id} ${side} at ${price}: ${quantity}`),
  );
}

export function depthOf(orders: readonly OpenOrder[]): string[] {
  const levels = new Map<string, number>();
  for (const { instrumentId, side, price, quantity, filled } of orders) {
    const level = `${instrumentId} ${side} at ${price}`;
    levels.set(level, (levels.get(level) ?? 0) + quantity - filled);
  }
  return [...levels].map(([level, quantity]) => `${level}: ${quantity}`);
}

/** A firm's creations were counted 1, 2, 3 and so on within its quota, and the venue still has the last count. */
export function compareQuota(
  result: Findings,
  name: string,
  created: readonly Pick<Creation, 'tphCount' | 'tphQuota'>[],
  countNow: number,
): void {
  const counts = created.map(({ tphCount, tphQuota }) => `count ${tphCount}${tphCount > tphQuota ? ', over' : ''}`);
  compare(
    result,
    `the quota of ${name}`,
    [...created.map((_, index) => `count ${index + 1}`), `in all ${created.length}`],
    [...counts, `in all ${countNow}`],
  );
}
