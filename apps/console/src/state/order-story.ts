import { type Decimal, type Decimals, type Fill, type Order, type OrderCanceled, parsePrice } from '@legwork/client';
import { sum } from '@legwork/rules';
import { average } from '../figures.ts';
import { count, type Outcome } from '../words.ts';

const CANCEL_WORDS: Partial<Record<OrderCanceled['reason'], string>> = {
  EXPIRED: 'Its time in force ran out.',
  DISCONNECT: 'The session lost its connection.',
  SELF_TRADE: 'It would have traded with your own firm.',
  KILL_SWITCH: "Your firm's kill switch is on.",
  FILL_LIMIT: 'It needed more fills than one order may have.',
  INSTRUMENT_REMOVED: 'Its instrument was removed.',
  DESK: 'The Trade Desk cancelled it.',
  LIMIT_CHECK: 'It was too far from the market when it was triggered.',
  PRICE_LIMIT: 'It was beyond the price limit.',
  PROTECTION: "Your firm's protection tripped.",
};

type Terms = Pick<Decimals<Order>, 'side' | 'quantity' | 'price' | 'filled' | 'timeInForce'>;

export function terms({ side, quantity, price }: { side: string; quantity: number; price?: Decimal }): string {
  return `${side.toLowerCase()} ${count(quantity)} at ${price ?? 'market'}`;
}

/** All that has come of one order, so that its last report does not hide the others. */
export class OrderStory {
  private readonly instrument: { readonly name: string };
  private order: Terms;
  private open: number;
  /** Its terms before it was last replaced. */
  private was: Terms | undefined;
  private canceled: Decimals<OrderCanceled> | undefined;
  /** Those that this page has heard, by trade id. */
  private readonly fills = new Map<number, { quantity: number; price: Decimal }>();
  private busted = 0;

  constructor(order: Terms & { readonly name: string }) {
    this.instrument = order;
    this.order = order;
    this.open = order.quantity - order.filled;
  }

  get isOver(): boolean {
    return this.open === 0;
  }

  get outcome(): Outcome {
    const { order, was, canceled, instrument } = this;
    const traded = this.traded();
    const lines = traded ? [traded, this.rest()] : [`${this.status()}: ${terms(order)}.`];
    if (canceled) lines.push(this.cause(canceled));
    else if (was) lines.push(`It ${traded ? 'replaced' : 'was'} ${terms(was)}.`);
    if (this.busted > 0) lines.push(`${count(this.busted)} busted.`);
    const [headline = '', ...details] = lines;
    return { isFailure: false, headline, detail: [...details, `(${instrument.name})`].filter(Boolean).join(' ') };
  }

  replace(order: Terms): void {
    [this.was, this.order, this.open] = [this.order, order, order.quantity - order.filled];
  }

  fill({ tradeId, quantity, price, openQuantity }: Decimals<Fill>): void {
    this.fills.set(tradeId, { quantity, price });
    this.open = openQuantity;
  }

  cancel(canceled: Decimals<OrderCanceled>): void {
    this.canceled = canceled;
    this.open = 0;
  }

  /** With no price, the fill is busted. */
  correct({ tradeId, quantity }: Decimals<Fill>, price: Decimal | undefined): void {
    if (price === undefined) {
      this.fills.delete(tradeId);
      this.busted += quantity;
    } else if (this.fills.has(tradeId)) this.fills.set(tradeId, { quantity, price });
  }

  private status(): string {
    if (this.canceled) return 'Cancelled';
    return this.isOver ? 'No longer stands' : this.was ? 'Replaced' : 'Working';
  }

  private traded(): string | undefined {
    const { side, quantity } = this.order;
    const filled = quantity - this.open - (this.canceled?.quantity ?? 0) - this.busted;
    if (filled <= 0) return undefined;
    const fills = [...this.fills.values()];
    const heard = sum(fills.map((fill) => fill.quantity));
    const share = `${side === 'BUY' ? 'Bought' : 'Sold'} ${count(filled)}${filled < quantity ? ` of ${count(quantity)}` : ''}`;
    if (heard === 0) return `${share}.`;
    const mean = average(sum(fills.map((fill) => fill.quantity * parsePrice(fill.price))) / heard);
    const at = new Set(fills.map(({ price }) => price)).size > 1 ? `an average of ${mean}` : mean;
    const which = heard < filled ? `, the last ${count(heard)}` : '';
    return `${share}${which} at ${at}${fills.length > 1 ? `, in ${count(fills.length)} fills` : ''}.`;
  }

  private rest(): string {
    if (this.canceled) return `${count(this.canceled.quantity)} cancelled.`;
    if (this.open === 0) return '';
    const { price, side } = this.order;
    return `${count(this.open)} still working at ${price ?? `market, waiting for ${side === 'BUY' ? 'offers' : 'bids'}`}.`;
  }

  private cause({ reason, quantity }: Decimals<OrderCanceled>): string {
    if (reason !== 'UNFILLED') return CANCEL_WORDS[reason] ?? '';
    const { side, price, timeInForce } = this.order;
    if (timeInForce === 'FOK') return 'It could not all fill at once.';
    const nothing = `Nothing ${quantity < this.order.quantity ? 'more ' : ''}was ${side === 'BUY' ? 'offered' : 'bid'}`;
    return price === undefined
      ? `${nothing} at a price that a market order may take.`
      : `${nothing} at ${price} or better, and an IOC order does not wait.`;
  }
}
