// What anyone may ask. A page is put into its final text here, so that the main thread only passes it on.

import type { Instrument } from '@legwork/protocol';
import { csvTable } from '../../text/csv.ts';
import { BAR_COLUMNS, bars, type Interval } from './bars.ts';
import { instrumentsNamed, type Page } from './filter.ts';
import type { Reading } from './reading.ts';
import { type ProductTapeQuery, productSales, SALE_COLUMNS, sales, type TapeQuery } from './sales.ts';

export type Format = 'json' | 'csv';

export interface PageText {
  text: string;
  next: string | undefined;
}

export const MARKET_COLUMNS = { trades: SALE_COLUMNS, bars: BAR_COLUMNS };

function textOf(name: keyof typeof MARKET_COLUMNS, { rows, next }: Page<object>, format: Format): PageText {
  return {
    text: format === 'csv' ? csvTable(MARKET_COLUMNS[name], rows) : JSON.stringify({ [name]: rows, next }),
    next,
  };
}

export async function salesPage(reading: Reading, query: TapeQuery & { format: Format }): Promise<PageText> {
  return textOf('trades', await sales(reading, query), query.format);
}

export async function tapePage(reading: Reading, query: ProductTapeQuery & { format: Format }): Promise<PageText> {
  return textOf('trades', await productSales(reading, query), query.format);
}

export async function barsPage(
  reading: Reading,
  query: TapeQuery & { interval: Interval; format: Format },
): Promise<PageText> {
  return textOf('bars', await bars(reading, query), query.format);
}

/** The latest that had the symbol, with its legs' definitions. */
export function pastInstrument(
  reading: Reading,
  { symbol }: { symbol: string },
): { definition: Instrument; legs: Instrument[] } {
  const definition = instrumentsNamed(reading, symbol).at(-1) as Instrument;
  return {
    definition,
    legs: definition.legs.flatMap(({ instrumentId }) => reading.ledger.instrument(instrumentId) ?? []),
  };
}
