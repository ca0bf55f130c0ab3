// Which column of a chain's table holds what. A row has a call and a put, as Cboe's do, or one series, as yfinance's do.
import type { Series } from './series.ts';

export interface SideColumns {
  /** Undefined where the column has calls and puts alike. */
  type: Series['type'] | undefined;
  symbol: number;
  bid: number;
  offer: number;
}

/** A column that the table lacks is -1. */
export interface Columns {
  expiry: number;
  strike: number;
  lastTrade: number;
  sides: SideColumns[];
  count: number;
}

interface Heading {
  column: number;
  text: string;
  /** The side that it names, as "Call Bid" does. */
  type: Series['type'] | undefined;
  /** The rest of it, in small letters. */
  name: string;
}

/** The likeliest first, since a file that has a "contractSymbol" may have the underlying's "symbol" too. */
const SYMBOL_NAMES = [
  'contractsymbol',
  'optionsymbol',
  'contractname',
  'occsymbol',
  'osisymbol',
  'option',
  'contract',
  'symbol',
];
const PRICE_NAMES = { Bid: ['bid', 'bidprice'], Ask: ['ask', 'askprice', 'offer', 'offerprice'] };
/** The S of "Call Symbol" and "Call Strike" is no plural. */
const SIDE = /^(call|put)(s(?!ymbol|trike))?|^([cp])(?=bid|ask)|(call|put)s?$/;

/** A repeated name may have been told apart, as in "Bid.1", "Bid (2)" or "bid_y". */
function headingOf(text: string, column: number): Heading {
  const letters = text
    .toLowerCase()
    .replace(/_[xy]$/, '')
    .replace(/[^a-z]/g, '');
  const [side] = SIDE.exec(letters)?.[0] ?? '';
  return { column, text, type: side ? (side === 'c' ? 'CALL' : 'PUT') : undefined, name: letters.replace(SIDE, '') };
}

/** "Calls" and "Puts" by themselves come before any other name. */
function symbolHeadings(headings: readonly Heading[]): Heading[] {
  const sides = headings.filter(({ type, name }) => type && name === '');
  if (sides.some(({ type }) => type !== sides[0]?.type)) return sides;
  const likeliest = SYMBOL_NAMES.find((symbol) => headings.some(({ name }) => name === symbol));
  return likeliest ? headings.filter(({ name }) => name === likeliest) : sides;
}

/** A title may have a symbol and a bid too, but it has their values beside them. */
export function isHeader(cells: readonly string[]): boolean {
  const headings = cells.map(headingOf);
  const symbols = symbolHeadings(headings);
  if (symbols.length !== 1) return symbols.length > 1;
  const isTitle = cells.some((cell) => /\d[.,]\d/.test(cell));
  return !isTitle && headings.some(({ name }) => [...PRICE_NAMES.Bid, ...PRICE_NAMES.Ask, 'strike'].includes(name));
}

/** A price that names its side may be anywhere. Any other is the first after its symbol, and before the next symbol. */
function priceColumn(headings: Heading[], symbols: Heading[], own: Heading, price: keyof typeof PRICE_NAMES): number {
  const all = headings.filter(({ name }) => PRICE_NAMES[price].includes(name));
  const sided = own.type ? all.filter(({ type }) => type === own.type) : [];
  const plain = all.filter(({ type }) => !type);
  const [only, second] = sided.length > 0 || symbols.length > 1 ? sided : plain;
  if (second) throw new RangeError(`the header has two ${price} columns for ${own.text}; remove or rename one`);
  if (only) return only.column;
  if (symbols.length === 1) throw new RangeError(`the header has no ${price} column for ${own.text}`);
  const end = symbols.find(({ column }) => column > own.column)?.column ?? Infinity;
  const next = plain.find(({ column }) => column > own.column && column < end);
  if (next) return next.column;
  throw new RangeError(
    `the header has no ${price} column after ${own.text}; keep the columns in Cboe's order, or name them as in "Call ${price}"`,
  );
}

/** Throws a RangeError. */
export function findColumns(cells: readonly string[]): Columns {
  const headings = cells.map(headingOf);
  const symbols = symbolHeadings(headings);
  const find = (...names: string[]): number => headings.findIndex(({ type, name }) => !type && names.includes(name));
  const sides = symbols.map((own) => ({
    type: own.type,
    symbol: own.column,
    bid: priceColumn(headings, symbols, own, 'Bid'),
    offer: priceColumn(headings, symbols, own, 'Ask'),
  }));
  const orphan = headings.find(
    ({ type, name }) => type && PRICE_NAMES.Bid.includes(name) && !sides.some((side) => side.type === type),
  );
  if (orphan) throw new RangeError(`the header has ${orphan.text}, and no column of symbols for that side`);
  return {
    // Only Cboe's own is checked. People add such a column to yfinance's, often a day late on purpose.
    expiry: sides.some(({ type }) => type) ? find('expirationdate') : -1,
    strike: find('strike', 'strikeprice'),
    lastTrade: find('lasttradedate', 'lasttradetime'),
    sides: sides.toSorted((a, b) => Number(a.type === 'PUT') - Number(b.type === 'PUT')),
    count: cells.findLastIndex((cell) => cell !== '') + 1,
  };
}
