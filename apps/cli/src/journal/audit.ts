// A journal's audit trail, as rows.

import { withDecimals } from '@legwork/client';
import type { Journal } from '@legwork/journal';
import {
  ClearingRecord,
  Command,
  FixReport,
  readFrames,
  reportRuns,
  ServerMessage,
  type SessionDefinition,
} from '@legwork/protocol';
import { chicagoClock, timestamp } from '@legwork/rules';
import { Chronicle, type ReadBatch } from './batches.ts';
import { isSelected, withSubjects } from './subjects.ts';
import { type Row, type Selection, symbolOn } from './trades.ts';

export const AUDIT_COLUMNS = [
  'batch',
  'time',
  'type',
  'kind',
  'session',
  'actor',
  'requestId',
  'tag',
  'sequence',
  'instrumentId',
  'body',
  'orderId',
  'symbol',
  'tph',
];

/** Leaves out the many fields that say nothing. */
function brief(value: unknown): unknown {
  const isSilent = (each: unknown): boolean =>
    !each || each === 'UNSPECIFIED' || (Array.isArray(each) && each.length === 0);
  const isKept = (key: string, each: unknown): boolean => !isSilent(each) || (each === 0 && /price$/i.test(key));
  return JSON.parse(JSON.stringify(value, (key, each) => (key === '' || isKept(key, each) ? each : undefined)));
}

function commandRow({ kind, body, fix }: Command): Row {
  const withFix = (own: object | undefined): unknown => (fix ? { ...own, fix: brief(fix) } : own);
  if (kind === 'request' || kind === 'orderStatus') {
    const asked = kind === 'request' ? body : { kind, body };
    return { type: 'request', kind: asked.kind, requestId: body.requestId, tag: body.tag, body: withFix(asked.body) };
  }
  if (kind === 'desk') return { type: 'desk', kind: body.kind, actor: body.actor, requestId: body.id, body: body.body };
  return { type: 'command', kind, body: withFix(body) };
}

/** A FIX session's reports have their number, and what else their messages said, under `fix`. */
function* reportRows(run: Uint8Array, isFix: boolean): Generator<Row> {
  const reports = isFix ? [...readFrames(FixReport, run)] : [];
  // With no number, they are from before the session spoke FIX.
  if (!reports[0]?.number) {
    for (const { time, ...report } of readFrames(ServerMessage, run)) yield { ...report, time: timestamp(time) };
    return;
  }
  for (const { sequence, time, requestId, tag, kind, body, ...fix } of reports)
    yield { sequence, requestId, tag, kind, body: { ...body, fix: brief(fix) }, time: timestamp(time) };
}

function* rowsOf(
  { batch, updates, notices }: ReadBatch,
  sessions: ReadonlyMap<number, SessionDefinition>,
): Generator<Row> {
  for (const command of readFrames(Command, batch.commands))
    yield { session: sessions.get(command.session)?.name, ...commandRow(command) };
  for (const { session, start, end } of reportRuns(batch.reports)) {
    const { name, fix } = sessions.get(session) ?? {};
    for (const row of reportRows(batch.reports.subarray(start, end), fix !== undefined))
      yield { type: 'report', session: name, ...row };
  }
  for (const update of updates) if (update.kind !== 'end') yield { type: 'update', ...update };
  for (const body of readFrames(ClearingRecord, batch.clearing)) yield { type: 'clearing', kind: 'cleared', body };
  for (const notice of notices) yield { type: 'notice', ...notice };
}

function withoutHashes(body: unknown): unknown {
  return JSON.parse(JSON.stringify(body ?? {}).replace(/scrypt:\d+:[\w-]{22}:[\w-]{43}/g, 'redacted'));
}

/** Every command and event, or those about an order, an instrument or a firm. */
export async function* auditRows(journal: Journal, selection: Selection): AsyncGenerator<Row> {
  const chronicle = new Chronicle(journal);
  for await (const read of chronicle.batches(selection.day)) {
    const { batch } = read;
    const wanted = {
      ...selection,
      symbol: selection.symbol && symbolOn(chicagoClock(batch.time).date, selection.symbol),
    };
    for (const [{ body, ...row }, subjects] of withSubjects([...rowsOf(read, chronicle.sessions)], chronicle)) {
      if (!subjects.some((subject) => isSelected(subject, wanted))) continue;
      const shown = withDecimals(body);
      yield {
        batch: batch.sequence,
        time: timestamp(batch.time),
        ...row,
        body: row.type === 'desk' || row.type === 'notice' ? withoutHashes(shown) : shown,
        ...subjects[0],
      };
    }
  }
}
