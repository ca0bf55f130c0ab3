import type { ServerLimits } from '@legwork/config';
import { type Ending, type Host, type Message, type Outgoing, outgoing, Session } from '@legwork/fix';
import type { Batch, Command, FixStanding, Init, LogoutReason, ReportRun, SessionStatus } from '@legwork/protocol';
import type { Logger } from 'pino';
import type { Gateway } from '../../gateway/gateway.ts';
import { InFlight } from '../../gateway/in-flight.ts';
import { checkRate } from '../../gateway/screening.ts';
import { type Clock, monotonicMs } from '../../host/clock.ts';
import type { Allowance } from '../../net/rate.ts';
import { venueDictionary } from '../dialect/messages.ts';
import { isMarketRequest, type MarketParts, MarketRequests } from '../market-data/market-requests.ts';
import type { Unrecorded } from '../market-data/subscription.ts';
import type { Recipient } from '../reports/write-report.ts';
import { type Requester, requestNameOf, translate } from '../requests/translate.ts';
import type { FixConnection, Occupant } from './connection.ts';
import { FixStream } from './stream.ts';

/** That have been asked for, and have not ended. */
export const MOST_RESENDS = 100;
/** Of market data that has been made, and waits for its numbers. */
const MOST_UNRECORDED_BYTES = 256 * 1024;
const REASONS: Readonly<Record<Ending, LogoutReason>> = {
  requested: 'REQUESTED',
  silence: 'TIMEOUT',
  fault: 'PROTOCOL_ERROR',
};

/** What a seat needs of the FIX gateway. */
export interface SeatParts extends MarketParts {
  gateway: Gateway;
  limits: ServerLimits;
  clock: Clock;
  log: Logger;
  /** Checks the secret of a Logon in mid-session. */
  isAuthentic(seat: Seat, logon: Message): Promise<boolean>;
  /** It sends no more commands. */
  release(seat: Seat): void;
}

/** A resend that waits to hear where its reports are. */
interface Asked {
  first: number;
  last: number;
}

/**
 * A connection's hold on its session. It joins the session layer to the engine, which numbers and journals every
 * message, so that nothing leaves before it is durable and a standby needs no other store.
 */
export class Seat implements Occupant, Host {
  readonly connection: FixConnection;
  readonly id: number;
  readonly to: Recipient;
  status: SessionStatus;
  private readonly parts: SeatParts;
  private readonly session: Session;
  private readonly stream: FixStream;
  private readonly market: MarketRequests;
  private readonly inFlight: InFlight;
  private readonly allowance: Allowance;
  private readonly requester: Requester;
  private readonly asked: Asked[] = [];
  private state: 'loggingOn' | 'on' | 'authenticating' | 'leaving' = 'loggingOn';
  private logon: Message | undefined;
  /** Whether the engine has been told of the connection, for cancel on disconnect. */
  private isConnected = false;
  private farewell: [LogoutReason, string] = ['REQUESTED', ''];
  private lastRequestId = 0;
  private resetAt = 0;
  private nowMs = 0;

  constructor(id: number, connection: FixConnection, to: Recipient, status: SessionStatus, parts: SeatParts) {
    const { gateway, instruments, limits } = parts;
    this.id = id;
    this.connection = connection;
    this.to = to;
    this.status = status;
    this.parts = parts;
    this.session = new Session(to, venueDictionary(to.version), this);
    this.stream = new FixStream(connection, to, gateway.resender, {
      onProgress: () => this.market.jobs.wake(),
      onDone: () => connection.logout(...this.farewell),
    });
    const drain = {
      hasRoom: () =>
        this.state !== 'leaving' && this.stream.isLive && this.stream.pen.unrecordedBytes < MOST_UNRECORDED_BYTES,
      send: (messages: readonly Unrecorded[]) => this.sendUnrecorded(messages),
    };
    this.market = new MarketRequests(parts, drain, `fix ${connection.address}`, (message) => this.send(message));
    this.inFlight = new InFlight(gateway, () => this.readOn());
    this.allowance = gateway.allowanceOf(to.session);
    this.requester = { ...to, instruments, checkRate: (message) => checkRate(message, this.allowance, limits) };
  }

  get isWaiting(): boolean {
    return !this.stream.hasRoom;
  }

  /** Asks the engine for the session's numbers. `onStanding` goes on from there. */
  begin(logon: Message): void {
    this.logon = logon;
    this.connection.occupy(this);
    this.command({ kind: 'fixInquiry', body: { connection: this.id } });
  }

  onStanding({ numbering, lastReport, lastRequestId }: FixStanding): void {
    const { logon, status, parts } = this;
    if (!logon || !numbering || this.state !== 'loggingOn') return;
    this.logon = undefined;
    this.lastRequestId = lastRequestId;
    this.resetAt = numbering.resetAt;
    this.state = 'on';
    const numbers = { received: numbering.received, sent: lastReport - numbering.base };
    if (!this.session.logOn(logon, numbers, status.definition?.fix?.resetOnLogon)) return;
    this.isConnected = true;
    // With a last report, only orders that were carried over a close are restated.
    parts.gateway.sequencer.command({ session: this.to.session, kind: 'connect', body: { lastReport: 0 } });
    parts.log.info(
      { session: this.to.target, address: this.connection.address, fix: this.to.version },
      'session logged in',
    );
    this.readOn();
  }

