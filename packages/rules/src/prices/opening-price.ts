import type { Price } from '@legwork/protocol';
import { clamp, roundDown, roundUp } from '../arithmetic.ts';
import { midpointTick, type PriceRange, type Ticks } from './increments.ts';

/** What is bid or offered at one limit. Market orders have no limit. Lists of these run best first. */
export interface Interest {
  price: Price | undefined;
  quantity: number;
}

export interface Opening {
  price: Price;
  quantity: number;
}

/** The most that can trade, each side's last limit taking part, and the best that each side has left. */
interface Cross {
  quantity: number;
  lowestBuy: Price | undefined;
  highestSell: Price | undefined;
  bid: Price | undefined;
  offer: Price | undefined;
}

function cross(bids: readonly Interest[], offers: readonly Interest[]): Cross {
  let [b, o, bought, sold, quantity] = [0, 0, 0, 0, 0];
  let lowestBuy: Price | undefined;
  let highestSell: Price | undefined;
  for (let bid = bids[b], offer = offers[o]; bid && offer; bid = bids[b], offer = offers[o]) {
    if (bid.price !== undefined && offer.price !== undefined && bid.price < offer.price) break;
    [lowestBuy, highestSell] = [bid.price, offer.price];
    quantity = Math.min(bought + bid.quantity, sold + offer.quantity);
    if (quantity === bought + bid.quantity) [b, bought] = [b + 1, quantity];
    if (quantity === sold + offer.quantity) [o, sold] = [o + 1, quantity];
  }
  const bestLimit = (side: readonly Interest[], from: number): Price | undefined =>
    side.find(({ price }, index) => index >= from && price !== undefined)?.price;
  return { quantity, lowestBuy, highestSell, bid: bestLimit(bids, b), offer: bestLimit(offers, o) };
}

/** CFE Rule 405B(d)(i). Where only market orders meet and no limit is in sight, `reference` is the price. */
export function simpleOpening(
  bids: readonly Interest[],
  offers: readonly Interest[],
  ticks: Ticks,
  reference?: Price,
): Opening | undefined {
  const { quantity, lowestBuy, highestSell, bid, offer } = cross(bids, offers);
  if (quantity === 0) return undefined;
  // (A): nearest the midpoint of the resulting market, among the prices that trade the most.
  if (bid !== undefined && offer !== undefined) {
    return { quantity, price: clamp(midpointTick(bid, offer, ticks), highestSell ?? -Infinity, lowestBuy ?? Infinity) };
  }
  // (C) with only a resulting bid; (B) and (D) with none.
  const price =
    bid !== undefined ? (lowestBuy ?? highestSell ?? bid) : (highestSell ?? lowestBuy ?? offer ?? reference);
  return price === undefined ? undefined : { quantity, price };
}

/** The opening at the nearest price within `bounds` that trades as much. If none does, at the nearest to them. */
export function movedInto(
  opening: Opening,
  bounds: PriceRange,
  bids: readonly Interest[],
  offers: readonly Interest[],
): Opening {
  const { highestSell = -Infinity, lowestBuy = Infinity } = cross(bids, offers);
  return { ...opening, price: clamp(clamp(opening.price, bounds.low, bounds.high), highestSell, lowestBuy) };
}

/**
 * NYSE Arca Rule 6.91(a)(2)(i)(B): of the ticks within `bounds`, the one that trades the most, then the nearest to
 * the midpoint of `market`, then the lower. Without a market, the midpoint is that of the prices that trade the most.
 */
export function spreadOpening(
  bids: readonly Interest[],
  offers: readonly Interest[],
  tick: Price,
  bounds: PriceRange,
  market: PriceRange | undefined,
): Opening | undefined {
  // An order priced through the bounds takes part as if it were priced at them.
  const { quantity, lowestBuy, highestSell } = cross(
    bids.map((bid) => ({ ...bid, price: roundDown(Math.min(bid.price ?? Infinity, bounds.high), tick) })),
    offers.map((offer) => ({ ...offer, price: roundUp(Math.max(offer.price ?? -Infinity, bounds.low), tick) })),
  );
  if (lowestBuy === undefined || highestSell === undefined) return undefined;
  const twiceMidpoint = market ? market.low + market.high : highestSell + lowestBuy;
  return { quantity, price: clamp(roundUp(twiceMidpoint - tick, 2 * tick) / 2, highestSell, lowestBuy) };
}
