import type { Price } from '@legwork/protocol';
import type { Level } from '../state/ladder.ts';
import type { Order } from '../state/order.ts';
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

  /** Takes what it can from one level of its own book: at `price` from older orders, and at `ownPrice` from newer. */
  tradeWithLevel(level: Level, price: Price, ownPrice: Price): void {
    const trade = (contra: Order, quantity: number): void => {
      this.steps.push({
        kind: 'trade',
        contra,
        quantity,
        price: contra.priority < this.order.priority ? price : ownPrice,
      });
      this.unfilled -= quantity;
    };
    const proRata = isProRata(level);
    if (proRata) {
      // Every displayed order shares in the trade, so one of the firm's own anywhere in the level is met first.
      const others = displayedOrders(level).filter((contra) => !this.prevented && !this.prevents(contra));
      if (!this.prevented) for (const share of shareProRata(others, this.unfilled)) trade(share.order, share.quantity);
    }
    for (let contra = level.first; contra && this.wantsMore; contra = contra.behind) {
      const passedOver = contra.terms.allOrNone ? contra.open > this.unfilled : proRata;
      if (!passedOver && !this.prevents(contra)) trade(contra, Math.min(contra.open, this.unfilled));
    }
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
