import { formatPrice, type Listing, type OrderRequest, type Price } from '@legwork/client';
import { touchOf } from './prices.ts';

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
  private readonly redraw: () => void;

  constructor(redraw: () => void) {
    this.redraw = redraw;
  }

  /** Before each drawing, so that one instrument's price is never left on another's ticket. */
  follow(focus: Focus | undefined): void {
    const subject = focus ? `${focus.listing.definition.symbol} ${focus.inverted}` : '';
    this.listing = focus?.listing;
    if (subject !== this.subject) this.takeSide(focus?.inverted ? 'SELL' : 'BUY');
    else if (this.awaitsPrice && this.takingPrice(this.side) !== undefined) this.takeSide(this.side);
    this.subject = subject;
  }

  edit(change: Partial<Draft>): void {
    Object.assign(this, change);
    if (change.price !== undefined) this.awaitsPrice = false;
    this.redraw();
  }

  setQuantity(quantity: number): void {
    this.edit({ quantity: String(quantity) });
  }

  /** Without a price, it offers the one that would trade now. */
  takeSide(side: Side, price = this.takingPrice(side)): void {
    this.edit({ side, price: price === undefined ? '' : formatPrice(price) });
    this.awaitsPrice = price === undefined;
  }

  private takingPrice(side: Side): Price | undefined {
    return this.listing && touchOf(this.listing)[side === 'BUY' ? 'offer' : 'bid'];
  }
}
