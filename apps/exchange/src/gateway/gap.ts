import { Reader, type ReportMark, type ReportRun } from '@legwork/protocol';

/** A session that was quiet for so long has the journal opened again at its next report. */
export const BATCHES_WORTH_SKIPPING = 20_000;

/** The reports that a connection has yet to get from the journal, and where to look for the next. */
export class Gap {
  readonly session: number;
  next: number;
  last: number;
  /** The next report is in no batch before this one. */
  batch: number;
  /** The batches of some reports, by their numbers. */
  readonly marks: Map<number, number>;

  constructor(session: number, first: number, last: number, marks: readonly ReportMark[]) {
    this.session = session;
    this.next = first;
    this.last = last;
    this.batch = marks[0]?.batch ?? 1;
    this.marks = new Map(marks.map(({ report, batch }) => [report, batch]));
  }

  get isClosed(): boolean {
    return this.next > this.last;
  }

  /** What it wants of one of its session's runs, as first sent. It wants none that does not hold the next report. */
  take(reports: Uint8Array, { first, count, start, end }: ReportRun): Uint8Array | undefined {
    if (this.isClosed || first > this.next || first + count <= this.next) return undefined;
    let from = start;
    if (first < this.next) {
      const reader = new Reader(reports);
      reader.position = start;
      // The last report of a FIX session's run may stand for several numbers.
      for (let skipped = first; skipped < this.next && reader.position < end; skipped++) {
        reader.position = reader.endOfBlock();
        if (reader.position < end) from = reader.position;
      }
    }
    this.next = first + count;
    return reports.subarray(from, end);
  }

  /** Its batch has been read. */
  moveOn(): void {
    const marked = this.marks.get(this.next) ?? 0;
    this.batch = marked >= this.batch + BATCHES_WORTH_SKIPPING ? marked : this.batch + 1;
  }
}
