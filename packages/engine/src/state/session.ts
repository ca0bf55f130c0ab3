import type { CancelOnDisconnect, ReportMark, SessionDefinition, SessionStatus } from '@legwork/protocol';
import type { Tph } from './firm.ts';
import type { Order } from './order.ts';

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
  lastRequestId = 0;
  lastReport = 0;
  /** Unspecified while it has no connection. */
  connectedWith: CancelOnDisconnect = 'UNSPECIFIED';
  /** It has orders from before a close that it has not yet been told of. */
  carriedOver = false;
  marks: ReportMark[] = [];
  private oldest: Order | undefined = undefined;
  private newest: Order | undefined = undefined;

  constructor(number: number, definition: SessionDefinition, tph: Tph | undefined) {
    this.number = number;
    this.definition = definition;
    this.tph = tph;
    this.tradesFor = definition.role === 'TRADING' ? tph : undefined;
  }

  get status(): SessionStatus {
    return { number: this.number, definition: this.definition, secretHash: this.secretHash };
  }

  /** Oldest first. */
  orders(): Order[] {
    const orders: Order[] = [];
    for (let order = this.oldest; order; order = order.newer) orders.push(order);
    return orders;
  }

  adopt(order: Order): void {
    const { newest } = this;
    order.older = newest;
    order.newer = undefined;
    if (newest === undefined) this.oldest = order;
    else newest.newer = order;
    this.newest = order;
  }

  release({ older, newer }: Order): void {
    if (older === undefined) this.oldest = newer;
    else older.newer = newer;
    if (newer === undefined) this.newest = older;
    else newer.older = older;
  }

  /** Notes where the next report will be, for a resend. Old marks are thinned, so that their number is bounded. */
  mark(batch: number): void {
    const last = this.marks.at(-1);
    if (last && batch < last.batch + BATCHES_BETWEEN_MARKS) return;
    this.marks.push({ report: this.lastReport + 1, batch });
    if (this.marks.length > MAX_MARKS)
      this.marks = this.marks.filter((_, index) => index % 2 === 0 || index > MAX_MARKS / 2);
  }

  marksFrom(report: number): ReportMark[] {
    return this.marks.slice(
      Math.max(
        0,
        this.marks.findLastIndex((mark) => mark.report <= report),
      ),
    );
  }
}
