import type { FeedClient, OrderClient, QuoteRequest } from '@legwork/client';
import type { Series } from '@legwork/config';
import { formatPrice, LIMITS, type Price, type QuoteRejected } from '@legwork/protocol';

/** A price of zero is no price. */
export function quoteAt(
  instrumentId: number,
  bid: Price | undefined,
  offer: Price | undefined,
  quantity: number,
): QuoteRequest {
  return {
    instrumentId,
    ...(bid ? { bid: formatPrice(bid), bidQuantity: quantity } : {}),
    ...(offer ? { offer: formatPrice(offer), offerQuantity: quantity } : {}),
  };
}

/** For the series of the chain that are listed. */
export function chainQuotes(chain: readonly Series[], feed: FeedClient, quantity: number): QuoteRequest[] {
  return chain.flatMap(({ symbol, bid, offer }) => {
    const book = feed.find(symbol);
    return book && (bid || offer) ? quoteAt(book.id, bid, offer, quantity) : [];
  });
}

/** In as many messages as it takes. Returns the quotes that were refused. */
export async function quoteAll(client: OrderClient, quotes: readonly QuoteRequest[]): Promise<QuoteRejected[]> {
  const starts = Array.from({ length: Math.ceil(quotes.length / LIMITS.quotes) }, (_, index) => index * LIMITS.quotes);
  const answers = await Promise.all(starts.map((start) => client.quote(quotes.slice(start, start + LIMITS.quotes))));
  return answers.flatMap(({ rejected }) => rejected);
}
