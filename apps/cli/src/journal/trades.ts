// A journal's trades, as rows.

import { withDecimals } from '@legwork/client';
import type { Journal } from '@legwork/journal';
import { ClearingRecord, readFrames } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import { timestamp } from '@legwork/rules';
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
  symbol?: string;
  tph?: string;
}

/** One for each leg and side, as the clearing house's drop copy has them. */
export async function* tradeRows(journal: Journal, { day, order, symbol, tph }: Selection): AsyncGenerator<Row> {
  for await (const { clearing } of batchesOf(journal)) {
    for (const { correction, revision, correctedOn, ...record } of readFrames(ClearingRecord, clearing)) {
      const pairs = [
        [day, record.businessDay],
        [order, record.orderId],
        [symbol, record.symbol],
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