  /** Its runs in one batch, and the answers to its requests for a resend, each of which goes after its `lastReport`. */
  onReports(batch: Batch, runs: readonly ReportRun[], standings: FixStanding[]): void {
    if (!this.connection.isOpen) return;
    for (const run of runs) {
      while (standings[0] && standings[0].lastReport < run.first) this.beginResend(standings.shift() as FixStanding);
      this.stream.deliver(batch, run);
    }
    for (const standing of standings) this.beginResend(standing);
    if (runs.length > 0) this.session.noteSent();
    this.stream.goOn();
  }

  /** The session's daily time may have been changed. */
  onSchedule(resetAt: number): void {
    this.resetAt = resetAt;
  }

  beforeMessages(): void {
    this.inFlight.readMs = monotonicMs();
    this.allowance.refill(this.inFlight.readMs);
    this.nowMs = Date.now();
  }

  receive(message: Message): void {
    this.session.receive(message, this.nowMs);
  }

  afterMessages(): void {
    this.parts.gateway.sequencer.flush();
  }

  tick(elapsedMs: number, isReading: boolean): void {
    if (this.resetAt !== 0 && this.parts.clock.now() >= this.resetAt)
      this.dismiss('REQUESTED', 'it is the daily reset time; log on again with MsgSeqNum 1');
    this.session.tick(elapsedMs, isReading);
  }

  send({ type, fields }: Outgoing, restarts = false): void {
    if (this.state === 'leaving') return;
    this.command({ kind: 'fixMessage', body: { type, fields, restarts } });
    if (type === '3' || type === 'j') this.connection.allowChatter();
  }

  resend(first: number, last: number): void {
    if (this.asked.length + this.stream.resends >= MOST_RESENDS) {
      // Each would read the journal, and the Logout would wait behind them all.
      this.asked.length = 0;
      this.stream.dropResends();
      this.dismiss('BUSY', `more than ${MOST_RESENDS} resends are waiting`);
    }
    if (this.state === 'leaving') return;
    this.asked.push({ first, last });
    this.command({ kind: 'fixInquiry', body: { connection: this.id, first } });
  }

  deliver(message: Message): void {
    const name = requestNameOf(message.type);
    if (name !== undefined) {
      const command = translate(message, this.requester, ++this.lastRequestId, this.session.received);
      this.account(this.parts.gateway.sequencer.add(command), name);
    } else if (isMarketRequest(message.type) && this.connection.allowChatter()) this.market.take(message);
  }

  async authenticate(logon: Message): Promise<void> {
    this.state = 'authenticating';
    this.connection.pause();
    const isAuthentic = await this.parts.isAuthentic(this, logon);
    if (this.state !== 'authenticating') return;
    this.state = 'on';
    if (!isAuthentic) this.dismiss('BAD_CREDENTIALS', 'the secret is wrong');
    else if (this.session.logOn(logon, { received: 0, sent: 0 })) this.readOn();
  }

  end(ending: Ending, text: string, logout: Outgoing | undefined): void {
    this.leave(REASONS[ending], text, logout);
  }

  dismiss(reason: LogoutReason, text: string): void {
    this.leave(reason, text, this.state === 'loggingOn' ? undefined : outgoing('5', [[58, text]]));
  }

  onEnd(): void {
    this.stream.stop();
    this.leave(this.connection.logoutReason, 'the connection closed', undefined);
  }

  /** The firm hears its cancels on disconnect before the Logout. */
  private leave(reason: LogoutReason | undefined, text: string, logout: Outgoing | undefined): void {
    const { connection, parts, to } = this;
    if (this.state === 'leaving') return;
    this.state = 'leaving';
    this.session.stop();
    this.market.close();
    connection.pause();
    if (this.isConnected) parts.gateway.sequencer.command({ session: to.session, kind: 'disconnect', body: {} });
    if (logout) this.command({ kind: 'fixMessage', body: logout });
    this.command({ kind: 'fixLeave', body: {} });
    parts.release(this);
    parts.log.info({ session: to.target, reason: reason ?? text, text }, 'session ended');
    this.farewell = [reason ?? 'REQUESTED', text];
    if (!logout) connection.logout(...this.farewell);
  }

  private beginResend({ numbering, lastReport, marks }: FixStanding): void {
    const asked = this.asked.shift();
    if (asked === undefined) return;
    const { first, last } = asked;
    const base = numbering?.base ?? 0;
    const sent = lastReport - base;
    if (first > sent)
      this.send(newsOf('Nothing to resend', `message ${first} was asked for, and the last sent was ${sent}`));
    else
      this.stream.resend({ first, last: Math.min(last, sent), base }, marks, (from, through) => {
        const text = `messages ${from - base} to ${through - base} are older than the journal keeps, so their gap was filled`;
        this.parts.log.warn({ session: this.to.target }, text);
        this.send(newsOf('Messages not resent', text));
      });
  }

  private sendUnrecorded(messages: readonly Unrecorded[]): void {
    this.stream.pen.expect(messages);
    this.command({ kind: 'fixNumbers', body: { count: messages.length } });
  }

  /** Each also records the last number that has come, so a heartbeat needs no record of its own. */
  private command(command: Init<Command>): void {
    const { sequencer } = this.parts.gateway;
    this.account(
      sequencer.add({ ...command, session: this.to.session, fix: { received: this.session.received } }),
      undefined,
    );
    queueMicrotask(() => sequencer.flush());
  }

  private account(bytes: number, name: string | undefined): void {
    this.inFlight.add(bytes, name);
    if (this.inFlight.isFull) this.connection.pause();
  }

  private readOn(): void {
    if (this.state === 'on' && !this.inFlight.isFull) this.connection.resume();
  }
}

function newsOf(headline: string, text: string): Outgoing {
  return outgoing('B', [
    [148, headline],
    [33, 1],
    [58, text],
  ]);
}
