import type { Listing } from '@legwork/client';
import { type Depth, FeedMessage, type Init, type Price, type Side, Writer, writeFrame } from '@legwork/protocol';
import type { Interest } from './interest.ts';
import { Updates } from './updates.ts';

const OBJECT_BYTES = 48;

export type Level = Pick<Depth, 'price' | 'quantity'>;

/** By depth: the number of an instrument's last update. Depth 0 counts those that every depth gets. */
export type Sequences = number[];

/** The best levels of one side, before and after one command. */
export interface SideChange {
  listing: Listing;
  side: Side;
  before: readonly Level[];
  after: readonly Level[];
}

/** An update that every depth gets. */
interface Passed {
  listing: Listing | undefined;
  message: FeedMessage;
}

interface Encoding {
  bytes: Uint8Array;
  updates: Updates;
}

/**
 * Visits each price whose size or place has changed, down to `depth`. `was` and `is` are its places, from 1 for the
 * best, or Infinity where it had none.
 */
export function compareLevels(
  { side, before, after }: SideChange,
  visit: (level: Level, was: number, is: number, isResized: boolean) => void,
  depth = Infinity,
): void {
  const rankOf = (price: Price): number => (side === 'BUY' ? price : -price);
  for (let [was, is] = [0, 0]; ; ) {
    const old = was < depth ? before[was] : undefined;
    const now = is < depth ? after[is] : undefined;
    if (old !== undefined && (now === undefined || rankOf(old.price) > rankOf(now.price)))
      visit(old, ++was, Infinity, false);
    else if (now === undefined) return;
    else if (old?.price !== now.price) visit(now, Infinity, ++is, false);
    else if (++was !== ++is || old.quantity !== now.quantity) visit(now, was, is, old.quantity !== now.quantity);
  }
}

/** Removals come first, so that a side is never deeper than was asked for. */
function depthUpdates(change: SideChange, depth: number): Depth[] {
  const { side } = change;
  const [removed, set]: [Depth[], Depth[]] = [[], []];
  compareLevels(
    change,
    ({ price, quantity }, was, is, isResized) => {
      if (is === Infinity) removed.push({ side, price, quantity: 0 });
      else if (was === Infinity || isResized) set.push({ side, price, quantity });
    },
    depth,
  );
  return removed.concat(set);
}

/** What one batch did to the best levels, with its other updates. It is encoded once for each depth that is wanted. */
export class BookChanges {
  /** Each instrument's numbers before the batch. */
  readonly starts = new Map<Listing, Sequences>();
  readonly encodings = new Map<number, Encoding>();
  /** About the memory that it holds. */
  bytes = 0;
  private readonly items: (SideChange | Passed)[] = [];

  add(item: SideChange | Passed): void {
    this.items.push(item);
    this.bytes += OBJECT_BYTES * ('side' in item ? 2 + item.before.length + item.after.length : 2);
  }

  /** What a subscription to the best levels gets. It hears of no id above `through`. */
  pick(interest: Interest, through: number): Uint8Array {
    const encoding = this.encodings.get(interest.depth) ?? this.encode(interest.depth);
    this.encodings.set(interest.depth, encoding);
    return encoding.updates.pick(encoding.bytes, interest, through);
  }

  private encode(depth: number): Encoding {
    const [writer, updates] = [new Writer(), new Updates()];
    const sequences = new Map<Listing, number>();
    const write = (listing: Listing, { kind, body }: Pick<FeedMessage, 'kind' | 'body'>): void => {
      const sequence = (sequences.get(listing) ?? this.starts.get(listing)?.[depth] ?? 0) + 1;
      sequences.set(listing, sequence);
      const instrumentId = listing.definition.id;
      writeFrame(writer, FeedMessage, { instrumentId, sequence, kind, body } as Init<FeedMessage>);
      updates.noteInstrument(listing, writer.length);
    };
    for (const item of this.items) {
      if ('side' in item) for (const body of depthUpdates(item, depth)) write(item.listing, { kind: 'depth', body });
      else if (item.listing) write(item.listing, item.message);
      else {
        const { message } = item;
        writeFrame(writer, FeedMessage, message);
        if (message.kind === 'product') updates.noteProduct(message.body.name, writer.length);
        else updates.noteEnd(writer.length);
      }
    }
    return { bytes: writer.written(), updates };
  }
}
