import { HashIndex, NONE } from './hash-index.ts';

const RECENT_PLACES = 4096;

function placeOf(owner: number, key: number): number {
  return ((key | 0) + owner * 601) & (RECENT_PLACES - 1);
}

/**
 * Finds an order's slot by an owner and a number that the owner never uses again. Most orders are gone within
 * moments, so an order first has a place in a small table, and is hashed only when another needs that place.
 */
export class OrderIndex {
  private readonly older = new HashIndex();
  private readonly slots = new Int32Array(RECENT_PLACES).fill(NONE);
  private readonly keys = new Float64Array(RECENT_PLACES);
  private readonly owners = new Int32Array(RECENT_PLACES);

  reseed(seed: number): void {
    this.older.reseed(seed);
  }

  add(owner: number, key: number, slot: number): void {
    const { slots, keys, owners } = this;
    const at = placeOf(owner, key);
    if (slots[at] !== NONE) this.older.add(owners[at] as number, keys[at] as number, slots[at] as number);
    slots[at] = slot;
    keys[at] = key;
    owners[at] = owner;
  }

  /** The slot, or -1. */
  find(owner: number, key: number): number {
    const at = placeOf(owner, key);
    return this.keys[at] === key && this.owners[at] === owner
      ? (this.slots[at] as number)
      : this.older.find(owner, key);
  }

  remove(owner: number, key: number, slot: number): void {
    const at = placeOf(owner, key);
    if (this.slots[at] === slot) this.slots[at] = NONE;
    else this.older.remove(owner, key, slot);
  }
}
