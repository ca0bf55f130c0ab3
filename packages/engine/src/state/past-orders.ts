import { type FixOrder, LIMITS, type PastOrder } from '@legwork/protocol';

/** The last ClOrdIDs that a FIX session has finished with, and how their orders ended. The oldest are forgotten. */
export class PastOrders {
  private readonly ring: PastOrder[] = [];
  private oldest = 0;
  /** So many of the newest are not in the maps yet. Most are never asked about. */
  private unindexed = 0;
  private readonly byClientId = new Map<string, PastOrder>();
  private readonly endedById = new Map<number, FixOrder>();

  /** From here on, an id that it does not know may be one that it has forgotten. */
  get isFull(): boolean {
    return this.ring.length === LIMITS.pastOrders;
  }

  /** Oldest first. */
  get all(): PastOrder[] {
    return [...this.ring.slice(this.oldest), ...this.ring.slice(0, this.oldest)];
  }

  orderIdOf(clientOrderId: string): number | undefined {
    this.index();
    return this.byClientId.get(clientOrderId)?.orderId;
  }

  ended(orderId: number): FixOrder | undefined {
    this.index();
    return this.endedById.get(orderId);
  }

  add(past: PastOrder): void {
    if (this.isFull) {
      if (this.unindexed === LIMITS.pastOrders) this.unindexed--;
      else this.forget(this.ring[this.oldest] as PastOrder);
      this.ring[this.oldest] = past;
      this.oldest = (this.oldest + 1) % LIMITS.pastOrders;
    } else this.ring.push(past);
    this.unindexed++;
  }

  private index(): void {
    const { ring, oldest } = this;
    for (; this.unindexed > 0; this.unindexed--) {
      const past = ring[(oldest + ring.length - this.unindexed) % ring.length] as PastOrder;
      this.byClientId.set(past.clientOrderId, past);
      if (past.ended !== undefined) this.endedById.set(past.orderId, past.ended);
    }
  }

  private forget(past: PastOrder): void {
    if (this.byClientId.get(past.clientOrderId) === past) this.byClientId.delete(past.clientOrderId);
    if (past.ended !== undefined) this.endedById.delete(past.orderId);
  }
}
