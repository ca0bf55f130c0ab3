import type { Listing } from '@legwork/client';
import { businessRejectOf, type Message, type Outgoing, outgoing } from '@legwork/fix';
import { LIMITS, quoted, type Rejected } from '@legwork/protocol';
import type { Publisher } from '../../market-data/publisher.ts';
import { Counts } from '../../monitoring/tally.ts';
import { NO_SYMBOL } from '../dialect/values.ts';
import { textOf } from '../reports/recipient.ts';
import type { Instruments } from '../requests/instruments.ts';
import { extrasIn, unlessRefused } from '../requests/reading.ts';
import { type BookRefusal, BookSubscription, checkBookRequest, REFUSALS } from './books.ts';
import { type Drain, Jobs } from './jobs.ts';
import { StatusSubscription, securityList, UNKNOWN_STATUS } from './securities.ts';
import type { Job, Outlet, Subscription } from './subscription.ts';
import type { Tape, Watcher } from './tape.ts';

/** Each is a little work in every batch that changes the instrument. */
export const SUBSCRIPTIONS_PER_INSTRUMENT = 8;
/** Entries and snapshots that wait to be written. */
export const MOST_WAITING = 200_000;
/** So that only a few lists wait at once. */
const WEIGHT_OF_LIST = MOST_WAITING / 20;
const STOP = '2';

export interface MarketParts {
  publisher: Pick<Publisher, 'market' | 'catalogue' | 'turns'>;
  instruments: Instruments;
  tape: Tape;
}

export function isMarketRequest(type: string): boolean {
  return type === 'V' || type === 'e' || type === 'x';
}

/** One connection's requests for market data, statuses and lists. They end with the connection. */
export class MarketRequests implements Outlet {
  readonly jobs: Jobs;
  private readonly parts: MarketParts;
  private readonly refuse: (message: Outgoing) => void;
  /** By the request's type and id. */
  private readonly lasting = new Map<string, Subscription>();
  private readonly bySymbol = new Counts();
  private watched = 0;

  /** A refusal goes to `refuse`, to be journaled. */
  constructor(parts: MarketParts, drain: Drain, lane: string, refuse: (message: Outgoing) => void) {
    this.parts = parts;
    this.refuse = refuse;
    this.jobs = new Jobs(drain, parts.publisher.turns, lane);
  }

  /** For a type that `isMarketRequest` knows. */
  take(message: Message): void {
    const refusal = unlessRefused(
      () => {
        extrasIn(message);
        if (message.type === 'V') return this.takeBookRequest(message);
        return message.type === 'e' ? this.takeStatusRequest(message) : this.takeListRequest(message);
      },
      (problem) => refusalOf(message, problem),
    );
    if (refusal) this.refuse(refusal);
  }

  /** A session that cannot keep up loses its market data, and keeps its orders. */
  add(job: Job, weight: number): void {
    if (this.jobs.weight <= MOST_WAITING) {
      this.jobs.add(job, weight);
      return;
    }
    const text = `the subscription has ended, since more than ${MOST_WAITING} entries were waiting to be sent`;
    const ended = [...this.lasting.values()];
    this.endAll();
    for (const each of ended) {
      const isOfBooks = each instanceof BookSubscription;
      const body = isOfBooks
        ? ([
            [262, each.id],
            [281, REFUSALS.bandwidth],
          ] as const)
        : ([
            [372, 'e'],
            [379, each.id],
            [380, 0],
          ] as const);
      const { type, fields } = outgoing(isOfBooks ? 'Y' : 'j', [...body, [58, text]]);
      this.refuse({ type, fields: [...each.route, ...fields] });
    }
  }

  watch(listing: Listing, watcher: Watcher): () => void {
    const { tape, publisher } = this.parts;
    const { id } = listing.definition;
    if (publisher.market.listings.has(id)) tape.watch(id, watcher);
    return () => tape.unwatch(id, watcher);
  }

  /** The connection has ended. */
  close(): void {
    this.endAll();
    this.jobs.clear();
  }

