import type { Leg, Listing } from '@legwork/client';
import type { Shelf } from './catalogue.ts';
import { moneyOf } from './chain.ts';
import type { MarketData } from './market-data.ts';
import { type Focus, Ticket } from './ticket.ts';

export const VIEWS = ['Markets', 'Trade', 'Operations'] as const;
export type View = (typeof VIEWS)[number];

/** What the user is looking at, and the spread and the order that they are putting together. */
export class Workspace {
  view: View = 'Markets';
  /** As asked for, which may be the reverse of the listed spread. */
  legs: Leg[] = [];
  readonly ticket: Ticket;
  private chosenProduct = '';
  private chosenId: number | undefined;
  private readonly market: MarketData;
  private readonly redraw: () => void;

  constructor(market: MarketData, redraw: () => void) {
    this.market = market;
    this.redraw = redraw;
    this.ticket = new Ticket(redraw);
  }

  get product(): string {
    return this.chosenProduct;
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
    this.legs = this.legs.filter(({ instrumentId }) => catalogue.get(instrumentId));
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

  private firstContract(): Listing | undefined {
    const { shelf } = this;
    const expiry = shelf.hasOptions ? shelf.chain.expiries[0] : undefined;
    return (expiry && moneyOf(expiry)?.CALL) ?? shelf.contracts[0];
  }
}
