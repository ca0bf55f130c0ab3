// Reads an option chain as downloaded from Cboe, in either layout, or as a spreadsheet has saved it again.
import { formatPrice, type Price, quoted } from '@legwork/protocol';
import { type IsoDate, parseOsiSymbol } from '@legwork/rules';
import { CsvError, parse } from 'csv-parse/sync';
import { errorAt, SetupError } from '../errors.ts';
import { FILE_LIMITS, grouped, linesOf } from '../files/file-limits.ts';
import { readText } from '../files/text-file.ts';
import { type DecimalMark, markOf, priceIn, spellsDate } from './chain-cells.ts';

export interface Series {
  symbol: string;
  expiry: IsoDate;
  type: 'CALL' | 'PUT';
  strike: Price;
  /** Zero is as the file has it, and means no price; so does an empty cell. */
  bid: Price | undefined;
  offer: Price | undefined;
}

interface Row {
  line: number;
  cells: string[];
}

interface SideColumns {
  type: Series['type'];
  symbol: number;
  bid: number;
  offer: number;
}

interface Columns {
  date: number;
  strike: number;
  sides: SideColumns[];
  count: number;
}

const LIMIT = FILE_LIMITS.chain;
const NO_VALUE = /^(|-+|–|—|n\/?a|#n\/a|null|nan|none)$/i;

function nameOf(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/\.\d+$/, '')
    .replace(/[^a-z]/g, '');
}

function isHeader(cells: readonly string[]): boolean {
  return ['calls', 'puts'].every((name) => cells.some((cell) => nameOf(cell) === name));
}

/** From the header on, but for empty rows. The lines above it are titles, and need not be CSV at all. */
function readRows(text: string, file: string): Row[] {
  const lines = linesOf(text, file, LIMIT);
  for (const [index, line] of lines.slice(0, 50).entries()) {
    const delimiter = [',', ';', '\t', '|'].find((mark) => isHeader(line.split(mark)));
    if (!delimiter) continue;
    const rows: Row[] = [];
    try {
      const options = {
        delimiter,
        relax_column_count: true,
        relax_quotes: true,
        ltrim: delimiter !== '\t',
        skip_empty_lines: true,
        // The library's own records take several times the memory.
        on_record: (record: string[], { lines: line }: { lines: number }): null => {
          const cells = record.map((cell) => cell.replace(/[\u200b\ufeff]/g, '').trim());
          if (cells.some((cell) => cell !== '')) rows.push({ line: index + line, cells });
          return null;
        },
      };
      parse(lines.slice(index).join('\n'), options);
      return rows;
    } catch (error) {
      throw error instanceof CsvError
        ? errorAt(file, index + Number(error.lines), 'a quotation mark is not closed')
        : error;
    }
  }
  throw errorAt(file, 1, 'this is not a Cboe option chain: no header row has the columns Calls and Puts');
}

/** Each side's bid and ask are the first after its symbol, and before the other side's. */
function findColumns({ cells }: Row): Columns {
  const names = cells.map(nameOf);
  const sides = (['CALL', 'PUT'] as const).map((type): SideColumns => {
    const [own, other] = type === 'CALL' ? ['Calls', 'Puts'] : ['Puts', 'Calls'];
    const symbol = names.indexOf(own.toLowerCase());
    const after = (name: string): number => {
      const column = names.indexOf(name.toLowerCase(), symbol);
      if (column < 0 || names.slice(symbol, column).includes(other.toLowerCase()))
        throw new RangeError(`the header has no ${name} column after ${own}; keep the columns in Cboe's order`);
      return column;
    };
    return { type, symbol, bid: after('Bid'), offer: after('Ask') };
  });
  return {
    date: names.indexOf('expirationdate'),
    strike: names.indexOf('strike'),
    sides,
    count: cells.findLastIndex((cell) => cell !== '') + 1,
  };
}

