// What a correction does to an instrument: its last sales, its statistics and the prices that come from them.
import {
  addToStatistics,
  closeOf,
  isNegotiated,
  joinStatistics,
  type LastSale,
  type OtherSales,
  type PastTrade,
  type Statistics,
} from '@legwork/protocol';
import { recountForSettlement } from '../../matching/trades/closing.ts';
import type { Book, ContractBook } from '../../state/book.ts';
import type { Product, Review } from '../../state/product.ts';
import type { Steps } from '../../state/work.ts';
import { checkpoint } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import type { NewPrices } from './new-prices.ts';
import { saleOf } from './new-prices.ts';

/** A trade that is being busted, or with `prices`, adjusted. */
export interface Correction {
  product: Product;
  review: Review;
  trade: PastTrade;
  prices: NewPrices | undefined;
  otherSales: readonly OtherSales[];
  text: string;
}

/** The sale as it now stands, if it does. */
export function correctedSale({ prices }: Correction, sale: LastSale): LastSale | undefined {
  return prices && { ...sale, price: prices.get(sale.tradeId) ?? sale.price };
}

function statisticsAfter(correction: Correction, book: Book, sales: readonly LastSale[]): Statistics {
  const { product, review, trade, otherSales } = correction;
  const { businessDay } = trade;
  const isToday = businessDay === product.day.date;
  const { before, after } = otherSales.find(({ instrumentId }) => instrumentId === book.id) ?? {};
  const withOwn = (own: readonly LastSale[]): Statistics => {
    const run = own.reduce<Statistics | undefined>((day, sale) => addToStatistics(day, sale, businessDay), undefined);
    return joinStatistics(businessDay, [before, run, after, isToday ? review.since.get(book.id) : undefined]);
  };
  const now = withOwn(sales.flatMap((sale) => correctedSale(correction, sale) ?? []));
  const unseen = isToday ? (book.statistics?.volume ?? 0) - withOwn(sales).volume : 0;
  // Where the journal has lost some of the day's sales, only the volume can be put right.
  return unseen === 0 || !book.statistics ? now : { ...book.statistics, volume: now.volume + unseen };
}

/** Rule 1202(p) counts only the executions of simple orders. */
function correctClosing(venue: Venue, correction: Correction, book: ContractBook, sale: LastSale): void {
  const isSimple = correction.trade.fills.some(({ fill, leg }) => !leg && fill?.tradeId === sale.tradeId);
  if (isSimple && !isNegotiated(sale.condition))
    recountForSettlement(venue, book, sale, correctedSale(correction, sale)?.price);
}

function correctClose(book: Book, day: Statistics): void {
  book.closes = book.closes.flatMap((close) => (close.businessDay === day.businessDay ? (closeOf(day) ?? []) : close));
}

function correctBook(correction: Correction, book: Book, sales: readonly LastSale[]): Statistics {
  const statistics = statisticsAfter(correction, book, sales);
  if (statistics.businessDay === book.product.day.date)
    book.statistics = statistics.volume > 0 ? statistics : undefined;
  correctClose(book, statistics);
  if (book.isSpread) return statistics;
  if (sales.some(({ price, condition }) => price === book.referencePrice && !isNegotiated(condition))) {
    const earlier = book.closes.at(-1)?.price ?? statistics.last;
    book.referencePrice = book.statistics?.last ?? book.settlement?.price ?? earlier;
  }
  return statistics;
}

/** An instrument that has been removed has no more updates. */
export function* correctSales(venue: Venue, correction: Correction): Steps {
  const published = correction.trade.prints.filter(({ unpublished }) => !unpublished);
  for (const id of new Set(published.map(({ instrumentId }) => instrumentId))) {
    const book = venue.books.get(id);
    if (!book) continue;
    const sales = published.filter(({ instrumentId }) => instrumentId === id).map(saleOf);
    const statistics = correctBook(correction, book, sales);
    const previousClose = book.closes.at(-1);
    for (const sale of sales) {
      const price = correctedSale(correction, sale)?.price;
      if (price === sale.price) continue;
      if (!book.isSpread) correctClosing(venue, correction, book, sale);
      venue.feed.update(book, 'corrected', { sale, busted: price === undefined, price, statistics, previousClose });
      if (checkpoint()) yield;
    }
  }
}
