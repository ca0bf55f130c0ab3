import type { Price } from '@legwork/protocol';
import { present } from '../assert.ts';
import type { Level } from '../state/ladder.ts';
import { type Order, reaches } from '../state/order.ts';
import { displayedOrders, isProRata, shareProRata } from './allocation.ts';

export type Step =
  | { kind: 'trade'; contra: Order; quantity: number; price: Price }
  | { kind: 'legs'; contra: undefined; quantity: number; price: Price }
  | { kind: 'prevent'; contra: Order; quantity: 0; price: 0 };

/** Whether the two are of one firm, and the newer, as the incoming order, asks not to trade with it. */
export function isSelfTrade(a: Order, b: Order): boolean {
  if (a.efid.tph !== b.efid.tph) return false;
  const { terms } = a.priority > b.priority ? a : b;
  return terms.prevention !== 'UNSPECIFIED' && (!terms.preventByEfid || a.efid === b.efid);
}

/** The price at which an order trades with a resting one, or nothing if it passes that one over. */
export type Pricing = (order: Order, contra: Order) => Price | undefined;

/**
 * The price at which a resting order stands for `order`. An AON order may rest through the displayed orders opposite.
 * It then stands at their price, and only for an order that betters them, so that it skips none and trades through none.
 */
export const standingPrice: Pricing = (order, contra) => {
  if (!contra.terms.allOrNone) return contra.price;
  const displayed = order.book.side(order.side).best;
  if (displayed === undefined || reaches(order.side, contra.price, displayed)) return contra.price;
  const betters = order.terms.type === 'MARKET' || !reaches(order.side, displayed, order.price);
  return betters ? displayed : undefined;
};

/** What an order would do, worked out before any book changes, so that FOK and AON can be judged on the whole. */
export class Plan {
  readonly order: Order;
  readonly steps: Step[] = [];
  unfilled: number;
  /** Self-trade prevention cancels what is left of the order. */
  prevented = false;

  constructor(order: Order) {
    this.order = order;
    this.unfilled = order.open;
  }

  get wantsMore(): boolean {
    return this.unfilled > 0 && !this.prevented;
  }

  /** Whether carrying it out would change anything. An FOK or AON order does all or nothing. */
  get acts(): boolean {
    const { allOrNone, timeInForce } = this.order.terms;
    if (allOrNone || timeInForce === 'FOK') return this.unfilled === 0;
    return this.steps.length > 0 || this.prevented;
  }

  tradeWithLegs(units: number, price: Price): void {
    this.steps.push({ kind: 'legs', contra: undefined, quantity: units, price });
    this.unfilled -= units;
  }

  /** Takes what it can from one level of its own book. */
  tradeWithLevel(level: Level, pricing: Pricing): void {
    const proRata = isProRata(level);
    if (proRata) this.shareLevel(level, pricing);
    for (let contra = level.first; contra && this.wantsMore; contra = contra.behind) {
      const passedOver = contra.terms.allOrNone ? contra.open > this.unfilled : proRata;
      const price = passedOver ? undefined : pricing(this.order, contra);
      if (price !== undefined && !this.prevents(contra))
        this.trade(contra, Math.min(contra.open, this.unfilled), price);
    }
  }

  /** Every displayed order shares in the trade, so one of the firm's own anywhere in the level is met first. */
  private shareLevel(level: Level, pricing: Pricing): void {
    const prices = new Map<Order, Price>();
    for (const contra of displayedOrders(level)) {
      const price = pricing(this.order, contra);
      if (price !== undefined && !this.prevents(contra)) prices.set(contra, price);
      if (this.prevented) return;
    }
    for (const { order, quantity } of shareProRata([...prices.keys()], this.unfilled))
      this.trade(order, quantity, present(prices.get(order), "a share's price"));
  }

  private trade(contra: Order, quantity: number, price: Price): void {
    this.steps.push({ kind: 'trade', contra, quantity, price });
    this.unfilled -= quantity;
  }

  private prevents(contra: Order): boolean {
    if (!isSelfTrade(this.order, contra)) return false;
    const incoming = this.order.priority > contra.priority;
    const { prevention } = (incoming ? this.order : contra).terms;
    if (prevention !== (incoming ? 'NEWEST' : 'OLDEST'))
      this.steps.push({ kind: 'prevent', contra, quantity: 0, price: 0 });
    if (prevention !== (incoming ? 'OLDEST' : 'NEWEST')) this.prevented = true;
    return true;
  }
}
