import { LIMITS, type Price } from '@legwork/protocol';
import { present } from '../../assert.ts';
import type { Level } from '../../state/level.ts';
import { isWholeOnly, type Order, reaches } from '../../state/order.ts';
import { look, type Steps } from '../../state/work.ts';
import { type Share, shareProRata } from './allocation.ts';

export type Step =
  | { kind: 'trade'; contra: Order; quantity: number; price: Price }
  | { kind: 'legs'; contra: undefined; quantity: number; price: Price }
  | { kind: 'prevent'; contra: Order; quantity: 0; price: 0 };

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
  /** Plans what is left of the order, against the books as they then stand. */
  readonly again: () => Steps<Plan>;
  readonly steps: Step[] = [];
  unfilled: number;
  /** How many more fills it may take. An order that is judged on the whole, or fills in legs, has a limit. */
  fillsLeft: number;
  /** Why what is left of the order is cancelled. */
  cancels: 'SELF_TRADE' | 'FILL_LIMIT' | undefined = undefined;
  /** Self-trade prevention had a say, so a like order of the firm's might plan otherwise. */
  metPrevention: boolean;

  constructor(order: Order, again: () => Steps<Plan>) {
    this.order = order;
    this.again = again;
    this.unfilled = order.open;
    this.fillsLeft = order.book.isSpread || isWholeOnly(order.terms) ? LIMITS.fillsPerOrder : Infinity;
    this.metPrevention = order.terms.prevention !== 'UNSPECIFIED';
  }

  get wantsMore(): boolean {
    return this.unfilled > 0 && this.cancels === undefined;
  }

  /** Whether its steps are to be taken. An FOK or AON order does all or nothing. */
  get stands(): boolean {
    return this.unfilled === 0 || !isWholeOnly(this.order.terms);
  }

  /** Whether carrying it out would change anything. */
  get acts(): boolean {
    return this.cancels === 'FILL_LIMIT' || (this.stands && (this.steps.length > 0 || this.cancels !== undefined));
  }

  /** Called before each further trade. Returns whether the order must stop there. */
  reachesFillLimit(): boolean {
    if (this.fillsLeft <= 0) this.cancels = 'FILL_LIMIT';
    return this.fillsLeft <= 0;
  }

  /** Whether the two are of one firm, and the newer, as the incoming order, asks not to trade with it. */
  isSelfTrade(contra: Order): boolean {
    const { order } = this;
    if (order.efid.tph !== contra.efid.tph) return false;
    this.metPrevention ||= contra.terms.prevention !== 'UNSPECIFIED';
    const { terms } = order.priority > contra.priority ? order : contra;
    return terms.prevention !== 'UNSPECIFIED' && (!terms.preventByEfid || order.efid === contra.efid);
  }

  /** In time order, those of a pro rata level with which it may be a self-trade. */
  suspectsAt(level: Level): Iterable<Order> {
    const { terms, efid, level: own, book } = this.order;
    // An order that does not rest is the newest, so only its own terms count, unless an opening is releasing it.
    const isNewest = own === undefined && !(book.isSpread && book.isReleasing);
    if (isNewest && terms.prevention === 'UNSPECIFIED') return [];
    return level.crowd()?.byFirm.of(isNewest && terms.preventByEfid ? efid : efid.tph) ?? level;
  }

  tradeWithLegs(units: number, price: Price, fills: number): void {
    this.steps.push({ kind: 'legs', contra: undefined, quantity: units, price });
    this.unfilled -= units;
    this.fillsLeft -= fills;
  }

  /** A quick test, which rules out an empty level and one of AON orders that are all too large. */
  mayTradeWith(level: Level): boolean {
    return level.quantity > 0 || this.mayFillAllOrNone(level);
  }

  /** Takes what it can from one level of its own book. */
  *tradeWithLevel(level: Level, pricing: Pricing): Steps {
    const proRata = level.isProRata;
    if (proRata && level.quantity > 0) yield* this.shareLevel(level, pricing);
    if (proRata && !this.mayFillAllOrNone(level)) return;
    for (let contra = level.first; contra && this.wantsMore; contra = contra.behind) {
      if (look()) yield;
      const passedOver = contra.terms.allOrNone ? contra.open > this.unfilled : proRata;
      const price = passedOver ? undefined : pricing(this.order, contra);
      if (price !== undefined && !this.reachesFillLimit() && !this.prevents(contra))
        this.trade(contra, Math.min(contra.open, this.unfilled), price);
    }
  }

  private mayFillAllOrNone({ hidden, ladder }: Level): boolean {
    return hidden > 0 && this.unfilled >= (ladder.allOrNone?.smallest ?? 0);
  }

  /** Every displayed order shares in the trade, so one of the firm's own anywhere in the level is met first. */
  private *shareLevel(level: Level, pricing: Pricing): Steps {
    const { order } = this;
    if (this.reachesFillLimit()) return;
    const leftOut = new Set<Order>();
    // Of displayed orders, only a PNP Plus order may have no price.
    for (const contra of (order.book.isSpread && order.book.pnpOrders) || []) {
      if (look()) yield;
      if (contra.level === level && !contra.terms.allOrNone && pricing(order, contra) === undefined)
        leftOut.add(contra);
    }
    for (const contra of this.suspectsAt(level)) {
      if (look()) yield;
      if (!contra.terms.allOrNone && !leftOut.has(contra) && this.prevents(contra)) leftOut.add(contra);
      if (!this.wantsMore) return;
    }
    const shares: Share[] = [];
    yield* shareProRata(level, this.unfilled, shares, leftOut);
    for (const { order: contra, quantity } of shares) {
      if (look()) yield;
      this.trade(contra, quantity, present(pricing(order, contra), "a share's price"));
    }
  }

  private trade(contra: Order, quantity: number, price: Price): void {
    this.steps.push({ kind: 'trade', contra, quantity, price });
    this.unfilled -= quantity;
    this.fillsLeft -= contra.book.isSpread ? contra.book.legs.length : 1;
  }

  private prevents(contra: Order): boolean {
    if (!this.isSelfTrade(contra)) return false;
    const incoming = this.order.priority > contra.priority;
    const { prevention } = (incoming ? this.order : contra).terms;
    if (prevention !== (incoming ? 'NEWEST' : 'OLDEST'))
      this.steps.push({ kind: 'prevent', contra, quantity: 0, price: 0 });
    if (prevention !== (incoming ? 'OLDEST' : 'NEWEST')) this.cancels = 'SELF_TRADE';
    return true;
  }
}
