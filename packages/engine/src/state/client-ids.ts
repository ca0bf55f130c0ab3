import { HashIndex, NONE } from './hash-index.ts';
import type { Order } from './order.ts';

/** Finds an open order of a FIX session by its ClOrdID, which is its tag. A Map of strings would cost three times as much. */
export class ClientIds {
  private readonly slots: readonly Order[];
  private index = new HashIndex();
  private seed = 0;

  constructor(slots: readonly Order[]) {
    this.slots = slots;
  }

  /** Firms choose the ids. A seed that they do not know keeps them from choosing collisions. */
  reseed(seed: number): void {
    const named = this.slots.filter((order) => this.has(order));
    this.seed = seed | 0;
    this.index = new HashIndex();
    for (const order of named) this.add(order);
  }

  has({ slot }: Order): boolean {
    return this.index.keyAt(slot) !== 0;
  }

  add({ session, tag, slot }: Order): void {
    this.index.add(session.number, this.keyOf(tag), slot);
  }

  remove({ session, slot }: Order): void {
    const key = this.index.keyAt(slot);
    if (key !== 0) this.index.remove(session.number, key, slot);
  }

  find(session: number, id: string): Order | undefined {
    const { index, slots } = this;
    const key = this.keyOf(id);
    let slot = index.find(session, key);
    while (slot !== NONE && (slots[slot] as Order).tag !== id) slot = index.findAfter(slot);
    return slot === NONE ? undefined : slots[slot];
  }

  /** Ids mostly count up. Those that differ only in their last character get neighbouring keys. */
  private keyOf(id: string): number {
    let hash = this.seed;
    for (let at = 0; at < id.length - 1; at++) {
      hash = Math.imul(hash ^ id.charCodeAt(at), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return (hash & 0x1fffff00) + 1 + (id.length > 0 ? id.charCodeAt(id.length - 1) : 0);
  }
}
