import type { Side } from '@legwork/protocol';
import type { Book } from './book.ts';
import type { Efid } from './firm.ts';
import { Order, type Terms } from './order.ts';
import { OrderIndex } from './order-index.ts';
import type { OrderList } from './order-list.ts';
import type { Session } from './session.ts';

/** Every open order, by id, by the request that placed it, and by session. */
export class OpenOrders {
  private readonly slots: Order[] = [];
  readonly index = new OrderIndex(this.slots);
  /** The slots of closed orders. Those from `reusable` on closed in this command, whose code may still read them. */
  private free = new Int32Array(1024);
  private freeCount = 0;
  private reusable = 0;
  /** How many slots paused commands are keeping. */
  private kept = 0;

  get count(): number {
    return this.slots.length - this.freeCount - this.kept;
  }

  /** The caller sets the rest of the order. */
  add(id: number, requestId: number, session: Session, efid: Efid, book: Book, side: Side, terms: Terms): Order {
    const order = this.reusable > 0 ? this.reuse() : this.grow(session, efid, book, terms);
    order.id = id;
    order.requestId = requestId;
    order.session = session;
    order.efid = efid;
    order.book = book;
    order.side = side;
    order.terms = terms;
    order.open = 0;
    order.notional = undefined;
    this.index.add(order);
    session.adopt(order);
    session.fix?.added(order);
    book.byList?.add(order.list, order);
    efid.openOrders++;
    efid.tph.openOrders++;
    return order;
  }

  remove(order: Order): void {
    const { list, efid } = order;
    this.index.remove(order);
    (list as OrderList).remove(order);
    order.session.fix?.removed(order);
    order.book.byList?.delete(list, order);
    efid.openOrders--;
    efid.tph.openOrders--;
    this.free[this.freeCount++] = order.slot;
  }

  /** Called between commands, or where the command in hand holds no closed order. */
  recycle(): void {
    this.reusable = this.freeCount;
  }

  /** A command that pauses keeps the slots of the orders that it has closed, until it ends. */
  keepClosed(): Int32Array {
    const slots = this.free.slice(this.reusable, this.freeCount);
    this.freeCount = this.reusable;
    this.kept += slots.length;
    return slots;
  }

  giveBack(slots: Int32Array): void {
    this.free.set(slots, this.freeCount);
    this.freeCount += slots.length;
    this.kept -= slots.length;
  }

  private reuse(): Order {
    const { free } = this;
    const slot = free[--this.reusable] as number;
    free[this.reusable] = free[--this.freeCount] as number;
    return this.slots[slot] as Order;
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
