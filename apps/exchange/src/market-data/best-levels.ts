import type { DepthSide, Listing, Market } from '@legwork/client';
import type { FeedMessage, Side } from '@legwork/protocol';
import type { Audiences } from './audiences.ts';
import { BookChanges, bookSideOf, compareLevels, type Level, type Sequences, type SideChange } from './book-changes.ts';

type Before = Partial<Record<Side, Level[]>>;

/**
 * Follows the books for the subscriptions that want only their best levels. It notes what each command changed, at a
 * cost that does not grow with the number of depths in use. The encoding for each depth is left for later.
 */
export class BestLevels {
  private readonly market: Market;
  private readonly audiences: Audiences;
  private readonly sequences = new WeakMap<Listing, Sequences>();
  /** The sides that the command in hand has changed, as they were before it. */
  private readonly touched = new Map<Listing, Before>();
  /** The best levels of each side that this batch has read, as they were last read. */
  private readonly latest = new Map<DepthSide, Level[]>();
  private changes = new BookChanges();

  constructor(market: Market, audiences: Audiences) {
    this.market = market;
    this.audiences = audiences;
  }

  /** The number of the instrument's last update at that depth. */
  sequenceOf(listing: Listing, depth: number): number {
    return this.sequences.get(listing)?.[depth] ?? this.sequences.get(listing)?.[0] ?? 0;
  }

  /** Called while the market is still as it was before this update. */
  before({ instrumentId, kind, body }: FeedMessage): void {
    if (kind !== 'depth') return;
    const listing = this.market.listings.get(instrumentId);
    if (listing === undefined || !this.audiences.mayWantBestLevelsOf(listing)) return;
    const before = this.touched.get(listing) ?? {};
    before[body.side] ??=
      this.latest.get(bookSideOf({ listing, side: body.side })) ?? this.levelsOf(listing, body.side);
    this.touched.set(listing, before);
  }

  after(message: FeedMessage, listing: Listing | undefined): void {
    if (message.kind === 'depth') return;
    if (listing === undefined) {
      if (message.kind === 'end') for (const touched of this.touched.keys()) this.noteLevels(touched);
      this.changes.pass({ message, listing });
    } else if (this.audiences.mayWantBestLevelsOf(listing)) {
      if (message.kind === 'removal') this.noteLevels(listing);
      const sequences = this.sequencesToRaise(listing);
      for (let depth = 0; depth < sequences.length; depth++) (sequences[depth] as number)++;
      this.changes.pass({ message, listing });
    }
  }

  /** Called at the end of each batch. */
  take(): BookChanges {
    const { changes } = this;
    this.changes = new BookChanges();
    this.latest.clear();
    return changes;
  }

  private levelsOf(listing: Listing, side: Side): Level[] {
    const bookSide = bookSideOf({ listing, side });
    const levels = bookSide.levels(this.audiences.deepest);
    this.latest.set(bookSide, levels);
    return levels;
  }

  private noteLevels(listing: Listing): void {
    const { BUY, SELL } = this.touched.get(listing) ?? {};
    this.touched.delete(listing);
    if (BUY) this.noteSide({ listing, side: 'BUY', before: BUY, after: this.levelsOf(listing, 'BUY') });
    if (SELL) this.noteSide({ listing, side: 'SELL', before: SELL, after: this.levelsOf(listing, 'SELL') });
  }

  /** Counts the updates that the change comes to at each depth, as `BookChanges` will write them. */
  private noteSide(change: SideChange): void {
    const { deepest } = this.audiences;
    // How many more updates each depth gets than the depth before it.
    const steps = new Array<number>(deepest + 1).fill(0);
    let isSeen = false;
    compareLevels(change, (_, was, is, isResized) => {
      const worse = Math.max(was, is);
      (steps[Math.min(was, is)] as number)++;
      if (!isResized && worse <= deepest) (steps[worse] as number)--;
      isSeen = true;
    });
    if (!isSeen) return;
    const sequences = this.sequencesToRaise(change.listing);
    for (let depth = 1, updates = 0; depth <= deepest; depth++) {
      updates += steps[depth] as number;
      (sequences[depth] as number) += updates;
    }
    this.changes.add(change);
  }

  /** The batch keeps the numbers that it started from, so they are copied before they first change. */
  private sequencesToRaise(listing: Listing): Sequences {
    const { starts } = this.changes;
    const known = this.sequences.get(listing) ?? [0];
    if (starts.has(listing)) return known;
    while (known.length <= this.audiences.deepest) known.push(known[0] as number);
    starts.set(listing, known.slice());
    this.sequences.set(listing, known);
    return known;
  }
}
