import { formatPrice, type Leg, type Listing, type OrderRequest, type Price } from '@legwork/client';
import type { Shelf } from './catalogue.ts';
import { moneyOf } from './chain.ts';
import type { MarketData } from './market-data.ts';
import { touchOf } from './prices.ts';

export const VIEWS = ['Markets', 'Trade', 'Operations'] as const;
export type View = (typeof VIEWS)[number];
export type Side = OrderRequest['side'];

/** As typed. */
export interface Ticket {
  side: Side;
  quantity: string;
  price: string;
  type: 'LIMIT' | 'MARKET';
  timeInForce: 'DAY' | 'GTC' | 'IOC' | 'FOK';
  efid: string;
}

/** What the user is looking at, and the spread and the order that they are putting together. */
export class Workspace {
  view: View = 'Markets';
  /** As asked for, which may be the reverse of the listed spread. */
  legs: Leg[] = [];
  ticket: Ticket = { side: 'BUY', quantity: '1', price: '', type: 'LIMIT', timeInForce: 'DAY', efid: '' };
  private chosenProduct = '';
  private chosenId: number | undefined;
  /** What the ticket's side and price were filled in for. */
  private ticketFor = '';
  /** The ticket has had no price, typed or offered. A new spread's market may come a moment after its definition. */
  private awaitsPrice = false;
  private readonly market: MarketData;
  private readonly redraw: () => void;

  constructor(market: MarketData, redraw: () => void) {
    this.market = market;
    this.redraw = redraw;
  }

  get product(): string {
    return this.chosenProduct;
  }

  get shelf(): Shelf {
    return this.market.catalogue.shelf(this.product);
  }

  /** The instrument in the ladder, the chart and the ticket. Legs that are not a listed spread have none. */
  get focus(): { listing: Listing; inverted: boolean } | undefined {
    const { catalogue } = this.market;
    if (this.legs.length > 1) return catalogue.spreadOf(this.legs);
    const [leg] = this.legs;
    const listing = catalogue.get(leg?.instrumentId ?? this.chosenId ?? 0);
    return listing && { listing, inverted: (leg?.ratio ?? 1) < 0 };
  }

  /** Before each drawing: opens on something worth seeing, and never leaves one instrument's price on another's ticket. */
  settle(): void {
    const { catalogue, products } = this.market;
    const sizeOf = (name: string): number => catalogue.shelf(name).contracts.length;
    if (!products.some(({ name }) => name === this.chosenProduct))
      this.chosenProduct = products.map(({ name }) => name).sort((a, b) => sizeOf(b) - sizeOf(a))[0] ?? '';
    this.legs = this.legs.filter(({ instrumentId }) => catalogue.get(instrumentId));
    if (!catalogue.get(this.chosenId ?? 0)) this.chosenId = this.firstContract()?.definition.id;

    const { focus } = this;
    const subject = focus ? `${focus.listing.definition.symbol} ${focus.inverted}` : '';
    if (subject !== this.ticketFor) this.takeSide(focus?.inverted ? 'SELL' : 'BUY');
    else if (this.awaitsPrice && this.takingPrice(this.ticket.side) !== undefined) this.takeSide(this.ticket.side);
    this.ticketFor = subject;
  }

  show(view: View): void {
    this.view = view;
    this.redraw();
  }

  showProduct(product: string): void {
    if (product === this.chosenProduct) return;
    this.chosenProduct = product;
    this.chosenId = undefined;
    this.setLegs([]);
  }

  select(id: number): void {
    const { definition } = this.market.catalogue.get(id) ?? {};
    if (!definition) return;
    this.chosenProduct = definition.product;
    if (definition.legs.length === 0) this.chosenId = id;
    this.setLegs(definition.legs);
  }

  ratioOf(id: number): number {
    return this.legs.find(({ instrumentId }) => instrumentId === id)?.ratio ?? 0;
  }

  /** A leg that comes to nothing is dropped. */
  addToLeg(instrumentId: number, change: number): void {
    const before = this.ratioOf(instrumentId);
    const changed = { instrumentId, ratio: before + change };
    const legs = before
      ? this.legs.map((leg) => (leg.instrumentId === instrumentId ? changed : leg))
      : [...this.legs, changed];
    this.setLegs(legs.filter(({ ratio }) => ratio !== 0));
  }

  setLegs(legs: Leg[]): void {
    this.legs = legs;
    this.settle();
    this.redraw();
  }

  edit(change: Partial<Ticket>): void {
    this.ticket = { ...this.ticket, ...change };
    if (change.price !== undefined) this.awaitsPrice = false;
    this.redraw();
  }

  /** Without a price, it offers the one that would trade now. */
  takeSide(side: Side, price = this.takingPrice(side)): void {
    this.edit({ side, price: price === undefined ? '' : formatPrice(price) });
    this.awaitsPrice = price === undefined;
  }

  private takingPrice(side: Side): Price | undefined {
    return this.focus && touchOf(this.focus.listing)[side === 'BUY' ? 'offer' : 'bid'];
  }

  private firstContract(): Listing | undefined {
    const { shelf } = this;
    const expiry = shelf.hasOptions ? shelf.chain.expiries[0] : undefined;
    return (expiry && moneyOf(expiry)?.CALL) ?? shelf.contracts[0];
  }
}
