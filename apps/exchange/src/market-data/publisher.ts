import { type Listing, Market } from '@legwork/client';
import type { ServerLimits } from '@legwork/config';
import {
  FeedMessage,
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
import { Counts, type Tally } from '../monitoring/tally.ts';
import { Peers } from '../net/peers.ts';
import { Turns } from '../net/turns.ts';
import type { Accept } from '../net/wire.ts';
import { type Audience, Audiences } from './audiences.ts';
import { Parcel } from './backlog.ts';
import { BestLevels } from './best-levels.ts';
import { Catalogue } from './catalogue.ts';
import { ImpliedPublisher } from './implied-publisher.ts';
import { interestOf } from './interest.ts';
import { prefetchBooks } from './prefetch.ts';
import { writeListings, writeProducts } from './snapshot.ts';
import { type Source, Subscriber } from './subscriber.ts';
import { Updates } from './updates.ts';

export interface PublisherParts {
  limits: ServerLimits;
  units: Unit[];
  unit: number;
  tally: Tally;
  /** Called for each instrument that is removed. */
  onRemoval?: (instrumentId: number) => void;
}

/** Follows the market for a service that puts it in a form of its own. */
export interface Tap {
  /** Called while the market is still as it was before this update. */
  before(message: FeedMessage): void;
  after(message: FeedMessage, listing: Listing): void;
  endBatch(): void;
}

/** Passes on the engine's updates as the bytes that it wrote, and keeps a copy of the market for snapshots. */
export class Publisher implements Source {
  readonly market = new Market();
  readonly catalogue = new Catalogue(this.market);
  /** HTTP takes its turns here too, so that there is one share for all who need no token. */
  readonly turns = new Turns();
  readonly limits: ServerLimits;
  /** Of the last batch. To V8, minus zero is no small integer, so the first real time costs no compiled code. */
  time: Time = -0;
  tap: Tap | undefined = undefined;
  readonly haltedByProduct = new Counts();
  private readonly halted = new Set<Listing>();
  private readonly parts: PublisherParts;
  private readonly peers: Peers;
  private readonly audiences = new Audiences();
  readonly implied = new ImpliedPublisher(this.market, this.audiences, this.turns);
  readonly bestLevels = new BestLevels(this.market, this.audiences);

  constructor(parts: PublisherParts) {
    this.parts = parts;
    this.limits = parts.limits;
    this.peers = new Peers('feed', parts.limits, parts.tally);
  }

  readonly accept: Accept = (wire) => this.peers.admit(new Subscriber(wire, this), wire.address);

  /** The engine's image, and then each batch's updates. */
  publish(updates: Uint8Array, time: Time): void {
    const { audiences, market, tap } = this;
    this.time = time;
    if (updates.length === 0) return;
    const noted = audiences.selective > 0 ? new Updates() : undefined;
    const bestLevels = audiences.deepest > 0 ? this.bestLevels : undefined;
    let prefetched = 0;
    for (const reader = new Reader(updates); !reader.done; ) {
      if (reader.position >= prefetched) prefetched = prefetchBooks(market, updates, prefetched);
      const message = readFrame(reader, FeedMessage);
      tap?.before(message);
      bestLevels?.before(message);
      const listing = market.apply(message);
      bestLevels?.after(message, listing);
      if (listing) {
        tap?.after(message, listing);
        this.note(message, listing);
        noted?.noteInstrument(listing, reader.position);
      } else if (message.kind === 'product') {
        this.catalogue.productChanged();
        noted?.noteProduct(message.body.name, reader.position);
      } else noted?.noteEnd(reader.position);
    }
    audiences.send({ bytes: updates, updates: noted, changes: bestLevels?.take() });
    this.implied.publish();
    tap?.endBatch();
  }

  subscribe(subscriber: Subscriber, request: Subscribe): Rejected | undefined {
    const { units, unit } = this.parts;
    const interest = interestOf(
      request,
      this.market,
      this.catalogue,
      units.filter(({ number }) => number !== unit),
    );
    if (isRejected(interest)) return interest;
    this.unsubscribe(subscriber);
    subscriber.audience = this.audiences.begin(subscriber.backlog, interest);
    void this.sendSnapshot(subscriber, subscriber.audience);
    return undefined;
  }

  unsubscribe(subscriber: Subscriber): void {
    if (subscriber.audience) this.audiences.leave(subscriber.backlog, subscriber.audience);
    subscriber.audience = undefined;
  }

  logoutAll(reason: LogoutReason, text: string): void {
    this.peers.logoutAll(reason, text);
  }

  close(reason: LogoutReason, text: string): void {
    this.audiences.flush();
    this.peers.close(reason, text);
  }

  private note(message: FeedMessage, listing: Listing): void {
    const { tally, onRemoval } = this.parts;
    const { watch } = this.implied;
    if (message.kind !== 'snapshot') tally.updates++;
    if (message.kind === 'state' || message.kind === 'snapshot' || message.kind === 'removal')
      this.countHalt(listing, listing.state === 'HALTED' && message.kind !== 'removal');
    if (message.kind === 'depth') {
      if (this.audiences.wantImplied) watch.depthChanged(listing, message.body.side === 'BUY', message.body.price);
    } else if (message.kind === 'lastSale') {
      if (message.body.condition !== 'SPREAD') tally.trades++;
    } else if (message.kind === 'definition' || message.kind === 'snapshot') {
      this.catalogue.listed(listing);
      watch.listed(listing);
      if (message.kind === 'definition' && message.body.type === 'SPREAD')
        tally.spreadsCreated.add(message.body.product);
    } else if (message.kind === 'removal') {
      this.catalogue.removed(listing);
      watch.removed(listing);
      onRemoval?.(message.instrumentId);
    }
  }

  private countHalt(listing: Listing, isHalted: boolean): void {
    if (isHalted === this.halted.has(listing)) return;
    if (isHalted) this.halted.add(listing);
    else this.halted.delete(listing);
    this.haltedByProduct.add(listing.definition.product, isHalted ? 1 : -1);
  }

  /** In slices, in turns and at the subscriber's pace, so that a large one holds up no trading. */
  private async sendSnapshot(subscriber: Subscriber, audience: Audience): Promise<void> {
    const { interest } = audience;
    const slice = new Writer();
    writeFrame(slice, FeedMessage, { kind: 'snapshotBegin', body: { units: this.parts.units, unit: this.parts.unit } });
    writeProducts(slice, interest, this.market);
    while (writeListings(slice, audience, this)) {
      await subscriber.sendSlice(slice.take());
      if (subscriber.audience !== audience) return;
    }
    writeFrame(slice, FeedMessage, { kind: 'snapshotEnd', body: { time: this.time } });
    this.audiences.leave(subscriber.backlog, audience);
    subscriber.audience = this.audiences.join(subscriber.backlog, interest);
    subscriber.backlog.send(Parcel.of(slice.take()));
  }
}
