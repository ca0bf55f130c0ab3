import type { Place, Price, Side } from '@legwork/protocol';
import type { Book } from './book.ts';
import type { Order } from './order.ts';

/** The orders at one price, in time order. Once it is empty, its ladder may use it again for another price. */
export class Level {
  readonly ladder: Ladder;
  price: Price = 0;
  /** What is displayed: all but AON orders. */
  quantity = 0;
  first: Order | undefined = undefined;
  last: Order | undefined = undefined;

  constructor(ladder: Ladder) {
    this.ladder = ladder;
  }

  orders(): Order[] {
    const orders: Order[] = [];
    for (let order = this.first; order; order = order.behind) orders.push(order);
    return orders;
  }
}

const SPARE_LEVELS = 128;
const SHORT_LADDER = 8;

/**
 * One side of a book: its levels from worst to best. Trading happens near the best, at the arrays' cheap end.
 * A level that empties further down is kept for the next order at its price, so that a cancel moves nothing.
 */
export class Ladder {
  readonly book: Book;
  readonly side: Side;
  readonly place: Place;
  /** The best level with any order, displayed or not. */
  top: Level | undefined = undefined;
  /** Those from `count` on are spare. */
  private levels: Level[] = [];
  /** The levels' prices, signed so that they ascend, for a search that touches no level. */
  private keys: number[] = [];
  private count = 0;
  private readonly sign: 1 | -1;
  private emptyLevels = 0;

  constructor(book: Book, side: Side, place: Place) {
    this.book = book;
    this.side = side;
    this.place = place;
    // The first buy stop to trigger is the lowest.
    this.sign = (side === 'BUY') === (place !== 'STOPS') ? 1 : -1;
  }

  /** The level `depth` places from the best. Below the top it may be empty. */
  at(depth: number): Level | undefined {
    const index = this.count - 1 - depth;
    return index < 0 ? undefined : this.levels[index];
  }

  /** The best displayed price. */
  get best(): Price | undefined {
    const { top } = this;
    if (top === undefined) return undefined;
    return top.quantity > 0 ? top.price : this.priceForSize(1, 1);
  }

  /** The best price at which the displayed size adds up to `size`, counting from `depth`. */
  priceForSize(size: number, depth: number): Price | undefined {
    let total = 0;
    for (let index = this.count - 1 - depth; index >= 0; index--) {
      const level = this.levels[index] as Level;
      total += level.quantity;
      if (total >= size) return level.price;
    }
    return undefined;
  }

  /** Best first. */
  displayedLevels(): Level[] {
    return this.levels.filter((level) => level.quantity > 0).reverse();
  }

  /** By price, then time. */
  orders(): Order[] {
    return this.levels.toReversed().flatMap((level) => level.orders());
  }

  add(order: Order, price: Price): Level {
    const level = this.levelAt(price);
    const { last } = level;
    order.level = level;
    order.ahead = last;
    if (last === undefined) level.first = order;
    else last.behind = order;
    level.last = order;
    if (!order.terms.allOrNone) level.quantity += order.open;
    return level;
  }

  remove(order: Order, level: Level): void {
    const { ahead, behind } = order;
    if (ahead === undefined) level.first = behind;
    else ahead.behind = behind;
    if (behind === undefined) level.last = ahead;
    else behind.ahead = ahead;
    order.level = undefined;
    order.ahead = undefined;
    order.behind = undefined;
    if (!order.terms.allOrNone) level.quantity -= order.open;
    if (level.first === undefined) this.retire(level);
  }

  private levelAt(price: Price): Level {
    const { keys, count } = this;
    const key = this.sign > 0 ? price : 0 - price;
    if (count === 0 || key > (keys[count - 1] as number)) return this.insertLevel(count, key, price);
    const index = this.countBelow(key);
    if (keys[index] !== key) return this.insertLevel(index, key, price);
    const level = this.levels[index] as Level;
    if (level.first === undefined) this.emptyLevels--;
    return level;
  }

  // For a key no better than the top's. The steps are arithmetic, since a processor cannot guess such branches.
  private countBelow(key: number): number {
    const { keys } = this;
    let base = 0;
    for (let span = this.count; span > 1; ) {
      const half = span >> 1;
      base += half & -Number((keys[base + half - 1] as number) < key);
      span -= half;
    }
    return base;
  }

  private insertLevel(index: number, key: number, price: Price): Level {
    const { count } = this;
    if (count === this.levels.length) this.addSpare();
    const { keys, levels } = this;
    const level = levels[count] as Level;
    if (index === count) this.top = level;
    else this.moveDown(level, index);
    level.price = price;
    keys[index] = key;
    this.count = count + 1;
    return level;
  }

  private moveDown(spare: Level, index: number): void {
    const { keys, levels } = this;
    for (let at = this.count; at > index; at--) {
      keys[at] = keys[at - 1] as number;
      levels[at] = levels[at - 1] as Level;
    }
    levels[index] = spare;
  }

  private addSpare(): void {
    const { keys, levels, count } = this;
    // Most ladders are short, and an array that grows in place takes room for 17.
    if (count < SHORT_LADDER) {
      this.keys = keys.toSpliced(count, 0, 0);
      this.levels = levels.toSpliced(count, 0, new Level(this));
    } else {
      keys.push(0);
      levels.push(new Level(this));
    }
  }

  private retire(level: Level): void {
    if (level !== this.top) this.emptyLevels++;
    else {
      this.count--;
      let top = this.at(0);
      for (; top !== undefined && top.first === undefined; top = this.at(0)) {
        this.count--;
        this.emptyLevels--;
      }
      this.top = top;
    }
    if (this.levels.length > SPARE_LEVELS + 2 * (this.count - this.emptyLevels)) this.dropEmptyLevels();
  }

  private dropEmptyLevels(): void {
    this.keys = this.keys.filter((_, index) => this.levels[index]?.first !== undefined);
    this.levels = this.levels.filter((level) => level.first !== undefined);
    this.count = this.levels.length;
    this.emptyLevels = 0;
  }
}
