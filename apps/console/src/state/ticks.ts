// The prices that the venue takes for an instrument.
import type { Listing, Price, Side } from '@legwork/client';
import { POINT } from '@legwork/protocol';
import {
  acceptedRange,
  clamp,
  contractOf,
  contractPriceRules,
  type PriceRules,
  roundDown,
  roundUp,
  spreadPriceRules,
  tickAt,
} from '@legwork/rules';
import type { MarketData } from './market-data.ts';
import { markOf } from './positions.ts';
import { midOf, touchOf } from './prices.ts';
import { midpointOfLegs } from './surface.ts';

export function priceRulesOf({ definition }: Listing, market: MarketData): PriceRules {
  const parameters = market.parametersOf(definition.product);
  if (definition.type !== 'SPREAD') return contractPriceRules(contractOf(definition), parameters);
  const legs = market.catalogue
    .holdings(definition.legs)
    .map(({ listing, ratio }) => ({ contract: contractOf(listing.definition), ratio }));
  return spreadPriceRules({ strategy: definition.strategy, legs }, parameters);
}

/** The nearest price that the venue takes, and that is no worse for this side. */
export function onTick(price: number, side: Side, rules: PriceRules): Price {
  const { low, high } = acceptedRange(rules);
  return clamp((side === 'BUY' ? roundDown : roundUp)(price, tickAt(rules.ticks, price)), low, high);
}

/** So many ticks higher, or lower, each of the size that holds there. A price that is off the tick first moves onto it. */
export function stepped(price: Price, ticks: number, rules: PriceRules): Price {
  let moved = price;
  for (let step = 0; step < Math.abs(ticks); step++)
    moved = ticks > 0 ? onTick(moved + 1, 'SELL', rules) : onTick(moved - 1, 'BUY', rules);
  return moved;
}

/** A wing that has no bid leaves its spread without a two-sided market, though each leg has a midpoint. */
export function midPrice(listing: Listing, market: MarketData): number | undefined {
  const touch = touchOf(listing);
  const mid = midOf(touch);
  if (mid !== undefined || listing.definition.legs.length === 0) return mid;
  const ofLegs = midpointOfLegs(market.catalogue.holdings(listing.definition.legs));
  return ofLegs === undefined
    ? undefined
    : clamp(Math.round(ofLegs * POINT), touch.bid ?? -Infinity, touch.offer ?? Infinity);
}

/** The midpoint. Failing that, the one side that there is, and then the latest price. It may be off the tick. */
export function fairPrice(listing: Listing, market: MarketData): number | undefined {
  const { bid, offer } = touchOf(listing);
  return midPrice(listing, market) ?? bid ?? offer ?? markOf(listing)?.price;
}
