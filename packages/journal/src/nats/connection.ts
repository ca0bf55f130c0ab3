import { setTimeout as pause } from 'node:timers/promises';
import type { JetStreamClient, JetStreamManager, StreamInfo } from '@nats-io/jetstream';
import type { NatsConnection } from '@nats-io/transport-node';
import { JournalError } from '../journal.ts';
import type { NatsAddress } from './address.ts';

export const REPLICAS = 3;
export const REQUEST_MS = 2000;
export const RETRY_MS = 100;
/** Long enough for NATS to hold an election or two. */
const PATIENCE_MS = 30_000;
/** A shorter hitch is not worth telling of. */
const TROUBLE_AFTER_MS = 1000;
const JETSTREAM_UNAVAILABLE = 10008;
const STREAM_NOT_FOUND = 10059;

/** NATS did not do as asked, and may if it is asked again. */
export class UnavailableError extends JournalError {}

/** JetStream's own number for an error, if it was JetStream that answered. */
export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown }).code;
}

export class Connection {
  readonly nats: NatsConnection;
  readonly client: JetStreamClient;
  readonly manager: JetStreamManager;
  /** For messages. It holds no password. */
  readonly location: string;

  private constructor(nats: NatsConnection, client: JetStreamClient, manager: JetStreamManager, location: string) {
    this.nats = nats;
    this.client = client;
    this.manager = manager;
    this.location = location;
  }

  /** One node must answer now. From then on it reconnects for ever. */
  static async open({ urls, tls, credentials }: NatsAddress, stream: string): Promise<Connection> {
    // Loaded here, so that a venue with local files never pays for them.
    const [{ connect }, { jetstream }] = await Promise.all([
      import('@nats-io/transport-node'),
      import('@nats-io/jetstream'),
    ]);
    const nats = await connect({
      servers: urls,
      ...credentials,
      ...(tls && { tls: {} }),
      name: stream,
      timeout: 5000,
      pingInterval: 1000,
      maxPingOut: 3,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 250,
      ignoreAuthErrorAbort: true,
      ignoreClusterUpdates: true,
      noAsyncTraces: true,
    }).catch((error: Error) => {
      throw new JournalError(`cannot connect to NATS at ${urls.join(',')}: ${error.message}`);
    });
    if (!nats.info?.jetstream || !nats.info.cluster) {
      const problem = nats.info?.jetstream ? 'is not in a cluster' : 'has JetStream switched off';
      const server = nats.getServer();
      await nats.close();
      throw new JournalError(`the NATS server at ${server} ${problem}; the journal needs ${REPLICAS} JetStream nodes`);
    }
    const client = jetstream(nats, { timeout: REQUEST_MS, checkAPI: false });
    return new Connection(nats, client, await client.jetstreamManager(), `stream ${stream} at ${urls.join(',')}`);
  }

  /** One try. Whatever NATS fails with becomes an UnavailableError. */
  async attempt<T>(request: () => Promise<T>): Promise<T> {
    try {
      return await request();
    } catch (error) {
      if (error instanceof JournalError) throw error;
      if (this.nats.isClosed()) throw new JournalError(`the connection to ${this.location} is closed`);
      const { name, message } = error as Error;
      const isSilent = /^(Timeout|Request|JetStreamNotEnabled)/.test(name) || codeOf(error) === JETSTREAM_UNAVAILABLE;
      throw isSilent ? this.noQuorum() : new UnavailableError(`${this.location} refuses a request: ${message}`);
    }
  }

  /** One try at a request about a stream that may not have been made yet. */
  unlessMissing<T>(request: () => Promise<T>): Promise<T | undefined> {
    return this.attempt(() =>
      request().catch((error) => (codeOf(error) === STREAM_NOT_FOUND ? undefined : Promise.reject(error))),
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

  private noQuorum(): UnavailableError {
    return new UnavailableError(
      `${this.location} has no quorum: fewer than 2 of its ${REPLICAS} NATS nodes can be reached, or they are electing a leader`,
    );
  }
}

/** Tells of failures that last, once, and of their end. */
export class Outage {
  private readonly tell: (cause: string | undefined) => void;
  private sinceMs: number | undefined;
  private told: string | undefined;

  constructor(tell: Outage['tell']) {
    this.tell = tell;
  }

  /** Throws any error that trying again cannot mend. */
  failed(error: unknown): void {
    if (!(error instanceof UnavailableError)) throw error;
    this.sinceMs ??= performance.now();
    if (performance.now() - this.sinceMs >= TROUBLE_AFTER_MS) this.say(error.message);
  }

  ended(): void {
    this.sinceMs = undefined;
    this.say(undefined);
  }

  private say(cause: string | undefined): void {
    if (cause !== this.told) this.tell(cause);
    this.told = cause;
  }
}
