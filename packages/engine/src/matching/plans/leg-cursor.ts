import type { Price } from '@legwork/protocol';
import type { Ladder } from '../../state/ladder.ts';
import type { Level } from '../../state/level.ts';
import type { Order } from '../../state/order.ts';
import { countLooks } from '../../state/work.ts';
import type { Plan } from './plan.ts';

/** How far a spread order can go in one leg. */
export interface Stretch {
  contracts: number;
  fills: number;
  /** It ends at an order of the firm's own, with which it may not trade. */
  isPrevented: boolean;
}

function goesOn({ contracts, fills, isPrevented }: Stretch, wanted: number, mostFills: number): boolean {
  return contracts < wanted && fills < mostFills && !isPrevented;
}

/** One side of a leg's book as it would stand after a spread order's planned trades. */
export class LegCursor {
  readonly ladder: Ladder;
  /** Contracts per unit of the spread. */
  readonly size: number;
  private depth = 0;
  private level: Level | undefined;
  /** Of the level. */
  private used = 0;
  /** In time order, the level's next order and what has been used of that. */
  private next: Order | undefined;
  private usedOfNext = 0;

  constructor(ladder: Ladder, size: number) {
    this.ladder = ladder;
    this.size = size;
    this.level = ladder.top;
    this.next = ladder.top?.first;
    this.leaveUsedLevels();
  }

  get best(): Price | undefined {
    return this.level?.price;
  }

  /** Whole units at the best price. */
  get unitsAtBest(): number {
    return Math.floor(((this.level?.quantity ?? 0) - this.used) / this.size);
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
      if (level === undefined || this.isBeyondLimits(level.price)) return undefined;
      countLooks(1);
      const contracts = Math.min(left, level.quantity - used);
      cost += contracts * level.price;
      left -= contracts;
    }
    return cost;
  }

  /** The next `units`, or as much of them as `mostFills` give. Under pro rata, every order at a price may get a fill. */
  stretch(plan: Plan, units: number, mostFills: number): Stretch {
    const wanted = units * this.size;
    const stretch = { contracts: 0, fills: 0, isPrevented: false };
    for (
      let depth = this.depth, level = this.level;
      level !== undefined && goesOn(stretch, wanted, mostFills);
      level = this.ladder.at(++depth)
    ) {
      const isFirst = depth === this.depth;
      if (level.isProRata) {
        stretch.isPrevented = meetsOwnOrder(plan, level);
        const room = mostFills - stretch.fills;
        const available = stretch.isPrevented ? 0 : level.quantity - (isFirst ? this.used : 0);
        const contracts = Math.min(available, wanted - stretch.contracts, level.count > room ? room : Infinity);
        stretch.contracts += contracts;
        stretch.fills += Math.min(contracts, level.count);
        continue;
      }
      for (
        let contra = isFirst ? this.next : level.first;
        contra !== undefined && goesOn(stretch, wanted, mostFills);
        contra = contra.behind
      ) {
        countLooks(1);
        if (contra.terms.allOrNone) continue;
        stretch.isPrevented = plan.isSelfTrade(contra);
        if (stretch.isPrevented) break;
        const available = contra.open - (contra === this.next ? this.usedOfNext : 0);
        stretch.contracts += Math.min(available, wanted - stretch.contracts);
        stretch.fills++;
      }
    }
    return stretch;
  }

  /** Returns how many fills they are, as `stretch` counts them. */
  take(units: number): number {
    let fills = 0;
    for (let left = units * this.size; left > 0 && this.level !== undefined; this.leaveUsedLevels()) {
      const contracts = Math.min(left, this.level.quantity - this.used);
      fills += this.level.isProRata ? Math.min(contracts, this.level.count) : this.takeInTimeOrder(contracts);
      this.used += contracts;
      left -= contracts;
    }
    return fills;
  }

  /** Rule 413: a bid may rest below the lower limit, and an offer above the upper, but neither may trade. */
  private isBeyondLimits(price: Price): boolean {
    const { book } = this.ladder;
    return !book.isSpread && book.limits !== undefined && (price < book.limits.low || price > book.limits.high);
  }

  private takeInTimeOrder(contracts: number): number {
    let fills = 0;
    for (let left = contracts; left > 0 && this.next !== undefined; ) {
      const available = this.next.terms.allOrNone ? 0 : this.next.open - this.usedOfNext;
      if (available > 0) fills++;
      if (left < available) this.usedOfNext += left;
      else {
        this.next = this.next.behind;
        this.usedOfNext = 0;
      }
      left -= available;
    }
    return fills;
  }

  private leaveUsedLevels(): void {
    while (this.level !== undefined && this.used === this.level.quantity) {
      countLooks(1);
      this.level = this.ladder.at(++this.depth);
      this.next = this.level?.first;
      this.used = 0;
      this.usedOfNext = 0;
    }
  }
}

function meetsOwnOrder(plan: Plan, level: Level): boolean {
  for (const contra of plan.suspectsAt(level)) {
    countLooks(1);
    if (!contra.terms.allOrNone && plan.isSelfTrade(contra)) return true;
  }
  return false;
}
