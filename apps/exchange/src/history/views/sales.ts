// The public tape of one instrument: its last sales as they now stand. Nothing here names a firm.

import { formatPrice, type Instrument, type LastSale, type Side, type TradeCondition } from '@legwork/protocol';
import { type IsoDate, timestamp } from '@legwork/rules';
import type { Contents } from '../store/contents.ts';
import { KEY } from '../store/keys.ts';
import { type Filter, instrumentsNamed, isWithin, matches, type Page, type Paging, pageOf } from './filter.ts';
import type { Reading } from './reading.ts';

export type TapeQuery = Pick<Filter, 'day' | 'from' | 'to'> & Paging & { symbol: string };

export interface SaleRow {
  time: string;
  businessDay: IsoDate;
  symbol: string;
  tradeId: number;
  packageId: number | undefined;
  price: string;
  quantity: number;
  aggressor: Side | undefined;
  condition: TradeCondition;
}

export const SALE_COLUMNS: readonly (keyof SaleRow)[] = [
  'time',
  'businessDay',
  'symbol',
  'tradeId',
  'packageId',
  'price',
  'quantity',
  'aggressor',
  'condition',
];

/** As they printed. */
export function salesIn({ updates }: Contents, ...instrumentIds: number[]): LastSale[] {
  return updates.flatMap((update) =>
    update.kind === 'lastSale' && instrumentIds.includes(update.instrumentId) ? update.body : [],
  );
}

export function sales(reading: Reading, query: TapeQuery): Promise<Page<SaleRow>> {
  const { ledger } = reading;
  const { day, from = 0, to = Infinity } = query;
  const named = instrumentsNamed(reading, query.symbol);
  const [{ symbol, product }] = named as [Instrument];
  const ids = named.map(({ id }) => id);
  const chapters = reading.chapters.filter(({ head }) => day === undefined || head.businessDays.includes(day));
  const scan = { wanted: [ids.map((id) => KEY.sales(id))], chapters, span: { from, to } };
  // A busted sale keeps its place until the page is cut, so that a bust between two pages moves no row.
  const rowOf = (printed: LastSale): SaleRow | undefined => {
    const sale = ledger.standing(printed);
    const businessDay = ledger.dayOfTrade(product, printed.tradeId);
    if (!sale || !isWithin(scan.span, sale.time) || !matches(day, businessDay)) return undefined;
    const { time, tradeId, packageId, price, quantity, aggressor, condition } = sale;
    return {
      time: timestamp(time),
      businessDay,
      symbol,
      tradeId,
      packageId: packageId || undefined,
      price: formatPrice(price),
      quantity,
      aggressor: aggressor === 'UNSPECIFIED' ? undefined : aggressor,
      condition,
    };
  };
  return pageOf(reading, scan, query, (contents) => salesIn(contents, ...ids).map(rowOf));
}
