import { Replayer, readBatch } from '@legwork/exchange';
import type { Journal } from '@legwork/journal';
import { type Batch, FeedMessage, Notice, readFrames, type SavedPosition, SnapshotRecord } from '@legwork/protocol';
import type { Published } from '../evidence.ts';

const KEPT: readonly FeedMessage['kind'][] = ['lastSale', 'corrected', 'daySummary', 'settlement', 'removal'];

export function positionsIn(snapshot: Uint8Array): SavedPosition[] {
  return [...readFrames(SnapshotRecord, snapshot)].flatMap(({ kind, body }) => (kind === 'position' ? body : []));
}

/** Follows the journal with an engine of its own, which must cause the events that the servers' engines did. */
export class JournalReader {
  readonly journal: Journal;
  readonly published: Published[] = [];
  /** Corrections of a sale whose book traded between the desk's two actions. */
  raced = 0;
  private readonly replayer = new Replayer();
  /** By instrument. */
  private readonly lastSales = new Map<number, number>();
  private reviewedThrough = 0;

  constructor(journal: Journal) {
    this.journal = journal;
  }

  get positions(): SavedPosition[] {
    return positionsIn(this.replayer.engine.snapshot());
  }

  async catchUp(): Promise<void> {
    for await (const record of this.journal.read(this.replayer.engine.sequence + 1)) {
      this.replayer.replay(record);
      this.take(readBatch(record));
    }
  }

  private take({ time, updates, notices }: Batch): void {
    for (const update of readFrames(FeedMessage, updates)) {
      const { kind, body, instrumentId } = update;
      if (KEPT.includes(kind)) this.published.push({ time, update });
      if (kind === 'lastSale') this.lastSales.set(instrumentId, body.tradeId);
      else if (kind === 'corrected' && (this.lastSales.get(instrumentId) ?? 0) > this.reviewedThrough) this.raced++;
    }
    for (const { kind, body } of readFrames(Notice, notices))
      if (kind === 'deskResult' && body.lastTradeId > 0) this.reviewedThrough = body.lastTradeId;
  }
}
