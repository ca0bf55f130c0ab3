// A resend cannot vouch for its own gap fills, so this reads what the journal itself has under each number.
import { readBatch, typeOf } from '@legwork/exchange';
import type { Journal } from '@legwork/journal';
import { FixReport, Notice, readFrames, reportRuns } from '@legwork/protocol';

export interface Numbered {
  number: number;
  type: string | undefined;
}

/** By the name of each FIX session. */
export async function numberedIn(journal: Journal): Promise<Map<string, Numbered[]>> {
  const byName = new Map<string, Numbered[]>();
  const bySession = new Map<number, Numbered[]>();
  for await (const record of journal.read(1)) {
    const { notices, reports } = readBatch(record);
    for (const { kind, body } of readFrames(Notice, notices)) {
      if (kind !== 'session' || !body.definition?.fix || bySession.has(body.number)) continue;
      const all: Numbered[] = [];
      byName.set(body.definition.name, all);
      bySession.set(body.number, all);
    }
    for (const { session, start, end } of reportRuns(reports)) {
      const all = bySession.get(session);
      if (!all) continue;
      for (const report of readFrames(FixReport, reports.subarray(start, end)))
        all.push({ number: report.number, type: typeOf(report) });
    }
  }
  return byName;
}
