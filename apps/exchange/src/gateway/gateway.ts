import type { Market } from '@legwork/client';
import type { ServerLimits } from '@legwork/config';
import type { Journal } from '@legwork/journal';
import {
  type Batch,
  type Connected,
  EDITION,
  frame,
  type Login,
  type Logout,
  type LogoutReason,
  type Notice,
  type ReportRun,
  reportRuns,
  ServerMessage,
  type SessionStatus,
  type Unit,
} from '@legwork/protocol';
import type { Logger } from 'pino';
import type { Sequencer } from '../matching/sequencer.ts';
import type { Tally } from '../monitoring/tally.ts';
import { Peers } from '../net/peers.ts';
import { Allowance } from '../net/rate.ts';
import { ReadBudget } from '../net/read-budget.ts';
import type { Accept } from '../net/wire.ts';
import type { Directory } from '../venue/directory.ts';
import { Authenticator } from './authenticator.ts';
import { type Host, OrderConnection } from './connection.ts';
import { Gap } from './gap.ts';
import type { ReportStream } from './report-stream.ts';
import { Resender } from './resend.ts';
import { Restatements } from './restatements.ts';

export const EVICTED = 'the Trade Desk ended the connection';
const SHUTDOWN: Logout = { reason: 'SHUTDOWN', text: 'the server is stopping' };
const REQUESTED: Logout = { reason: 'REQUESTED', text: 'logged out' };

export interface GatewayParts {
  sequencer: Sequencer;
  directory: Directory;
  market: Market;
  /** For resends. */
  journal: Journal;
  limits: ServerLimits;
  units: Unit[];
  unit: number;
  tally: Tally;
  log: Logger;
  /** In place of scrypt, whose thread pool a simulation could not replay. */
  verifySecret?: (secret: string, hash: string) => Promise<boolean>;
}

/** Logs connections in to sessions, and sends each session its reports. */
export class Gateway implements Host {
  readonly sequencer: Sequencer;
  readonly limits: ServerLimits;
  readonly tally: Tally;
  readonly resender: Resender;
  readonly authenticator: Authenticator;
  /** For connections that have logged in, so that strangers cannot use it up. */
  readonly budget = new ReadBudget();
  private readonly parts: GatewayParts;
  private readonly peers: Peers;
  private readonly restatements: Restatements;
  /** By id, from the Connect command until the engine has seen the Disconnect. */
  private readonly connections = new Map<number, OrderConnection>();
  /** By session: the connection that may send its requests, and the last one that heard its reports. */
  private readonly holders = new Map<number, OrderConnection>();
  private readonly readers = new Map<number, OrderConnection>();
  /** By session, so that logging in again does not renew it. */
  private readonly allowances = new Map<number, Allowance>();
  private lastConnection = 0;

  constructor(parts: GatewayParts) {
    this.parts = parts;
    this.sequencer = parts.sequencer;
    this.limits = parts.limits;
    this.tally = parts.tally;
    this.resender = new Resender(parts.journal, parts.log);
    this.restatements = new Restatements(parts.journal);
    this.peers = new Peers('orders', parts.limits, parts.tally);
    this.authenticator = new Authenticator(parts.limits.failed_logins_per_minute, parts.verifySecret);
  }

  readonly accept: Accept = (wire) =>
    this.peers.admit(new OrderConnection(++this.lastConnection, wire, this), wire.address);

  idOf(symbol: string): number {
    return this.parts.market.find(symbol)?.definition.id ?? 0;
  }

  get loggedIn(): number {
    return this.holders.size;
  }

  /** The address that the session is connected from. */
  addressOf(session: number): string | undefined {
    return this.holders.get(session)?.address;
  }

  allowanceOf(session: number): Allowance {
    const rate = this.limits.messages_per_second;
    const allowance = this.allowances.get(session) ?? new Allowance(rate, rate);
    this.allowances.set(session, allowance);
    return allowance;
  }

  async logIn(connection: OrderConnection, login: Login): Promise<void> {
    const { directory, log } = this.parts;
    const { address } = connection;
    const { secretHash: hash = '', number = 0 } = directory.sessions.get(login.session) ?? {};
    const verdict = await this.authenticator.check(address, login.session, login.secret, hash);
    const restates = verdict === 'accepted' && login.lastReport === undefined;
    const oldestBatch = restates ? await this.restatements.prepare(number) : 0;
    // The secret may have been changed meanwhile.
    const status = directory.sessions.get(login.session);
    if (verdict === 'throttled')
      connection.logout(
        'BUSY',
        `more than ${this.limits.failed_logins_per_minute} logins have failed in a minute, or too many are waiting`,
      );
    else if (verdict === 'refused' || status?.secretHash !== hash) {
      // A name that is not a session's may be a secret typed in the wrong place.
      log.warn({ session: status && login.session, address }, 'login refused');
      connection.logout('BAD_CREDENTIALS', 'the session or the secret is wrong');
    } else if (status.definition?.fix) connection.logout('BAD_CREDENTIALS', 'this session speaks only FIX');
    else if (this.holders.has(status.number))
      connection.logout('ALREADY_CONNECTED', 'the session has another connection');
    else if (this.tally.notReady) connection.logout('NOT_READY', this.tally.notReady);
    else if (connection.isOpen) this.seat(connection, status, login, oldestBatch);
  }

