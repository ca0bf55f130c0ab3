import {
  type Book,
  type FeedClient,
  formatPrice,
  type Leg,
  type Listing,
  type OrderClient,
  RejectedError,
} from '@legwork/client';
import { POINT } from '@legwork/protocol';
import { roundDown } from '@legwork/rules';

const MOST_SPREADS = 40;
const MOST_RESTING = 25;
const STRIKES_NEAR_THE_MONEY = 12;
/** Ratios on neighbouring strikes: a vertical, a butterfly, a one-by-two and a condor. */
const SHAPES = [
  [1, -1],
  [1, -1],
  [1, -2, 1],
  [1, -2],
  [1, -1, -1, 1],
];

function pick<T>(items: readonly T[]): T | undefined {
  return items[Math.floor(Math.random() * items.length)];
}

function isTwoSided({ bids, offers }: Listing): boolean {
  return bids.best !== undefined && offers.best !== undefined;
}

/** For each of the first few expiries, the calls and the puts nearest the money, by strike. */
export function liquidStrips(feed: FeedClient): Listing[][] {
  const byExpiry = new Map<string, Listing[]>();
  for (const { symbol, listing } of feed.books()) {
    if (listing.definition.strike === undefined || !isTwoSided(listing)) continue;
    const series = symbol.slice(0, -9);
    if (!byExpiry.get(series)?.push(listing)) byExpiry.set(series, [listing]);
  }
  return [...byExpiry.values()].slice(0, 5).flatMap((listings) => {
    const [calls = [], puts = []] = ['CALL', 'PUT'].map((type) =>
      listings
        .filter(({ definition }) => definition.type === type)
        .sort((a, b) => (a.definition.strike ?? 0) - (b.definition.strike ?? 0)),
    );
    const putAt = new Map(puts.map((put) => [put.definition.strike, put.bids.best ?? 0]));
    const money =
      calls.find((call) => (putAt.get(call.definition.strike) ?? 0) > (call.bids.best ?? 0))?.definition.strike ?? 0;
    return [calls, puts].map((strip) => {
      const start = Math.max(
        0,
        strip.findIndex(({ definition }) => (definition.strike ?? 0) >= money) - STRIKES_NEAR_THE_MONEY / 2,
      );
      return strip.slice(start, start + STRIKES_NEAR_THE_MONEY);
    });
  });
}

/** Simulated firms that create spreads and trade them, and trade some contracts outright. */
export class Takers {
  private readonly clients: readonly OrderClient[];
  private readonly feed: FeedClient;
  private readonly strips: Listing[][];
  private readonly futures: number[];
  private spreads: number[] = [];

  constructor(clients: readonly OrderClient[], feed: FeedClient) {
    this.clients = clients;
    this.feed = feed;
    this.strips = liquidStrips(feed);
    this.futures = feed
      .books()
      .filter(({ listing: { definition } }) => definition.type === 'FUTURE' || definition.strategy === 'FUTURES')
      .map(({ id }) => id);
  }

  /** One firm does one thing. The desk may have halted it, or a price may have moved, so a refusal is no failure. */
  async act(): Promise<void> {
    const client = pick(this.clients) as OrderClient;
    const dice = Math.random();
    this.spreads = this.spreads.filter((id) => this.feed.find(id));
    try {
      const [oldest] = client.orders.keys();
      if (oldest !== undefined && client.orders.size > MOST_RESTING) await client.cancel(oldest);
      if (this.spreads.length < 4 || (dice < 0.1 && this.spreads.length < MOST_SPREADS)) await this.create(client);
      else if (dice < 0.6) await this.trade(client, pick(this.spreads));
      else
        await this.trade(
          client,
          dice < 0.85 ? pick(this.futures.slice(0, 8)) : pick(pick(this.strips) ?? [])?.definition.id,
        );
    } catch (error) {
      if (!(error instanceof RejectedError)) throw error;
    }
  }

  private async create(client: OrderClient): Promise<void> {
    const [strip = [], shape = []] = [pick(this.strips), pick(SHAPES)];
    const start = Math.floor(Math.random() * (strip.length - shape.length));
    const legs = shape.map((ratio, index): Leg => ({ instrumentId: strip[start + index]?.definition.id ?? 0, ratio }));
    const { instrument, created } = await client.createSpread(legs);
    if (created || !this.spreads.includes(instrument.id)) this.spreads.push(instrument.id);
    await this.feed.sync();
    await this.trade(client, instrument.id);
  }

  /** Takes the market, or rests somewhere inside it. */
  private async trade(client: OrderClient, id: number | undefined): Promise<void> {
    const book: Book | undefined = this.feed.find(id ?? 0);
    if (!book) return;
    const { implied, bids, offers, definition } = book.listing;
    const [bid, offer] = implied ? [implied.bid, implied.offer] : [bids.best, offers.best];
    if (bid === undefined || offer === undefined) return;
    const side = Math.random() < 0.5 ? 'BUY' : 'SELL';
    const takes = !implied || Math.random() < 0.4;
    const reach = takes ? 1 : 0.15 + 0.5 * Math.random();
    const tick = definition.product === 'SPX' ? POINT / 20 : POINT / 100;
    const price = roundDown(
      Math.round(side === 'BUY' ? bid + reach * (offer - bid) : offer - reach * (offer - bid)),
      tick,
    );
    const quantity = 1 + Math.floor(Math.random() * 8);
    await client.order({
      instrumentId: book.id,
      side,
      quantity,
      price: formatPrice(price),
      timeInForce: takes ? 'IOC' : 'DAY',
    });
  }
}
