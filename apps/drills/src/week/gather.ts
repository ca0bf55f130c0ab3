// Asks each party for what it has.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FeedSession, HttpClient, type Market } from '@legwork/client';
import { commandOf, Program } from '@legwork/harness';
import type { Statistics } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { type Reached, reachedIn } from './checks/reached.ts';
import type { Evidence, ExportRow, Messages, PositionRow, Positions, TradeRow } from './evidence.ts';
import { DAYS, FIRMS } from './setting.ts';
import type { Stage } from './stage/stage.ts';

async function positionsOf(
  { http, urls, venue }: Stage,
  today: IsoDate,
  tph: string | undefined,
): Promise<Positions[]> {
  const client = tph ? new HttpClient({ url: urls.http, session: tph, secret: venue.secret }) : http;
  const answers: Positions[] = [];
  for (const day of [undefined, ...DAYS.filter((each) => each <= today)]) {
    const rows = await client.get<PositionRow[]>(`/${tph ? 'firm' : 'desk'}/positions`, day ? { day } : {});
    answers.push({ tph, day, rows });
  }
  return answers;
}

async function tradesOf({ http }: Stage): Promise<TradeRow[]> {
  const rows: TradeRow[] = [];
  let before: string | undefined;
  do {
    const query = { limit: '1000', ...(before && { before }) };
    const page = await http.get<{ trades: TradeRow[]; next?: string }>('/desk/trades', query);
    rows.push(...page.trades);
    before = page.next;
  } while (before);
  return rows;
}

function statisticsIn({ listings }: Market): Map<number, Statistics | undefined> {
  return new Map([...listings].map(([id, { statistics }]) => [id, statistics && { ...statistics }]));
}

export async function exportOf({ venue, data }: Stage, day?: IsoDate): Promise<Evidence['exports'][number]> {
  const only = day ? ['--day', day] : [];
  const command = new Program(process.execPath, [commandOf(venue), 'journal', 'export', data, '--json', ...only]);
  if ((await command.exited) !== 0) throw new Error(`the export failed: ${command.lines.at(-1)}`);
  return { day, rows: command.lines.filter((line) => line.startsWith('{')).map((line): ExportRow => JSON.parse(line)) };
}

function messagesOf({ parties, desk }: Stage): Messages {
  return {
    instruments: parties.board.instruments,
    native: new Map(parties.native.map(({ options, heard }) => [options.session, heard])),
    fix: new Map(parties.fix.map(({ name, heard }) => [name, heard])),
    heard: parties.heard,
    instructions: desk.instructions,
  };
}

/** Everyone must be up to date. */
export function reachedOn(stage: Stage): Reached {
  const files = readdirSync(join(stage.data, 'index'), { recursive: true, encoding: 'utf8' });
  return {
    ...reachedIn(messagesOf(stage)),
    correctedAmidTrades: stage.reader.raced,
    sealedChapters: files.filter((name) => /chapter-\d+$/.test(name)).length,
  };
}

/** Nobody may be trading. */
export async function gather(stage: Stage, today: IsoDate): Promise<Evidence> {
  const { parties, desk, reader, urls } = stage;
  await parties.rest();
  const newcomer = new FeedSession({ url: urls.feed });
  await newcomer.subscribe();
  newcomer.close();
  const statistics = { subscriber: statisticsIn(parties.feed.market), snapshot: statisticsIn(newcomer.market) };
  const [positions, trades] = await Promise.all([
    Promise.all([undefined, ...FIRMS].map((tph) => positionsOf(stage, today, tph))),
    tradesOf(stage),
    reader.catchUp(),
  ]);
  return {
    today,
    ...messagesOf(stage),
    deskSettlements: desk.settlements,
    positions: positions.flat(),
    trades,
    exports: [],
    enginePositions: reader.positions,
    published: reader.published,
    statistics,
  };
}
