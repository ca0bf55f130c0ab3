import type { Leg, Listing } from '@legwork/client';
import { gcd } from '@legwork/rules';
import { reversed, type Shelf } from './catalogue.ts';
import { moneyOf } from './chain.ts';
import type { MarketData } from './market-data.ts';
import { type Focus, Ticket } from './ticket.ts';

export const VIEWS = ['Markets', 'Trade', 'Operations'] as const;
export type View = (typeof VIEWS)[number];

/** What the user is looking at, and the spread and the order that they are putting together. */
export class Workspace {
  view: View = 'Markets';
  /** It counts the jumps to an instrument, each of which the chain scrolls to. */
  reveals = 0;
  readonly ticket: Ticket;
  /** The legs as clicked. They keep their common factor, or 2:3 could not be reached by way of 2:2. */
  private picks: readonly Leg[] = [];
  private chosenProduct = '';
  private chosenId: number | undefined;
  private readonly market: MarketData;
  private readonly redraw: () => void;

  constructor(market: MarketData, redraw: () => void) {
    this.market = market;
    this.redraw = redraw;
    this.ticket = new Ticket(market, redraw);
  }

  get product(): string {
    return this.chosenProduct;
  }

  /** How many of the spread the clicks come to: 2:2 is two of 1:1. */
  get units(): number {
    return this.picks.reduce((common, { ratio }) => gcd(common, ratio), 0) || 1;
  }

  /** In their lowest terms, and as asked for, which may be the reverse of the listed spread. */
  get legs(): Leg[] {
    const { units } = this;
    return this.picks.map(({ instrumentId, ratio }) => ({ instrumentId, ratio: ratio / units }));
  }

  get shelf(): Shelf {
    return this.market.catalogue.shelf(this.product);
  }

  /** The instrument in the ladder, the chart and the ticket. Legs that are not a listed spread have none. */
  get focus(): Focus | undefined {
    const { catalogue } = this.market;
    if (this.legs.length > 1) return catalogue.spreadOf(this.legs);
    const [leg] = this.legs;
    const listing = catalogue.get(leg?.instrumentId ?? this.chosenId ?? 0);
    return listing && { listing, inverted: (leg?.ratio ?? 1) < 0 };
  }

  /** Before each drawing: opens on something worth seeing, and keeps the ticket on what is shown. */
  settle(): void {
    const { catalogue, products } = this.market;
    const sizeOf = (name: string): number => catalogue.shelf(name).contracts.length;
    if (!products.some(({ name }) => name === this.chosenProduct))
      this.chosenProduct = products.map(({ name }) => name).sort((a, b) => sizeOf(b) - sizeOf(a))[0] ?? '';
    this.picks = this.picks.filter(({ instrumentId }) => catalogue.get(instrumentId));
    if (!catalogue.get(this.chosenId ?? 0)) this.chosenId = this.firstContract()?.definition.id;
    this.ticket.follow(this.focus);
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

  /** Brings an instrument, or legs, into view from wherever the user is. */
  reveal(listing: Listing | undefined, legs: readonly Leg[]): void {
    if (listing) this.select(listing.definition.id);
    if (this.view === 'Operations') this.view = 'Markets';
    this.reveals++;
    this.setLegs(legs);
  }

  /** Takes legs to the builder. */
  build(legs: readonly Leg[]): void {
    this.view = 'Trade';
    this.setLegs(legs);
  }

  /** As clicked. */
  ratioOf(id: number): number {
    return this.picks.find(({ instrumentId }) => instrumentId === id)?.ratio ?? 0;
  }

  /** A leg that comes to nothing is dropped. */
  addToLeg(instrumentId: number, change: number): void {
    const before = this.ratioOf(instrumentId);
    const changed = { instrumentId, ratio: before + change };
    const legs = before
      ? this.picks.map((leg) => (leg.instrumentId === instrumentId ? changed : leg))
      : [...this.picks, changed];
    this.setLegs(legs.filter(({ ratio }) => ratio !== 0));
  }

  reverseLegs(): void {
    this.setLegs(reversed(this.picks));
  }

  setLegs(legs: readonly Leg[]): void {
    const unitsBefore = this.units;
    this.picks = legs;
    this.settle();
    if (this.units !== unitsBefore) this.ticket.setQuantity(this.units);
    this.redraw();
  }

  private firstContract(): Listing | undefined {
    const { shelf } = this;
    const expiry = shelf.hasOptions ? shelf.chain.expiries[0] : undefined;
    return (expiry && moneyOf(expiry)?.CALL) ?? shelf.contracts[0];
  }
}
