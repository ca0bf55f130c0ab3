import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import type { JetStreamClient, JetStreamManager, StreamInfo } from '@nats-io/jetstream';
import type { NatsConnection, PermissionViolationError } from '@nats-io/transport-node';
import { JournalError } from '../journal.ts';
import type { NatsAddress } from './address.ts';
import { loginOf, type NatsFiles } from './login.ts';
import { connect } from './transport.ts';
import { VersionWatch } from './versions.ts';

export const REPLICAS = 3;
export const REQUEST_MS = 2000;
export const RETRY_MS = 100;
/** Long enough for NATS to hold an election or two. */
const PATIENCE_MS = 30_000;
const JETSTREAM_UNAVAILABLE = 10008;
const STREAM_NOT_FOUND = 10059;
const UNTRUSTED = /^(UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|SELF_SIGNED_CERT|DEPTH_ZERO_SELF_SIGNED)/;

/** NATS did not do as asked, and may if it is asked again. */
export class UnavailableError extends JournalError {}

/** JetStream's own number for an error, if it was JetStream that answered. */
export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown }).code;
}

/** The library gives it as it is, or as the cause of a failed request. */
function violationIn(error: unknown): PermissionViolationError | undefined {
  if (!(error instanceof Error)) return undefined;
  return error.name === 'PermissionViolationError' ? (error as PermissionViolationError) : violationIn(error.cause);
}

function whyUnconnected(error: Error | undefined): string {
  if (!error) return 'the node hung up';
  const advice = UNTRUSTED.test(String(codeOf(error))) ? '; name its authority with --nats-ca' : '';
  // OpenSSL's own message runs to several lines.
  const { library, reason } = error as { library?: string; reason?: string };
  return (library ? `TLS failed: ${reason}` : error.message) + advice;
}

export class Connection {
  readonly nats: NatsConnection;
  readonly client: JetStreamClient;
  readonly manager: JetStreamManager;
  /** For messages. It holds no password. */
  readonly location: string;
  private readonly urls: readonly string[];
  private versions: VersionWatch | undefined;
  /** Those in hand. NATS tells of a forbidden subject apart from any request, which may only fall silent. */
  private readonly attempts = new Set<{ violation?: PermissionViolationError }>();
  /** Why the nodes turn this client away, until one takes it again. */
  private lockout: string | undefined;

  private constructor(
    nats: NatsConnection,
    client: JetStreamClient,
    manager: JetStreamManager,
    stream: string,
    urls: readonly string[],
  ) {
    this.nats = nats;
    this.client = client;
    this.manager = manager;
    this.urls = urls;
    this.location = `stream ${stream} at ${urls.join(',')}`;
    void this.listen();
  }

  /** One node must answer now. From then on it reconnects for ever. */
  static async open(address: NatsAddress, stream: string, files: NatsFiles = {}): Promise<Connection> {
    const { urls } = address;
    // Loaded here, so that a venue with local files never pays for it.
    const { jetstream } = await import('@nats-io/jetstream');
    const nats = await connect({
      servers: urls,
      ...(await loginOf(address, files)),
      name: stream,
      timeout: 5000,
      pingInterval: 1000,
      maxPingOut: 3,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 250,
      ignoreAuthErrorAbort: true,
      ignoreClusterUpdates: true,
      noAsyncTraces: true,
    }).catch((error: Error | undefined) => {
      throw new JournalError(`cannot connect to NATS at ${urls.join(',')}: ${whyUnconnected(error)}`);
    });
    if (!nats.info?.jetstream || !nats.info.cluster) {
      const problem = nats.info?.jetstream ? 'is not in a cluster' : 'has JetStream switched off';
      const server = nats.getServer();
      await nats.close();
      throw new JournalError(`the NATS server at ${server} ${problem}; the journal needs ${REPLICAS} JetStream nodes`);
    }
    const client = jetstream(nats, { timeout: REQUEST_MS, checkAPI: false });
    return new Connection(nats, client, await client.jetstreamManager(), stream, urls);
  }

