// Reads an option chain that is a table, as it was downloaded or as a spreadsheet has saved it again.
import { formatPrice, quoted } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { CsvError, parse } from 'csv-parse/sync';
import { errorAt } from '../errors.ts';
import { FILE_LIMITS, linesOf } from '../files/file-limits.ts';
import { type DecimalMark, dateIn, isBlank, markOf, priceIn, spellsDate } from './chain-cells.ts';
import { type Columns, findColumns, isHeader, type SideColumns } from './chain-columns.ts';
import { type Chain, isAbout, type NamedSeries, SeriesList, seriesNamed, withinLimit } from './series.ts';

interface Row {
  line: number;
  cells: string[];
}

interface Table {
  /** The lines above the header, which need not be CSV at all. */
  titles: string[];
  header: Row;
  /** But for empty ones. */
  rows: Row[];
}

const MOST_TITLES = 50;

function readRows(lines: readonly string[], start: number, delimiter: string, file: string): Row[] {
  const rows: Row[] = [];
  const options = {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    skip_empty_lines: true,
    // The library's own records take several times the memory.
    on_record: (record: string[], { lines: line }: { lines: number }): null => {
      const cells = record.map((cell) => cell.replace(/[\u200b\ufeff]/g, '').trim());
      if (cells.some((cell) => cell !== '')) rows.push({ line: start + line, cells });
      return null;
    },
  };
  try {
    parse(lines.slice(start).join('\n'), options);
    return rows;
  } catch (error) {
    throw error instanceof CsvError
      ? errorAt(file, start + Number(error.lines), 'a quotation mark is not closed')
      : error;
  }
}

function readTable(text: string, file: string): Table {
  const lines = linesOf(text, file, FILE_LIMITS.chain);
  for (const [index, line] of lines.slice(0, MOST_TITLES).entries()) {
    const delimiter = [',', ';', '\t', '|'].find((mark) => isHeader(line.split(mark)));
    if (!delimiter) continue;
    const [header, ...rows] = readRows(lines, index, delimiter, file) as [Row, ...Row[]];
    if (isHeader(header.cells)) return { titles: lines.slice(0, index), header, rows };
    throw errorAt(file, index + 1, 'the whole header is in one cell; split the text into columns, and save it again');
  }
  throw errorAt(
    file,
    1,
    'this is not a Cboe option chain: it does not start as JSON does, and no header row has columns of symbols, such as Calls and Puts, or contractSymbol',
  );
}

/** The one that most of the prices prove. */
function decimalMarkOf(rows: readonly Row[], { sides }: Columns): DecimalMark | undefined {
  const prices = rows.flatMap(({ cells }) => sides.flatMap(({ bid, offer }) => [cells[bid] ?? '', cells[offer] ?? '']));
  const marks = prices.flatMap((cell) => markOf(cell) ?? []);
  const commas = marks.filter((mark) => mark === ',').length;
  return marks.length === 0 ? undefined : 2 * commas > marks.length ? ',' : '.';
}

function cellOf({ cells }: Row, column: number): string {
  return withinLimit(cells[column] ?? '');
}

/** The series that the row names on that side, if the rest of the row agrees with its symbol. */
function seriesOf(row: Row, columns: Columns, side: SideColumns, mark: DecimalMark | undefined): NamedSeries {
  if (cellOf(row, side.symbol) === '')
    throw new RangeError(
      `the row has a ${side.type ? `${side.type.toLowerCase()}'s ` : ''}bid or ask, and no symbol for it`,
    );
  const series = seriesNamed(cellOf(row, side.symbol));
  const { symbol, type, expiry, strike } = series;
  if (side.type && type !== side.type)
    throw new RangeError(
      `${symbol} is a ${type.toLowerCase()}, in the other side's column: calls go under Calls, and puts under Puts`,
    );
  const [dateText, strikeText] = [cellOf(row, columns.expiry), cellOf(row, columns.strike)];
  if (!isBlank(dateText) && !spellsDate(dateText, expiry))
    throw new RangeError(`${symbol} expires on ${expiry}, but its row's date is ${quoted(dateText)}`);
  const marks = mark ? [mark] : (['.', ','] as const);
  const agrees = (tried: DecimalMark): boolean => isAbout(priceIn(strikeText, markOf(strikeText) ?? tried), strike);
  if (!isBlank(strikeText) && !marks.some(agrees))
    throw new RangeError(
      `${symbol} has the strike ${formatPrice(strike, 0)}, but its row's strike is ${quoted(strikeText)}`,
    );
  return series;
}

function readRow(row: Row, columns: Columns, mark: DecimalMark | undefined, list: SeriesList): void {
  const { cells, line } = row;
  // A stray separator, or a row that was cut short, would put another column's figure where a price should be.
  const needed = Math.min(columns.count, Math.max(...columns.sides.flatMap(({ bid, offer }) => [bid, offer])) + 2);
  const count = cells.findLastIndex((cell) => cell !== '') + 1;
  if (cells.length < needed || count > columns.count)
    throw new RangeError(
      `the header has ${columns.count} cells, and this row has ${count}${count > columns.count ? '; remove a stray separator, or give the last column a heading' : ''}`,
    );
  // A strike may have only a call or only a put.
  const isFilled = (cell = ''): boolean => !isBlank(cell) && !/^0[.,]?0*$/.test(cell);
  const sides = columns.sides.filter(({ symbol, bid, offer }) =>
    [cells[symbol], cells[bid], cells[offer]].some(isFilled),
  );
  if (sides.length === 0) throw new RangeError('the row names no series: its cells for symbols are empty');
  for (const side of sides) {
    const series = seriesOf(row, columns, side, mark);
    const [bid, offer] = [cellOf(row, side.bid), cellOf(row, side.offer)].map((cell) =>
      isBlank(cell) ? undefined : priceIn(cell, mark),
    );
    list.add(series, bid, offer, `on line ${line}`);
  }
}

/** Cboe dates its files in a title. yfinance does not, so its latest trade stands in. */
function dateOf({ titles, rows }: Table, { lastTrade }: Columns): IsoDate | undefined {
  const [titled] = titles.flatMap((title) => (/date:|@/i.test(title) && dateIn(title)) || []);
  const traded = rows.flatMap(({ cells }) => dateIn(cells[lastTrade] ?? '') ?? []);
  return titled ?? traded.sort().at(-1);
}

export function parseTableChain(text: string, file: string): Chain {
  const table = readTable(text, file);
  const list = new SeriesList();
  let { line } = table.header;
  try {
    let columns = findColumns(table.header.cells);
    const [date, mark] = [dateOf(table, columns), decimalMarkOf(table.rows, columns)];
    for (const row of table.rows) {
      line = row.line;
      // Downloads that were joined keep their headers. Every symbol has a run of digits, which spares most rows the test.
      const hasSymbol = columns.sides.some(({ symbol }) => /\d{4}/.test(row.cells[symbol] ?? ''));
      if (!hasSymbol && isHeader(row.cells)) columns = findColumns(row.cells);
      else readRow(row, columns, mark, list);
    }
    const series = list.all();
    if (series.length > 0) return { series, date };
    throw errorAt(file, table.header.line, 'the chain has a header and no series');
  } catch (error) {
    throw error instanceof RangeError ? errorAt(file, line, error.message) : error;
  }
}
