import type { Book } from './book.ts';
import type { Efid, Tph } from './firm.ts';
import { Order, type Terms } from './order.ts';
import { OrderIndex } from './order-index.ts';
import type { Session } from './session.ts';

/** Every open order, by id, by the request that placed it, and by session. */
export class OpenOrders {
  private readonly slots: Order[] = [];
  /** The slots of closed orders. Those from `reusable` on closed in this command, whose code may still read them. */
  private free = new Int32Array(1024);
  private freeCount = 0;
  private reusable = 0;
  private readonly ids = new OrderIndex();
  private readonly requests = new OrderIndex();

  get count(): number {
    return this.slots.length - this.freeCount;
  }

  reseed(seed: number): void {
    this.ids.reseed(seed);
    this.requests.reseed(seed);
  }

  /** The caller sets the rest of the order. */
  add(id: number, requestId: number, session: Session, efid: Efid, book: Book, terms: Terms): Order {
    const order = this.reusable > 0 ? this.reuse() : this.grow(session, efid, book, terms);
    order.id = id;
    order.requestId = requestId;
    order.session = session;
    order.efid = efid;
    order.book = book;
    order.terms = terms;
    order.open = 0;
    this.ids.add(efid.tph.number, id, order.slot);
    if (requestId !== 0) this.requests.add(session.number, requestId, order.slot);
    session.adopt(order);
    efid.openOrders++;
    efid.tph.openOrders++;
    return order;
  }

  remove(order: Order): void {
    const { session, efid } = order;
    this.ids.remove(efid.tph.number, order.id, order.slot);
    if (order.requestId !== 0) this.requests.remove(session.number, order.requestId, order.slot);
    session.release(order);
    efid.openOrders--;
    efid.tph.openOrders--;
    this.free[this.freeCount++] = order.slot;
  }

  /** Finds only the TPH's own. */
  byId(tph: Tph, id: number): Order | undefined {
    return this.inSlot(this.ids.find(tph.number, id));
  }

  byRequest(session: Session, requestId: number): Order | undefined {
    return this.inSlot(this.requests.find(session.number, requestId));
  }

  /** Called between commands. */
  recycle(): void {
    this.reusable = this.freeCount;
  }

  private reuse(): Order {
    const { free } = this;
    const slot = free[--this.reusable] as number;
    free[this.reusable] = free[--this.freeCount] as number;
    return this.slots[slot] as Order;
  }

  private inSlot(slot: number): Order | undefined {
    return slot < 0 ? undefined : this.slots[slot];
  }

  private grow(session: Session, efid: Efid, book: Book, terms: Terms): Order {
    const order = new Order(this.slots.length, session, efid, book, terms);
    if (this.slots.push(order) > this.free.length) {
      const free = new Int32Array(2 * this.free.length);
      free.set(this.free);
      this.free = free;
    }
    return order;
  }
}
