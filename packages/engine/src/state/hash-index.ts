export const NONE = -1;
/** A slot's entry is 16 bytes, so that it lies in one cache line: its key as a double, then these two as integers. */
const OWNER = 2;
const LINK = 3;

/**
 * A chained hash table from an owner and a number to a slot. It is in typed arrays, because a Map costs several times
 * as much to add to and delete from.
 */
export class HashIndex {
  private heads = new Int32Array(0);
  /** Two views of the entries. The key is 0 where the slot is not in the index. */
  private keys = new Float64Array(0);
  private words = new Int32Array(0);
  private seed = 0;

  constructor() {
    this.rebuild(1024);
  }

  /** Clients choose some keys. A seed that they do not know keeps them from choosing collisions. */
  reseed(seed: number): void {
    this.seed = seed | 0;
    this.rebuild(this.keys.length / 2);
  }

  add(owner: number, key: number, slot: number): void {
    if (2 * slot >= this.keys.length) this.rebuild(2 ** Math.ceil(Math.log2(slot + 1)));
    this.keys[2 * slot] = key;
    this.words[4 * slot + OWNER] = owner;
    this.link(slot, this.bucket(owner, key));
  }

  /** The slot, or -1. */
  find(owner: number, key: number): number {
    return this.search(this.heads[this.bucket(owner, key)] as number, owner, key);
  }

  /** The next slot that has the same owner and key as this one, or -1. */
  findAfter(slot: number): number {
    return this.search(this.words[4 * slot + LINK] as number, this.words[4 * slot + OWNER] as number, this.keyAt(slot));
  }

  /** 0 if the slot is not in the index. */
  keyAt(slot: number): number {
    return 2 * slot < this.keys.length ? (this.keys[2 * slot] as number) : 0;
  }

  remove(owner: number, key: number, slot: number): void {
    const { heads, words } = this;
    const bucket = this.bucket(owner, key);
    const after = words[4 * slot + LINK] as number;
    let before = heads[bucket] as number;
    if (before === slot) heads[bucket] = after;
    else {
      while (words[4 * before + LINK] !== slot) before = words[4 * before + LINK] as number;
      words[4 * before + LINK] = after;
    }
    this.keys[2 * slot] = 0;
  }

  private search(first: number, owner: number, key: number): number {
    const { keys, words } = this;
    let slot = first;
    while (slot !== NONE && (keys[2 * slot] !== key || words[4 * slot + OWNER] !== owner))
      slot = words[4 * slot + LINK] as number;
    return slot;
  }

  // Each run of 64 keys is scattered, but stays together: new orders have neighbouring keys, and share cache lines.
  private bucket(owner: number, key: number): number {
    const low = key | 0;
    let hash = Math.imul((low >>> 6) ^ this.seed, 0x9e3779b1);
    hash = Math.imul((hash ^ (hash >>> 15)) + (low === key ? 0 : (key / 2 ** 32) | 0) + (owner << 21), 0x85ebca6b);
    return ((hash ^ (hash >>> 15)) + low) & (this.heads.length - 1);
  }

  private link(slot: number, bucket: number): void {
    this.words[4 * slot + LINK] = this.heads[bucket] as number;
    this.heads[bucket] = slot;
  }

  private rebuild(capacity: number): void {
    const used = this.words.length / 4;
    const words = new Int32Array(4 * capacity);
    words.set(this.words);
    this.words = words;
    this.keys = new Float64Array(words.buffer);
    this.heads = new Int32Array(2 * capacity).fill(NONE);
    for (let slot = 0; slot < used; slot++) {
      const key = this.keys[2 * slot] as number;
      if (key !== 0) this.link(slot, this.bucket(words[4 * slot + OWNER] as number, key));
    }
  }
}
