import type { Journal } from '@legwork/journal';
import { Batch, decode, Reader, type ReportMark, type ReportRun, reportRuns, Writer } from '@legwork/protocol';

const CHUNK_BYTES = 1 << 16;

/** The reports that a session has missed. The last is in `batch` or before it. */
export interface Gap {
  session: number;
  first: number;
  last: number;
  marks: readonly ReportMark[];
  batch: Batch;
}

function runsOf(gap: Gap, reports: Uint8Array): ReportRun[] {
  return [...reportRuns(reports)].filter(
    ({ session, first, count }) => session === gap.session && first <= gap.last && first + count > gap.first,
  );
}

async function* reportSections(journal: Journal, gap: Gap): AsyncGenerator<Uint8Array> {
  const { batch, marks } = gap;
  // A login that only has orders restated needs no journal.
  if ((runsOf(gap, batch.reports)[0]?.first ?? Infinity) > gap.first) {
    const from = Math.max(marks[0]?.batch ?? 1, await journal.firstSequence());
    for await (const record of journal.read(from, batch.sequence - 1)) yield decode(Batch, record.bytes).reports;
  }
  yield batch.reports;
}

/** The missed reports in chunks, as they were first sent. Throws if the journal no longer has them all. */
export async function* missedReports(journal: Journal, gap: Gap): AsyncGenerator<Uint8Array> {
  const chunk = new Writer();
  let next = gap.first;
  if (next > gap.last) return;
  for await (const reports of reportSections(journal, gap)) {
    for (const { first, count, start, end } of runsOf(gap, reports)) {
      if (first > next) break;
      const reader = new Reader(reports);
      reader.position = start;
      for (let skipped = first; skipped < next; skipped++) reader.position = reader.endOfBlock();
      chunk.range(reports, reader.position, end);
      next = first + count;
    }
    if (chunk.length >= CHUNK_BYTES || next > gap.last) yield chunk.take();
    if (next > gap.last) return;
  }
  throw new RangeError(`report ${next} is older than the journal keeps`);
}
