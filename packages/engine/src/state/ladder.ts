import type { Place, Price, Side } from '@legwork/protocol';
import { AllOrNoneOrders } from './all-or-none.ts';
import type { Book } from './book.ts';
import type { DepthAlarms } from './depth-alarms.ts';
import { Level } from './level.ts';
import { ManyLevels } from './many-levels.ts';
import type { Order } from './order.ts';
import { countLooks } from './work.ts';

const FEW_LEVELS = 8;
/** Below any key of a contract. It is a small integer, which V8 keeps in the ladder and not in a box of its own. */
export const UNTOUCHED = -(2 ** 30);

/** One side of a book. A few levels are chained from the best, which takes the least memory to follow. */
export class Ladder {
  readonly book: Book;
  readonly side: Side;
  readonly place: Place;
  /** The best level with any order, displayed or not. */
  top: Level | undefined = undefined;
  allOrNone: AllOrNoneOrders | undefined = undefined;
  /** For what waits on a contract: the key of the best price that has changed in this command, and all the size ever added. */
  touched = UNTOUCHED;
  added = 0;
  alarms: DepthAlarms | undefined = undefined;
  private readonly sign: 1 | -1;
  /** How many levels are chained from `top`, and a chain of empty ones. */
  private few = 0;
  private spare: Level | undefined = undefined;
  /** It takes the levels over once they are more than a few, until none is left. */
  private many: ManyLevels | undefined = undefined;
  /** The best displayed price, once it has been found behind levels of AON orders alone. */
  private behindHidden: { price: Price | undefined } | undefined = undefined;

  constructor(book: Book, side: Side, place: Place) {
    this.book = book;
    this.side = side;
    this.place = place;
    // The first buy stop to trigger is the lowest.
    this.sign = (side === 'BUY') === (place !== 'STOPS') ? 1 : -1;
  }

  /** The level `depth` places from the best. Below the top it may be empty. */
  at(depth: number): Level | undefined {
    if (this.many !== undefined) return this.many.at(depth);
    let level = this.top;
    for (let left = depth; left > 0 && level !== undefined; left--) level = level.worse;
    return level;
  }

  /** How many prices have an order. */
  get size(): number {
    return this.many?.size ?? this.few;
  }

  /** The price, signed so that a better one is higher. */
  keyOf(price: Price): number {
    return this.sign > 0 ? price : 0 - price;
  }

  /** The best displayed price. */
  get best(): Price | undefined {
    const { top } = this;
    if (top === undefined) return undefined;
    if (top.quantity > 0) return top.price;
    this.behindHidden ??= { price: this.priceForSize(1, 1) };
    return this.behindHidden.price;
  }

  /** The best price at which the displayed size adds up to `size`, counting from `depth`. */
  priceForSize(size: number, depth: number): Price | undefined {
    let total = 0;
    for (let at = depth, level = this.at(at); level !== undefined; level = this.at(++at)) {
      countLooks(1);
      total += level.quantity;
      if (total >= size) return level.price;
    }
    return undefined;
  }

  /** Best first. Some may be empty. */
  *[Symbol.iterator](): Generator<Level> {
    for (let depth = 0, level = this.top; level !== undefined; level = this.at(++depth)) {
      countLooks(1);
      yield level;
    }
  }

  /** Best first. */
  *displayedLevels(): Generator<Level> {
    for (const level of this) if (level.quantity > 0) yield level;
  }

  /** By price, then time. */
  *orders(): Generator<Order> {
    for (const level of this) yield* level;
  }

  add(order: Order, price: Price): Level {
    const level = this.levelAt(price);
    level.add(order);
    this.behindHidden = undefined;
    if (order.terms.allOrNone && this.place === 'BOOK') {
      this.allOrNone ??= new AllOrNoneOrders();
      this.allOrNone.add(order);
    }
    return level;
  }

  remove(order: Order, level: Level): void {
    level.remove(order);
    this.behindHidden = undefined;
    if (order.terms.allOrNone) this.allOrNone?.remove(order);
    if (level.first === undefined) this.retire(level);
  }

  private levelAt(price: Price): Level {
    if (this.many !== undefined) return this.many.levelAt(price);
    const key = this.keyOf(price);
    let better: Level | undefined;
    let worse = this.top;
    for (; worse !== undefined && this.keyOf(worse.price) > key; worse = worse.worse) better = worse;
    if (worse !== undefined && worse.price === price) return worse;
    if (this.few === FEW_LEVELS) return this.outgrow().levelAt(price);

    const level = this.spare ?? new Level(this);
    this.spare = level.worse;
    level.price = price;
    level.worse = worse;
    if (better === undefined) this.top = level;
    else better.worse = level;
    this.few++;
    return level;
  }

  private retire(level: Level): void {
    if (this.many !== undefined) {
      this.many.retire(level);
      if (this.top === undefined) this.many = undefined;
      return;
    }
    let better = this.top as Level;
    if (better === level) this.top = level.worse;
    else {
      while (better.worse !== level) better = better.worse as Level;
      better.worse = level.worse;
    }
    level.worse = this.spare;
    this.spare = level;
    this.few--;
  }

  private outgrow(): ManyLevels {
    this.many = new ManyLevels(this, [...this].reverse());
    this.few = 0;
    this.spare = undefined;
    return this.many;
  }
}
