// What the quotes imply: each expiry's forward, and each series' volatility. Prices here are in points.
import type { Listing } from '@legwork/client';
import { POINT } from '@legwork/protocol';
import {
  expiryTime,
  type Forward,
  impliedForward,
  impliedVolatility,
  type OptionTerms,
  type Parameters,
  type Time,
  yearsUntil,
} from '@legwork/rules';
import type { Expiry, Strike } from './chain.ts';
import type { MarketData } from './market-data.ts';
import { type Holding, midOf, touchOf } from './prices.ts';

/** Nobody bids for an option that is nearly worthless. If it is offered this low, its bid is taken to be zero. */
const NEARLY_WORTHLESS = POINT / 4;

/** By the product's parameters, since reading the calendar is too slow for every frame. */
const expiryTimes = new WeakMap<Parameters, WeakMap<Expiry, Time>>();

type Market = Pick<MarketData, 'catalogue' | 'parametersOf' | 'time'>;

export interface Valuation {
  terms: OptionTerms;
  volatility: number | undefined;
}

export function midpointOf(listing: Listing | undefined): number | undefined {
  if (!listing) return undefined;
  const { bid, offer } = touchOf(listing);
  const mid = midOf({ offer, bid: bid ?? ((offer ?? Infinity) <= NEARLY_WORTHLESS ? 0 : undefined) });
  return mid === undefined ? undefined : mid / POINT;
}

/** What the legs cost at their midpoints. */
export function midpointOfLegs(legs: readonly Holding[]): number | undefined {
  let total = 0;
  for (const { listing, ratio } of legs) {
    const midpoint = midpointOf(listing);
    if (midpoint === undefined) return undefined;
    total += ratio * midpoint;
  }
  return total;
}

/** One product's, for one drawing. It works out only what it is asked for, so a long chain costs no more than a short one. */
export class Surface {
  private readonly market: Market;
  private readonly parameters: Parameters;
  private readonly forwards = new Map<Expiry, Forward | undefined>();

  constructor(market: Market, product: string) {
    this.market = market;
    this.parameters = market.parametersOf(product);
  }

  timeOf(expiry: Expiry): Time {
    const times = expiryTimes.get(this.parameters) ?? new WeakMap<Expiry, Time>();
    const time = times.get(expiry) ?? expiryTime({ expiry: expiry.date, amSettled: expiry.amSettled }, this.parameters);
    expiryTimes.set(this.parameters, times.set(expiry, time));
    return time;
  }

  yearsTo(expiry: Expiry): number {
    return yearsUntil(this.timeOf(expiry), this.market.time);
  }

  /** Each expiry has its own, and never borrows another's: those of VIX differ widely. */
  forwardOf(expiry: Expiry): Forward | undefined {
    if (!this.forwards.has(expiry)) this.forwards.set(expiry, this.byParity(expiry) ?? this.byFuture(expiry));
    return this.forwards.get(expiry);
  }

  /** Nothing, where the expiry has no forward. By parity, a series may borrow the volatility of its strike's other one. */
  valuationOf(row: Strike, type: OptionTerms['type']): Valuation | undefined {
    const forward = this.forwardOf(row.expiry);
    if (!forward) return undefined;
    const terms = { ...forward, type, strike: row.strike / POINT, years: this.yearsTo(row.expiry) };
    const impliedBy = (side: OptionTerms['type']): number | undefined => {
      const midpoint = midpointOf(row[side]);
      return midpoint === undefined ? undefined : impliedVolatility({ ...terms, type: side }, midpoint);
    };
    return { terms, volatility: impliedBy(type) ?? impliedBy(type === 'CALL' ? 'PUT' : 'CALL') };
  }

  private byParity(expiry: Expiry): Forward | undefined {
    const quotes = expiry.strikes.flatMap(({ strike, CALL, PUT }) => {
      const [call, put] = [midpointOf(CALL), midpointOf(PUT)];
      return call === undefined || put === undefined ? [] : { strike: strike / POINT, call, put };
    });
    return impliedForward(quotes, this.yearsTo(expiry));
  }

  private byFuture({ underlying }: Expiry): Forward | undefined {
    const forward = midpointOf(this.market.catalogue.find(underlying));
    return forward === undefined ? undefined : { forward, discount: 1 };
  }
}
