// What an order comes to in dollars, and which orders are asked about before they are sent.
import type { Listing } from '@legwork/client';
import { dollars, wholeDollars } from '../figures.ts';
import { confirmed } from '../parts/confirm.tsx';
import type { MarketData } from '../state/market-data.ts';
import { inDollars } from '../state/positions.ts';
import { touchOf, typedPrice, typedQuantity } from '../state/prices.ts';
import type { Draft } from '../state/ticket.ts';
import { count, price, sentence } from '../words.ts';

/** An order is large from this quantity, or from this premium in dollars. */
const LARGE = { quantity: 100, premium: 100_000 };

type Terms = Pick<Draft, 'side' | 'quantity' | 'price' | 'type'>;

/** A market order is valued at the best price, though it may trade beyond it. A future has no premium. */
export function orderValue(
  order: Terms,
  listing: Listing,
  market: MarketData,
): { premium: number; words: string } | undefined {
  const { product, type, legs } = listing.definition;
  const { kind, multiplier } = market.parametersOf(product);
  const [isBuy, isMarket] = [order.side === 'BUY', order.type === 'MARKET'];
  const each = isMarket ? touchOf(listing)[isBuy ? 'offer' : 'bid'] : typedPrice(order.price);
  const quantity = typedQuantity(order.quantity);
  if (each === undefined || quantity === undefined) return undefined;
  const value = inDollars(Math.abs(each) * quantity, multiplier);
  if (kind === 'futures') {
    const point = `${wholeDollars(quantity * multiplier)} a point`;
    // The price of a spread or of a TAS trade is a difference, and not a value.
    const isDifference = type === 'TAS' || legs.length > 0;
    return { premium: 0, words: isDifference ? point : `Notional ${wholeDollars(value)}, ${point}` };
  }
  if (each === 0) return { premium: 0, words: 'Even money' };
  // A spread's price may be negative, so a buyer may receive.
  const verb = each > 0 === isBuy ? 'pay' : 'receive';
  const unit = isMarket ? '' : ` ${price(Math.abs(each))} a unit,`;
  return { premium: value, words: `You ${verb}${unit} ${isMarket ? 'about ' : ''}${dollars(value)} in all` };
}

function reach({ side }: Terms, { bids, offers, implied }: Listing): string {
  const [depth, throughLegs = 0] = side === 'BUY' ? [offers, implied?.offerQuantity] : [bids, implied?.bidQuantity];
  const shown = depth.levels().reduce((total, { quantity }) => total + quantity, throughLegs);
  return `${shown === 0 ? 'Nothing is' : `In all, ${count(shown)} ${shown === 1 ? 'is' : 'are'}`} ${side === 'BUY' ? 'offered' : 'bid'} now.`;
}

function isLargeOrder(order: Terms, listing: Listing, market: MarketData): boolean {
  const { premium = 0 } = orderValue(order, listing, market) ?? {};
  return (typedQuantity(order.quantity) ?? 0) >= LARGE.quantity || premium >= LARGE.premium;
}

/** A large order is not asked about again for a new price, unless it is that price which makes it large. */
export async function mayBeReplaced(was: Terms, order: Terms, listing: Listing, market: MarketData): Promise<boolean> {
  const grows = (typedQuantity(order.quantity) ?? 0) > Number(was.quantity);
  return (!grows && isLargeOrder(was, listing, market)) || mayBeSent(order, listing, market);
}

/** It asks first about a market order or a large one. What is mistyped goes on unasked, to be refused by name. */
export async function mayBeSent(order: Terms, listing: Listing, market: MarketData): Promise<boolean> {
  const [quantity, isMarket] = [typedQuantity(order.quantity), order.type === 'MARKET'];
  if (quantity === undefined || (!isMarket && typedPrice(order.price) === undefined)) return true;
  const value = orderValue(order, listing, market);
  const isLarge = isLargeOrder(order, listing, market);
  if (!isMarket && !isLarge) return true;
  const verb = `${sentence(order.side)} ${count(quantity)} at ${isMarket ? 'market' : price(typedPrice(order.price))}`;
  const detail = (
    <>
      <p>
        <b>{market.catalogue.nameOf(listing.definition.id)}</b>
      </p>
      <p>
        {isLarge && 'This is a large order. '}
        {isMarket &&
          `A market order has no limit, and may trade at worse prices than the best. ${reach(order, listing)}`}
      </p>
      {value && (
        <p>
          {value.words}
          {isMarket && ', if it all trades at the best price'}.
        </p>
      )}
    </>
  );
  return confirmed({ title: `${verb}?`, detail, verb });
}
