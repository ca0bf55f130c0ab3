import {
  type BodyOf,
  type ClientMessage,
  type Init,
  type LoginAccepted,
  type Negotiation,
  type Order,
  type OrderCanceled,
  type Protection,
  type Quoted,
  type ServerMessage,
  ServerMessageKinds,
  type SpreadAnswer,
  type TradeAnswer,
} from '@legwork/protocol';
import { WHOLE } from '../checks.ts';
import { type Decimals, withDecimals } from '../decimal.ts';
import { Emitter } from '../emitter.ts';
import { ConnectionError, RejectedError } from '../errors.ts';
import { allBut, type ClientEvents, CONNECTION_EVENTS } from '../events.ts';
import { addressesLike } from '../units.ts';
import {
  attributionOf,
  killSwitchOf,
  legsOf,
  massCancelOf,
  newOrderOf,
  protectionOf,
  quoteOptionsOf,
  quotesOf,
  replaceOf,
  reportTradeOf,
  sessionOptionsOf,
  tradeAnswerOf,
} from './reading.ts';
import type {
  Attribution,
  InstrumentName,
  MassCancelRequest,
  Named,
  OrderRequest,
  ProtectionRequest,
  QuoteRequest,
  ReplaceRequest,
  SelfTradePrevention,
  SpreadLeg,
  TradeLeg,
  TradeReport,
} from './requests.ts';
import { Router } from './router.ts';
import { OrderSession, type RequestKind, type SessionOptions } from './session.ts';
import { Unit } from './unit.ts';

const REPORTS = allBut(ServerMessageKinds, [
  'loginAccepted',
  'resendComplete',
  'heartbeat',
  'logout',
  'pong',
  'instrumentsFound',
]);
export type ReportKind = (typeof REPORTS)[number];
export type Report = Decimals<Extract<ServerMessage, { kind: ReportKind }>>;
export type OpenOrder = Decimals<Order> & { tag: string };

/** `report` has every report. Each kind, such as `fill`, is also an event of its own. */
export type OrderEvents = ClientEvents & { report: [report: Report] } & {
  [Kind in ReportKind]: [body: Decimals<BodyOf<ServerMessage, Kind>>, report: Report];
};

async function ask<Kind extends RequestKind, Answer>(
  session: OrderSession,
  kind: Kind,
  body: Init<BodyOf<ClientMessage, Kind>>,
  tag?: string,
): Promise<Answer> {
  const answer = await session.request(kind, body, tag);
  if (answer.kind === 'rejected') throw new RejectedError(answer.body);
  return withDecimals(answer.body) as Answer;
}

function askInTurn<Kind extends RequestKind, Answer>(
  unit: Unit,
  kind: Kind,
  body: Init<BodyOf<ClientMessage, Kind>>,
  tag?: string,
): Promise<Answer> {
  return unit.inTurn([], (session) => ask(session, kind, body, tag));
}

/**
 * Order entry, with prices as decimals. Each request resolves with its answer, or throws a RejectedError. Where the
 * venue has several matching units, it logs in to each and sends every request to the right one.
 */
export class OrderClient extends Emitter<OrderEvents> {
  /** This session's open orders, by id. Quotes are not among them. */
  readonly orders = new Map<number, OpenOrder>();
  private readonly options: SessionOptions;
  private readonly first: OrderSession;
  private readonly router: Router;
  private connecting: Promise<void> | undefined;

  /** Add listeners, then `connect`, to hear the reports that are resent at login. */
  constructor(options: SessionOptions) {
    super([...REPORTS, 'report', ...CONNECTION_EVENTS, 'error']);
    this.options = sessionOptionsOf(options, 'options');
    this.first = this.addSession(this.options);
    this.router = new Router(new Unit(this.first));
  }

  /** A second call makes no second connection. */
  async connect(): Promise<this> {
    this.connecting = this.connecting?.then(() => this.sync()) ?? this.connectUnits();
    await this.connecting;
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
    return this.router.units.every(({ session }) => session.isUp);
  }

  async order(request: Named<OrderRequest>): Promise<Decimals<Order>> {
    const order = newOrderOf(request);
    return this.router.send([order], (session) => ask(session, 'order', order, order.tag));
  }

  /** The order keeps what is left out. Resolves with the order as replaced, or as cancelled if it had already filled that much. */
  async replace(orderId: number, request: Partial<ReplaceRequest>): Promise<Decimals<Order | OrderCanceled>> {
    const unit = this.router.unitOf(WHOLE(orderId, 'orderId'));
    const order = this.orders.get(orderId);
    const replace = { orderId, ...replaceOf(request, order) };
    // Such a venue would read a quantity that is left out as 0, and cancel the order.
    if (replace.keepQuantity && unit.session.login?.edition === 0)
      throw new TypeError('replace needs quantity, since the venue runs an older release');
    // As in an order, a symbol must not name another instrument.
    const { symbol } = request as InstrumentName;
    if (!order || typeof symbol !== 'string') return askInTurn(unit, 'replace', replace, replace.tag);
    const named = { instrumentId: order.instrumentId, symbol };
    return this.router.send([named], (session) => ask(session, 'replace', replace, replace.tag));
  }

