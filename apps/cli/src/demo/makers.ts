import type { FeedClient, Listing, OrderClient, QuoteRequest } from '@legwork/client';
import { POINT } from '@legwork/protocol';
import { isOption, type Parameters, withParameters } from '@legwork/rules';
import { quoteAll, quoteAt } from '../chain-quotes.ts';
import type { ChainMarket } from './chain-market.ts';
import { marketAround, PriceModel } from './model.ts';
import { ignoreRefusal } from './refusals.ts';

const CENT = POINT / 100;

/** A firm that sends only the quotes that have moved, traded or been cancelled. */
class Maker {
  private readonly client: OrderClient;
  private readonly standing = new Map<number, QuoteRequest>();

  constructor(client: OrderClient) {
    this.client = client;
    client.on('report', ({ kind, body }) => {
      if (kind === 'fill' || kind === 'legFill' || kind === 'canceled') this.standing.delete(body.instrumentId);
    });
  }

  /** A quote that moves in a halt is still sent, since its refusal withdraws the stale one. */
  async show(quotes: readonly QuoteRequest[], takesOrders: (id: number) => boolean): Promise<void> {
    const due = quotes.filter(({ instrumentId, bid, offer }) => {
      const old = this.standing.get(instrumentId);
      return old ? old.bid !== bid || old.offer !== offer : takesOrders(instrumentId);
    });
    for (const quote of due) this.standing.set(quote.instrumentId, quote);
    const refused = await quoteAll(this.client, due).catch((error) => ignoreRefusal(error) ?? due);
    for (const { instrumentId } of refused) this.standing.delete(instrumentId);
  }
}

/** Simulated liquidity providers. Each quotes a little wider than the one before, which gives the books depth. */
export class Makers {
  private readonly makers: readonly Maker[];
  private readonly feed: FeedClient;
  private readonly model = new PriceModel();
  private readonly parameters: Map<string, Parameters>;
  /** With a chain, only the first maker quotes options. */
  private readonly chain: ChainMarket | undefined;

  constructor(clients: readonly OrderClient[], feed: FeedClient, chain: ChainMarket | undefined) {
    this.makers = clients.map((client) => new Maker(client));
    this.feed = feed;
    this.parameters = new Map(feed.products.map(({ name, parameters }) => [name, withParameters(parameters)]));
    this.chain = chain;
  }

  async quote(): Promise<void> {
    const { feed, chain } = this;
    this.model.step();
    chain?.step();
    const modelled = feed
      .books()
      .map(({ listing }) => listing)
      .filter(({ definition }) => definition.type !== 'SPREAD' && !(chain && isOption(definition)));
    const today = feed.products[0]?.businessDay ?? '';
    const takesOrders = (id: number): boolean => ['TRADING', 'QUEUING'].includes(feed.find(id)?.state ?? '');
    // The widest moves first, and no step is as large as its width, so the makers never trade with each other.
    for (const [rank, maker] of [...this.makers.entries()].reverse()) {
      const quotes = modelled.flatMap((listing) => this.quoteOf(listing, rank, today));
      await maker.show(rank === 0 && chain ? quotes.concat(chain.quotes) : quotes, takesOrders);
    }
  }

  private quoteOf({ definition }: Listing, rank: number, today: string): QuoteRequest | [] {
    const { id, type, product } = definition;
    const ticks = this.parameters.get(product)?.tick;
    if (!ticks) return [];
    const size = (): number => 10 * (rank + 1) + Math.floor(40 * Math.random());
    const value = this.model.valueOf(definition, today);
    const halfWidth = type === 'FUTURE' ? 0.02 + 0.05 * rank : (0.05 + Math.min(0.45, value / 200)) * (1 + rank);
    const [bid, offer] =
      type === 'TAS' ? [-CENT * (rank + 1), CENT * (rank + 1)] : marketAround(value, halfWidth, ticks);
    return { ...quoteAt(id, bid, undefined, size()), ...quoteAt(id, undefined, offer, size()) };
  }
}
