import { NO_SECRET, type ServerLimits } from '@legwork/config';
import { checkLogon, type Message, secretOf, type Version } from '@legwork/fix';
import {
  type Batch,
  type FixStanding,
  LIMITS,
  type LogoutReason,
  type Notice,
  type ReportRun,
  reportRuns,
  type SessionStatus,
} from '@legwork/protocol';
import { nextDailyTime } from '@legwork/rules';
import type { Logger } from 'pino';
import type { Gateway } from '../../gateway/gateway.ts';
import { EVICTED } from '../../gateway/gateway.ts';
import type { Clock } from '../../host/clock.ts';
import type { Publisher } from '../../market-data/publisher.ts';
import type { Tally } from '../../monitoring/tally.ts';
import { Peers } from '../../net/peers.ts';
import type { Accept } from '../../net/wire.ts';
import type { Directory } from '../../venue/directory.ts';
import { isAllowed } from '../../venue/directory.ts';
import { venueDictionary } from '../dialect/messages.ts';
import { Tape } from '../market-data/tape.ts';
import type { Recipient } from '../reports/write-report.ts';
import { Instruments } from '../requests/instruments.ts';
import { FixConnection } from './connection.ts';
import { Seat, type SeatParts } from './seat.ts';

export interface FixParts {
  compId: string;
  unit: number;
  /** It shares its sequencer, its reading of the journal and its limits on logins. */
  gateway: Gateway;
  publisher: Publisher;
  directory: Directory;
  limits: ServerLimits;
  clock: Clock;
  tally: Tally;
  log: Logger;
}

type Refusal = readonly [reason: LogoutReason, cause: string];

/** Logs FIX connections on to sessions, and hands each its reports. */
export class FixGateway {
  private readonly parts: FixParts;
  private readonly seatParts: SeatParts;
  private readonly peers: Peers;
  /** By session: the seat that may send its commands, and the last one that heard its reports. */
  private readonly holders = new Map<number, Seat>();
  private readonly readers = new Map<number, Seat>();
  private lastSeat = 0;

  constructor(parts: FixParts) {
    const { publisher } = parts;
    const [instruments, tape] = [new Instruments(publisher), new Tape(publisher.market)];
    this.parts = parts;
    this.peers = new Peers('fix', parts.limits, parts.tally);
    this.seatParts = {
      ...parts,
      instruments,
      tape,
      isAuthentic: async ({ connection, status }, logon) =>
        !(await this.authenticate(connection.address, status, logon)),
      release: ({ to }) => this.holders.delete(to.session),
    };
    publisher.tap = {
      before: (message) => tape.note(message),
      after({ kind }, listing) {
        if (kind === 'definition' || kind === 'snapshot' || kind === 'removal')
          instruments.note(listing, kind !== 'removal');
      },
      endBatch: () => tape.endBatch(),
    };
  }

  readonly accept: Accept = (wire) =>
    this.peers.admit(
      new FixConnection(wire, this.parts.limits, (connection, logon) => void this.logOn(connection, logon)),
      wire.address,
    );

  get loggedIn(): number {
    return this.holders.size;
  }

  addressOf(session: number): string | undefined {
    return this.holders.get(session)?.connection.address;
  }

  onBatch(batch: Batch, notices: readonly Notice[]): void {
    const standings = notices.flatMap(({ kind, body }) => (kind === 'fixStanding' ? body : []));
    if (this.readers.size > 0) this.sendReports(batch, standings);
    for (const standing of standings) this.takeUp(standing);
    for (const { kind, body } of notices) {
      if (kind === 'session') this.review(body, batch);
      else if (kind === 'eviction') this.holders.get(body.session)?.dismiss('DESK', EVICTED);
    }
  }

  /** Takes no more requests. Each session is logged out once its last ones have been answered. */
  drain(): void {
    for (const seat of [...this.holders.values()]) seat.dismiss('SHUTDOWN', 'the server is stopping');
  }

  logoutAll(reason: LogoutReason, text: string): void {
    this.peers.logoutAll(reason, text);
  }

  close(reason: LogoutReason, text: string): void {
    this.peers.close(reason, text);
  }

