import type { Command, FixNumbering, FixTicket, HeldOrder, NewOrder, Rejected } from '@legwork/protocol';
import { nextDailyTime, type Time } from '@legwork/rules';
import type { ClientIds } from './client-ids.ts';
import type { Order } from './order.ts';
import { PastOrders } from './past-orders.ts';
import type { Product } from './product.ts';

/** The ClOrdID that a FIX session's command brings. */
export function clientIdOf({ kind, body }: Command): string {
  return kind === 'request' || kind === 'orderStatus' ? body.tag : '';
}

/** What a FIX session has besides what every session has: its numbers, and its orders by ClOrdID. */
export class FixSession {
  numbering: FixNumbering = { base: 0, received: 0, resetAt: 0 };
  /** It has a connection, or one is logging on. */
  attached = false;
  statusFrom: Time = 0;
  /** Oldest first. */
  readonly quotes = new Map<Product, Set<Order>>();
  readonly past = new PastOrders();
  /** Oldest first. */
  readonly held = new Set<HeldOrder>();
  /** By the ClOrdID of each of its commands. */
  readonly heldById = new Map<string, HeldOrder>();
  private readonly number: number;
  private readonly clientIds: ClientIds;

  constructor(number: number, clientIds: ClientIds) {
    this.number = number;
    this.clientIds = clientIds;
  }

  openOrder(clientOrderId: string): Order | undefined {
    return this.clientIds.find(this.number, clientOrderId);
  }

  /** The session's next report will be number 1. */
  restart(lastReport: number): void {
    this.numbering.base = lastReport;
    this.numbering.received = 0;
  }

  schedule(resetTime: string, now: Time): void {
    this.numbering.resetAt = resetTime === '' ? 0 : nextDailyTime(resetTime, now);
  }

  isResetDue(now: Time): boolean {
    const { resetAt } = this.numbering;
    return !this.attached && resetAt !== 0 && now >= resetAt;
  }

  /** For a new order, and for one whose tag has changed. */
  name(order: Order, ticket: FixTicket | undefined): void {
    this.clientIds.add(order);
    order.setTerms(order.terms, ticket);
  }

  /** A replace moves the order to its own ClOrdID. */
  rename(order: Order, clientOrderId: string, ticket: FixTicket | undefined): void {
    this.clientIds.remove(order);
    this.past.add({ clientOrderId: order.tag, orderId: order.id, ended: undefined });
    order.tag = clientOrderId;
    this.name(order, ticket);
  }

  added(order: Order): void {
    if (order.terms.type !== 'QUOTE') return;
    const { product } = order.book;
    this.quotes.set(product, (this.quotes.get(product) ?? new Set<Order>()).add(order));
  }

  removed(order: Order): void {
    if (order.terms.type === 'QUOTE') this.quotes.get(order.book.product)?.delete(order);
    else this.clientIds.remove(order);
  }

  /** Adds the command to those that wait. */
  hold(held: HeldOrder, command: Command): void {
    const id = clientIdOf(command);
    held.commands.push(command);
    this.held.add(held);
    if (command.kind === 'request' && !this.heldById.has(id)) this.heldById.set(id, held);
  }

  release(held: HeldOrder): void {
    this.held.delete(held);
    for (const id of held.commands.map(clientIdOf)) if (this.heldById.get(id) === held) this.heldById.delete(id);
  }

  /** These will be rejected when their spreads exist, since they would have been cancelled had they been open. */
  dropHeld(why: Rejected, isDropped: (order: NewOrder, held: HeldOrder) => boolean): void {
    for (const held of this.held) {
      const [{ kind, body }] = held.commands as [Command];
      if (kind === 'request' && body.kind === 'order' && isDropped(body.body, held)) held.dropped ??= why;
    }
  }
}
