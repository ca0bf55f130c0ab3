import {
  ConnectionError,
  type Decimals,
  type Fill,
  type Leg,
  type LoginAccepted,
  type OpenOrder,
  type OrderCanceled,
  OrderClient,
  type SpreadAnswer,
} from '@legwork/client';
import { failureOf, type Outcome, sentence } from '../words.ts';
import { withName } from './catalogue.ts';
import type { MarketData } from './market-data.ts';
import { Packages } from './packages.ts';
import { parseQuantity } from './prices.ts';
import type { Draft } from './ticket.ts';

const MOST_FILLS = 100;
const CANCEL_WORDS: Partial<Record<OrderCanceled['reason'], string>> = {
  UNFILLED: 'It could not trade at once.',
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

export type OwnFill = Decimals<Fill> & { time: number; name: string };
export type QuotaUse = Pick<SpreadAnswer, 'tphCount' | 'tphQuota' | 'efidCount' | 'efidQuota'> & { efid: string };

function terms({ side, quantity, price }: { side: string; quantity: number; price?: string }): string {
  return `${side.toLowerCase()} ${quantity} at ${price ?? 'market'}`;
}

/** The user's order-entry session. */
export class Trader {
  session = '';
  login: LoginAccepted | undefined;
  fills = new Packages<OwnFill>(MOST_FILLS);
  /** The last thing that happened. */
  outcome: Outcome | undefined;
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
  }

  get isUp(): boolean {
    return this.login !== undefined && this.client?.isUp === true;
  }

  get orders(): OpenOrder[] {
    return [...(this.client?.orders.values() ?? [])].reverse();
  }

  async logIn(session: string, secret: string): Promise<void> {
    await this.logOut();
    const client = new OrderClient({ url: this.url, session, secret });
    this.client = client;
    this.session = session;
    this.listen(client);
    try {
      this.login = (await client.connect()).login;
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
        price: type === 'LIMIT' ? price.trim() : undefined,
        type,
        timeInForce,
        efid,
      }),
    );
  }

  replace(orderId: number, quantity: string, price: string): Promise<void> {
    return this.ask((client) =>
      client.replace(orderId, { quantity: parseQuantity(quantity), price: price.trim() || undefined }),
    );
  }

  cancel(orderId: number): Promise<void> {
    return this.ask((client) => client.cancel(orderId));
  }

  cancelAll(): Promise<void> {
    return this.ask((client) => client.massCancel({ thisSessionOnly: true }));
  }

  /** The client would hold a request through a reconnection, and send it into a market that the user has not seen. */
  private async ask(request: (client: OrderClient) => Promise<unknown>): Promise<void> {
    try {
      if (!this.client?.isUp) throw new Error('Order entry is disconnected, so nothing was sent.');
      await request(this.client);
    } catch (error) {
      this.outcome = failureOf(error);
    }
    this.redraw();
  }

  private listen(client: OrderClient): void {
    for (const kind of ['up', 'down', 'report'] as const) client.on(kind, this.redraw);
    client.on('closed', (error) => this.onClosed(client, error));
    client.on('accepted', (order) => this.tell(`Working: ${terms(order)}.`));
    client.on('replaced', (order) => this.tell(`Replaced: ${terms(order)}.`));
    client.on('canceled', (order) => this.tell(`Cancelled: ${terms(order)}.`, CANCEL_WORDS[order.reason]));
    client.on('killSwitch', ({ on, efid }) =>
      this.tell(`The kill switch of ${efid || client.login.tph} is ${on ? 'on' : 'off'}.`),
    );
    client.on('corrected', ({ fill, leg, price, text }) => {
      if (fill) this.fills.correct(fill.tradeId, price);
      if (fill && !leg) this.tell(`${price === undefined ? 'Busted' : `Adjusted to ${price}`}: ${terms(fill)}.`, text);
    });
    client.on('legFill', (fill, { time }) => this.addFill(fill, time));
    client.on('fill', (fill, { time }) => {
      this.addFill(fill, time);
      this.tell(`Filled: ${terms(fill)}.`, fill.openQuantity > 0 ? `${fill.openQuantity} still working.` : undefined);
    });
  }

  private addFill(fill: Decimals<Fill>, time: number): void {
    this.fills.add(withName({ ...fill, time }, this.market));
  }

  private tell(headline: string, detail?: string): void {
    this.outcome = { isFailure: false, headline, detail };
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
    this.fills = new Packages(MOST_FILLS);
    this.quotas.clear();
    this.redraw();
  }
}