  /** A Logon that is refused gets no answer, so only the log says why. */
  private async logOn(connection: FixConnection, logon: Message): Promise<void> {
    const { directory, compId, unit, log, gateway } = this.parts;
    const { address } = connection;
    const name = logon.get(49) ?? '';
    const status = directory.sessions.get(name);
    const version = status?.definition?.fix?.version as Version | undefined;
    const to = status &&
      version && { version, sender: compId, target: status.definition?.name ?? '', unit, session: status.number };
    const refusal: Refusal | undefined = to
      ? (this.checkForm(logon, to) ?? (await this.authenticate(address, status, logon)) ?? this.checkRoom(status))
      : ['BAD_CREDENTIALS', 'SenderCompID (49) is not a FIX session'];
    if (refusal) {
      // A name that is not a session's may be a secret typed in the wrong place.
      log.warn({ session: status && name, address, cause: refusal[1] }, 'login refused');
      connection.logout(...refusal);
    } else if (to && connection.isOpen) {
      const seat = new Seat(++this.lastSeat, connection, to, status, this.seatParts);
      connection.budget = gateway.budget;
      this.holders.set(to.session, seat);
      seat.begin(logon);
    }
  }

  private checkForm(logon: Message, to: Recipient): Refusal | undefined {
    const problem = checkLogon(logon, to, venueDictionary(to.version), Date.now());
    if (problem !== undefined) return ['PROTOCOL_ERROR', problem];
    if ((logon.whole(383) || Infinity) >= LIMITS.frameBytes) return undefined;
    return ['PROTOCOL_ERROR', `MaxMessageSize (383) must be at least ${LIMITS.frameBytes}`];
  }

  private async authenticate(address: string, status: SessionStatus, logon: Message): Promise<Refusal | undefined> {
    const { secretHash, definition } = status;
    if (secretHash === '') return ['BAD_CREDENTIALS', 'the session has been revoked, or has no secret yet'];
    if (!isAllowed(status, address)) return ['BAD_CREDENTIALS', "the address is not in the session's allow_from"];
    if (secretHash === NO_SECRET) return undefined;
    const verdict = await this.parts.gateway.authenticator.check(
      address,
      definition?.name ?? '',
      secretOf(logon),
      secretHash,
    );
    if (verdict === 'throttled') return ['BUSY', 'too many logins have failed, or are waiting'];
    return verdict === 'refused'
      ? ['BAD_CREDENTIALS', 'the secret, in Password (554) or RawData (96), is wrong']
      : undefined;
  }

  private checkRoom(status: SessionStatus): Refusal | undefined {
    const { directory, tally } = this.parts;
    if (directory.sessions.get(status.definition?.name ?? '') !== status)
      return ['BUSY', 'the session was changed meanwhile'];
    if (this.holders.has(status.number)) return ['ALREADY_CONNECTED', 'the session has another connection'];
    return tally.notReady ? ['NOT_READY', tally.notReady] : undefined;
  }

  private sendReports(batch: Batch, standings: readonly FixStanding[]): void {
    const shares = new Map<Seat, ReportRun[]>();
    for (const run of reportRuns(batch.reports)) {
      const seat = this.readers.get(run.session);
      if (seat && !shares.get(seat)?.push(run)) shares.set(seat, [run]);
    }
    const resends = new Map<Seat, FixStanding[]>();
    for (const standing of standings) {
      const seat = this.readers.get(standing.session);
      if (seat?.id !== standing.connection) continue;
      if (!resends.get(seat)?.push(standing)) resends.set(seat, [standing]);
      if (!shares.has(seat)) shares.set(seat, []);
    }
    for (const [seat, runs] of shares) {
      seat.onReports(batch, runs, resends.get(seat) ?? []);
      if (!seat.connection.isOpen) this.readers.delete(seat.to.session);
    }
  }

  /** The session's last connection ends now, so that one session never holds many buffers. */
  private takeUp(standing: FixStanding): void {
    const { session, connection } = standing;
    const [seat, previous] = [this.holders.get(session), this.readers.get(session)];
    if (seat?.id !== connection || seat === previous) return;
    previous?.connection.logout('ALREADY_CONNECTED', 'the session has logged on again');
    this.readers.set(session, seat);
    seat.onStanding(standing);
  }

  private review(status: SessionStatus, { time }: Batch): void {
    const seat = this.holders.get(status.number);
    if (!seat) return;
    const [was, is] = [seat.status.definition?.fix, status.definition?.fix];
    if (
      status.secretHash !== seat.status.secretHash ||
      !isAllowed(status, seat.connection.address) ||
      is?.version !== was?.version
    )
      seat.dismiss('REVOKED', "the session's secret or addresses were changed or revoked");
    else if (is?.resetTime !== was?.resetTime) seat.onSchedule(is?.resetTime ? nextDailyTime(is.resetTime, time) : 0);
    seat.status = status;
  }
}
