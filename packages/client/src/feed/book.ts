import {
  type Close,
  type ExpectedOpening,
  formatPrice,
  type ImpliedMarket,
  type Instrument,
  type PriceLimits,
  type Settlement,
  type Statistics,
  type TradingState,
} from '@legwork/protocol';
import { type Decimal, type Decimals, withDecimals } from '../decimal.ts';
import type { DepthSide } from './depth-side.ts';
import type { Listing } from './market.ts';

export interface Level {
  price: Decimal;
  quantity: number;
}

function bestOf(side: DepthSide): Level | undefined {
  const { best } = side;
  return best === undefined ? undefined : { price: formatPrice(best), quantity: side.sizeAt(best) };
}

/** A live view of one instrument, with prices as decimals. After a new snapshot, ask the client for a new one. */
export class Book {
  readonly id: number;
  readonly symbol: string;
  /** The same, with prices as integers. */
  readonly listing: Listing;

  constructor(listing: Listing) {
    this.listing = listing;
    this.id = listing.definition.id;
    this.symbol = listing.definition.symbol;
  }

  get definition(): Decimals<Instrument> {
    return withDecimals(this.listing.definition);
  }

  get state(): TradingState {
    return this.listing.state;
  }

  get bid(): Level | undefined {
    return bestOf(this.listing.bids);
  }

  get offer(): Level | undefined {
    return bestOf(this.listing.offers);
  }

  /** Best first. */
  get bids(): Level[] {
    return withDecimals(this.listing.bids.levels());
  }

  /** Best first. */
  get offers(): Level[] {
    return withDecimals(this.listing.offers.levels());
  }

  /** For a spread, if the subscription asked for implied markets. */
  get implied(): Decimals<ImpliedMarket> | undefined {
    return withDecimals(this.listing.implied);
  }

  get statistics(): Decimals<Statistics> | undefined {
    return withDecimals(this.listing.statistics);
  }

  get expectedOpening(): Decimals<ExpectedOpening> | undefined {
    return withDecimals(this.listing.expectedOpening);
  }

  /** Set while price limits apply. */
  get priceLimits(): Decimals<PriceLimits> | undefined {
    return withDecimals(this.listing.priceLimits);
  }

  get previousClose(): Decimals<Close> | undefined {
    return withDecimals(this.listing.previousClose);
  }

  /** The latest, which is an earlier day's until the day in progress has one. */
  get settlement(): Decimals<Settlement> | undefined {
    return withDecimals(this.listing.settlement);
  }
}
