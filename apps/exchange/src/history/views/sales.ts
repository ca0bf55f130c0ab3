// The public tape of one instrument or one product: its last sales as they now stand. Nothing here names a firm.

import { formatPrice, type LastSale, type Side, type TradeCondition } from '@legwork/protocol';
import { type IsoDate, timestamp } from '@legwork/rules';
import type { Contents } from '../store/contents.ts';
import { KEY, type Key } from '../store/keys.ts';
import { type Filter, instrumentsNamed, isWithin, matches, type Page, type Paging, pageOf } from './filter.ts';
import type { Reading } from './reading.ts';

type Period = Pick<Filter, 'day' | 'from' | 'to'> & Paging;
export type TapeQuery = Period & { symbol: string };
export type ProductTapeQuery = Period & { product: string };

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
export function salesIn({ updates }: Contents, instrumentId: number): LastSale[] {
  return updates.flatMap((update) =>
    update.kind === 'lastSale' && update.instrumentId === instrumentId ? update.body : [],
  );
}

function pageOfSales(
  reading: Reading,
  query: Period,
  keys: Key[],
  isWanted: (instrumentId: number) => boolean,
): Promise<Page<SaleRow>> {
  const { ledger } = reading;
  const { day, from = 0, to = Infinity } = query;
  const chapters = reading.chapters.filter(({ head }) => day === undefined || head.businessDays.includes(day));
  const scan = { wanted: [keys], chapters, span: { from, to } };
  // A busted sale keeps its place until the page is cut, so that a bust between two pages moves no row.
  const rowOf = (instrumentId: number, printed: LastSale): SaleRow | undefined => {
    const sale = ledger.standing(printed);
    const businessDay = ledger.dayOfTrade(ledger.productOf(instrumentId), printed.tradeId);
    if (!sale || !isWithin(scan.span, sale.time) || !matches(day, businessDay)) return undefined;
    const { time, tradeId, packageId, price, quantity, aggressor, condition } = sale;
    return {
      time: timestamp(time),
      businessDay,
      symbol: ledger.symbolOf(instrumentId),
      tradeId,
      packageId: packageId || undefined,
      price: formatPrice(price),
      quantity,
      aggressor: aggressor === 'UNSPECIFIED' ? undefined : aggressor,
      condition,
    };
  };
  return pageOf(reading, scan, query, ({ updates }) =>
    updates
      .flatMap((update) => (update.kind === 'lastSale' && isWanted(update.instrumentId) ? update : []))
      .map(({ instrumentId, body }) => rowOf(instrumentId, body)),
  );
}

export function sales(reading: Reading, query: TapeQuery): Promise<Page<SaleRow>> {
  const ids = instrumentsNamed(reading, query.symbol).map(({ id }) => id);
  return pageOfSales(
    reading,
    query,
    ids.map((id) => KEY.sales(id)),
    (id) => ids.includes(id),
  );
}

export function productSales(reading: Reading, { product, ...period }: ProductTapeQuery): Promise<Page<SaleRow>> {
  return pageOfSales(reading, period, [KEY.tradedInProduct(product)], (id) => reading.ledger.productOf(id) === product);
}
