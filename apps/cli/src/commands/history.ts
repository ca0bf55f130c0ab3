import { HttpClient, type TlsOptions } from '@legwork/client';
import { csvLine, INTERVALS, MARKET_COLUMNS } from '@legwork/exchange';
import { type Command, Option } from 'commander';
import { page } from '../answers/look-ups.ts';
import type { Fields } from '../answers/tables.ts';
import { wordsIn } from '../language/words.ts';
import { note, say, write } from '../output.ts';
import { addCommand, wholeOption } from './options.ts';
import { CA_OPTION, findVenue, tlsOf } from './venue-address.ts';
import { spreadWith } from './watched.ts';

const PAGE_ROWS = 1000;
const DEFAULT_INTERVAL = '1m';

type Row = Fields & { time: string };
type Kind = keyof typeof MARKET_COLUMNS;

interface Options {
  url?: string;
  ca?: string;
  bars?: string;
  day?: string;
  from?: string;
  to?: string;
  limit: number;
  before?: string;
  all?: boolean;
  csv?: boolean;
  json?: boolean;
}

interface Page {
  rows: Row[];
  next: string | undefined;
}

/** A page from the venue may be short, so it asks until it has as many rows as were wanted. */
async function* pagesOf(client: HttpClient, symbol: string, kind: Kind, options: Options): AsyncGenerator<Page> {
  const { bars: interval, day, from, to, all } = options;
  let { before } = options;
  for (let left = all ? Infinity : options.limit; left > 0; ) {
    const query = { symbol, interval, day, from, to, before, limit: Math.min(left, PAGE_ROWS) };
    const answer = await client.get<Record<Kind, Row[]> & Pick<Page, 'next'>>(`/market/${kind}`, query);
    yield { rows: answer[kind], next: answer.next };
    before = answer.next;
    left = before === undefined ? 0 : left - answer[kind].length;
  }
}

async function printTable(pages: AsyncIterable<Page>, columns: readonly string[]): Promise<void> {
  const all: Page = { rows: [], next: undefined };
  for await (const { rows, next } of pages) {
    all.rows.push(...rows);
    all.next = next;
  }
  const inOrder = (row: Row): Row => ({
    ...Object.fromEntries(columns.map((column) => [column, row[column]])),
    ...row,
  });
  say(page(all.rows.map(inOrder), all.next));
}

async function symbolIn(words: readonly string[], url: string, tls: TlsOptions | undefined): Promise<string> {
  const symbol = words.length === 1 ? words[0] : await spreadWith(words, { url: url.replace(/^http/, 'ws'), tls });
  if (symbol) return symbol;
  throw new RangeError('history takes one symbol, such as VXJ26, or the legs of a spread, such as -1 VXJ26 +1 VXK26');
}

async function history(words: string[], given: Options): Promise<void> {
  // In `history --bars VXJ26`, the symbol stands where the interval may. No symbol starts with a digit.
  const isSymbol = words.length === 0 && /^\D/.test(given.bars ?? '');
  const options = isSymbol ? { ...given, bars: DEFAULT_INTERVAL } : given;
  const url = options.url ?? (await findVenue(undefined)).urls().http;
  const tls = tlsOf(options.ca);
  const symbol = await symbolIn(wordsIn(isSymbol ? [given.bars ?? ''] : words), url, tls);
  const kind = options.bars === undefined ? 'trades' : 'bars';
  const [pages, columns] = [pagesOf(new HttpClient({ url, tls }), symbol, kind, options), MARKET_COLUMNS[kind]];
  if (!options.csv && !options.json) return printTable(pages, columns);
  let lead = options.csv ? csvLine(columns) : '';
  let last: Page | undefined;
  for await (last of pages) {
    await write(
      lead + last.rows.map((row) => (options.csv ? csvLine(columns, row) : `${JSON.stringify(row)}\n`)).join(''),
    );
    lead = '';
  }
  if (last?.next) note(`For older ones, add --before ${last.next}, or --all`);
}

export function addHistory(program: Command): void {
  addCommand(
    program,
    'history [symbol...]',
    "Print an instrument's trades or bars, newest first, with busts applied. It needs no login",
    'history SPXW260320C06620000 --from 09:30',
    'history VXJ26 --bars 5m --day 2026-03-16 --all --csv',
  )
    .usage('[options] <symbol or legs>')
    .option('--url <address>', 'the HTTP address of the venue or of a relay, such as http://127.0.0.1:7080')
    .option(...CA_OPTION)
    .addOption(
      new Option('--bars [interval]', `print bars in place of trades: ${INTERVALS.join(', ')}`).preset(
        DEFAULT_INTERVAL,
      ),
    )
    .option('--day <date>', 'only this business day (YYYY-MM-DD)')
    .option('--from <time>', 'from this time on, such as 09:30 or "2026-03-16 09:30" in Chicago')
    .option('--to <time>', 'before this time')
    .option('--limit <rows>', 'how many rows to print', wholeOption(1, 1_000_000), 50)
    .option('--before <cursor>', 'go on from where an earlier page ended')
    .addOption(new Option('--all', 'print every row').conflicts('limit'))
    .addOption(new Option('--csv', 'print CSV, with times in UTC').conflicts('json'))
    .option('--json', 'print each row as a line of JSON')
    .action(history);
}
