import { type Decimal, formatPrice, type Listing, type Price, parsePrice } from '@legwork/client';

export interface Touch {
  bid: Price | undefined;
  offer: Price | undefined;
}

export interface Holding {
  listing: Listing;
  /** Negative for a leg that is sold. */
  ratio: number;
}

function bestOf(choose: (...prices: Price[]) => Price, ...prices: (Price | undefined)[]): Price | undefined {
  const present = prices.filter((each) => each !== undefined);
  return present.length > 0 ? choose(...present) : undefined;
}

/** The best prices to be had, whether in the instrument's own book or through its legs. */
export function touchOf({ bids, offers, implied }: Listing): Touch {
  return { bid: bestOf(Math.max, bids.best, implied?.bid), offer: bestOf(Math.min, offers.best, implied?.offer) };
}

/** It may be off the tick. */
export function midOf({ bid, offer }: Touch): number | undefined {
  return bid === undefined || offer === undefined ? undefined : (bid + offer) / 2;
}

/** What the legs' books come to, for a spread that need not be listed. */
export function marketOfLegs(legs: readonly Holding[]): Touch {
  const net = (sign: 1 | -1): Price | undefined => {
    let total = 0;
    for (const { listing, ratio } of legs) {
      const { best } = ratio * sign > 0 ? listing.offers : listing.bids;
      if (best === undefined) return undefined;
      total += ratio * best;
    }
    return total;
  };
  return { bid: net(-1), offer: net(1) };
}

/** Nothing, for text that is not a price yet. */
export function typedPrice(text: string): Price | undefined {
  try {
    return parsePrice(text.trim());
  } catch {
    return undefined;
  }
}

/** The client library would refuse it too, but in a programmer's words. */
export function parseLimit(text: string): Decimal {
  return formatPrice(parsePrice(text.trim()));
}

/** It may have commas, as the console writes it: 5,000. */
export function typedQuantity(text: string): number | undefined {
  const isQuantity = /^([1-9]\d{0,8}|[1-9]\d{0,2}(,\d{3}){1,2})$/.test(text.trim());
  return isQuantity ? Number(text.replaceAll(',', '')) : undefined;
}

export function parseQuantity(text: string): number {
  const quantity = typedQuantity(text);
  if (quantity === undefined) throw new RangeError(`${JSON.stringify(text)} is not a quantity, such as 5`);
  return quantity;
}
