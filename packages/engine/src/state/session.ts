import type { CancelOnDisconnect, ReportMark, Restatement, SessionDefinition, SessionStatus } from '@legwork/protocol';
import type { Efid, Tph } from './firm.ts';
import type { FixSession } from './fix-session.ts';
import { byId, type Order, SIDES } from './order.ts';
import { OrderList } from './order-list.ts';
import type { Product } from './product.ts';
import { countLooks } from './work.ts';

const BATCHES_BETWEEN_MARKS = 64;
const MAX_MARKS = 128;

export class Session {
  readonly number: number;
  /** Undefined for a clearing session. */
  readonly tph: Tph | undefined;
  /** Undefined for a read-only session. */
  readonly tradesFor: Tph | undefined;
  definition: SessionDefinition;
  secretHash = '';
  /** Set for a FIX session. */
  fix: FixSession | undefined = undefined;
  /** It is a FIX session, or its TPH has a FIX drop copy. */
  isHeardInFix = false;
  lastRequestId = 0;
  lastReport = 0;
  /** Unspecified while it has no connection. */
  connectedWith: CancelOnDisconnect = 'UNSPECIFIED';
  /** It has orders from before a close that it has not yet been told of. */
  carriedOver = false;
  /** The products of a quotes message that it has begun and not ended. More of its orders may yet appear there. */
  quotingIn: readonly Product[] = [];
  marks: ReportMark[] = [];
  /** The last large one. */
  restatement: Restatement | undefined = undefined;
  /** Four for each product and EFID: Day bids, other bids, Day offers and other offers. */
  private readonly listsByProduct = new Map<Product, Map<Efid, OrderList[]>>();
  /** The four that its last order went to, which its next mostly does too. */
  private lastLists: OrderList[] = [];

  constructor(number: number, definition: SessionDefinition, tph: Tph | undefined) {
    this.number = number;
    this.definition = definition;
    this.tph = tph;
    this.tradesFor = definition.role === 'TRADING' ? tph : undefined;
  }

  get status(): SessionStatus {
    return { number: this.number, definition: this.definition, secretHash: this.secretHash };
  }

  /** Those that hold an order, in one product or in all. */
  lists(product?: Product): OrderList[] {
    const groups = product ? [this.listsByProduct.get(product)] : [...this.listsByProduct.values()];
    const lists = groups.flatMap((byEfid) => [...(byEfid?.values() ?? [])].flat());
    countLooks(lists.length);
    return lists.filter((list) => list.oldest !== undefined);
  }

  /** Oldest first. */
  orders(): Order[] {
    const orders: Order[] = [];
    for (const list of this.lists()) for (let order = list.oldest; order; order = order.newer) orders.push(order);
    return orders.sort(byId);
  }

  adopt(order: Order): void {
    const { efid, book, side, terms } = order;
    const first = this.lastLists[0];
    if (first === undefined || first.efid !== efid || first.product !== book.product)
      this.lastLists = this.listsOf(book.product, efid);
    (this.lastLists[(side === 'BUY' ? 0 : 2) + (terms.timeInForce === 'DAY' ? 0 : 1)] as OrderList).add(order);
  }

  /** Notes where the next report will be, for a resend. Old marks are thinned, so that their number is bounded. */
  mark(batch: number): void {
    const { marks } = this;
    const last = marks.at(-1);
    if (last && batch < last.batch + BATCHES_BETWEEN_MARKS) return;
    if (marks.push({ report: this.lastReport + 1, batch }) > MAX_MARKS)
      marks.splice(0, Infinity, ...marks.filter((_, index) => index % 2 === 0 || index > MAX_MARKS / 2));
  }

  marksFrom(report: number): ReportMark[] {
    return this.marks.slice(
      Math.max(
        0,
        this.marks.findLastIndex((mark) => mark.report <= report),
      ),
    );
  }

  private listsOf(product: Product, efid: Efid): OrderList[] {
    const byEfid = this.listsByProduct.get(product) ?? new Map<Efid, OrderList[]>();
    const known = byEfid.get(efid);
    if (known) return known;
    const lists = SIDES.flatMap((side) => [true, false].map((isDay) => new OrderList(product, efid, side, isDay)));
    this.listsByProduct.set(product, byEfid.set(efid, lists));
    return lists;
  }
}
