import { shareOf } from '@legwork/rules';
import type { Ladder } from '../../state/ladder.ts';
import type { Level } from '../../state/level.ts';
import { byPriority, type Order } from '../../state/order.ts';
import { sorted } from '../../state/sorting.ts';
import { look, type Steps } from '../../state/work.ts';

export interface Share {
  order: Order;
  quantity: number;
}

const NOBODY: ReadonlySet<Order> = new Set();

/**
 * Adds the level's shares to `shares`, in time order. They round down, and what is left goes one contract each in time
 * order. So only the large orders and the first few get any, and the others need no look.
 */
export function* shareProRata(level: Level, quantity: number, shares: Share[], leftOut = NOBODY): Steps {
  const takesPart = (order: Order): boolean => !order.terms.allOrNone && !leftOut.has(order);
  let total = level.quantity;
  for (const { open } of leftOut) total -= open;
  const shared = Math.min(quantity, total);
  if (shared === 0) return;

  const crowd = level.crowd();
  const large: Share[] = [];
  let left = shared;
  for (const order of crowd ? yield* sorted(crowd.fromAbout(total / shared), byPriority) : level) {
    const share = takesPart(order) ? shareOf(shared, order.open, total) : 0;
    if (share > 0) large.push({ order, quantity: share });
    left -= share;
    if (look()) yield;
  }
  let next = 0;
  for (let order = level.first; order && left > 0; order = order.behind) {
    if (look()) yield;
    if (!takesPart(order)) continue;
    const share = large[next]?.order === order ? (large[next++] as Share).quantity : 0;
    shares.push({ order, quantity: share + 1 });
    left--;
  }
  while (next < large.length) shares.push(large[next++] as Share);
}

/** Mostly the first order gets it all, and `shareOut` is not needed. Returns whether it does. */
export function giveToFirst({ top }: Ladder, quantity: number, shares: Share[]): boolean {
  const order = top?.first;
  if (top === undefined || order === undefined || order.terms.allOrNone || order.open < quantity) return false;
  if (top.count > 1 && top.isProRata) return false;
  shares.push({ order, quantity });
  return true;
}

/** Adds to `shares` who gets the best `quantity` displayed contracts of a ladder. `byTime` overrides pro rata. */
export function* shareOut(ladder: Ladder, quantity: number, shares: Share[] = [], byTime = false): Steps<Share[]> {
  let left = quantity;
  for (let depth = 0, level = ladder.top; level && left > 0; level = ladder.at(++depth)) {
    if (look()) yield;
    if (level.isProRata && !byTime) {
      yield* shareProRata(level, left, shares);
      left -= level.quantity;
      continue;
    }
    for (let order = level.first; order && left > 0; order = order.behind) {
      if (look()) yield;
      if (order.terms.allOrNone) continue;
      shares.push({ order, quantity: Math.min(left, order.open) });
      left -= order.open;
    }
  }
  return shares;
}