  async cancel(orderId: number): Promise<Decimals<OrderCanceled>> {
    return askInTurn(this.router.unitOf(WHOLE(orderId, 'orderId')), 'cancel', { orderId });
  }

  /** Resolves with how many orders and sides of quotes it cancelled. */
  async massCancel(request: MassCancelRequest = {}): Promise<number> {
    const { router } = this;
    const filter = massCancelOf(request);
    const cancel = async (session: OrderSession): Promise<number> =>
      (await ask<'massCancel', { count: number }>(session, 'massCancel', filter)).count;
    if (filter.instrumentId || filter.symbol) return router.send([filter], cancel);
    const units = filter.product ? [router.unitOfProduct(filter.product)] : router.units;
    const counts = await Promise.all(units.map((unit) => unit.inTurn([], cancel)));
    return counts.reduce((total, count) => total + count, 0);
  }

  /** A quote that is refused is listed in the answer, and does not throw. */
  async quote(
    quotes: readonly Named<QuoteRequest>[],
    options: Attribution & SelfTradePrevention = {},
  ): Promise<Quoted> {
    const shared = quoteOptionsOf(options, 'options');
    const { answers, unlisted } = await this.router.share(
      quotesOf(quotes, shared, this.first.login?.efids[0]),
      (session, own) => ask<'quotes', Quoted>(session, 'quotes', { ...shared, quotes: own }, shared.tag),
    );
    return {
      accepted: answers.reduce((total, { accepted }) => total + accepted, 0),
      rejected: [
        ...answers.flatMap(({ rejected }) => rejected),
        ...unlisted.map((why) => ({ instrumentId: 0, ...why })),
      ],
    };
  }

  /** If the answer is `inverted`, sell the spread to get the position asked for. */
  async createSpread(
    legs: readonly SpreadLeg[],
    options: Attribution = {},
  ): Promise<Decimals<SpreadAnswer & { instrument: NonNullable<SpreadAnswer['instrument']> }>> {
    const [read, { efid, tag }] = [legsOf(legs, 'legs'), attributionOf(options, 'options')];
    return this.router.send(read, (session) => ask(session, 'createSpread', { legs: read, efid }, tag));
  }

  async reportTrade(request: TradeReport<Named<TradeLeg>>): Promise<Decimals<Negotiation>> {
    const report = reportTradeOf(request, 'report');
    const legs = [...report.legs, ...(report.combination ?? [])];
    return this.router.send(legs, (session) => ask(session, 'reportTrade', report, report.tag));
  }

  async answerTrade(
    reportId: number,
    answer: Exclude<TradeAnswer, 'UNSPECIFIED'>,
    options: Attribution = {},
  ): Promise<Decimals<Negotiation>> {
    const unit = this.router.unitOf(WHOLE(reportId, 'reportId'));
    const { efid, account, tag } = attributionOf(options, 'options');
    return askInTurn(unit, 'answerTrade', { reportId, answer: tradeAnswerOf(answer, 'answer'), efid, account }, tag);
  }

  /** For the whole TPH, or one EFID. */
  async killSwitch(request: { efid?: string; reset?: boolean } = {}): Promise<void> {
    const body = killSwitchOf(request);
    await Promise.all(this.router.units.map((unit) => askInTurn(unit, 'killSwitch', body)));
  }

  /** Sets the most contracts that an EFID will trade in a product within an interval, or resets or lifts that. */
  async setProtection(request: ProtectionRequest): Promise<Protection> {
    const body = protectionOf(request, 'protection');
    return askInTurn(this.router.unitOfProduct(body.product), 'setProtection', body);
  }

  /** Resolves once every report that the venue had already sent has been handed over. */
  async sync(): Promise<void> {
    await Promise.all(this.router.units.map((unit) => unit.inTurn([], (session) => session.sync())));
  }

  async close(): Promise<void> {
    await Promise.all(this.router.units.map((unit) => unit.close()));
  }

  private async connectUnits(): Promise<void> {
    await this.first.connect();
    const { units, unit: own } = this.login;
    const others = units
      .filter(({ number }) => number !== own)
      .map(({ number, orderAddresses }) => {
        const url = addressesLike(this.options.url, orderAddresses);
        const session = this.addSession({ ...this.options, url, lastReport: undefined });
        this.router.add(number, new Unit(session));
        return session;
      });
    await Promise.all(others.map((session) => session.connect())).catch(async (error) => {
      await this.close();
      throw error;
    });
  }

  private addSession(options: SessionOptions): OrderSession {
    const session = new OrderSession(options);
    session.on('report', (report) => this.onReport(withDecimals(report) as Report));
    session.on('up', () => this.isUp && this.emit('up'));
    session.on('down', (error) => this.emit('down', error));
    session.on('closed', (error) => error && this.emit('error', error));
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