  release(connection: OrderConnection): void {
    const { seat, id } = connection;
    if (!seat || this.holders.get(seat.session) !== connection) return;
    this.holders.delete(seat.session);
    this.sequencer.command({ session: seat.session, kind: 'disconnect', body: { connection: id } });
  }

  onBatch(batch: Batch, notices: readonly Notice[]): void {
    this.resender.lastBatch = batch.sequence;
    for (const { kind, body } of notices) if (kind === 'connected') this.onConnected(body, batch);
    if (batch.reports.length > 0) this.sendReports(batch);
    for (const { kind, body } of notices) {
      if (kind === 'disconnected') this.onDisconnected(body.connection);
      else if (kind === 'session') this.checkSecret(body);
      else if (kind === 'eviction') this.holders.get(body.session)?.logout('DESK', EVICTED);
    }
  }

  /** Takes no more requests. Each session is logged out once its last ones have been answered. */
  drain(): void {
    for (const connection of [...this.holders.values()]) connection.leave();
  }

  logoutAll(reason: LogoutReason, text: string): void {
    this.peers.logoutAll(reason, text);
  }

  close(reason: LogoutReason, text: string): void {
    this.peers.close(reason, text);
  }

  private seat(
    connection: OrderConnection,
    { number: session, secretHash }: SessionStatus,
    { session: name, lastReport, cancelOnDisconnect }: Login,
    oldestBatch: number,
  ): void {
    connection.seat = { session, name, secretHash, allowance: this.allowanceOf(session) };
    connection.budget = this.budget;
    this.holders.set(session, connection);
    this.connections.set(connection.id, connection);
    this.restatements.begin(session);
    this.sequencer.command({
      session,
      kind: 'connect',
      body: { connection: connection.id, lastReport, cancelOnDisconnect, oldestBatch },
    });
  }

  private onConnected({ connection: id, accepted, lastReport: last, marks, restated }: Connected, batch: Batch): void {
    const { units, unit, log } = this.parts;
    const connection = this.connections.get(id);
    if (!connection?.seat) return;
    const { session, name } = connection.seat;
    this.restatements.end(session, restated);
    if (!accepted) {
      connection.logout('RESEND_UNAVAILABLE', `last_report is beyond the session's last, ${last}`);
      return;
    }
    log.info({ session: name, address: connection.address }, 'session logged in');
    const previous = this.readers.get(session)?.reports;
    if (previous?.wants(last - restated))
      this.sendReports(batch, (run) => run.session === session && run.first <= last - restated);
    previous?.giveWay(REQUESTED);
    this.readers.set(session, connection);
    connection.write(
      frame(ServerMessage, { kind: 'loginAccepted', body: { ...accepted, units, unit, edition: EDITION } }),
    );
    connection.reports.start(new Gap(session, accepted.nextReport, last, marks), batch);
    connection.accept();
  }

  /** One write to each socket, however its reports lie in the batch. */
  private sendReports({ reports, sequence }: Batch, isIncluded?: (run: ReportRun) => boolean): void {
    const shares = new Map<ReportStream, { runs: Uint8Array[]; last: number }>();
    for (const run of reportRuns(reports)) {
      const { session, first, count, start, end } = run;
      const stream = this.readers.get(session)?.reports;
      if (!stream?.wants(first) || isIncluded?.(run) === false) continue;
      const share = shares.get(stream) ?? { runs: [], last: 0 };
      if (share.runs.push(reports.subarray(start, end)) === 1) shares.set(stream, share);
      share.last = first + count - 1;
    }
    for (const [stream, { runs, last }] of shares) stream.deliver(runs, last, sequence);
  }

  private onDisconnected(id: number): void {
    const connection = this.connections.get(id);
    if (!connection?.seat) return;
    const { name } = connection.seat;
    this.connections.delete(id);
    const logout = this.tally.role === 'stopping' ? SHUTDOWN : REQUESTED;
    const reason = connection.isOpen ? logout.reason : (connection.logoutReason ?? 'the connection closed');
    connection.reports.dismiss(logout);
    this.parts.log.info({ session: name, reason }, 'session ended');
  }

  private checkSecret({ number, secretHash, definition }: SessionStatus): void {
    const connection = this.holders.get(number);
    if (connection && (connection.seat?.secretHash !== secretHash || definition?.fix))
      connection.logout('REVOKED', "the session's secret was changed or revoked");
  }
}
