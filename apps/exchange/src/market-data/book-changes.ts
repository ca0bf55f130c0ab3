import type { DepthSide, Listing } from '@legwork/client';
import { type Depth, FeedMessage, type Init, type Side, Writer, writeFrame } from '@legwork/protocol';
import type { Interest } from './interest.ts';
import { Updates } from './updates.ts';

/** How many items a batch may encode at once, over all its depths. Further depths take turns. */
const PROMPT_ITEMS = 2000;
const [ITEM_BYTES, LEVEL_BYTES] = [128, 48];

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

/** The same, as the updates that the deepest subscription gets. */
interface SideUpdates extends Pick<SideChange, 'listing' | 'side'> {
  updates: readonly Depth[];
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

/** Higher for a better price. */
function rankOf(side: Side, { price }: Level): number {
  return side === 'BUY' ? price : 0 - price;
}

/**
 * Visits each price whose size or place has changed. `was` and `is` are its places, from 1 for the best, or Infinity
 * where it had none.
 */
export function compareLevels(
  { side, before, after }: SideChange,
  visit: (level: Level, was: number, is: number, isResized: boolean) => void,
): void {
  for (let was = 0, is = 0; ; ) {
    const old = before[was];
    const now = after[is];
    if (old !== undefined && (now === undefined || rankOf(side, old) > rankOf(side, now)))
      visit(old, ++was, Infinity, false);
    else if (now === undefined) return;
    else if (old?.price !== now.price) visit(now, Infinity, ++is, false);
    else if (++was !== ++is || old.quantity !== now.quantity) visit(now, was, is, old.quantity !== now.quantity);
  }
}

/** Removals come first, so that a side is never deeper than was asked for. */
function depthUpdates(change: SideChange): Depth[] {
  const { side } = change;
  const updates: Depth[] = [];
  let removals = 0;
  compareLevels(change, ({ price, quantity }, was, is, isResized) => {
    if (is === Infinity) updates.splice(removals++, 0, { side, price, quantity: 0 });
    else if (was === Infinity || isResized) updates.push({ side, price, quantity });
  });
  return updates;
}

export function bookSideOf({ listing, side }: Pick<SideChange, 'listing' | 'side'>): DepthSide {
  return side === 'BUY' ? listing.bids : listing.offers;
}

/** Takes a side's levels, best first, through one command. It returns the updates that this comes to at `depth`. */
function advance(levels: Level[], { listing, side, updates }: SideUpdates, depth: number): Depth[] {
  const before = levels.slice(0, depth);
  for (const level of updates) {
    const rank = rankOf(side, level);
    let at = 0;
    while (at < levels.length && rankOf(side, levels[at] as Level) > rank) at++;
    if (level.quantity === 0) levels.splice(at, 1);
    else if (levels[at]?.price === level.price) levels[at] = level;
    else levels.splice(at, 0, level);
  }
  return depthUpdates({ listing, side, before, after: levels.slice(0, depth) });
}

/** What one batch did to the best levels, with its other updates. It is encoded once for each depth that is wanted. */
export class BookChanges {
  /** Each instrument's numbers before the batch. */
  readonly starts = new Map<Listing, Sequences>();
  private readonly encodings = new Map<number, Encoding>();
  /** Each side's levels before the batch. The items have only what changed, since a batch may wait in memory. */
  private readonly firstLevels = new Map<DepthSide, readonly Level[]>();
  private readonly items: (SideUpdates | Passed)[] = [];
  private levelsHeld = 0;

  /** About the memory that it holds. */
  get bytes(): number {
    return ITEM_BYTES * this.items.length + LEVEL_BYTES * this.levelsHeld;
  }

  isCheapAt(depth: number): boolean {
    return this.encodings.has(depth) || (this.encodings.size + 1) * this.items.length < PROMPT_ITEMS;
  }

  pass(item: Passed): void {
    this.items.push(item);
  }

  add(change: SideChange): void {
    const { listing, side, before } = change;
    this.items.push({ listing, side, updates: depthUpdates(change) });
    if (this.firstLevels.has(bookSideOf(change))) return;
    this.firstLevels.set(bookSideOf(change), before);
    this.levelsHeld += before.length;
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
    const sides = new Map<DepthSide, Level[]>();
    for (const item of this.items) {
      if ('side' in item) {
        const levels = sides.get(bookSideOf(item)) ?? [...(this.firstLevels.get(bookSideOf(item)) ?? [])];
        sides.set(bookSideOf(item), levels);
        for (const body of advance(levels, item, depth)) write(item.listing, { kind: 'depth', body });
      } else if (item.listing) write(item.listing, item.message);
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
