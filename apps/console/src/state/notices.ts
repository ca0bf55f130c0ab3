import type { Decimals, Order, OrderClient } from '@legwork/client';
import type { Outcome } from '../words.ts';
import { withName } from './catalogue.ts';
import type { MarketData } from './market-data.ts';
import { OrderStory, terms } from './order-story.ts';

/** What the user is told of their requests, and of their orders since. */
export class Notices {
  /** What has come of the user's last request, up to now. */
  outcome: Outcome | undefined;
  /** The last thing that happened since then without being asked for, such as a fill of an earlier order. */
  news: Outcome | undefined;
  /** By order id. */
  private readonly stories = new Map<number, OrderStory>();
  /** The order that the last request was about. */
  private subject: number | undefined;
  private readonly market: MarketData;

  constructor(market: MarketData) {
    this.market = market;
  }

  /** A request is about to be sent, perhaps about an order. */
  onRequest(subject: number | undefined): void {
    [this.subject, this.news] = [subject, undefined];
    for (const [orderId, { isOver }] of this.stories) if (isOver) this.stories.delete(orderId);
  }

  tell(headline: string): void {
    this.outcome = { isFailure: false, headline };
  }

  fail(failure: Outcome): void {
    [this.subject, this.outcome] = [undefined, failure];
  }

  clear(): void {
    [this.outcome, this.news] = [undefined, undefined];
    this.stories.clear();
  }

  listen(client: OrderClient): void {
    client.on('restated', (order) => this.stories.has(order.orderId) || this.begin(order));
    client.on('accepted', (order) => {
      [this.subject, this.outcome] = [order.orderId, this.begin(order).outcome];
    });
    client.on('replaced', (order) => this.goOn(order.orderId, (story) => story.replace(order)));
    client.on('canceled', (order) => {
      if (!this.goOn(order.orderId, (story) => story.cancel(order))) this.announceOrder('Cancelled', order);
    });
    client.on('killSwitch', ({ on, efid }) =>
      this.announce(`The kill switch of ${efid || client.login.tph} is ${on ? 'on' : 'off'}.`),
    );
    client.on('corrected', ({ fill, leg, price, text }) => {
      if (!fill || leg) return;
      this.goOn(fill.orderId, (story) => story.correct(fill, price));
      this.announceOrder(price === undefined ? 'Busted' : `Adjusted to ${price}`, fill, text);
    });
    client.on('fill', (fill) => {
      if (!this.goOn(fill.orderId, (story) => story.fill(fill))) this.announceOrder('Filled', fill);
    });
  }

  private begin(order: Decimals<Order>): OrderStory {
    const story = new OrderStory(withName(order, this.market));
    this.stories.set(order.orderId, story);
    return story;
  }

  /** Returns false for what has no story, such as a quote that another program left in this session. */
  private goOn(orderId: number, change: (story: OrderStory) => void): boolean {
    const story = this.stories.get(orderId);
    if (!story) return false;
    change(story);
    this[orderId === this.subject ? 'outcome' : 'news'] = story.outcome;
    return true;
  }

  private announce(headline: string, detail?: string): void {
    this.news = { isFailure: false, headline, detail };
  }

  private announceOrder(
    event: string,
    order: Parameters<typeof terms>[0] & { instrumentId: number },
    reason = '',
  ): void {
    this.announce(`${event}: ${terms(order)}.`, `${reason} (${withName(order, this.market).name})`.trim());
  }
}
