// CFE Rule 416: the desk busts a trade, or adjusts its price. The engine keeps no trades, so it takes two actions. The
// first starts a review. The second brings the trade and its instruments' other sales, as the journal then has them.

import {
  type CorrectTrade,
  isRejected,
  type PastTrade,
  type Rejected,
  type ReviewTrade,
  rejected,
} from '@legwork/protocol';
import { businessDayBefore } from '@legwork/rules';
import { invalid, unknownProduct } from '../../checks/lookups.ts';
import type { Outcome } from '../../state/outcome.ts';
import type { Product } from '../../state/product.ts';
import type { Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { correctFills } from './fills.ts';
import { newPricesOf, saleOf } from './new-prices.ts';
import { correctedSale, correctSales } from './sales.ts';

export function reviewTrade(venue: Venue, { product: name, tradeId, instrumentIds }: ReviewTrade): Outcome {
  const product = venue.products.get(name);
  if (!product) return unknownProduct(name);
  product.review = { tradeId, since: new Map(instrumentIds.map((id) => [id, undefined])) };
  return { lastTradeId: venue.lastTradeId };
}

function checkCorrectable(
  { id, busted, businessDay }: PastTrade,
  { begunDay, day, parameters }: Product,
): Rejected | undefined {
  if (busted) return rejected('TRADE_FINAL', `trade ${id} has been busted already`);
  const last = businessDayBefore(begunDay || day.date, parameters);
  if (businessDay >= last) return undefined;
  return rejected('TRADE_FINAL', `trade ${id} is of ${businessDay}, and only trades from ${last} on can be corrected`);
}

/** It counts the fills that it changed. */
export function* correctTrade(venue: Venue, request: CorrectTrade, actor: string): Steps<Outcome> {
  const { trade, tradeId, price, reason, otherSales } = request;
  const product = venue.products.get(trade?.product ?? '');
  const review = product?.review;
  if (!trade || !product || review?.tradeId !== trade.id)
    return invalid('the business day ended while the trade was looked up; try again');
  product.review = undefined;
  const prices =
    checkCorrectable(trade, product) ??
    (price === undefined ? undefined : newPricesOf(venue, product, trade, tradeId, price));
  if (prices && isRejected(prices)) return prices;
  const correction = { product, review, trade, prices, otherSales, text: reason };
  const prints = trade.prints.map((print) => {
    const sale = correctedSale(correction, saleOf(print));
    return sale?.price === print.sale?.price
      ? print
      : { ...print, sale: sale ?? print.sale, revision: print.revision + 1 };
  });
  const now = { ...trade, prints, fills: [], revision: trade.revision + 1, busted: prices === undefined };
  venue.notices.post('corrected', { trade: now, actor, reason, time: venue.now });
  yield* correctSales(venue, correction);
  return yield* correctFills(venue, correction);
}
