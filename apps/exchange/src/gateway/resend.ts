import type { Journal, JournalRecord } from '@legwork/journal';
import { Batch, decode, type LogoutReason, reportRuns } from '@legwork/protocol';
import type { Logger } from 'pino';
import type { Gap } from './gap.ts';

/** Work is counted in bytes of the journal. A batch costs this much besides, and again for each who reads it. */
const BATCH_COST = 256;
/** After so much work, sockets and the matching thread are heard. */
const PIECE_BYTES = 128 * 1024;
/** After so much, another session leads. Finding its place may cost as much again. */
const TURN_BYTES = 4 << 20;
/** Each holds a file or a fetch, and one append. */
export const MOST_BOOKMARKS = 8;

/** A connection that is served from the journal. */
export interface Laggard {
  readonly gap: Gap;
  /** Once this is false, it calls `Resender.wake` when it has room again. */
  readonly hasRoom: boolean;
  /** Its next reports. `flush` follows each batch. */
  add(reports: Uint8Array, batch: Batch): void;
  flush(): void;
  /** The journal no longer has the reports from its next up to this one. It fails, or moves its gap on. */
  lose(through: number): void;
  fail(reason: LogoutReason, text: string): void;
}

/** An open read of the journal, which gives batch `next`, and ends after `through`. */
interface Bookmark {
  records: AsyncIterator<JournalRecord>;
  next: number;
  through: number;
}

/**
 * Reads the journal for every connection that is behind. There is one read at a time, in small pieces, so that its
 * cost to trading and its memory do not grow with their number. Those that want the same batch share its reading.
 */
export class Resender {
  /** The newest that is durable. */
  lastBatch = 0;
  private readonly journal: Journal;
  private readonly log: Logger;
  /** By session. */
  private readonly laggards = new Map<number, Laggard>();
  /** When each session last led a turn. Logging in again does not renew its place. */
  private readonly lastTurns = new Map<number, number>();
  /** The least recently used is first. */
  private bookmarks: Bookmark[] = [];
  private turns = 0;
  private isRunning = false;

  constructor(journal: Journal, log: Logger) {
    this.journal = journal;
    this.log = log;
  }

  add(laggard: Laggard): void {
    this.laggards.set(laggard.gap.session, laggard);
    this.wake();
  }

  remove(laggard: Laggard): void {
    if (!this.has(laggard)) return;
    this.laggards.delete(laggard.gap.session);
    this.wake();
  }

  wake(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    void this.run();
  }

  private has(laggard: Laggard): boolean {
    return this.laggards.get(laggard.gap.session) === laggard;
  }

  private isReady(laggard: Laggard): boolean {
    return this.has(laggard) && laggard.hasRoom;
  }

  private async run(): Promise<void> {
    for (;;) {
      await breathe();
      this.closeUnwanted();
      const leader = this.nextLeader();
      if (!leader) break;
      this.lastTurns.set(leader.gap.session, ++this.turns);
      const riders = new Map([[leader.gap.session, leader]]);
      await this.turn(leader, riders).catch((error: Error) => this.giveUp(riders, error));
    }
    this.isRunning = false;
  }

  private nextLeader(): Laggard | undefined {
    const lastTurn = ({ gap }: Laggard): number => this.lastTurns.get(gap.session) ?? 0;
    let leader: Laggard | undefined;
    for (const each of this.laggards.values())
      if (each.hasRoom && (!leader || lastTurn(each) < lastTurn(leader))) leader = each;
    return leader;
  }

  /** `riders` are those that the batch in hand is read for, by session. Others join as it reaches their places. */
  private async turn(leader: Laggard, riders: Map<number, Laggard>): Promise<void> {
    const bookmark = await this.bookmarkFor(leader);
    if (!bookmark) return;
    const byBatch = new Map<number, Laggard[]>();
    for (const each of this.laggards.values())
      if (!byBatch.get(each.gap.batch)?.push(each)) byBatch.set(each.gap.batch, [each]);
    let [work, breathedAt] = [0, 0];
    while (work < TURN_BYTES && bookmark.next <= bookmark.through) {
      for (const each of byBatch.get(bookmark.next) ?? []) riders.set(each.gap.session, each);
      for (const [session, rider] of riders)
        if (!this.isReady(rider) || rider.gap.batch !== bookmark.next) riders.delete(session);
      if (riders.size === 0) break;
      const { bytes } = (await bookmark.records.next()).value as JournalRecord;
      bookmark.next++;
      work += bytes.length + BATCH_COST * (1 + riders.size);
      this.handOut(decode(Batch, bytes), riders);
      if (work - breathedAt < PIECE_BYTES) continue;
      breathedAt = work;
      await breathe();
    }
    this.bookmarks.push(bookmark);
  }

  private handOut(batch: Batch, riders: ReadonlyMap<number, Laggard>): void {
    const { reports } = batch;
    for (const run of reportRuns(reports)) {
      const rider = riders.get(run.session);
      if (!rider || !this.has(rider)) continue;
      if (run.first > rider.gap.next && !rider.gap.isClosed) rider.lose(run.first - 1);
      const wanted = rider.gap.take(reports, run);
      if (wanted) rider.add(wanted, batch);
    }
    for (const rider of riders.values()) {
      rider.gap.moveOn();
      if (this.has(rider)) rider.flush();
    }
  }

  private giveUp(riders: ReadonlyMap<number, Laggard>, error: Error): void {
    const waiting = [...riders.values()].filter((rider) => this.has(rider));
    if (waiting.length > 0) this.log.error({ err: error }, 'a resend failed');
    for (const rider of waiting) rider.fail('BUSY', 'the journal could not be read for the resend');
  }

  /** Takes it out of the list, or opens one. */
  private async bookmarkFor(laggard: Laggard): Promise<Bookmark | undefined> {
    const { gap } = laggard;
    const index = this.bookmarks.findIndex(({ next }) => next === gap.batch);
    if (index >= 0) return this.bookmarks.splice(index, 1)[0];
    gap.batch = Math.max(gap.batch, await this.journal.firstSequence());
    const [next, through] = [gap.batch, this.lastBatch];
    if (next <= through) return { records: this.journal.read(next, through)[Symbol.asyncIterator](), next, through };
    laggard.lose(gap.last);
    if (this.has(laggard)) laggard.flush();
    return undefined;
  }

  private closeUnwanted(): void {
    const wanted = new Set([...this.laggards.values()].map(({ gap }) => gap.batch));
    const kept = this.bookmarks
      .filter(({ next, through }) => next <= through && wanted.has(next))
      .slice(-MOST_BOOKMARKS);
    for (const bookmark of this.bookmarks) if (!kept.includes(bookmark)) bookmark.records.return?.().catch(() => {});
    this.bookmarks = kept;
  }
}

function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
