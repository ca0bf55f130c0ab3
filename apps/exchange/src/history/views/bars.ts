// An instrument's open, high, low, close and volume by interval. They are added up from the chapters' minutes.

import { formatPrice, type Instrument, joinStatistics, type MinuteSales, type Price } from '@legwork/protocol';
import { chicagoTime, type IsoDate, MINUTE, type Time, timestamp } from '@legwork/rules';
import type { Chapter } from '../store/chapter.ts';
import { KEY } from '../store/keys.ts';
import { Sums } from '../store/sums.ts';
import { instrumentsNamed, isWithin, matches, type Page } from './filter.ts';
import type { Reading } from './reading.ts';
import { salesIn, type TapeQuery } from './sales.ts';

const MINUTES = { '1m': 1, '5m': 5, '15m': 15, '30m': 30, '1h': 60 } as const;

export type Interval = keyof typeof MINUTES | '1d';
export const INTERVALS = [...Object.keys(MINUTES), '1d'] as Interval[];

export interface BarRow {
  time: string;
  businessDay: IsoDate;
  symbol: string;
  /** A bar with only negotiated trades has no prices. */
  open: string | undefined;
  high: string | undefined;
  low: string | undefined;
  close: string | undefined;
  volume: number;
  trades: number;
}

export const BAR_COLUMNS: readonly (keyof BarRow)[] = [
  'time',
  'businessDay',
  'symbol',
  'open',
  'high',
  'low',
  'close',
  'volume',
  'trades',
];

/** Gives the start of the bar that a sale is in. A day's bar has its whole business day, and is dated at midnight. */
function barStarts(interval: Interval): (time: Time, businessDay: IsoDate) => Time {
  if (interval !== '1d') return (time) => time - (time % (MINUTES[interval] * MINUTE));
  const midnights = new Map<IsoDate, Time>();
  return (_, businessDay) => {
    const midnight = midnights.get(businessDay) ?? chicagoTime(businessDay, 0);
    midnights.set(businessDay, midnight);
    return midnight;
  };
}

/** Oldest first. A chapter's totals will not do if one of the sales has been corrected, or pruned. */
async function minutesIn(reading: Reading, chapter: Chapter, named: readonly Instrument[]): Promise<MinuteSales[]> {
  const { ledger } = reading;
  const { afterTradeId, lastTradeId } = chapter.head;
  const ids = named.map(({ id }) => id);
  const keys = ids.map((id) => KEY.sales(id));
  if (chapter.batchesWith(keys).length === 0) return [];
  const isCorrected = ids.some((id) =>
    ledger.correctedIn(id).some((sale) => sale > afterTradeId && sale <= lastTradeId),
  );
  if (!isCorrected && reading.isWhole(chapter))
    return reading.totalsOf(chapter).sales.filter(({ instrumentId }) => ids.includes(instrumentId));
  const sums = new Sums();
  for await (const contents of reading.batches({ wanted: [keys], chapters: [chapter] }))
    for (const { id, product } of named)
      for (const sale of salesIn(contents, id).flatMap((each) => ledger.standing(each) ?? []))
        sums.addSale(id, ledger.dayOfTrade(product, sale.tradeId), sale);
  return sums.totals.sales;
}

function rowOf(symbol: string, start: Time, minutes: readonly MinuteSales[]): BarRow {
  const runs = minutes.map(({ statistics }) => statistics);
  const { businessDay, open, high, low, last, volume } = joinStatistics(runs[0]?.businessDay ?? '', runs);
  const text = (price: Price | undefined): string | undefined => (price === undefined ? undefined : formatPrice(price));
  const trades = minutes.reduce((count, minute) => count + minute.trades, 0);
  const prices = { open: text(open), high: text(high), low: text(low), close: text(last) };
  return { time: timestamp(start), businessDay, symbol, ...prices, volume, trades };
}

/** The bars that start in the period. `before` is the start of a bar, in minutes. An interval with no sale has no bar. */
export async function bars(reading: Reading, query: TapeQuery & { interval: Interval }): Promise<Page<BarRow>> {
  const { day, from = 0, to = Infinity, limit, before = Infinity } = query;
  const span = { from, to: Math.min(to, Number(before) * MINUTE) };
  const named = instrumentsNamed(reading, query.symbol);
  const startOf = barStarts(query.interval);
  const mayHaveBars = ({ head }: Chapter): boolean =>
    head.businessDays.some(
      (own) => matches(day, own) && startOf(head.from, own) < span.to && startOf(head.to, own) >= span.from,
    );
  // By their starts, each with its minutes, newest first. The oldest bar may have more in an earlier chapter.
  const found = new Map<Time, MinuteSales[]>();
  const isEnough = (): boolean => found.size > (reading.isSpent ? 1 : limit);
  for (const chapter of reading.chapters.filter(mayHaveBars).reverse()) {
    for (const minute of (await minutesIn(reading, chapter, named)).reverse()) {
      const businessDay = minute.statistics?.businessDay ?? '';
      const start = startOf(minute.start, businessDay);
      if (!isWithin(span, start) || !matches(day, businessDay)) continue;
      const minutes = found.get(start) ?? [];
      minutes.push(minute);
      found.set(start, minutes);
    }
    if (isEnough()) break;
  }
  const page = [...found].sort(([a], [b]) => b - a).slice(0, isEnough() ? Math.min(limit, found.size - 1) : limit);
  const [oldest] = page.length < found.size ? (page.at(-1) ?? []) : [];
  return {
    rows: page.map(([start, minutes]) => rowOf(named[0]?.symbol ?? '', start, minutes.reverse())),
    next: oldest === undefined ? undefined : String(oldest / MINUTE),
  };
}
