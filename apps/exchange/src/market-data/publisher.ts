import { type Listing, Market } from '@legwork/client';
import {
  FeedMessage,
  frame,
  isRejected,
  type LogoutReason,
  Reader,
  type Rejected,
  readFrame,
  type Subscribe,
  type Unit,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import type { ServerLimits } from '../config/venue-schema.ts';
import { Peers } from '../net/peers.ts';
import type { Accept } from '../net/wire.ts';
import type { Tally } from '../tally.ts';
import { type Audience, Audiences } from './audiences.ts';
import { ImpliedWatch, updateImplied } from './implied.ts';
import { covers, type Interest, interestOf } from './interest.ts';
import { type Source, Subscriber } from './subscriber.ts';

const SNAPSHOT_SLICE_BYTES = 16_384;

export interface PublisherParts {
  limits: ServerLimits;
  units: Unit[];
  unit: number;
  tally: Tally;
  /** Called for each instrument that is removed. */
  onRemoval?: (instrumentId: number) => void;
}

/** Passes on the engine's updates as the bytes that it wrote, and keeps a copy of the market for snapshots. */
export class Publisher implements Source {
  readonly market = new Market();
  readonly limits: ServerLimits;
  /** Of the last batch. */
  time: Time = 0;
  private readonly parts: PublisherParts;
  private readonly peers: Peers;
  private readonly audiences = new Audiences();
  private readonly watch = new ImpliedWatch();
  /** The audiences with an update in the command being read, and those with anything to be sent. */
  private readonly inCommand: Audience[] = [];
  private readonly filled = new Set<Audience>();

  constructor(parts: PublisherParts) {
    this.parts = parts;
    this.limits = parts.limits;
    this.peers = new Peers('feed', parts.limits, parts.tally);
  }

  readonly accept: Accept = (wire) => this.peers.admit(new Subscriber(wire, this), wire.address);

  /** The engine's image, and then each batch's updates. */
  publish(updates: Uint8Array, time: Time): void {
    const { audiences, market } = this;
    this.time = time;
    if (updates.length === 0) return;
    for (const reader = new Reader(updates); !reader.done; ) {
      const start = reader.position;
      const message = readFrame(reader, FeedMessage);
      const listing = market.apply(message);
      if (listing) this.note(message, listing);
      if (audiences.selective > 0) this.pick(message, listing, updates, start, reader.position);
    }
    for (const audience of audiences.all) if (audience.takesAll) audience.send(updates);
    for (const spread of this.watch.takeStale()) if (audiences.implied > 0) this.publishImplied(spread);
    for (const audience of this.filled) audience.send(audience.outbox.take());
    this.filled.clear();
  }

  subscribe(subscriber: Subscriber, request: Subscribe): Rejected | undefined {
    const { units, unit } = this.parts;
    const interest = interestOf(
      request,
      this.market,
      units.filter(({ number }) => number !== unit),
    );
    if (isRejected(interest)) return interest;
    this.unsubscribe(subscriber);
    subscriber.audience = this.audiences.begin(subscriber, interest);
    void this.sendSnapshot(subscriber, subscriber.audience);
    return undefined;
  }

  unsubscribe(subscriber: Subscriber): void {
    if (subscriber.audience) this.audiences.leave(subscriber, subscriber.audience);
    subscriber.audience = undefined;
  }

  logoutAll(reason: LogoutReason, text: string): void {
    this.peers.logoutAll(reason, text);
  }

  close(reason: LogoutReason, text: string): void {
    this.peers.close(reason, text);
  }

  private note(message: FeedMessage, listing: Listing): void {
    const { tally, onRemoval } = this.parts;
    if (message.kind !== 'snapshot') tally.updates++;
    if (message.kind === 'depth') {
      if (this.audiences.implied > 0) this.watch.depthChanged(listing, message.body.side === 'BUY', message.body.price);
    } else if (message.kind === 'lastSale') {
      if (message.body.condition !== 'SPREAD') tally.trades++;
    } else if (message.kind === 'definition' || message.kind === 'snapshot') {
      this.watch.listed(listing);
      if (message.kind === 'definition' && message.body.type === 'SPREAD')
        tally.spreadsCreated.add(message.body.product);
    } else if (message.kind === 'removal') {
      this.watch.removed(listing);
      onRemoval?.(message.instrumentId);
    }
  }

  /** Copies one update to the audiences that take only some. */
  private pick(
    message: FeedMessage,
    listing: Listing | undefined,
    updates: Uint8Array,
    start: number,
    end: number,
  ): void {
    const copy = (audience: Audience): void => {
      if (audience.takesAll) return;
      audience.outbox.range(updates, start, end);
      this.filled.add(audience);
      if (!audience.inCommand) this.inCommand.push(audience);
      audience.inCommand = true;
    };
    if (listing) this.audiences.forEachOf(listing, copy);
    else if (message.kind === 'product') {
      for (const audience of this.audiences.all)
        if (audience.interest.everything || audience.interest.described.has(message.body.name)) copy(audience);
    } else {
      for (let audience = this.inCommand.pop(); audience; audience = this.inCommand.pop()) {
        audience.outbox.range(updates, start, end);
        audience.inCommand = false;
      }
    }
  }

  /** It is worked out only if someone wants it, and then once. */
  private publishImplied(spread: Listing): void {
    const wanting: Audience[] = [];
    this.audiences.forEachOf(spread, (audience) => audience.interest.implied && wanting.push(audience));
    if (wanting.length === 0 || !updateImplied(this.market, spread)) return;
    const bytes = frame(FeedMessage, {
      instrumentId: spread.definition.id,
      kind: 'implied',
      body: spread.implied ?? {},
    });
    for (const audience of wanting) {
      audience.outbox.raw(bytes);
      this.filled.add(audience);
    }
  }

  /** In the order of their ids, with those that are listed meanwhile. */
  private *listingsOf(interest: Interest): Generator<Listing> {
    const { listings } = this.market;
    if (interest.everything || interest.products.size > 0) {
      for (const listing of listings.values()) if (covers(interest, listing)) yield listing;
      return;
    }
    for (const id of [...interest.instruments].sort((a, b) => a - b)) {
      const listing = listings.get(id);
      if (listing) yield listing;
    }
  }

  /** In slices, at the subscriber's pace, so that a large one holds up no trading. */
  private async sendSnapshot(subscriber: Subscriber, audience: Audience): Promise<void> {
    const { interest } = audience;
    const slice = new Writer();
    writeFrame(slice, FeedMessage, { kind: 'snapshotBegin', body: { units: this.parts.units, unit: this.parts.unit } });
    for (const product of this.market.products.values()) {
      if (interest.everything || interest.described.has(product.name))
        writeFrame(slice, FeedMessage, { sequence: product.sequence, kind: 'product', body: product });
    }
    for (const listing of this.listingsOf(interest)) {
      const { id: instrumentId, type } = listing.definition;
      writeFrame(slice, FeedMessage, {
        instrumentId,
        sequence: listing.sequence,
        kind: 'snapshot',
        body: listing.snapshot,
      });
      if (interest.implied && type === 'SPREAD') {
        updateImplied(this.market, listing);
        writeFrame(slice, FeedMessage, { instrumentId, kind: 'implied', body: listing.implied ?? {} });
      }
      audience.through = instrumentId;
      if (slice.length < SNAPSHOT_SLICE_BYTES) continue;
      await subscriber.writeAndWait(slice.take());
      if (subscriber.audience !== audience) return;
    }
    writeFrame(slice, FeedMessage, { kind: 'snapshotEnd', body: { time: this.time } });
    this.audiences.leave(subscriber, audience);
    subscriber.audience = this.audiences.join(subscriber, interest);
    subscriber.write(slice.take());
  }
}
