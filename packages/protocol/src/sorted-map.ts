const BLOCK_KEYS = 128;

interface Block<Value> {
  keys: number[];
  values: Value[];
}

/** How many of the sorted `keys` are at most `key`. */
export function countThrough(keys: ArrayLike<number>, key: number): number {
  let low = 0;
  for (let high = keys.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((keys[middle] as number) <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Values in the order of their keys. They are kept in short blocks, so that a change moves few of them. */
export class SortedMap<Value> {
  size = 0;
  /** None is empty. */
  private readonly blocks: Block<Value>[] = [];

  get lastKey(): number | undefined {
    return this.blocks.at(-1)?.keys.at(-1);
  }

  get(key: number): Value | undefined {
    const block = this.blocks[this.blockOf(key)];
    if (block === undefined) return undefined;
    const at = countThrough(block.keys, key);
    return at > 0 && block.keys[at - 1] === key ? block.values[at - 1] : undefined;
  }

  /** The value of the first key above `key`. */
  after(key: number): Value | undefined {
    const index = this.blockOf(key);
    const block = this.blocks[index];
    return block?.values[countThrough(block.keys, key)] ?? this.blocks[index + 1]?.values[0];
  }

  set(key: number, value: Value): void {
    const index = this.blockOf(key);
    const block = this.blocks[index];
    if (block === undefined) {
      this.blocks.push({ keys: [key], values: [value] });
      this.size++;
      return;
    }
    const { keys, values } = block;
    const at = countThrough(keys, key);
    if (at > 0 && keys[at - 1] === key) {
      values[at - 1] = value;
      return;
    }
    // A loop, since `splice` makes an array of what it removed.
    for (let to = keys.length; to > at; to--) {
      keys[to] = keys[to - 1] as number;
      values[to] = values[to - 1] as Value;
    }
    keys[at] = key;
    values[at] = value;
    this.size++;
    if (keys.length > BLOCK_KEYS)
      this.blocks.splice(index + 1, 0, { keys: keys.splice(BLOCK_KEYS / 2), values: values.splice(BLOCK_KEYS / 2) });
  }

  delete(key: number): void {
    const index = this.blockOf(key);
    const block = this.blocks[index];
    if (block === undefined) return;
    const { keys, values } = block;
    const at = countThrough(keys, key);
    if (at === 0 || keys[at - 1] !== key) return;
    for (let from = at; from < keys.length; from++) {
      keys[from - 1] = keys[from] as number;
      values[from - 1] = values[from] as Value;
    }
    keys.pop();
    values.pop();
    this.size--;
    if (keys.length === 0) this.blocks.splice(index, 1);
  }

  mapFromLast<Item>(make: (key: number, value: Value) => Item, most = Infinity): Item[] {
    const items: Item[] = [];
    for (let index = this.blocks.length - 1; index >= 0 && items.length < most; index--) {
      const { keys, values } = this.blocks[index] as Block<Value>;
      for (let at = keys.length - 1; at >= 0 && items.length < most; at--)
        items.push(make(keys[at] as number, values[at] as Value));
    }
    return items;
  }

  /** The last block that starts at or below `key`, or else the first. */
  private blockOf(key: number): number {
    let low = 0;
    for (let high = this.blocks.length - 1; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      if (((this.blocks[middle] as Block<Value>).keys[0] as number) <= key) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
