import type {
  BodyOf,
  ClientMessage,
  Init,
  Leg,
  LoginAccepted,
  Negotiation,
  Order,
  OrderCanceled,
  Protection,
  Quoted,
  ServerMessage,
  SpreadAnswer,
  TradeAnswer,
} from '@legwork/protocol';
import { type Decimals, priceOf, withDecimals } from '../decimal.ts';
import { Emitter } from '../emitter.ts';
import { ConnectionError, RejectedError } from '../errors.ts';
import { addressesLike, unitOfId, unitOfProduct } from '../units.ts';
import type { ProtectionRequest } from './requests.ts';
import {
  type Attribution,
  type MassCancelRequest,
  newOrderOf,
  type OrderRequest,
  type QuoteRequest,
  quoteOf,
  type ReplaceRequest,
  reportTradeOf,
  type SelfTradePrevention,
  type TradeReport,
} from './requests.ts';
import { type ConnectionEvents, OrderSession, type RequestKind, type SessionOptions } from './session.ts';

type SessionKind = 'loginAccepted' | 'resendComplete' | 'heartbeat' | 'logout' | 'pong';
export type ReportKind = Exclude<ServerMessage['kind'], undefined | SessionKind>;
export type Report = Decimals<Extract<ServerMessage, { kind: ReportKind }>>;
export type OpenOrder = Decimals<Order> & { tag: string };

/** `report` has every report. Each kind, such as `fill`, is also an event of its own. */
export type OrderEvents = ConnectionEvents & { report: [report: Report] } & {
  [Kind in ReportKind]: [body: Decimals<BodyOf<ServerMessage, Kind>>, report: Report];
};

/**
 * Order entry, with prices as decimals. Each request resolves with its answer, or throws a RejectedError. Where the
 * venue has several matching units, it logs in to each and sends every request to the right one.
 */
export class OrderClient extends Emitter<OrderEvents> {
  /** This session's open orders, by id. Quotes are not among them. */
  readonly orders = new Map<number, OpenOrder>();
  private readonly options: SessionOptions;
  private readonly first: OrderSession;
  private readonly units = new Map<number, OrderSession>();

  /** Add listeners, then `connect`, to hear the reports that are resent at login. */
  constructor(options: SessionOptions) {
    super();
    this.options = options;
    this.first = this.addSession(options);
  }

  async connect(): Promise<this> {
    await this.first.connect();
    const { units, unit: own } = this.login;
    this.units.set(own, this.first);
    for (const { number, orderAddresses } of units.filter((unit) => unit.number !== own)) {
      this.units.set(
        number,
        this.addSession({
          ...this.options,
          url: addressesLike(this.options.url, orderAddresses),
          lastReport: undefined,
        }),
      );
    }
    await Promise.all(
      this.sessions.filter((session) => session !== this.first).map((session) => session.connect()),
    ).catch(async (error) => {
      await this.close();
      throw error;
    });
    return this;
  }

  /** The TPH, its EFIDs and the session's settings. */
  get login(): LoginAccepted {
    if (!this.first.login) throw new ConnectionError('the session has not logged in');
    return this.first.login;
  }

  /** Of the first address's unit. Give it as `lastReport` to go on from here in a later run. */
  get lastReport(): number {
    return this.first.lastReport ?? 0;
  }

  get isUp(): boolean {
    return this.sessions.every((session) => session.isUp);
  }

  async order(request: OrderRequest): Promise<Decimals<Order>> {
    return this.ask(this.sessionOf(request.instrumentId), 'order', newOrderOf(request), request.tag);
  }

  /** Resolves with the order as replaced, or as cancelled if it had already filled that much. */
  async replace(
    orderId: number,
    { quantity, price, stopPrice, tag }: ReplaceRequest,
  ): Promise<Decimals<Order | OrderCanceled>> {
    return this.ask(
      this.sessionOf(orderId),
      'replace',
      { orderId, quantity, price: priceOf(price), stopPrice: priceOf(stopPrice) },
      tag,
    );
  }

  cancel(orderId: number): Promise<Decimals<OrderCanceled>> {
    return this.ask(this.sessionOf(orderId), 'cancel', { orderId });
  }

  /** Resolves with how many orders and sides of quotes it cancelled. */
  async massCancel(filter: MassCancelRequest = {}): Promise<number> {
    const { instrumentId, product } = filter;
    const ofProduct = product ? [this.sessionOfProduct(product)] : this.sessions;
    const sessions = instrumentId ? [this.sessionOf(instrumentId)] : ofProduct;
    const answers = await Promise.all(
      sessions.map((session) => this.ask<'massCancel', { count: number }>(session, 'massCancel', filter)),
    );
    return answers.reduce((total, { count }) => total + count, 0);
  }

