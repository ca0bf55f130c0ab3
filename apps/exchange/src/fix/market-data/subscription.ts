import type { Listing } from '@legwork/client';
import { Composer, type Field } from '@legwork/fix';
import type { Entry } from './entries.ts';
import type { Change, Watcher } from './tape.ts';

/** A message that is not journaled. Its bytes are any header fields of a route, and then its body. */
export interface Unrecorded {
  type: string;
  bytes: Uint8Array;
}

/** An entry for the subscription's next increment. */
export interface Increment {
  subscription: Subscription;
  symbol: string;
  entry: Entry;
}

/** Makes messages as its session has time and room for them. It yields nothing where it only wants to pause. */
export type Job = Iterator<Unrecorded | Increment | undefined, void>;

/** What a subscription needs of its session. */
export interface Outlet {
  /** `weight` is about how many entries the job keeps in memory. */
  add(job: Job, weight: number): void;
  /** Returns how to stop watching. */
  watch(listing: Listing, watcher: Watcher): () => void;
}

const SCRATCH = new Composer();

export function unrecorded(type: string, route: readonly Field[], write: (composer: Composer) => unknown): Unrecorded {
  write(SCRATCH.fields(route));
  return { type, bytes: SCRATCH.take() };
}

/** One request for market data or for a status, which may go on. */
export abstract class Subscription {
  readonly id: string;
  readonly route: readonly Field[];
  readonly listings: readonly Listing[];
  /** More follows the snapshots. */
  readonly isLasting: boolean;
  isEnded = false;
  private readonly stops: (() => void)[] = [];

  constructor(id: string, route: readonly Field[], listings: readonly Listing[], isLasting: boolean) {
    // A copy, since the id is a view of all the bytes that came with it.
    [this.id, this.route] = structuredClone([id, route] as const);
    this.listings = listings;
    this.isLasting = isLasting;
  }

  /** An instrument is watched from the moment at which its snapshot is made. */
  *begin(outlet: Outlet): Generator<Unrecorded, void> {
    for (const listing of this.listings) {
      if (this.isEnded) return;
      const { snapshot, hear } = this.follow(listing, outlet);
      if (this.isLasting) this.stops.push(outlet.watch(listing, { hear }));
      yield snapshot;
    }
  }

  end(): void {
    this.isEnded = true;
    for (const stop of this.stops.splice(0)) stop();
  }

  protected abstract follow(listing: Listing, outlet: Outlet): { snapshot: Unrecorded; hear(change: Change): void };
}
