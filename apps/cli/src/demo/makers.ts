import type { Book, FeedClient, OrderClient, QuoteRequest } from '@legwork/client';
import type { Series } from '@legwork/exchange';
import { type Parameters, withParameters } from '@legwork/rules';
import { chainQuotes, quoteAll, quoteAt } from '../chain-quotes.ts';
import { marketAround, PriceModel } from './model.ts';

const CHAIN_SIZE = 50;

/** Simulated liquidity providers. Each quotes a little wider than the one before, which gives the books depth. */
export class Makers {
  private readonly clients: readonly OrderClient[];
  private readonly feed: FeedClient;
  private readonly model = new PriceModel();
  private readonly parameters: Map<string, Parameters>;
  /** By instrument: the file's prices, which stay as they are. */
  private readonly fixed: Map<number, QuoteRequest>;
  private readonly hasChain: boolean;
  /** The fixed quotes that need sending again, having traded or expired. */
  private readonly due: Set<number>;

  constructor(clients: readonly OrderClient[], feed: FeedClient, chain: readonly Series[] | undefined) {
    this.clients = clients;
    this.feed = feed;
    this.hasChain = chain !== undefined;
    this.parameters = new Map(feed.products.map(({ name, parameters }) => [name, withParameters(parameters)]));
    this.fixed = new Map(chainQuotes(chain ?? [], feed, CHAIN_SIZE).map((quote) => [quote.instrumentId, quote]));
    this.due = new Set(this.fixed.keys());
    clients[0]?.on('fill', ({ instrumentId }) => this.due.add(instrumentId));
    clients[0]?.on('canceled', ({ instrumentId }) => this.due.add(instrumentId));
  }

  async quote(): Promise<void> {
    this.model.step();
    const books = this.feed
      .books()
      .filter(
        ({ listing: { definition } }) =>
          definition.type !== 'SPREAD' && !(this.hasChain && definition.product === 'SPX'),
      );
    const today = this.feed.products[0]?.businessDay ?? '';
    const renewed = [...this.due].flatMap((id) => this.fixed.get(id) ?? []);
    this.due.clear();
    // The widest moves first, and no step is as large as its width, so the makers never trade with each other.
    for (const [rank, client] of [...this.clients.entries()].reverse()) {
      await quoteAll(client, [
        ...books.flatMap((book) => this.quoteOf(book, rank, today)),
        ...(rank === 0 ? renewed : []),
      ]);
    }
  }

  private quoteOf({ id, listing: { definition } }: Book, rank: number, today: string): QuoteRequest | [] {
    const ticks = this.parameters.get(definition.product)?.tick;
    if (!ticks) return [];
    const size = 10 * (rank + 1) + ((id * 37) % 41);
    if (definition.type === 'TAS')
      return {
        instrumentId: id,
        bid: `-0.0${rank + 1}`,
        bidQuantity: size,
        offer: `0.0${rank + 1}`,
        offerQuantity: size,
      };
    const value = this.model.valueOf(definition, today);
    const halfWidth =
      definition.type === 'FUTURE' ? 0.03 + 0.05 * rank : (0.05 + Math.min(0.45, value / 200)) * (1 + rank);
    return quoteAt(id, ...marketAround(value, halfWidth, ticks), size);
  }
}