function readSeries({ cells }: Row, columns: Columns, side: SideColumns, mark: DecimalMark | undefined): Series {
  const cell = (column: number): string => {
    const text = cells[column] ?? '';
    if (text.length <= LIMIT.cellLength) return text;
    throw new RangeError(`${quoted(text)} is too long: the limit for a cell is ${LIMIT.cellLength} characters`);
  };
  const symbol = cell(side.symbol).toUpperCase().replaceAll(' ', '');
  if (symbol === '')
    throw new RangeError(`the row has a ${side.type.toLowerCase()}'s bid or ask, and no symbol for it`);
  const { type, expiry, strike } = parseOsiSymbol(symbol);
  if (type !== side.type)
    throw new RangeError(
      `${symbol} is a ${type.toLowerCase()}, in the other side's column: calls go under Calls, and puts under Puts`,
    );
  if (cell(columns.date) !== '' && !spellsDate(cell(columns.date), expiry)) {
    throw new RangeError(`${symbol} expires on ${expiry}, but its row's date is ${quoted(cell(columns.date))}`);
  }
  const strikeText = cell(columns.strike);
  if (
    strikeText !== '' &&
    (mark ? [mark] : (['.', ','] as const)).every(
      (tried) => priceIn(strikeText, markOf(strikeText) ?? tried) !== strike,
    )
  ) {
    throw new RangeError(
      `${symbol} has the strike ${formatPrice(strike, 0)}, but its row's strike is ${quoted(strikeText)}`,
    );
  }
  const [bid, offer] = [side.bid, side.offer].map((column) =>
    NO_VALUE.test(cell(column)) ? undefined : priceIn(cell(column), mark),
  );
  return { symbol, expiry, type, strike, bid, offer };
}

function readRow(row: Row, columns: Columns, mark: DecimalMark | undefined): Series[] {
  const { cells } = row;
  // A stray separator, or a row that was cut short, would put another column's figure where a price should be.
  const needed = Math.min(columns.count, Math.max(...columns.sides.map((side) => side.offer)) + 2);
  const count = cells.findLastIndex((cell) => cell !== '') + 1;
  if (cells.length < needed || count > columns.count)
    throw new RangeError(`the header has ${columns.count} cells, and this row has ${count}`);
  const sides = columns.sides.filter((side) =>
    [side.symbol, side.bid, side.offer].some((column) => cells[column] !== ''),
  );
  if (sides.length === 0) throw new RangeError('the row names no series: its Calls and Puts cells are empty');
  return sides.map((side) => readSeries(row, columns, side, mark));
}

export function parseChain(text: string, file: string): Series[] {
  const [header, ...body] = readRows(text, file) as [Row, ...Row[]];
  const rows = body.filter(({ cells }) => !isHeader(cells));
  const seen = new Map<string, { line: number; series: Series }>();
  let line = header.line;
  try {
    const columns = findColumns(header);
    const prices = rows.flatMap(({ cells }) =>
      columns.sides.flatMap(({ bid, offer }) => [cells[bid] ?? '', cells[offer] ?? '']),
    );
    const marks = prices.flatMap((cell) => markOf(cell) ?? []);
    const commas = marks.filter((mark) => mark === ',').length;
    const mark = marks.length === 0 ? undefined : 2 * commas > marks.length ? ',' : '.';
    for (const row of rows) {
      line = row.line;
      for (const series of readRow(row, columns, mark)) {
        const earlier = seen.get(series.symbol) ?? { line, series };
        if (earlier.series.bid !== series.bid || earlier.series.offer !== series.offer) {
          throw new RangeError(`${series.symbol} has other prices on line ${earlier.line}; remove one of the two rows`);
        }
        if (seen.set(series.symbol, earlier).size > LIMIT.series)
          throw new RangeError(`the chain has too many series: the limit is ${grouped(LIMIT.series)}`);
      }
    }
  } catch (error) {
    throw error instanceof RangeError ? errorAt(file, line, error.message) : error;
  }
  if (seen.size === 0) throw new SetupError(`${file}:${header.line}: the chain has a header and no series`);
  return [...seen.values()].map(({ series }) => series);
}

export function readChain(path: string): Series[] {
  return parseChain(readText(path, LIMIT), path);
}