  /** Warns of each listed node that is too old, and of any other that a reconnection leads to. */
  watchVersions(warn: (text: string) => void): void {
    if (this.versions) return;
    this.versions = new VersionWatch(warn);
    if (this.nats.info) this.versions.met(this.nats.info);
    for (const url of this.urls) void this.versions.ask(url);
  }

  /** One try. Whatever NATS fails with becomes an UnavailableError, but for a lack of permission, which waiting cannot mend. */
  async attempt<T>(request: () => Promise<T>): Promise<T> {
    const heard: { violation?: PermissionViolationError } = {};
    this.attempts.add(heard);
    try {
      return await request();
    } catch (error) {
      this.throwIfForbidden(error);
      if (error instanceof JournalError && !(error instanceof UnavailableError)) throw error;
      this.throwIfForbidden(heard.violation);
      if (error instanceof UnavailableError) throw error;
      if (this.nats.isClosed()) throw new JournalError(`the connection to ${this.location} is closed`);
      const { name, message } = error as Error;
      const isSilent = /^(Timeout|Request|JetStreamNotEnabled)/.test(name) || codeOf(error) === JETSTREAM_UNAVAILABLE;
      throw isSilent ? this.noQuorum() : new UnavailableError(`${this.location} refuses a request: ${message}`);
    } finally {
      this.attempts.delete(heard);
    }
  }

  /** Throws if NATS forbids what `send` sends, which has no answer otherwise. */
  async permitted(send: () => void): Promise<void> {
    const heard: { violation?: PermissionViolationError } = {};
    this.attempts.add(heard);
    try {
      send();
      await this.nats.flush();
      await nextTurn();
      this.throwIfForbidden(heard.violation);
    } finally {
      this.attempts.delete(heard);
    }
  }

  throwIfForbidden(error: unknown): void {
    const violation = violationIn(error);
    if (!violation) return;
    const verb = violation.operation === 'publish' ? 'publish' : 'subscribe';
    throw new JournalError(
      `the NATS user may not ${verb} to ${violation.subject}, which ${this.location} needs; docs/cluster.md lists the subjects`,
    );
  }

  /** One try at a request about a stream that may not have been made yet. */
  unlessMissing<T>(request: () => Promise<T>): Promise<T | undefined> {
    return this.attempt(() =>
      request().catch((error: Error) => {
        if (codeOf(error) === STREAM_NOT_FOUND) return undefined;
        // Any node listens for these, with a quorum or without.
        if (error.name !== 'JetStreamNotEnabled') throw error;
        throw new UnavailableError(
          `${this.location} has no JetStream: it is off for this user's account, or the node is starting or stopping`,
        );
      }),
    );
  }

  /** While a stream has no leader, any replica answers for it, however far behind it is. That is not believed. */
  async streamInfo(name: string): Promise<StreamInfo | undefined> {
    const info = await this.unlessMissing(() => this.manager.streams.info(name));
    if (info && !info.cluster?.leader) throw this.noQuorum();
    return info;
  }

  /** As many tries as fit in its patience. */
  async patiently<T>(request: () => Promise<T>): Promise<T> {
    for (const deadline = performance.now() + PATIENCE_MS; ; await pause(RETRY_MS)) {
      try {
        return await this.attempt(request);
      } catch (error) {
        if (!(error instanceof UnavailableError) || performance.now() > deadline) throw error;
      }
    }
  }

  private async listen(): Promise<void> {
    for await (const status of this.nats.status()) {
      if (status.type === 'reconnect') {
        this.lockout = undefined;
        if (this.nats.info) this.versions?.met(this.nats.info);
      } else if (status.type === 'error') {
        const violation = violationIn(status.error);
        for (const attempt of this.attempts) attempt.violation ??= violation;
        if (/^(Authorization|UserAuthenticationExpired)/.test(status.error.name)) this.lockout = status.error.message;
      }
    }
    this.versions?.close();
  }

  private noQuorum(): UnavailableError {
    if (this.lockout) return new UnavailableError(`${this.location} no longer takes this login: ${this.lockout}`);
    return new UnavailableError(
      `${this.location} has no quorum: fewer than 2 of its ${REPLICAS} NATS nodes can be reached, or they are electing a leader`,
    );
  }
}
