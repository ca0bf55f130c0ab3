import { formatPrice, type Listing, type OrderRequest, type Price } from '@legwork/client';
import type { MarketData } from './market-data.ts';
import { typedPrice, typedQuantity } from './prices.ts';
import { fairPrice, onTick, priceRulesOf, stepped } from './ticks.ts';

export type Side = OrderRequest['side'];

/** An order, as typed. */
export interface Draft {
  side: Side;
  quantity: string;
  price: string;
  type: 'LIMIT' | 'MARKET';
  timeInForce: 'DAY' | 'GTC' | 'IOC' | 'FOK';
  efid: string;
}

/** A listed instrument, and whether the user's legs are its reverse. */
export interface Focus {
  listing: Listing;
  inverted: boolean;
}

/** The order that the user is putting together. */
export class Ticket implements Draft {
  side: Side = 'BUY';
  quantity = '1';
  price = '';
  type: Draft['type'] = 'LIMIT';
  timeInForce: Draft['timeInForce'] = 'DAY';
  efid = '';
  private listing: Listing | undefined;
  /** What the side and the price were filled in for. */
  private subject = '';
  /** It has had no price, typed or offered. A new spread's market may come a moment after its definition. */
  private awaitsPrice = false;
  /** The user chose the price, so a change of side leaves it. */
  private isPriceChosen = false;
  private readonly market: MarketData;
  private readonly redraw: () => void;

  constructor(market: MarketData, redraw: () => void) {
    this.market = market;
    this.redraw = redraw;
  }

  /** Before each drawing, so that one instrument's price is never left on another's ticket. */
  follow(focus: Focus | undefined): void {
    const subject = focus ? `${focus.listing.definition.symbol} ${focus.inverted}` : '';
    this.listing = focus?.listing;
    if (subject !== this.subject) {
      this.side = focus?.inverted ? 'SELL' : 'BUY';
      this.startAtMidpoint();
    } else if (this.awaitsPrice && this.start !== undefined) this.startAtMidpoint();
    this.subject = subject;
  }

  edit(change: Partial<Draft>): void {
    Object.assign(this, change);
    if (change.price !== undefined) [this.awaitsPrice, this.isPriceChosen] = [false, true];
    this.redraw();
  }

  setQuantity(quantity: number): void {
    this.edit({ quantity: String(quantity) });
  }

  takeSide(side: Side, price?: Price): void {
    this.edit(price === undefined ? { side } : { side, price: formatPrice(price) });
    if (!this.isPriceChosen) this.startAtMidpoint();
  }

  /** The price that the venue takes which is nearest to this one, and no worse for the side. */
  nearest(price: number | undefined, side = this.side): Price | undefined {
    const { listing, market } = this;
    return listing && price !== undefined ? onTick(price, side, priceRulesOf(listing, market)) : undefined;
  }

  /** The limit at which an order of that side would trade against this price, if the venue takes one. */
  reaching(price: Price | undefined, side: Side): Price | undefined {
    const limit = this.nearest(price, side === 'BUY' ? 'SELL' : 'BUY');
    if (price === undefined || limit === undefined) return undefined;
    return (side === 'BUY' ? limit >= price : limit <= price) ? limit : undefined;
  }

  stepQuantity(by: number): void {
    this.setQuantity(Math.max(1, (typedQuantity(this.quantity) ?? 0) + by));
  }

  stepPrice(ticks: number): void {
    const { listing, market } = this;
    if (!listing) return;
    const from = typedPrice(this.price) ?? this.start ?? 0;
    this.edit({ price: formatPrice(stepped(from, ticks, priceRulesOf(listing, market))) });
  }

  private get start(): Price | undefined {
    return this.nearest(this.listing && fairPrice(this.listing, this.market));
  }

  /** It then stays put, so that the price which is sent is the one that the user saw. */
  private startAtMidpoint(): void {
    const price = this.start;
    this.price = price === undefined ? '' : formatPrice(price);
    [this.awaitsPrice, this.isPriceChosen] = [price === undefined, false];
  }
}
