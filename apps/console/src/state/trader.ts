import {
  ConnectionError,
  type Decimals,
  type Fill,
  HttpClient,
  type Leg,
  type LoginAccepted,
  type OpenOrder,
  OrderClient,
  type SpreadAnswer,
} from '@legwork/client';
import { SILENCE_LIMIT_MS } from '@legwork/protocol';
import { failureOf, sentence, some } from '../words.ts';
import { withName } from './catalogue.ts';
import { FirmRecords } from './firm-records.ts';
import { keep, recall } from './kept.ts';
import type { MarketData } from './market-data.ts';
import { Notices } from './notices.ts';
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
  readonly notices: Notices;
  /** By product, as of the last request for a spread. */
  readonly quotas = new Map<string, QuotaUse>();
  private client: OrderClient | undefined;
  private readonly url: string;
  private readonly market: MarketData;
  private readonly redraw: () => void;

  constructor(url: string, market: MarketData, redraw: () => void) {
    this.url = url;
    this.market = market;
    this.redraw = redraw;
    this.notices = new Notices(market);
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
    [this.client, this.records, this.session, this.notices.outcome] = [client, records, session, undefined];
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
      this.notices.tell(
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
      this.notices.tell(`Cancelled ${some(count, 'order')}.`);
      if (count > 1) this.notices.news = undefined;
    });
  }

  /** The client would hold a request through a reconnection, and send it into a market that the user has not seen. */
  private async ask(request: (client: OrderClient) => Promise<unknown>, subject?: number): Promise<void> {
    this.notices.onRequest(subject);
    try {
      if (!this.client?.isUp) throw new Error('Order entry is disconnected, so nothing was sent.');
      await request(this.client);
    } catch (error) {
      this.notices.fail(failureOf(error));
    }
    this.redraw();
  }

  private listen(client: OrderClient, records: FirmRecords): void {
    for (const kind of ['up', 'down', 'report'] as const) client.on(kind, this.redraw);
    for (const kind of ['up', 'fill', 'corrected', 'tasSettled'] as const) client.on(kind, () => records.refresh());
    client.on('closed', (error) => this.onClosed(client, error));
    client.on('corrected', ({ fill, price }) => fill && records.fills.correct(fill.tradeId, price));
    for (const kind of ['fill', 'legFill'] as const) client.on(kind, (fill, { time }) => this.addFill(fill, time));
    this.notices.listen(client);
  }

  private addFill(fill: Decimals<Fill>, time: number): void {
    this.records?.fills.add(withName({ ...fill, time }, this.market));
  }

  private onClosed(client: OrderClient, error: unknown): void {
    if (client !== this.client) return;
    this.forget();
    if (error instanceof ConnectionError && error.reason) {
      const detail = error.message.replace(/^\S+: /, '');
      const headline = `Not logged in: ${sentence(error.reason).toLowerCase()}.`;
      this.notices.fail({ isFailure: true, headline, detail });
    } else if (error) this.notices.fail(failureOf(error));
  }

  private forget(): void {
    this.client = undefined;
    this.login = undefined;
    this.notices.clear();
    this.records?.close();
    this.records = undefined;
    keep('login', undefined);
    this.quotas.clear();
    this.redraw();
  }
}
