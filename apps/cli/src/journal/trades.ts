// A journal's trades, as rows.

import { withDecimals } from '@legwork/client';
import type { Journal } from '@legwork/journal';
import { ClearingRecord, readFrames, venueSymbol } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { timestamp, yearOf } from '@legwork/rules';
import { batchesOf } from './batches.ts';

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
  'correction',
  'revision',
  'correctedOn',
];
/** What an export is narrowed to. */
export interface Selection {
  day?: IsoDate;
  order?: number;
  /** In any spelling. */
  symbol?: string;
  tph?: string;
}

/** VXJ26 is VX/J6 in the rows of 2026, and not in those of 2036. */
export function symbolOn(day: IsoDate, typed: string | undefined): string | undefined {
  return typed && venueSymbol(typed, yearOf(day));
}

/** One for each leg and side, as the clearing house's drop copy has them. */
export async function* tradeRows(journal: Journal, { day, order, symbol, tph }: Selection): AsyncGenerator<Row> {
  for await (const { clearing } of batchesOf(journal, await journal.firstSequence())) {
    for (const { correction, revision, correctedOn, ...record } of readFrames(ClearingRecord, clearing)) {
      const pairs = [
        [day, record.businessDay],
        [order, record.orderId],
        [symbolOn(record.businessDay, symbol), record.symbol],
        [tph, record.tph],
      ];
      if (pairs.some(([wanted, own]) => wanted !== undefined && wanted !== own)) continue;
      yield {
        ...withDecimals(record),
        time: timestamp(record.time),
        ...(revision > 0 && { correction, revision, correctedOn }),
      };
    }
  }
}