  /** A quote that is refused is listed in the answer, and does not throw. */
  async quote(quotes: readonly QuoteRequest[], options: Attribution & SelfTradePrevention = {}): Promise<Quoted> {
    const answers = await Promise.all(
      this.sessions.flatMap((session) => {
        const own = quotes.filter((quote) => this.sessionOf(quote.instrumentId) === session).map(quoteOf);
        return own.length > 0
          ? this.ask<'quotes', Quoted>(session, 'quotes', { ...options, quotes: own }, options.tag)
          : [];
      }),
    );
    return {
      accepted: answers.reduce((total, { accepted }) => total + accepted, 0),
      rejected: answers.flatMap(({ rejected }) => rejected),
    };
  }

  /** If the answer is `inverted`, sell the spread to get the position asked for. */
  createSpread(
    legs: readonly Leg[],
    { efid, tag }: Attribution = {},
  ): Promise<Decimals<SpreadAnswer & { instrument: NonNullable<SpreadAnswer['instrument']> }>> {
    return this.ask(this.sessionOf(legs[0]?.instrumentId), 'createSpread', { legs, efid }, tag);
  }

  async reportTrade(report: TradeReport): Promise<Decimals<Negotiation>> {
    return this.ask(this.sessionOf(report.legs[0]?.instrumentId), 'reportTrade', reportTradeOf(report), report.tag);
  }

  answerTrade(
    reportId: number,
    answer: Exclude<TradeAnswer, 'UNSPECIFIED'>,
    { efid, account, tag }: Attribution = {},
  ): Promise<Decimals<Negotiation>> {
    return this.ask(this.sessionOf(reportId), 'answerTrade', { reportId, answer, efid, account }, tag);
  }

  /** For the whole TPH, or one EFID. */
  async killSwitch(request: { efid?: string; reset?: boolean } = {}): Promise<void> {
    await Promise.all(this.sessions.map((session) => this.ask(session, 'killSwitch', request)));
  }

  /** Sets the most contracts that an EFID will trade in a product within an interval, or resets or lifts that. */
  setProtection(request: ProtectionRequest): Promise<Protection> {
    return this.ask(this.sessionOfProduct(request.product), 'setProtection', request);
  }

  /** Resolves once every report that the venue had already sent has been handed over. */
  async sync(): Promise<void> {
    await Promise.all(this.sessions.map((session) => session.sync()));
  }

  async close(): Promise<void> {
    await Promise.all(this.sessions.map((session) => session.close()));
  }

  private get sessions(): OrderSession[] {
    return this.units.size > 0 ? [...this.units.values()] : [this.first];
  }

  private sessionOf(id = 0): OrderSession {
    return this.units.get(unitOfId(id)) ?? this.first;
  }

  private sessionOfProduct(product: string): OrderSession {
    return this.units.get(unitOfProduct(this.login.units, product)?.number ?? -1) ?? this.first;
  }

  private async ask<Kind extends RequestKind, Answer>(
    session: OrderSession,
    kind: Kind,
    body: Init<BodyOf<ClientMessage, Kind>>,
    tag?: string,
  ): Promise<Answer> {
    const answer = await session.request(kind, body, tag);
    if (answer.kind === 'rejected') throw new RejectedError(answer.body);
    return withDecimals(answer.body) as Answer;
  }

  private addSession(options: SessionOptions): OrderSession {
    const session = new OrderSession(options);
    session.on('report', (report) => this.onReport(withDecimals(report) as Report));
    session.on('up', () => this.isUp && this.emit('up'));
    session.on('down', (error) => this.emit('down', error));
    session.on('closed', (error) => (error || session === this.first) && this.emit('closed', error));
    return session;
  }

  private onReport(report: Report): void {
    this.track(report);
    this.emit('report', report);
    this.emit(report.kind, ...([report.body, report] as OrderEvents[ReportKind]));
  }

  private track({ kind, body, tag }: Report): void {
    if (kind === 'canceled') this.orders.delete(body.orderId);
    else if (kind === 'fill') {
      const order = this.orders.get(body.orderId);
      if (order && body.openQuantity > 0)
        this.orders.set(body.orderId, { ...order, filled: order.quantity - body.openQuantity });
      else this.orders.delete(body.orderId);
    } else if (
      kind === 'accepted' ||
      kind === 'restated' ||
      kind === 'triggered' ||
      kind === 'repriced' ||
      kind === 'replaced'
    ) {
      // The replace of another session's order is answered here, but its fills are not reported here.
      const isOwn = kind !== 'replaced' || this.orders.has(body.orderId);
      if (isOwn && body.type !== 'QUOTE')
        this.orders.set(body.orderId, { ...body, tag: this.orders.get(body.orderId)?.tag ?? tag });
    }
  }
}

export async function connectOrders(options: SessionOptions): Promise<OrderClient> {
  return new OrderClient(options).connect();
}
