import { ClientIds } from './client-ids.ts';
import type { Tph } from './firm.ts';
import { HashIndex, NONE } from './hash-index.ts';
import type { Order } from './order.ts';
import type { Session } from './session.ts';

const RECENT_PLACES = 4096;

/** How an order is held. */
const NOWHERE = 0;
const RECENT = 1;
const HASHED = 2;

function idPlace(id: number): number {
  return id & (RECENT_PLACES - 1);
}

function requestPlace(session: Session, requestId: number): number {
  return (requestId + session.number * 601) & (RECENT_PLACES - 1);
}

/**
 * Finds an open order by its id, or by the request that placed it. Most orders are gone within moments, so an order
 * first has a place in two small tables, and is hashed only when another needs one of them. A place is never cleared:
 * what is found there is checked.
 */
export class OrderIndex {
  readonly clientIds: ClientIds;
  private readonly slots: readonly Order[];
  private readonly recentIds = new Array<Order | undefined>(RECENT_PLACES).fill(undefined);
  private readonly recentRequests = new Array<Order | undefined>(RECENT_PLACES).fill(undefined);
  private readonly ids = new HashIndex();
  private readonly requests = new HashIndex();
  /** By slot. A field would cost each order eight times as much. */
  private held = new Uint8Array(1024);

  constructor(slots: readonly Order[]) {
    this.slots = slots;
    this.clientIds = new ClientIds(slots);
  }

  reseed(seed: number): void {
    this.ids.reseed(seed);
    this.requests.reseed(seed);
    this.clientIds.reseed(seed);
  }

  add(order: Order): void {
    if (order.slot >= this.held.length) this.grow();
    // A quote, which has no request of its own, mostly outlasts its place.
    if (order.requestId === 0) this.hash(order);
    else this.addRecent(order);
  }

  private addRecent(order: Order): void {
    const { recentIds, recentRequests } = this;
    const place = idPlace(order.id);
    const old = recentIds[place];
    if (old !== undefined && this.held[old.slot] === RECENT && idPlace(old.id) === place) this.hash(old);
    recentIds[place] = order;
    const second = requestPlace(order.session, order.requestId);
    const other = recentRequests[second];
    if (
      other !== undefined &&
      this.held[other.slot] === RECENT &&
      requestPlace(other.session, other.requestId) === second
    )
      this.hash(other);
    recentRequests[second] = order;
    this.held[order.slot] = RECENT;
  }

  remove(order: Order): void {
    if (this.held[order.slot] === HASHED) {
      this.ids.remove(order.efid.tph.number, order.id, order.slot);
      if (order.requestId !== 0) this.requests.remove(order.session.number, order.requestId, order.slot);
    }
    this.held[order.slot] = NOWHERE;
  }

  /** Finds only the TPH's own. */
  byId(tph: Tph, id: number): Order | undefined {
    const order = this.recentIds[idPlace(id)];
    if (order === undefined || order.id !== id || order.efid.tph !== tph)
      return this.inSlot(this.ids.find(tph.number, id));
    return this.held[order.slot] === NOWHERE ? undefined : order;
  }

  byRequest(session: Session, requestId: number): Order | undefined {
    const order = this.recentRequests[requestPlace(session, requestId)];
    if (order === undefined || order.requestId !== requestId || order.session !== session)
      return this.inSlot(this.requests.find(session.number, requestId));
    return this.held[order.slot] === NOWHERE || requestId === 0 ? undefined : order;
  }

  private grow(): void {
    const held = new Uint8Array(2 * this.slots.length);
    held.set(this.held);
    this.held = held;
  }

  private hash(order: Order): void {
    this.held[order.slot] = HASHED;
    this.ids.add(order.efid.tph.number, order.id, order.slot);
    if (order.requestId !== 0) this.requests.add(order.session.number, order.requestId, order.slot);
  }

  private inSlot(slot: number): Order | undefined {
    return slot === NONE ? undefined : this.slots[slot];
  }
}
