import {
  type BodyOf,
  type CancelOnDisconnect,
  ClientMessage,
  type Init,
  type LoginAccepted,
  type Logout,
  ServerMessage,
} from '@legwork/protocol';
import { Emitter } from '../emitter.ts';
import { ConnectionError } from '../errors.ts';
import { CONNECTION_EVENTS, type ConnectionEvents } from '../events.ts';
import { Link, type LinkOptions } from '../transport/link.ts';
import { Pings, type Waiter } from '../transport/waiters.ts';

export interface SessionOptions extends LinkOptions {
  session: string;
  secret: string;
  /** The last report that an earlier run handled. Without it the past is skipped, and open orders are restated. */
  lastReport?: number;
  /** By default, the session's own setting. */
  cancelOnDisconnect?: Exclude<CancelOnDisconnect, 'UNSPECIFIED'>;
}

export type RequestKind = Exclude<
  ClientMessage['kind'],
  undefined | 'login' | 'heartbeat' | 'logout' | 'ping' | 'findInstruments'
>;

interface Request extends Waiter<ServerMessage> {
  message: Init<ClientMessage>;
}

/**
 * One order-entry session in the protocol's own messages, with prices as integers. Across reconnections, each request
 * executes once and each report is handed over once, in order.
 */
export class OrderSession extends Emitter<ConnectionEvents & { report: [report: ServerMessage] }> {
  /** The venue's answer to the latest login. */
  login: LoginAccepted | undefined;
  /** The sequence of the last report handed over. */
  lastReport: number | undefined;
  private readonly link: Link<ServerMessage, ClientMessage>;
  private readonly unanswered = new Map<number, Request>();
  private readonly pings = new Pings((id) => this.link.send({ kind: 'ping', body: { id } }, this.link.isUp));
  private readonly finding: (Waiter<number[]> & { message: Init<ClientMessage> })[] = [];
  private lastRequestId = 0;
  private ended: ConnectionError | undefined;
  private closing = false;

  constructor(options: SessionOptions) {
    super([...CONNECTION_EVENTS, 'report']);
    const { session, secret, cancelOnDisconnect } = options;
    this.lastReport = options.lastReport;
    this.link = new Link(options, {
      incoming: ServerMessage,
      outgoing: ClientMessage,
      path: '/ws/orders',
      heartbeat: { kind: 'heartbeat', body: {} },
      greet: () =>
        this.link.send({ kind: 'login', body: { session, secret, lastReport: this.lastReport, cancelOnDisconnect } }),
      hear: (message) => this.hear(message),
      dropped: (error) => (this.closing ? this.link.end() : this.emit('down', error)),
      ended: (error) => this.onEnded(error),
    });
  }

  /** Resolves once the missed reports have been handed over. */
  connect(): Promise<void> {
    if (this.ended) return Promise.reject(this.ended);
    this.link.connect();
    return new Promise((resolve, reject) => {
      void this.next('up').then(resolve);
      void this.next('closed').then((error) => reject(error ?? this.ended));
    });
  }

  get isUp(): boolean {
    return this.link.isUp;
  }

  /** The id that the next request will have. */
  get nextRequestId(): number {
    return this.lastRequestId + 1;
  }

  /** Resolves with the report that answers it, which may be a `rejected`. It waits through a reconnection. */
  request<Kind extends RequestKind>(
    kind: Kind,
    body: Init<BodyOf<ClientMessage, Kind>>,
    tag = '',
  ): Promise<ServerMessage> {
    return new Promise((resolve, reject) => {
      this.checkOpen();
      const requestId = this.lastRequestId + 1;
      const message = { requestId, tag, kind, body } as Init<ClientMessage>;
      this.link.send(message, this.link.isUp);
      this.lastRequestId = requestId;
      this.unanswered.set(requestId, { message, resolve, reject });
    });
  }

  /** The id of each symbol, or 0 if this unit does not list it, or is too old to say. It waits through a reconnection. */
  findInstruments(symbols: readonly string[]): Promise<number[]> {
    return new Promise((resolve, reject) => {
      this.checkOpen();
      if (!this.login?.edition) return resolve(symbols.map(() => 0));
      const message = { kind: 'findInstruments', body: { symbols } } as const;
      this.link.send(message, this.link.isUp);
      this.finding.push({ message, resolve, reject });
    });
  }

  /** Resolves once every report that the venue had already sent has been handed over. */
  sync(): Promise<void> {
    return this.ended ? Promise.reject(this.ended) : this.pings.ping();
  }

  /** Logs out. The venue first answers the requests already sent, and applies cancel on disconnect. */
  async close(): Promise<void> {
    if (this.ended) return;
    const closed = this.next('closed');
    if (!this.link.isUp) this.link.end();
    else if (!this.closing) this.link.send({ kind: 'logout', body: { reason: 'REQUESTED' } });
    this.closing = true;
    await closed;
  }

  private checkOpen(): void {
    if (this.ended || !this.login) throw this.ended ?? new ConnectionError('the session has not logged in');
  }

  private hear(message: ServerMessage): void {
    if (message.sequence !== 0) this.onReport(message);
    else if (message.kind === 'loginAccepted') this.onLogin(message.body);
    else if (message.kind === 'resendComplete') this.emit('up');
    else if (message.kind === 'pong') this.pings.pong(message.body.id);
    else if (message.kind === 'instrumentsFound') this.finding.shift()?.resolve(message.body.instrumentIds);
    else if (message.kind === 'logout') this.onLogout(message.body);
  }

  /** The requests that the venue has processed are answered in its reports. The others go again. */
  private onLogin(login: LoginAccepted): void {
    this.login = login;
    this.lastReport ??= login.nextReport - 1;
    this.lastRequestId = Math.max(this.lastRequestId, login.lastRequestId);
    this.link.established();
    for (const [requestId, { message }] of this.unanswered)
      if (requestId > login.lastRequestId) this.link.send(message);
    for (const { message } of this.finding) this.link.send(message);
    this.pings.resend();
  }

  private onReport(report: ServerMessage): void {
    const expected = (this.lastReport ?? 0) + 1;
    if (report.sequence !== expected) {
      this.link.drop(`report ${report.sequence} came in place of ${expected}`);
      return;
    }
    this.lastReport = expected;
    this.emit('report', report);
    if (report.requestId === 0) return;
    this.unanswered.get(report.requestId)?.resolve(report);
    this.unanswered.delete(report.requestId);
  }

  private onLogout(logout: Logout): void {
    if (this.closing) this.link.end();
    else this.link.loggedOut(logout);
  }

  private onEnded(error: ConnectionError | undefined): void {
    this.ended = error ?? new ConnectionError('the session is closed');
    for (const { reject } of [...this.unanswered.values(), ...this.finding.splice(0)]) reject(this.ended);
    this.unanswered.clear();
    this.pings.fail(this.ended);
    this.emit('closed', this.closing ? undefined : error);
  }
}
