import { FeedMessage, FeedRequest, type Rejected, type SnapshotBegin } from '@legwork/protocol';
import { Emitter } from '../emitter.ts';
import { ConnectionError, RejectedError } from '../errors.ts';
import { CONNECTION_EVENTS, type ConnectionEvents } from '../events.ts';
import { Link, type LinkOptions } from '../transport/link.ts';
import { Pings, type Waiter } from '../transport/waiters.ts';
import { GapError, type Listing, Market } from './market.ts';
import type { Subscription } from './subscription.ts';

interface Asked extends Waiter<void> {
  subscription: Subscription;
}

/**
 * One market-data connection in the protocol's own messages, with prices as integers. After a reconnection its
 * market is rebuilt from a new snapshot.
 */
export class FeedSession extends Emitter<
  ConnectionEvents & { message: [message: FeedMessage, listing: Listing | undefined] }
> {
  readonly market = new Market();
  /** The venue's matching units, and which of them this is. */
  venue: SnapshotBegin = { units: [], unit: 0 };
  private readonly link: Link<FeedMessage, FeedRequest>;
  private readonly pings = new Pings((id) => this.link.send({ kind: 'ping', body: { id } }, this.link.isUp));
  private current: Subscription | undefined;
  /** Subscriptions that the venue has not yet answered, and those whose snapshot has begun. */
  private asked: Asked[] = [];
  private begun: Asked[] = [];
  private isRenewing = false;
  private isStarted = false;
  private ended: ConnectionError | undefined;

  constructor(options: LinkOptions) {
    super([...CONNECTION_EVENTS, 'message']);
    this.link = new Link(options, {
      incoming: FeedMessage,
      outgoing: FeedRequest,
      path: '/ws/feed',
      heartbeat: { kind: 'heartbeat', body: {} },
      greet: () => this.greet(),
      hear: (message) => this.hear(message),
      dropped: (error) => this.emit('down', error),
      ended: (error) => this.onEnded(error),
    });
  }

  get isUp(): boolean {
    return this.link.isUp;
  }

  /** Connects if need be, replaces the subscription, and resolves once the snapshot is in `market`. */
  subscribe(subscription: Subscription = {}): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.ended) throw this.ended;
      this.link.send({ kind: 'subscribe', body: subscription });
      this.asked.push({ subscription, resolve, reject });
      if (!this.isStarted) this.link.connect();
      this.isStarted = true;
    });
  }

  /** Resolves once every update that the venue had already sent has been applied. */
  sync(): Promise<void> {
    return this.ended ? Promise.reject(this.ended) : this.pings.ping();
  }

  close(): void {
    this.link.end();
  }

  private greet(): void {
    const { current } = this;
    this.isRenewing = current !== undefined;
    if (current) this.link.send({ kind: 'subscribe', body: current });
    for (const { subscription } of this.asked) this.link.send({ kind: 'subscribe', body: subscription });
  }

  private hear(message: FeedMessage): void {
    let listing: Listing | undefined;
    try {
      listing = this.market.apply(message);
    } catch (error) {
      if (!(error instanceof GapError)) throw error;
      this.link.drop(error.message);
      return;
    }
    if (message.kind === 'snapshotBegin') this.onSnapshotBegin(message.body);
    else if (message.kind === 'removal' && listing) this.forget(listing);
    this.emit('message', message, listing);
    if (listing) return;
    if (message.kind === 'snapshotEnd') this.onSnapshotEnd();
    else if (message.kind === 'rejected') this.onRejected(message.body);
    else if (message.kind === 'pong') this.pings.pong(message.body.id);
    else if (message.kind === 'logout') this.link.loggedOut(message.body);
  }

  private onSnapshotBegin(venue: SnapshotBegin): void {
    const asked = this.isRenewing ? undefined : this.asked.shift();
    if (asked) this.begun.push(asked);
    this.current = asked?.subscription ?? this.current;
    this.isRenewing = false;
    this.venue = venue;
    this.market.clear();
    if (this.link.isUp) return;
    this.link.established();
    this.pings.resend();
  }

  private onSnapshotEnd(): void {
    // In the venue's spelling, by which a removal names them.
    const symbols = this.current?.symbols?.map((typed) => this.market.find(typed)?.definition.symbol ?? typed);
    this.current = { ...this.current, symbols };
    for (const { resolve } of this.begun.splice(0)) resolve();
    this.emit('up');
  }

  private onRejected(rejected: Rejected): void {
    if (this.isRenewing) this.link.end(new ConnectionError(`the subscription could not be renewed: ${rejected.text}`));
    else this.asked.shift()?.reject(new RejectedError(rejected));
  }

  /** A removed instrument is not asked for again after a reconnection. Its product is, if nothing else is left. */
  private forget({ definition: { id, symbol, product } }: Listing): void {
    const { instrumentIds: ids = [], symbols: names = [], products = [] } = this.current ?? {};
    if (!ids.includes(id) && !names.includes(symbol)) return;
    const [instrumentIds, symbols] = [ids.filter((other) => other !== id), names.filter((other) => other !== symbol)];
    const isEmpty = instrumentIds.length + symbols.length + products.length === 0;
    this.current = { ...this.current, instrumentIds, symbols, products: isEmpty ? [product] : products };
  }

  private onEnded(error: ConnectionError | undefined): void {
    this.ended = error ?? new ConnectionError('the feed is closed');
    for (const { reject } of [...this.asked.splice(0), ...this.begun.splice(0)]) reject(this.ended);
    this.pings.fail(this.ended);
    this.emit('closed', error);
  }
}
