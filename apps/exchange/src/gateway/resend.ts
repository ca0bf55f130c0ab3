import type { Journal } from '@legwork/journal';
import { Batch, decode, Reader, type ReportMark, type ReportRun, reportRuns, Writer } from '@legwork/protocol';

const CHUNK_BYTES = 1 << 16;
/** A session that was quiet for so long has the journal opened again at its next report. */
const BATCHES_WORTH_SKIPPING = 20_000;

/** The reports that a session has missed. The last is in `batch` or before it. */
export interface Gap {
  session: number;
  first: number;
  last: number;
  marks: readonly ReportMark[];
  batch: Batch;
}

function tooOld(report: number): RangeError {
  return new RangeError(`report ${report} is older than the journal keeps`);
}

function runsOf(gap: Gap, reports: Uint8Array): ReportRun[] {
  return [...reportRuns(reports)].filter(
    ({ session, first, count }) => session === gap.session && first <= gap.last && first + count > gap.first,
  );
}

/** The reports of each batch that may hold the `next` one wanted. */
async function* reportSections(journal: Journal, gap: Gap, next: () => number): AsyncGenerator<Uint8Array> {
  const { batch, marks } = gap;
  // A login that only has orders restated needs no journal.
  const inJournal = (runsOf(gap, batch.reports)[0]?.first ?? Infinity) > gap.first;
  const markedBatches = new Map(marks.map((mark) => [mark.report, mark.batch]));
  let from = inJournal ? Math.max(marks[0]?.batch ?? 1, await journal.firstSequence()) : batch.sequence;
  while (from < batch.sequence) {
    const records = journal.read(from, batch.sequence - 1);
    from = batch.sequence;
    for await (const { sequence, bytes } of records) {
      yield decode(Batch, bytes).reports;
      const marked = markedBatches.get(next()) ?? 0;
      if (marked < sequence + BATCHES_WORTH_SKIPPING) continue;
      from = marked;
      break;
    }
  }
  yield batch.reports;
}

/** The missed reports in chunks, as they were first sent. Throws if the journal no longer has them all. */
export async function* missedReports(journal: Journal, gap: Gap): AsyncGenerator<Uint8Array> {
  const chunk = new Writer();
  let next = gap.first;
  if (next > gap.last) return;
  for await (const reports of reportSections(journal, gap, () => next)) {
    for (const { first, count, start, end } of runsOf(gap, reports)) {
      if (first > next) throw tooOld(next);
      const reader = new Reader(reports);
      reader.position = start;
      for (let skipped = first; skipped < next; skipped++) reader.position = reader.endOfBlock();
      chunk.range(reports, reader.position, end);
      next = first + count;
    }
    if (chunk.length >= CHUNK_BYTES || next > gap.last) yield chunk.take();
    if (next > gap.last) return;
  }
  throw tooOld(next);
}
