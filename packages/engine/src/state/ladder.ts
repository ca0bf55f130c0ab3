import type { Place, Price, Side } from '@legwork/protocol';
import type { Book } from './book.ts';
import type { Order } from './order.ts';

/** The orders at one price, in time order. */
export class Level {
  readonly ladder: Ladder;
  readonly price: Price;
  /** What is displayed: all but AON orders. */
  quantity = 0;
  first: Order | undefined = undefined;
  last: Order | undefined = undefined;

  constructor(ladder: Ladder, price: Price) {
    this.ladder = ladder;
    this.price = price;
  }

  orders(): Order[] {
    const orders: Order[] = [];
    for (let order = this.first; order; order = order.behind) orders.push(order);
    return orders;
  }
}

const SPARE_LEVELS = 64;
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
  private levels: Level[] = [];
  /** The levels' prices, signed so that they ascend, for a search that touches no level. */
  private keys: number[] = [];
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
    const index = this.levels.length - 1 - depth;
    return index < 0 ? undefined : this.levels[index];
  }

  /** The best displayed price. */
  get best(): Price | undefined {
    const { top } = this;
    return top && (top.quantity > 0 ? top.price : this.priceForSize(1, 1));
  }

  /** The best price at which the displayed size adds up to `size`, counting from `depth`. */
  priceForSize(size: number, depth: number): Price | undefined {
    let total = 0;
    for (let index = this.levels.length - 1 - depth; index >= 0; index--) {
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
    order.level = level;
    order.ahead = level.last;
    if (level.last) level.last.behind = order;
    else level.first = order;
    level.last = order;
    if (!order.terms.allOrNone) level.quantity += order.open;
    return level;
  }

  remove(order: Order, level: Level): void {
    const { ahead, behind } = order;
    if (ahead) ahead.behind = behind;
    else level.first = behind;
    if (behind) behind.ahead = ahead;
    else level.last = ahead;
    order.level = undefined;
    order.ahead = undefined;
    order.behind = undefined;
    if (!order.terms.allOrNone) level.quantity -= order.open;
    if (level.first === undefined) this.retire();
  }

  private levelAt(price: Price): Level {
    const key = this.sign > 0 ? price : 0 - price;
    const index = this.countBelow(key);
    if (index < this.keys.length && this.keys[index] === key) {
      const level = this.levels[index] as Level;
      if (level.first === undefined) this.emptyLevels--;
      return level;
    }
    return this.insertLevel(index, key, price);
  }

  // The steps are arithmetic, not branches: a processor cannot guess where an order will land.
  private countBelow(key: number): number {
    const { keys } = this;
    let base = 0;
    let span = keys.length;
    if (span === 0) return 0;
    while (span > 1) {
      const half = span >> 1;
      base += half & -Number((keys[base + half - 1] as number) < key);
      span -= half;
    }
    return base + Number((keys[base] as number) < key);
  }

  private insertLevel(index: number, key: number, price: Price): Level {
    const { keys, levels } = this;
    const level = new Level(this, price);
    if (index === levels.length) this.top = level;
    // Most ladders are short, and an array that grows in place takes room for 17.
    if (levels.length < SHORT_LADDER) {
      this.keys = keys.toSpliced(index, 0, key);
      this.levels = levels.toSpliced(index, 0, level);
      return level;
    }
    for (let at = levels.length; at > index; at--) {
      keys[at] = keys[at - 1] as number;
      levels[at] = levels[at - 1] as Level;
    }
    keys[index] = key;
    levels[index] = level;
    return level;
  }

  private retire(): void {
    this.emptyLevels++;
    while (this.top && this.top.first === undefined) {
      this.levels.pop();
      this.keys.pop();
      this.top = this.at(0);
      this.emptyLevels--;
    }
    if (this.emptyLevels > SPARE_LEVELS + (this.levels.length >> 1)) this.dropEmptyLevels();
  }

  private dropEmptyLevels(): void {
    this.keys = this.keys.filter((_, index) => this.levels[index]?.first !== undefined);
    this.levels = this.levels.filter((level) => level.first !== undefined);
    this.emptyLevels = 0;
  }
}
