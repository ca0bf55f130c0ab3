// A journaled batch, decoded as far as it is asked for.

import type { JournalRecord } from '@legwork/journal';
import {
  type Batch,
  ClearingRecord,
  type ClientMessage,
  Command,
  FeedMessage,
  FixReport,
  Notice,
  Reader,
  type Rejected,
  readFrame,
  readFrames,
  reportRuns,
} from '@legwork/protocol';
import { readBatch } from '../../revisions/engines.ts';

/** A FixReport's first fields and cases are a native report's, so one codec reads both. */
export interface SessionReport {
  session: number;
  report: FixReport;
}

export class Contents {
  readonly batch: Batch;
  readonly bytes: number;
  private decodedReports: SessionReport[] | undefined;
  private decodedNotices: Notice[] | undefined;
  private decodedCommands: Command[] | undefined;

  constructor(record: JournalRecord) {
    this.batch = readBatch(record);
    this.bytes = record.bytes.length;
  }

  /** Without the copies that drop copies get. */
  get reports(): SessionReport[] {
    if (this.decodedReports) return this.decodedReports;
    const { reports } = this.batch;
    this.decodedReports = [];
    for (const { session, start, end } of reportRuns(reports)) {
      for (const reader = new Reader(reports.subarray(start, end)); !reader.done; ) {
        const report = readFrame(reader, FixReport);
        if (report.copyOf === undefined) this.decodedReports.push({ session, report });
      }
    }
    return this.decodedReports;
  }

  get commands(): Command[] {
    this.decodedCommands ??= [...readFrames(Command, this.batch.commands)];
    return this.decodedCommands;
  }

  get notices(): Notice[] {
    this.decodedNotices ??= [...readFrames(Notice, this.batch.notices)];
    return this.decodedNotices;
  }

  get updates(): FeedMessage[] {
    return [...readFrames(FeedMessage, this.batch.updates)];
  }

  get clearing(): ClearingRecord[] {
    return [...readFrames(ClearingRecord, this.batch.clearing)];
  }

  /**
   * Each side of each trade in a contract, with the reversals and replacements of corrections. A TAS trade counts when
   * it trades, and not when it clears. Revision 1 told of it only when it cleared.
   */
  sides(clearing = this.clearing): ClearingRecord[] {
    const tas = this.notices.flatMap(({ kind, body }) => (kind === 'tasFill' ? { ...body, tasPrice: body.price } : []));
    return [...clearing.filter(({ tasPrice }) => tasPrice === undefined || this.batch.revision === 1), ...tas];
  }

  /** The request that a report of this batch answers. One that had to wait came in an earlier batch. */
  requestsBySession(): (session: number, requestId: number) => ClientMessage | undefined {
    const sessions = new Map<number, Map<number, ClientMessage>>();
    for (const { session, kind, body } of this.commands) {
      if (kind !== 'request') continue;
      const requests = sessions.get(session) ?? new Map<number, ClientMessage>();
      if (requests.size === 0) sessions.set(session, requests);
      if (!requests.has(body.requestId)) requests.set(body.requestId, body);
    }
    return (session, requestId) => sessions.get(session)?.get(requestId);
  }
}

/** The order that a report is about, or 0. A restatement at a login says nothing new. */
export function orderIdOf({ kind, body, state }: FixReport): number {
  if (kind === 'corrected') return body.fill?.orderId ?? 0;
  if (kind === 'rejected') return state?.order?.orderId ?? 0;
  return kind !== 'restated' && body !== undefined && 'orderId' in body ? body.orderId : 0;
}

/** Each quote that was refused counts as one. */
export function rejectionsIn({ kind, body }: FixReport): readonly (Rejected & { instrumentId?: number })[] {
  return kind === 'rejected' ? [body] : kind === 'quoted' ? body.rejected : [];
}
