// A journal's trades and its audit trail, as rows.
import { withDecimals } from '@legwork/client';
import { Directory, loadReplayer, readBatch } from '@legwork/exchange';
import type { Journal } from '@legwork/journal';
import {
  type Batch,
  ClearingRecord,
  Command,
  FeedMessage,
  Notice,
  readFrames,
  reportRuns,
  ServerMessage,
} from '@legwork/protocol';
import { chicagoClock, type IsoDate, type Time } from '@legwork/rules';
import { count, note, progress } from '../output.ts';

export type Row = Record<string, unknown>;

export const TRADE_COLUMNS = [
  'businessDay',
  'time',
  'tradeId',
  'packageId',
  'instrumentId',
  'symbol',
  'side',
  'quantity',
  'price',
  'tasPrice',
  'condition',
  'tph',
  'efid',
  'account',
  'orderId',
  'reportId',
];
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
];

/** UTC, to the microsecond. */
function timestamp(time: Time): string {
  return new Date(Math.floor(time / 1000)).toISOString().replace('Z', `${String(time % 1000).padStart(3, '0')}Z`);
}

async function* batchesOf(journal: Journal): AsyncGenerator<Batch> {
  const first = await journal.firstSequence();
  const report = progress();
  let read = 0;
  for await (const record of journal.read(first)) {
    const batch = readBatch(record);
    if (read++ === 0 && first > 1)
      note(
        `the journal is kept from ${timestamp(batch.time)}; earlier batches were pruned, so they are not in this export`,
      );
    report(() => `read ${count(read)} batches`);
    yield batch;
  }
  if (read === 0) throw new RangeError(`${journal.location} holds no journal`);
}

/** One for each leg and side, as the clearing house's drop copy has them. */
export async function* tradeRows(journal: Journal, day: IsoDate | undefined): AsyncGenerator<Row> {
  for await (const { clearing } of batchesOf(journal)) {
    for (const record of readFrames(ClearingRecord, clearing)) {
      if (record.businessDay === (day ?? record.businessDay))
        yield { ...withDecimals(record), time: timestamp(record.time) };
    }
  }
}

function commandRow({ kind, body }: Command): Row {
  if (kind === 'request')
    return { type: 'request', kind: body.kind, requestId: body.requestId, tag: body.tag, body: body.body };
  if (kind === 'desk') return { type: 'desk', kind: body.kind, actor: body.actor, requestId: body.id, body: body.body };
  return { type: 'command', kind, body };
}

function* rowsOf(
  batch: Batch,
  updates: readonly FeedMessage[],
  notices: readonly Notice[],
  sessions: ReadonlyMap<number, string>,
): Generator<Row> {
  for (const command of readFrames(Command, batch.commands))
    yield { session: sessions.get(command.session), ...commandRow(command) };
  for (const { session, start, end } of reportRuns(batch.reports)) {
    for (const { time, ...report } of readFrames(ServerMessage, batch.reports.subarray(start, end)))
      yield { type: 'report', session: sessions.get(session), ...report, time: timestamp(time) };
  }
  for (const update of updates) if (update.kind !== 'end') yield { type: 'update', ...update };
  for (const body of readFrames(ClearingRecord, batch.clearing)) yield { type: 'clearing', kind: 'cleared', body };
  for (const notice of notices) yield { type: 'notice', ...notice };
}

function withoutHashes(body: unknown): unknown {
  return JSON.parse(JSON.stringify(body ?? {}).replace(/scrypt:\d+:[\w-]{22}:[\w-]{43}/g, 'redacted'));
}

/** Every command and event. A day's runs from one close to the next, for as long as any product is in that day. */
export async function* auditRows(journal: Journal, day: IsoDate | undefined): AsyncGenerator<Row> {
  const directory = new Directory();
  // A session may be older than the oldest batch that is kept.
  if ((await journal.firstSequence()) > 1) {
    const { engine } = await loadReplayer(journal, note);
    for (const notice of readFrames(Notice, engine.image().notices)) directory.apply(notice);
  }
  const sessions = new Map([...directory.sessions].map(([name, { number }]) => [number, name]));
  const businessDays = new Map<string, IsoDate>();
  for await (const batch of batchesOf(journal)) {
    const [updates, notices] = [[...readFrames(FeedMessage, batch.updates)], [...readFrames(Notice, batch.notices)]];
    const days = new Set(businessDays.size > 0 ? businessDays.values() : [chicagoClock(batch.time).date]);
    for (const { kind, body } of updates)
      if (kind === 'product') days.add(businessDays.set(body.name, body.businessDay).get(body.name) ?? '');
    for (const { kind, body } of notices)
      if (kind === 'session') sessions.set(body.number, body.definition?.name ?? '');
    if (day !== undefined && !days.has(day)) continue;
    for (const { body, ...row } of rowsOf(batch, updates, notices, sessions)) {
      const shown = withDecimals(body);
      yield {
        batch: batch.sequence,
        time: timestamp(batch.time),
        ...row,
        body: row.type === 'desk' || row.type === 'notice' ? withoutHashes(shown) : shown,
      };
    }
  }
}
