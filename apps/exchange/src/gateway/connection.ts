import type { ServerLimits } from '@legwork/config';
import {
  ClientMessage,
  faultIn,
  frame,
  type Init,
  LIMITS,
  type Login,
  type Reader,
  type Rejected,
  ServerMessage,
  SILENCE_LIMIT_MS,
} from '@legwork/protocol';
import { monotonicMs } from '../host/clock.ts';
import type { Sequencer } from '../matching/sequencer.ts';
import type { Tally } from '../monitoring/tally.ts';
import { NativePeer } from '../net/native-peer.ts';
import type { Allowance } from '../net/rate.ts';
import type { Wire } from '../net/wire.ts';
import { InFlight } from './in-flight.ts';
import { ReportStream } from './report-stream.ts';
import type { Resender } from './resend.ts';
import { checkRate, checkRequest } from './screening.ts';

/** What a connection needs of the gateway. */
export interface Host {
  readonly sequencer: Sequencer;
  readonly limits: ServerLimits;
  readonly tally: Tally;
  readonly resender: Resender;
  /** 0 for a symbol that is not listed. */
  idOf(symbol: string): number;
  logIn(connection: OrderConnection, login: Login): void;
  /** It sends no more requests. */
  release(connection: OrderConnection): void;
}

/** A connection's hold on its session. */
export interface Seat {
  session: number;
  name: string;
  secretHash: string;
  allowance: Allowance;
}

/** One order-entry connection, on TCP or on WebSocket. */
export class OrderConnection extends NativePeer {
  readonly id: number;
  seat: Seat | undefined;
  readonly reports: ReportStream;
  private readonly host: Host;
  private state: 'new' | 'loggingIn' | 'accepted' | 'leaving' = 'new';
  private readonly inFlight: InFlight;

  constructor(id: number, wire: Wire, host: Host) {
    super(wire, host.limits.send_buffer_kilobytes * 1024);
    this.id = id;
    this.host = host;
    this.reports = new ReportStream(this, host.resender);
    this.inFlight = new InFlight(host, () => this.state === 'accepted' && this.resume());
  }

  get address(): string {
    return this.wire.address;
  }

  /** Reads the requests that follow the login. */
  accept(): void {
    if (this.state !== 'loggingIn') return;
    this.state = 'accepted';
    this.resume();
  }

  /** It reads no more requests, and still hears the answers to those that it has sent. */
  leave(): void {
    this.state = 'leaving';
    this.pause();
    this.host.release(this);
  }

  protected sessionFrame(message: Init<ServerMessage>): Uint8Array {
    return frame(ServerMessage, message);
  }

  protected checkDeadlines(): void {
    const seconds = this.host.limits.login_seconds;
    if (this.state === 'new') {
      if (this.ageMs > seconds * 1000) this.logout('TIMEOUT', `no login came within ${seconds} s`);
    } else if (this.unheardMs > SILENCE_LIMIT_MS)
      this.logout('TIMEOUT', `nothing was heard for ${SILENCE_LIMIT_MS / 1000} s`);
  }

  /** Reports that do not fit wait in the journal. */
  protected override hasOverflowed(): boolean {
    return false;
  }

  protected override isBackedUp(): boolean {
    return this.reports.isWaiting || super.isBackedUp();
  }

  protected onEnd(): void {
    this.reports.stop();
    this.host.release(this);
  }

  protected override beforeFrames(): void {
    this.inFlight.readMs = monotonicMs();
    this.seat?.allowance.refill(this.inFlight.readMs);
  }

  protected override afterFrames(): void {
    this.host.sequencer.flush();
  }

  protected onFrame(reader: Reader, end: number): void {
    const start = reader.position;
    const message = ClientMessage.read(reader, end);
    const { kind } = message;
    if ((kind === 'heartbeat' || kind === 'ping' || kind === 'findInstruments') && !this.allowChatter()) return;
    if (kind === 'heartbeat') return;
    const fault = faultIn('ClientMessage', reader, start, end);
    if (!this.seat) {
      if (kind !== 'login') this.logout('PROTOCOL_ERROR', 'the first message must be a login');
      else if (fault !== undefined) this.logout('PROTOCOL_ERROR', fault);
      else this.onLogin(message.body);
    } else if (kind === 'login') this.logout('PROTOCOL_ERROR', 'the connection has already logged in');
    else if (kind === 'logout') this.leave();
    else if (kind === 'ping') this.reports.pong(fault === undefined ? message.body.id : 0);
    else if (kind === 'findInstruments') this.onFind(message.body.symbols, fault);
    else {
      const problem = checkRequest(message, fault) ?? checkRate(message, this.seat.allowance, this.host.limits);
      if (problem) this.refuse(this.seat, message, problem);
      else this.host.sequencer.request(this.seat.session, reader.bytes, start, end);
      this.inFlight.add(end - start, kind ?? 'unknown');
      if (this.inFlight.isFull) this.pause();
    }
  }

  private onLogin(login: Login): void {
    this.state = 'loggingIn';
    this.pause();
    this.host.logIn(this, login);
  }

  private onFind(symbols: readonly string[], fault: string | undefined): void {
    if (fault !== undefined) this.logout('PROTOCOL_ERROR', fault);
    else if (symbols.length > LIMITS.symbolsToFind)
      this.logout(
        'PROTOCOL_ERROR',
        `the message has ${symbols.length} symbols, and the limit is ${LIMITS.symbolsToFind}`,
      );
    else this.reports.found(symbols.map((symbol) => this.host.idOf(symbol)));
  }

  private refuse({ session }: Seat, message: ClientMessage, problem: Rejected): void {
    const requestId = Number.isSafeInteger(message.requestId) ? message.requestId : 0;
    const tag = message.tag.length > LIMITS.textLength ? '' : message.tag;
    this.host.sequencer.command({ session, kind: 'refused', body: { requestId, tag, ...problem } });
  }
}
