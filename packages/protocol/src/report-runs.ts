import type { Writer } from './writer.ts';

const HEADER_BYTES = 20;

/** Consecutive reports for one session, in `Batch.reports`. They lie from `start` to `end`. */
export interface ReportRun {
  session: number;
  first: number;
  count: number;
  start: number;
  end: number;
}

/** Leaves room for a run's header, and returns where its reports start. */
export function openRun(writer: Writer): number {
  writer.reserve(HEADER_BYTES);
  writer.length += HEADER_BYTES;
  return writer.length;
}

export function closeRun(writer: Writer, start: number, session: number, first: number, count: number): void {
  const { view } = writer;
  view.setUint32(start - 20, session, true);
  view.setUint32(start - 16, count, true);
  view.setUint32(start - 12, writer.length - start, true);
  view.setUint32(start - 8, first >>> 0, true);
  view.setUint32(start - 4, Math.floor(first / 2 ** 32), true);
}

export function* reportRuns(reports: Uint8Array): Generator<ReportRun> {
  const view = new DataView(reports.buffer, reports.byteOffset, reports.byteLength);
  for (let at = 0; at < reports.length; ) {
    const start = at + HEADER_BYTES;
    const end = start + view.getUint32(at + 8, true);
    const first = view.getUint32(at + 12, true) + view.getUint32(at + 16, true) * 2 ** 32;
    yield { session: view.getUint32(at, true), count: view.getUint32(at + 4, true), first, start, end };
    at = end;
  }
}
