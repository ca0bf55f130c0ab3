import {
  ConnectionError,
  type Decimals,
  type Fill,
  HttpClient,
  type Leg,
  type LoginAccepted,
  type OpenOrder,
  type Order,
  OrderClient,
  type SpreadAnswer,
} from '@legwork/client';
import { SILENCE_LIMIT_MS } from '@legwork/protocol';
import { failureOf, type Outcome, sentence, some } from '../words.ts';
import { withName } from './catalogue.ts';
import { FirmRecords } from './firm-records.ts';
import { keep, recall } from './kept.ts';
import type { MarketData } from './market-data.ts';
import { OrderStory, terms } from './order-story.ts';
import { parseLimit, parseQuantity } from './prices.ts';
import type { Draft } from './ticket.ts';

/** By then the venue has given up on a connection that a reload left behind. */
const HANDOVER_MS = SILENCE_LIMIT_MS + 2000;

interface Credentials {
  session: string;
  secret: string;
}

export type QuotaUse = Pick<SpreadAnswer, 'tphCount' | 'tphQuota' | 'efidCount' | 'efidQuota'> & { efid: string };

/** The user's order-entry session. */
export class Trader {
  session = '';
  login: LoginAccepted | undefined;
  /** It is logging in by itself, so there is no form to fill in. */
  isResuming = false;
  records: FirmRecords | undefined;
  /** What has come of the user's last request, up to now. */
  outcome: Outcome | undefined;
  /** The last thing that happened since then without being asked for, such as a fill of an earlier order. */
  news: Outcome | undefined;
  /** By product, as of the last request for a spread. */
  readonly quotas = new Map<string, QuotaUse>();
  /** By order id. */
  private readonly stories = new Map<number, OrderStory>();
  /** The order that the last request was about. */
  private subject: number | undefined;
  private client: OrderClient | undefined;
  private readonly url: string;
  private readonly market: MarketData;
  private readonly redraw: () => void;

  constructor(url: string, market: MarketData, redraw: () => void) {
    this.url = url;
    this.market = market;
    this.redraw = redraw;
  }

  get isUp(): boolean {
    return this.login !== undefined && this.client?.isUp === true;
  }

  get orders(): OpenOrder[] {
    return [...(this.client?.orders.values() ?? [])].reverse();
  }

  /** As a page opens, with a link's login or else the last one. The page before it may still hold the session. */
  async resume(credentials = recall<Credentials>('login')): Promise<void> {
    if (!credentials) return;
    this.isResuming = true;
    await this.logIn(credentials.session, credentials.secret, HANDOVER_MS);
    this.isResuming = false;
  }

  async logIn(session: string, secret: string, waitMs = 0): Promise<void> {
    if (this.client) await this.logOut();
    const client = new OrderClient({ url: this.url.replace('http', 'ws'), session, secret, waitMs });
    const records = new FirmRecords(new HttpClient({ url: this.url, session, secret }), this.market, this.redraw);
    [this.client, this.records, this.session, this.outcome] = [client, records, session, undefined];
    this.listen(client, records);
    this.redraw();
    try {
      const { login } = await client.connect();
      if (client !== this.client) return;
      this.login = login;
      keep('login', { session, secret });
    } catch (error) {
      this.onClosed(client, error);
    }
    this.redraw();
  }

  async logOut(): Promise<void> {
    const { client } = this;
    this.forget();
    await client?.close();
  }

  createSpread(legs: readonly Leg[], efid: string): Promise<void> {
    return this.ask(async (client) => {
      const answer = await client.createSpread(legs, { efid });
      const { symbol, product } = answer.instrument;
      this.quotas.set(product, { ...answer, efid: efid || (client.login.efids[0] ?? '') });
      this.tell(
        answer.created ? `Created ${symbol}.` : `${symbol} was already listed, and is not counted against your quota.`,
      );
    });
  }

  place(instrumentId: number, { side, quantity, price, type, timeInForce, efid }: Draft): Promise<void> {
    return this.ask((client) =>
      client.order({
        instrumentId,
        side,
        quantity: parseQuantity(quantity),
        price: type === 'LIMIT' ? parseLimit(price) : undefined,
        type,
        timeInForce,
        efid,
      }),
    );
  }

  replace(orderId: number, quantity: string, price: string): Promise<void> {
    return this.ask(
      (client) =>
        client.replace(orderId, {
          quantity: parseQuantity(quantity),
          price: price.trim() ? parseLimit(price) : undefined,
        }),
      orderId,
    );
  }

  cancel(orderId: number): Promise<void> {
    return this.ask((client) => client.cancel(orderId), orderId);
  }

  cancelAll(): Promise<void> {
    return this.ask(async (client) => {
      const count = await client.massCancel({ thisSessionOnly: true });
      this.tell(`Cancelled ${some(count, 'order')}.`);
      if (count > 1) this.news = undefined;
    });
  }

  /** The client would hold a request through a reconnection, and send it into a market that the user has not seen. */
  private async ask(request: (client: OrderClient) => Promise<unknown>, subject?: number): Promise<void> {
    [this.subject, this.news] = [subject, undefined];
    for (const [orderId, { isOver }] of this.stories) if (isOver) this.stories.delete(orderId);
    try {
      if (!this.client?.isUp) throw new Error('Order entry is disconnected, so nothing was sent.');
      await request(this.client);
    } catch (error) {
      [this.subject, this.outcome] = [undefined, failureOf(error)];
    }
    this.redraw();
  }

  private listen(client: OrderClient, records: FirmRecords): void {
    for (const kind of ['up', 'down', 'report'] as const) client.on(kind, this.redraw);
    for (const kind of ['up', 'fill', 'corrected', 'tasSettled'] as const) client.on(kind, () => records.refresh());
    client.on('closed', (error) => this.onClosed(client, error));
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
      if (fill) records.fills.correct(fill.tradeId, price);
      if (!fill || leg) return;
      this.goOn(fill.orderId, (story) => story.correct(fill, price));
      this.announceOrder(price === undefined ? 'Busted' : `Adjusted to ${price}`, fill, text);
    });
    client.on('legFill', (fill, { time }) => this.addFill(fill, time));
    client.on('fill', (fill, { time }) => {
      this.addFill(fill, time);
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

  private addFill(fill: Decimals<Fill>, time: number): void {
    this.records?.fills.add(withName({ ...fill, time }, this.market));
  }

  private tell(headline: string, detail?: string): void {
    this.outcome = { isFailure: false, headline, detail };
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

  private onClosed(client: OrderClient, error: unknown): void {
    if (client !== this.client) return;
    this.forget();
    if (error instanceof ConnectionError && error.reason) {
      const detail = error.message.replace(/^\S+: /, '');
      this.outcome = { isFailure: true, headline: `Not logged in: ${sentence(error.reason).toLowerCase()}.`, detail };
    } else if (error) this.outcome = failureOf(error);
  }

  private forget(): void {
    this.client = undefined;
    this.login = undefined;
    this.outcome = undefined;
    this.news = undefined;
    this.records?.close();
    this.records = undefined;
    this.stories.clear();
    keep('login', undefined);
    this.quotas.clear();
    this.redraw();
  }
}