  private endAll(): void {
    for (const key of [...this.lasting.keys()]) this.end(key);
  }

  private takeBookRequest(message: Message): Outgoing | undefined {
    const key = `V ${message.get(262)}`;
    const refusal =
      message.get(263) === STOP
        ? this.stop(key)
        : (checkBookRequest(message) ?? this.begin(key, new BookSubscription(message, this.parts.instruments)));
    return refusal && bookRefusalOf(message, refusal);
  }

  private takeStatusRequest(message: Message): Outgoing | undefined {
    const key = `e ${message.get(324)}`;
    const refusal =
      message.get(263) === STOP
        ? this.stop(key)
        : this.begin(key, new StatusSubscription(message, this.parts.instruments.find(message)));
    return refusal && businessRejectOf(message, 'other', refusal.text);
  }

  private takeListRequest(message: Message): Outgoing | undefined {
    const busy = this.checkRoom(WEIGHT_OF_LIST);
    if (!busy) this.jobs.add(securityList(message, this.parts.publisher), WEIGHT_OF_LIST);
    return busy && businessRejectOf(message, 'other', busy.text);
  }

  /** Half of the room is kept for updates. */
  private checkRoom(weight: number): BookRefusal | undefined {
    if (this.jobs.weight + weight <= MOST_WAITING / 2) return undefined;
    return { code: REFUSALS.bandwidth, text: 'too many earlier answers have yet to be sent' };
  }

  private checkLasting({ listings }: Subscription): BookRefusal | undefined {
    const code = REFUSALS.bandwidth;
    if (this.watched + listings.length > LIMITS.subscriptions)
      return { code, text: `a connection may subscribe to ${LIMITS.subscriptions} instruments` };
    const full = listings.find(
      ({ definition }) => (this.bySymbol.get(definition.symbol) ?? 0) >= SUBSCRIPTIONS_PER_INSTRUMENT,
    );
    return (
      full && { code, text: `${full.definition.symbol} is already in ${SUBSCRIPTIONS_PER_INSTRUMENT} subscriptions` }
    );
  }

  private begin(key: string, subscription: Subscription): BookRefusal | undefined {
    const { id, listings, isLasting } = subscription;
    if (this.lasting.has(key)) return { code: REFUSALS.duplicate, text: `${quoted(id)} is the id of a subscription` };
    const refusal = this.checkRoom(listings.length) ?? (isLasting ? this.checkLasting(subscription) : undefined);
    if (refusal) return refusal;
    if (isLasting) {
      this.lasting.set(key, subscription);
      this.watched += listings.length;
      for (const { definition } of listings) this.bySymbol.add(definition.symbol);
    }
    this.jobs.add(subscription.begin(this), listings.length);
    return undefined;
  }

  private stop(key: string): BookRefusal | undefined {
    if (!this.lasting.has(key)) return { code: undefined, text: 'no subscription has this id' };
    this.end(key);
    return undefined;
  }

  private end(key: string): void {
    const subscription = this.lasting.get(key) as Subscription;
    this.lasting.delete(key);
    this.watched -= subscription.listings.length;
    for (const { definition } of subscription.listings) this.bySymbol.remove(definition.symbol);
    subscription.end();
  }
}

function bookRefusalOf(message: Message, { code, text }: BookRefusal): Outgoing {
  return outgoing(
    'Y',
    [
      [262, message.get(262)],
      [281, code],
      [58, text],
    ],
    message,
  );
}

function refusalOf(message: Message, problem: Rejected): Outgoing {
  const [isUnknown, text] = [problem.reason === 'UNKNOWN_INSTRUMENT', textOf(problem)];
  if (message.type === 'V') return bookRefusalOf(message, { code: isUnknown ? REFUSALS.symbol : undefined, text });
  if (message.type === 'x' || !isUnknown) return businessRejectOf(message, 'other', text);
  return outgoing(
    'f',
    [
      [324, message.get(324)],
      [55, message.get(55) ?? NO_SYMBOL],
      [326, UNKNOWN_STATUS],
      [58, text],
    ],
    message,
  );
}
