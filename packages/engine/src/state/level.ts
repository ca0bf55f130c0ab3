import type { Price } from '@legwork/protocol';
import { Crowd } from './crowd.ts';
import type { Ladder } from './ladder.ts';
import type { Order } from './order.ts';
import { countLooks } from './work.ts';

const CROWDED = 32;

/** The orders at one price, in time order. Once it is empty, its ladder may use it again for another price. */
export class Level {
  readonly ladder: Ladder;
  price: Price = 0;
  /** What is displayed: all but AON orders. */
  quantity = 0;
  /** How many orders that is. */
  count = 0;
  /** The size of its AON orders. */
  hidden = 0;
  first: Order | undefined = undefined;
  last: Order | undefined = undefined;
  /** The next level, while its ladder has few. */
  worse: Level | undefined = undefined;
  private index: Crowd | undefined = undefined;

  constructor(ladder: Ladder) {
    this.ladder = ladder;
  }

  /** Policy and Procedure I(b)(v): waiting market orders go in time order, whatever the allocation. */
  get isProRata(): boolean {
    const { place, book } = this.ladder;
    return place === 'BOOK' && book.product.parameters.allocation === 'pro_rata';
  }

  /** A level with few orders has none. */
  crowd(): Crowd | undefined {
    if (this.index !== undefined || this.count < CROWDED) return this.index;
    this.index = new Crowd();
    for (const order of this) if (!order.terms.allOrNone) this.index.add(order);
    countLooks(this.count);
    return this.index;
  }

  add(order: Order): void {
    const { last } = this;
    order.level = this;
    order.ahead = last;
    if (last === undefined) this.first = order;
    else last.behind = order;
    this.last = order;
    if (order.terms.allOrNone) {
      this.hidden += order.open;
      return;
    }
    this.quantity += order.open;
    this.index?.add(order);
    if (++this.count === CROWDED && this.isProRata) this.crowd();
  }

  remove(order: Order): void {
    const { ahead, behind } = order;
    if (ahead === undefined) this.first = behind;
    else ahead.behind = behind;
    if (behind === undefined) this.last = ahead;
    else behind.ahead = ahead;
    order.level = undefined;
    order.ahead = undefined;
    order.behind = undefined;
    if (order.terms.allOrNone) {
      this.hidden -= order.open;
      return;
    }
    this.quantity -= order.open;
    this.index?.remove(order);
    if (--this.count === 0) this.index = undefined;
  }

  /** Called before the order's size changes. */
  resize(order: Order, open: number): void {
    if (order.terms.allOrNone) {
      this.hidden += open - order.open;
      this.ladder.allOrNone?.resized();
    } else {
      this.quantity += open - order.open;
      this.index?.resize(order, open);
    }
  }

  *[Symbol.iterator](): Generator<Order> {
    for (let order = this.first; order; order = order.behind) yield order;
  }
}
