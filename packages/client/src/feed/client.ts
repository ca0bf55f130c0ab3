import { type BodyOf, type FeedMessage, FeedMessageKinds, type Product } from '@legwork/protocol';
import { type Decimals, withDecimals } from '../decimal.ts';
import { Emitter } from '../emitter.ts';
import { allBut, type ClientEvents, CONNECTION_EVENTS } from '../events.ts';
import type { LinkOptions } from '../transport/link.ts';
import { addressesLike } from '../units.ts';
import { Book } from './book.ts';
import type { Listing } from './market.ts';
import { FeedSession } from './session.ts';
import { type FeedOptions, feedOptionsOf, type Subscription, subscriptionOf } from './subscription.ts';

type VenueKind = 'product' | 'end' | 'snapshotBegin' | 'snapshotEnd';
type BookKind = Exclude<(typeof UPDATES)[number], VenueKind>;
export type Update = Decimals<Extract<FeedMessage, { kind: BookKind | VenueKind }>>;

/** `update` has every update, after it has been applied. Each kind, such as `lastSale`, is also an event of its own. */
export type FeedEvents = ClientEvents & { update: [update: Update, book: Book | undefined] } & {
  [Kind in BookKind]: [body: Decimals<BodyOf<FeedMessage, Kind>>, book: Book];
} & { [Kind in VenueKind]: [body: Decimals<BodyOf<FeedMessage, Kind>>] };

const UPDATES = allBut(FeedMessageKinds, ['rejected', 'heartbeat', 'pong', 'logout']);

/**
 * Market data, with maintained books and prices as decimals. Where the venue has several matching units, it
 * subscribes to each, and each sends the part that is its own.
 */
export class FeedClient extends Emitter<FeedEvents> {
  private readonly options: FeedOptions;
  private readonly first: FeedSession;
  private readonly sessions: FeedSession[] = [];

  /** Add listeners, then `connect`, to hear the snapshot. */
  constructor(options: FeedOptions) {
    super([...UPDATES, 'update', ...CONNECTION_EVENTS, 'error']);
    this.options = feedOptionsOf(options, 'options');
    this.first = this.addSession(this.options);
  }

  /** Resolves once the books hold the snapshot. */
  async connect(): Promise<this> {
    const { products, instrumentIds, symbols, implied, depth, url } = this.options;
    const subscription = { products, instrumentIds, symbols, implied, depth };
    try {
      await this.first.subscribe(subscription);
      const { units, unit: own } = this.first.venue;
      const others = units
        .filter(({ number }) => number !== own)
        .map(({ feedAddresses }) => this.addSession({ ...this.options, url: addressesLike(url, feedAddresses) }));
      await Promise.all(others.map((session) => session.subscribe(subscription)));
    } catch (error) {
      this.close();
      throw error;
    }
    return this;
  }

  /** Replaces the subscription. */
  async subscribe(subscription: Subscription = {}): Promise<void> {
    const read = subscriptionOf(subscription, 'subscription');
    await Promise.all(this.sessions.map((session) => session.subscribe(read)));
  }

  get isUp(): boolean {
    return this.sessions.every((session) => session.isUp);
  }

  get products(): Product[] {
    return this.sessions.flatMap(({ market }) => [...market.products.values()]);
  }

  /** By id, or by any spelling of its symbol. */
  find(instrument: string | number): Book | undefined {
    for (const { market } of this.sessions) {
      const listing = market.find(instrument);
      if (listing) return new Book(listing);
    }
    return undefined;
  }

  /** As `find`, but throws if the instrument is not in the subscription. */
  book(instrument: string | number): Book {
    const book = this.find(instrument);
    if (!book) throw new RangeError(`${JSON.stringify(instrument)} is not listed, or not subscribed to`);
    return book;
  }

  books(): Book[] {
    return this.sessions.flatMap(({ market }) => [...market.listings.values()].map((listing) => new Book(listing)));
  }

  /** Resolves once every update that the venue had already sent has been applied. */
  async sync(): Promise<void> {
    await Promise.all(this.sessions.map((session) => session.sync()));
  }

  close(): void {
    for (const session of this.sessions) session.close();
  }

  private addSession(options: LinkOptions): FeedSession {
    const session = new FeedSession(options);
    this.sessions.push(session);
    session.on('message', (message, listing) => this.onMessage(message, listing));
    session.on('up', () => this.isUp && this.emit('up'));
    session.on('down', (error) => this.emit('down', error));
    session.on('closed', (error) => error && this.emit('error', error));
    session.on('closed', (error) => (error || session === this.first) && this.emit('closed', error));
    return session;
  }

  private onMessage(message: FeedMessage, listing: Listing | undefined): void {
    const kind = message.kind as BookKind;
    if (!(this.isHeard('update') || this.isHeard(kind)) || !UPDATES.includes(kind)) return;
    const update = withDecimals(message) as Update;
    const book = listing && new Book(listing);
    this.emit('update', update, book);
    this.emit(kind, ...([update.body, book] as FeedEvents[BookKind]));
  }
}

export async function connectFeed(options: FeedOptions): Promise<FeedClient> {
  return new FeedClient(options).connect();
}
