import type { Phase } from '@legwork/protocol';
import {
  addToStatistics,
  type Close,
  closeOf,
  type Depth,
  type ExpectedOpening,
  type FeedMessage,
  findBySymbol,
  type ImpliedMarket,
  type Instrument,
  type InstrumentSnapshot,
  type PriceLimits,
  type Product,
  type Settlement,
  type Statistics,
  type TradingState,
} from '@legwork/protocol';
import { DepthSide } from './depth-side.ts';

/** What market data has said of one instrument. Prices are integers. */
export class Listing {
  definition: Instrument;
  /** Of the last update. */
  sequence = 0;
  state: TradingState = 'CLOSED';
  readonly bids = new DepthSide(1);
  readonly offers = new DepthSide(-1);
  statistics: Statistics | undefined = undefined;
  expectedOpening: ExpectedOpening | undefined = undefined;
  settlement: Settlement | undefined = undefined;
  previousClose: Close | undefined = undefined;
  priceLimits: PriceLimits | undefined = undefined;
  implied: ImpliedMarket | undefined = undefined;

  constructor(definition: Instrument) {
    this.definition = definition;
  }

  get snapshot(): InstrumentSnapshot {
    return this.snapshotOfBest(Infinity);
  }

  /** With only so many levels of each side. */
  snapshotOfBest(levels: number): InstrumentSnapshot {
    const { definition, state, statistics, expectedOpening, settlement, priceLimits, previousClose } = this;
    const bids = this.bids.map((price, quantity): Depth => ({ side: 'BUY', price, quantity }), levels);
    const depth = bids.concat(this.offers.map((price, quantity): Depth => ({ side: 'SELL', price, quantity }), levels));
    return { definition, state, depth, statistics, expectedOpening, settlement, priceLimits, previousClose };
  }

  setDepth({ side, price, quantity }: Depth): void {
    // A newer venue's side is neither of these.
    if (side !== 'UNSPECIFIED') (side === 'BUY' ? this.bids : this.offers).set(price, quantity);
  }
}

/** A product's phase, unless the Trade Desk has halted it, or has resumed it and not yet opened it. */
export function productState({ phase, halt }: Pick<Product, 'phase' | 'halt'>): Phase | 'HALTED' | 'QUEUING' {
  return halt === undefined || phase === 'CLOSED' ? phase : halt.resumed ? 'QUEUING' : 'HALTED';
}

/** The feed broke its own rules: an update is out of order, or is for an instrument that was never defined. */
export class GapError extends Error {
  override readonly name = 'GapError';
}

/** The products and books that a run of market-data messages adds up to. */
export class Market {
  readonly products = new Map<string, Product & { sequence: number }>();
  /** By id, in the order of their listing. */
  readonly listings = new Map<number, Listing>();
  readonly symbols = new Map<string, Listing>();

  /** By id, or by any usual spelling of its symbol. */
  find(instrument: string | number): Listing | undefined {
    if (typeof instrument !== 'string') return this.listings.get(instrument);
    return findBySymbol(instrument, this.symbols, ({ definition }) => definition);
  }

  clear(): void {
    this.products.clear();
    this.listings.clear();
    this.symbols.clear();
  }

  /** Returns the instrument that the message is about, if any. Throws a GapError. */
  apply(message: FeedMessage): Listing | undefined {
    const { instrumentId, sequence } = message;
    if (instrumentId === 0) {
      // With `...`, each copy would be a new kind of object to V8, and cost the code for a last sale its speed.
      if (message.kind === 'product')
        this.products.set(message.body.name, Object.assign({}, message.body, { sequence }));
      return undefined;
    }
    if (message.kind === 'definition') return this.add(message.body, sequence);
    if (message.kind === 'snapshot' && message.body.definition)
      return this.addSnapshot(message.body.definition, message.body, sequence);
    const listing = this.listings.get(instrumentId);
    if (!listing) throw new GapError(`instrument ${instrumentId} was not defined`);
    if (sequence !== 0 && sequence !== ++listing.sequence) {
      throw new GapError(`update ${sequence} of ${listing.definition.symbol} came in place of ${listing.sequence}`);
    }
    if (message.kind === 'depth') listing.setDepth(message.body);
    else this.update(listing, message);
    return listing;
  }

  private update(listing: Listing, { kind, body }: FeedMessage): void {
    const { id, symbol, product } = listing.definition;
    if (kind === 'lastSale')
      listing.statistics = addToStatistics(listing.statistics, body, this.products.get(product)?.businessDay ?? '');
    else if (kind === 'implied') listing.implied = body;
    else if (kind === 'expectedOpening') listing.expectedOpening = body.price === undefined ? undefined : body;
    else if (kind === 'settlement') listing.settlement = body;
    else if (kind === 'priceLimits') listing.priceLimits = body.high === undefined ? undefined : body;
    else if (kind === 'expiry') listing.definition = { ...listing.definition, expiry: body.expiry };
    else if (kind === 'corrected') {
      listing.previousClose = body.previousClose;
      if (body.statistics?.businessDay === this.products.get(product)?.businessDay)
        listing.statistics = body.statistics?.volume ? { ...body.statistics } : undefined;
    } else if (kind === 'daySummary') {
      listing.previousClose = closeOf(body) ?? listing.previousClose;
      listing.statistics = undefined;
    } else if (kind === 'state') {
      listing.state = body.state;
      listing.expectedOpening = undefined;
    } else if (kind === 'removal') {
      this.listings.delete(id);
      this.symbols.delete(symbol);
    }
  }

  private add(definition: Instrument, sequence: number): Listing {
    const listing = new Listing(definition);
    listing.sequence = sequence;
    this.listings.set(definition.id, listing);
    this.symbols.set(definition.symbol, listing);
    return listing;
  }

  private addSnapshot(definition: Instrument, snapshot: InstrumentSnapshot, sequence: number): Listing {
    const listing = this.add(definition, sequence);
    listing.state = snapshot.state;
    listing.statistics = snapshot.statistics;
    listing.expectedOpening = snapshot.expectedOpening;
    listing.settlement = snapshot.settlement;
    listing.priceLimits = snapshot.priceLimits;
    listing.previousClose = snapshot.previousClose;
    for (const depth of snapshot.depth) listing.setDepth(depth);
    return listing;
  }
}
