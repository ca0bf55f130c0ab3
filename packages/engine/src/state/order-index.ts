const NONE = -1;

/**
 * Finds an order's slot by an owner and a number. It is a chained hash table in typed arrays, because a Map costs
 * several times as much to add to and delete from.
 */
export class OrderIndex {
  private heads = new Int32Array(0);
  private links = new Int32Array(0);
  /** By slot; 0 where the slot is not in the index. */
  private keys = new Float64Array(0);
  private owners = new Int32Array(0);
  private seed = 0;

  constructor() {
    this.rebuild(1024);
  }

  /** Clients choose some keys. A seed that they do not know keeps them from choosing collisions. */
  reseed(seed: number): void {
    this.seed = seed | 0;
    this.rebuild(this.keys.length);
  }

  add(owner: number, key: number, slot: number): void {
    if (slot >= this.keys.length) this.rebuild(2 ** Math.ceil(Math.log2(slot + 1)));
    this.keys[slot] = key;
    this.owners[slot] = owner;
    this.link(slot, this.bucket(owner, key));
  }

  /** The slot, or -1. */
  find(owner: number, key: number): number {
    let slot = this.heads[this.bucket(owner, key)] as number;
    while (slot !== NONE && (this.keys[slot] !== key || this.owners[slot] !== owner)) slot = this.links[slot] as number;
    return slot;
  }

  remove(owner: number, key: number, slot: number): void {
    const { heads, links } = this;
    const bucket = this.bucket(owner, key);
    let before = heads[bucket] as number;
    if (before === slot) heads[bucket] = links[slot] as number;
    else {
      while (links[before] !== slot) before = links[before] as number;
      links[before] = links[slot] as number;
    }
    this.keys[slot] = 0;
  }

  // Each run of 64 keys is scattered, but stays together: new orders have neighbouring keys, and share cache lines.
  private bucket(owner: number, key: number): number {
    const low = key | 0;
    let hash = Math.imul((low >>> 6) ^ this.seed, 0x9e3779b1);
    hash = Math.imul((hash ^ (hash >>> 15)) + (low === key ? 0 : (key / 2 ** 32) | 0) + (owner << 21), 0x85ebca6b);
    return ((hash ^ (hash >>> 15)) + low) & (this.heads.length - 1);
  }

  private link(slot: number, bucket: number): void {
    this.links[slot] = this.heads[bucket] as number;
    this.heads[bucket] = slot;
  }

  private rebuild(capacity: number): void {
    const { keys, owners } = this;
    this.keys = new Float64Array(capacity);
    this.keys.set(keys);
    this.owners = new Int32Array(capacity);
    this.owners.set(owners);
    this.links = new Int32Array(capacity);
    this.heads = new Int32Array(2 * capacity).fill(NONE);
    for (let slot = 0; slot < keys.length; slot++) {
      if (keys[slot] !== 0) this.link(slot, this.bucket(owners[slot] as number, keys[slot] as number));
    }
  }
}
