import { shareOf, sum } from '@legwork/rules';
import type { Ladder, Level } from '../state/ladder.ts';
import { type Order, totalOpen } from '../state/order.ts';

export interface Share {
  order: Order;
  quantity: number;
}

/** Shares round down, and what is left goes one contract each in time order. */
export function shareProRata(orders: readonly Order[], quantity: number): Share[] {
  const total = totalOpen(orders);
  if (quantity >= total) return orders.map((order) => ({ order, quantity: order.open }));
  const shares = orders.map((order) => ({ order, quantity: shareOf(quantity, order.open, total) }));
  const left = quantity - sum(shares.map((share) => share.quantity));
  for (const share of shares.slice(0, left)) share.quantity++;
  return shares.filter((share) => share.quantity > 0);
}

function shareByTime(level: Level, quantity: number): Share[] {
  const shares: Share[] = [];
  for (let order = level.first, left = quantity; order && left > 0; order = order.behind) {
    if (order.terms.allOrNone) continue;
    shares.push({ order, quantity: Math.min(left, order.open) });
    left -= order.open;
  }
  return shares;
}

/** Policy and Procedure I(b)(v): waiting market orders go in time order, whatever the allocation. */
export function isProRata({ ladder }: Level): boolean {
  return ladder.place === 'BOOK' && ladder.book.product.parameters.allocation === 'pro_rata';
}

export function displayedOrders(level: Level): Order[] {
  return level.orders().filter((order) => !order.terms.allOrNone);
}

/** Who gets the best `quantity` displayed contracts of a ladder. */
export function shareOut(ladder: Ladder, quantity: number): Share[] {
  const shares: Share[] = [];
  let left = quantity;
  for (let depth = 0, level = ladder.top; level && left > 0; level = ladder.at(++depth)) {
    const atLevel = isProRata(level) ? shareProRata(displayedOrders(level), left) : shareByTime(level, left);
    for (const share of atLevel) shares.push(share);
    left -= level.quantity;
  }
  return shares;
}
