import {
  type FeedClient,
  formatPrice,
  type Listing,
  type OrderClient,
  type OrderRequest,
  type Price,
} from '@legwork/client';
import { roundDown, roundUp, withParameters } from '@legwork/rules';
import { ignoreRefusal } from './refusals.ts';
import { evenRuns, liquidStrips, type Strip } from './strips.ts';

const FIRST_SPREADS = 12;
const MOST_SPREADS = 30;
const MOST_RESTING = 60;
const ACTIVE_FUTURES = 4;
/** Ratios on evenly spaced strikes: verticals, a butterfly, a one-by-two and a condor. */
const SHAPES = [
  [1, -1],
  [1, -1],
  [1, -2, 1],
  [1, -2],
  [1, -1, -1, 1],
];

type Side = OrderRequest['side'];

function pick<T>(items: readonly T[]): T | undefined {
  return items[Math.floor(Math.random() * items.length)];
}

/** The first few get most of the trade, as in a real market. */
function favour<T>(items: readonly T[]): T | undefined {
  return items[Math.floor(Math.random() ** 2 * items.length)];
}

/** The best price against that side: in the book itself, or failing that, through the legs. */
function takingPrice({ bids, offers, implied }: Listing, side: Side): Price | undefined {
  return side === 'BUY' ? (offers.best ?? implied?.offer) : (bids.best ?? implied?.bid);
}

/** Inside the legs' market, on the firm's own side of its middle. */
function restingPrice({ implied }: Listing, side: Side, tick: Price): Price | undefined {
  const { bid, offer } = implied ?? {};
  if (bid === undefined || offer === undefined) return undefined;
  const reach = Math.round((0.05 + 0.4 * Math.random()) * (offer - bid));
  return side === 'BUY' ? roundDown(bid + reach, tick) : roundUp(offer - reach, tick);
}

/** No one pays to give away a spread that is worth something, however wide the legs' market. */
function isSensible({ implied }: Listing, price: Price): boolean {
  return implied?.bid === undefined || implied.offer === undefined || price * (implied.bid + implied.offer) > 0;
}

/** Simulated firms that create spreads and trade them, and trade some contracts outright. */
export class Takers {
  private readonly clients: readonly OrderClient[];
  private readonly feed: FeedClient;
  private readonly strips: Strip[];
  private readonly spreadTicks: Map<string, Price>;
  private readonly futures: number[];
  private readonly calendars: number[];
  private spreads: number[] = [];

  constructor(clients: readonly OrderClient[], feed: FeedClient) {
    const definitions = feed.books().map(({ listing }) => listing.definition);
    this.clients = clients;
    this.feed = feed;
    this.strips = liquidStrips(feed);
    this.spreadTicks = new Map(
      feed.products.map(({ name, parameters }) => [name, withParameters(parameters).spread_tick]),
    );
    this.futures = definitions.flatMap(({ id, type }) => (type === 'FUTURE' ? id : [])).slice(0, ACTIVE_FUTURES);
    this.calendars = definitions.flatMap(({ id, legs }) =>
      legs.length > 0 && legs.every((leg) => this.futures.includes(leg.instrumentId)) ? id : [],
    );
  }

  /** So that there is a market to look at from the start. */
  async open(): Promise<void> {
    await Promise.all(Array.from({ length: FIRST_SPREADS }, () => this.create().catch(ignoreRefusal)));
  }

  /** One firm does one thing. */
  async act(): Promise<void> {
    const dice = Math.random();
    const side = Math.random() < 0.5 ? 'BUY' : 'SELL';
    this.spreads = this.spreads.filter((id) => this.feed.find(id));
    const step = (): Promise<void> => {
      if (dice < 0.02 && this.spreads.length < MOST_SPREADS) return this.create();
      if (dice < 0.5) return this.send(favour(this.spreads), side, 'DAY');
      if (dice < 0.65) return this.send(favour(this.spreads), side, 'IOC');
      if (dice < 0.8) return this.send(pick(favour(this.strips) ?? [])?.definition.id, side, 'IOC');
      if (dice < 0.88) return this.send(pick(this.futures), side, 'IOC');
      return this.send(pick(this.calendars), side, dice < 0.96 ? 'DAY' : 'IOC');
    };
    await step().catch(ignoreRefusal);
  }

  private async create(): Promise<void> {
    const [strip = [], shape = []] = [favour(this.strips), pick(SHAPES)];
    const run = pick(evenRuns(strip, shape.length));
    if (!run) return;
    const legs = run.map(({ definition }, index) => ({ instrumentId: definition.id, ratio: shape[index] ?? 0 }));
    const { id } = (await (pick(this.clients) as OrderClient).createSpread(legs)).instrument;
    if (!this.spreads.includes(id)) this.spreads.push(id);
    await this.feed.sync();
    await Promise.all((['BUY', 'SELL', 'BUY', 'SELL'] as const).map((side) => this.send(id, side, 'DAY')));
  }

  /** An IOC order takes the market, and a Day order rests inside it. */
  private async send(id: number | undefined, side: Side, timeInForce: 'DAY' | 'IOC'): Promise<void> {
    const client = pick(this.clients) as OrderClient;
    const { listing } = this.feed.find(id ?? 0) ?? {};
    const tick = this.spreadTicks.get(listing?.definition.product ?? '');
    if (!listing || !tick) return;
    const price = timeInForce === 'IOC' ? takingPrice(listing, side) : restingPrice(listing, side, tick);
    if (price === undefined || !isSensible(listing, price)) return;
    const [oldest] = client.orders.keys();
    if (oldest !== undefined && client.orders.size > MOST_RESTING) await client.cancel(oldest);
    await client.order({
      instrumentId: listing.definition.id,
      side,
      quantity: 1 + Math.floor(Math.random() * (timeInForce === 'IOC' ? 8 : 25)),
      price: formatPrice(price),
      timeInForce,
      prevention: 'OLDEST',
    });
  }
}
