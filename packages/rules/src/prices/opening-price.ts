import type { Price } from '@legwork/protocol';
import { clamp, roundDown, roundUp, sum } from '../values/arithmetic.ts';
import { midpointTick, type PriceRange, type Ticks, tickAt } from '../values/increments.ts';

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

/** The limit with which a bid or an offer takes part. */
type Limit = (price: Price | undefined) => Price | undefined;

const AS_ENTERED: Limit = (price) => price;

function cross(
  bids: readonly Interest[],
  offers: readonly Interest[],
  ofBid = AS_ENTERED,
  ofOffer = AS_ENTERED,
): Cross {
  let [b, o, bought, sold, quantity] = [0, 0, 0, 0, 0];
  let lowestBuy: Price | undefined;
  let highestSell: Price | undefined;
  for (let bid = bids[b], offer = offers[o]; bid && offer; bid = bids[b], offer = offers[o]) {
    const buy = ofBid(bid.price);
    const sell = ofOffer(offer.price);
    if (buy !== undefined && sell !== undefined && buy < sell) break;
    lowestBuy = buy;
    highestSell = sell;
    quantity = Math.min(bought + bid.quantity, sold + offer.quantity);
    if (quantity === bought + bid.quantity) bought += (bids[b++] as Interest).quantity;
    if (quantity === sold + offer.quantity) sold += (offers[o++] as Interest).quantity;
  }
  const bestLimit = (side: readonly Interest[], from: number): Price | undefined =>
    side.slice(from).find(({ price }) => price !== undefined)?.price;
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
    bids,
    offers,
    (price = Infinity) => roundDown(Math.min(price, bounds.high), tick),
    (price = -Infinity) => roundUp(Math.max(price, bounds.low), tick),
  );
  if (lowestBuy === undefined || highestSell === undefined) return undefined;
  const twiceMidpoint = market ? market.low + market.high : highestSell + lowestBuy;
  return { quantity, price: clamp(roundUp(twiceMidpoint - tick, 2 * tick) / 2, highestSell, lowestBuy) };
}

/** A stretch of prices at which the same sizes are bid and offered. */
interface Stretch extends PriceRange {
  bid: number;
  offered: number;
}

/** Each limit in the crossed part of a book, and the ticks between one limit and the next. Lowest first. */
function* stretches(bids: readonly Interest[], offers: readonly Interest[], ticks: Ticks): Generator<Stretch> {
  const priceOf = (interest: Interest | undefined): Price => interest?.price ?? Infinity;
  let [b, o, offered] = [bids.length - 1, 0, 0];
  let bid = sum(bids.map(({ quantity }) => quantity));
  for (let price = Math.min(priceOf(bids[b]), priceOf(offers[o])); b >= 0; ) {
    if (priceOf(offers[o]) === price) offered += (offers[o++] as Interest).quantity;
    yield { low: price, high: price, bid, offered };
    if (priceOf(bids[b]) === price) bid -= (bids[b--] as Interest).quantity;
    const next = Math.min(priceOf(bids[b]), priceOf(offers[o]));
    const low = roundUp(price + 1, tickAt(ticks, price));
    if (b >= 0 && low < next) yield { low, high: roundDown(next - 1, tickAt(ticks, next - 1)), bid, offered };
    price = next;
  }
}

/** CFE Rule 405A(c): the prices that trade the most, and of those, the ones that leave the least imbalance. */
export function balancedPrices(
  bids: readonly Interest[],
  offers: readonly Interest[],
  ticks: Ticks,
): (PriceRange & { quantity: number }) | undefined {
  let best = { low: 0, high: 0, quantity: 0 };
  let least = Infinity;
  for (const { low, high, bid, offered } of stretches(bids, offers, ticks)) {
    const [quantity, imbalance] = [Math.min(bid, offered), Math.abs(bid - offered)];
    const gain = quantity - best.quantity || least - imbalance;
    if (gain > 0) [best, least] = [{ low, high, quantity }, imbalance];
    else if (gain === 0) best.high = high;
  }
  return best.quantity > 0 ? best : undefined;
}
