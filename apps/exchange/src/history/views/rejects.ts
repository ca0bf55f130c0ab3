// Rejects: how many each firm has had of each kind, and the latest.

import type { RejectReason } from '@legwork/protocol';
import { timestamp } from '@legwork/rules';
import { rejectionsIn } from '../store/contents.ts';
import { KEY } from '../store/keys.ts';
import type { Filter, Page, Paging } from './filter.ts';
import { isWithin, matches, pageOf, spanOf } from './filter.ts';
import type { Reading, Span } from './reading.ts';
import { requestWords } from './words.ts';

export interface RejectTotal {
  tph: string;
  reason: RejectReason;
  count: number;
}

export interface RejectRow {
  time: string;
  tph: string;
  session: string;
  tag: string;
  request: string;
  reason: RejectReason;
  text: string;
}

async function countsOf(reading: Reading, span: Span, tph: string | undefined): Promise<RejectTotal[]> {
  const totals = new Map<string, RejectTotal>();
  const add = (session: number, reason: RejectReason, more: number): void => {
    const own = reading.session(session).tph;
    const count = (totals.get(`${own} ${reason}`)?.count ?? 0) + more;
    if (matches(tph, own)) totals.set(`${own} ${reason}`, { tph: own, reason, count });
  };
  for (const chapter of reading.chapters) {
    if (isWithin(span, chapter.head.from) && isWithin(span, chapter.head.to)) {
      for (const { session, reason, count } of chapter.totals().rejects) add(session, reason, count);
      continue;
    }
    for await (const { reports } of reading.batches({ wanted: [[KEY.rejected()]], chapters: [chapter], span })) {
      for (const { session, report } of reports)
        for (const { reason } of isWithin(span, report.time) ? rejectionsIn(report) : []) add(session, reason, 1);
    }
  }
  return [...totals.values()].sort((a, b) => (a.tph === b.tph ? b.count - a.count : a.tph < b.tph ? -1 : 1));
}

/** Without a period, it is from the start of the earliest business day that a product is in. */
export async function rejects(
  reading: Reading,
  query: Filter & Paging,
): Promise<Page<RejectRow> & { counts: RejectTotal[] }> {
  const { ledger } = reading;
  const { tph, day, from, to } = query;
  const [today] = ledger.currentDays.map(({ businessDay }) => businessDay).sort();
  const span = spanOf(reading, { from, to, day: day ?? (from === undefined && to === undefined ? today : undefined) });
  const wanted = [
    tph === undefined ? [KEY.rejected()] : reading.sessionsOf(tph).map((each) => KEY.rejectedInSession(each)),
  ];
  const page = await pageOf(reading, { wanted, span }, query, (contents) => {
    const requestOf = contents.requestsBySession();
    return contents.reports.flatMap(({ session: number, report }) => {
      const { name: session, tph: own } = reading.session(number);
      if (!matches(tph, own) || !isWithin(span, report.time)) return [];
      return rejectionsIn(report).map(({ reason, text, instrumentId }) => {
        const asked = requestOf(number, report.requestId);
        const request = instrumentId
          ? `quote in ${ledger.symbolOf(instrumentId)}`
          : asked
            ? requestWords(ledger, asked)
            : '';
        return { time: timestamp(report.time), tph: own, session, tag: report.tag, request, reason, text };
      });
    });
  });
  return { counts: await countsOf(reading, span, tph), ...page };
}
