import type { Price } from '@legwork/protocol';
import type { Ladder } from '../state/ladder.ts';
import type { Order } from '../state/order.ts';
import { isProRata } from './allocation.ts';
import { isSelfTrade } from './plan.ts';

/** One side of a leg's book as it would stand after a spread order's planned trades. */
export class LegCursor {
  readonly ladder: Ladder;
  /** Contracts per unit of the spread. */
  readonly size: number;
  private depth = 0;
  private used = 0;

  constructor(ladder: Ladder, size: number) {
    this.ladder = ladder;
    this.size = size;
    this.take(0);
  }

  get best(): Price | undefined {
    return this.ladder.at(this.depth)?.price;
  }

  /** Whole units at the best price. */
  get unitsAtBest(): number {
    return Math.floor(((this.ladder.at(this.depth)?.quantity ?? 0) - this.used) / this.size);
  }

  priceForSize(size: number): Price | undefined {
    return this.ladder.priceForSize(this.used + size, this.depth);
  }

  /** What the next unit's contracts cost together, if there are enough. */
  costOfUnit(): Price | undefined {
    let cost = 0;
    let left = this.size;
    for (let depth = this.depth, used = this.used; left > 0; depth++, used = 0) {
      const level = this.ladder.at(depth);
      if (!level) return undefined;
      const contracts = Math.min(left, level.quantity - used);
      cost += contracts * level.price;
      left -= contracts;
    }
    return cost;
  }

  /** How many of the next `units` come before an order that `order` may not trade with. */
  unitsClearOf(order: Order, units: number): number {
    const wanted = units * this.size;
    let clear = -this.used;
    for (
      let depth = this.depth, level = this.ladder.at(depth);
      level && clear < wanted;
      level = this.ladder.at(++depth)
    ) {
      const proRata = isProRata(level);
      const before = Math.max(clear, 0);
      for (let contra = level.first; contra && (proRata || clear < wanted); contra = contra.behind) {
        if (contra.terms.allOrNone) continue;
        if (isSelfTrade(order, contra)) return Math.floor((proRata ? before : clear) / this.size);
        clear += contra.open;
      }
    }
    return units;
  }

  take(units: number): void {
    this.used += units * this.size;
    for (
      let level = this.ladder.at(this.depth);
      level && this.used >= level.quantity;
      level = this.ladder.at(++this.depth)
    ) {
      this.used -= level.quantity;
    }
  }
}
