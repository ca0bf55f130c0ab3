import { type Price, SortedMap } from '@legwork/protocol';

const FEW_LEVELS = 16;

/** The displayed size at each price of one side of a book. */
export class DepthSide {
  private readonly sign: 1 | -1;
  /** A rank and its size for each level, best last. Most sides have few, and one array is the least memory to visit. */
  private readonly few: number[] = [];
  /** By rank. It takes the levels over once they are more than a few. */
  private many: SortedMap<number> | undefined = undefined;

  constructor(sign: 1 | -1) {
    this.sign = sign;
  }

  get best(): Price | undefined {
    const rank = this.many === undefined ? this.few.at(-2) : this.many.lastKey;
    return rank === undefined ? undefined : this.signed(rank);
  }

  sizeAt(price: Price): number {
    const rank = this.signed(price);
    if (this.many !== undefined) return this.many.get(rank) ?? 0;
    const at = this.placeOf(rank);
    return this.few[at] === rank ? (this.few[at + 1] as number) : 0;
  }

  /** Best first. */
  levels(most?: number): { price: Price; quantity: number }[] {
    return this.map((price, quantity) => ({ price, quantity }), most);
  }

  /** Best first. */
  map<Item>(make: (price: Price, quantity: number) => Item, most = Infinity): Item[] {
    const { few, many } = this;
    if (many !== undefined) return many.mapFromLast((rank, quantity) => make(this.signed(rank), quantity), most);
    const items: Item[] = [];
    for (let at = few.length - 2; at >= 0 && items.length < most; at -= 2)
      items.push(make(this.signed(few[at] as number), few[at + 1] as number));
    return items;
  }

  set(price: Price, quantity: number): void {
    const rank = this.signed(price);
    if (this.many === undefined) this.setAmongFew(rank, quantity);
    else if (quantity === 0) this.many.delete(rank);
    else this.many.set(rank, quantity);
  }

  private setAmongFew(rank: number, quantity: number): void {
    const { few } = this;
    const at = this.placeOf(rank);
    if (at < few.length && few[at] === rank) {
      few[at + 1] = quantity;
      if (quantity !== 0) return;
      for (let to = at; to < few.length - 2; to++) few[to] = few[to + 2] as number;
      few.pop();
      few.pop();
    } else if (quantity !== 0) {
      for (let to = few.push(0, 0) - 1; to > at + 1; to--) few[to] = few[to - 2] as number;
      few[at] = rank;
      few[at + 1] = quantity;
      if (few.length > 2 * FEW_LEVELS) this.outgrow();
    }
  }

  /** Where the rank is among the few, or would go. */
  private placeOf(rank: number): number {
    let at = 0;
    while (at < this.few.length && (this.few[at] as number) < rank) at += 2;
    return at;
  }

  private outgrow(): void {
    const few = this.few.splice(0);
    this.many = new SortedMap();
    for (let at = 0; at < few.length; at += 2) this.many.set(few[at] as number, few[at + 1] as number);
  }

  /** A price's rank, or a rank's price. Multiplying would give minus zero. */
  private signed(value: number): number {
    return this.sign === 1 ? value : 0 - value;
  }
}
