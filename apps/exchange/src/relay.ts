// A server of market data alone. It publishes the updates that the journal recorded, and matches nothing.
import { type JournalRecord, NatsJournal } from '@legwork/journal';
import { Batch, decode } from '@legwork/protocol';
import type { Logger } from 'pino';
import { type ExchangeOptions, unitOf } from './exchange.ts';
import { listenHttp } from './http/server.ts';
import { Publisher } from './market-data/publisher.ts';
import { loadEngine } from './matching/recovery.ts';
import { credentialsOf, listenTcp, urlOf } from './net/listeners.ts';
import { Tally } from './tally.ts';

/** Longer than NATS takes to elect a leader. After it the books may be stale, so subscribers are sent elsewhere. */
const CUT_OFF_MS = 10_000;

export interface RelayOptions extends Pick<ExchangeOptions, 'config' | 'log' | 'unit'> {
  journalUrl: string;
}

export interface Relay {
  readonly urls: { feed: string; http: string };
  /** Resolves when everything has closed, with the failure that ended it, if any. */
  readonly stopped: Promise<Error | undefined>;
  stop(): void;
}

/** Keeps a publisher level with the stream, and lets it serve only while it is. */
class Feeder {
  onReady: () => void = () => {};
  private readonly publisher: Publisher;
  private readonly tally: Tally;
  private readonly log: Logger;
  private cutOff: NodeJS.Timeout | undefined;

  constructor(publisher: Publisher, tally: Tally, log: Logger) {
    this.publisher = publisher;
    this.tally = tally;
    this.log = log;
  }

  async run(journal: NatsJournal, signal: AbortSignal): Promise<void> {
    const { sequence, updates, time } = (await loadEngine(journal, (text) => this.log.warn(text))).image();
    this.publisher.publish(updates, time);
    this.tally.sequence = sequence;
    await journal.follow(sequence + 1, this, signal);
  }

  replay({ sequence, bytes }: JournalRecord): void {
    const { updates, time } = decode(Batch, bytes);
    this.publisher.publish(updates, time);
    this.tally.sequence = sequence;
  }

  standby(lag: number): void {
    const { tally } = this;
    tally.replicationLag = lag;
    if (tally.role !== 'starting' || lag > 0 || tally.journalTrouble) return;
    tally.role = 'relay';
    this.onReady();
  }

  trouble(cause: string | undefined): void {
    const { tally, log } = this;
    tally.journalTrouble = cause;
    if (cause) {
      log.error(`market data has stopped: ${cause}`);
      this.cutOff ??= setTimeout(() => {
        tally.role = 'starting';
        this.publisher.logoutAll('NOT_READY', 'this relay has lost its journal');
      }, CUT_OFF_MS).unref();
    } else {
      log.info('the journal is back');
      clearTimeout(this.cutOff);
      this.cutOff = undefined;
    }
  }
}

/** Resolves once it listens. It takes subscribers once it has caught up with the stream. */
export async function startRelay(options: RelayOptions): Promise<Relay> {
  const { config, log } = options;
  const { number: unit, journalName } = unitOf(options);
  const credentials = credentialsOf(config);
  const journal = await NatsJournal.open(options.journalUrl, journalName);
  const tally = new Tally();
  const publisher = new Publisher({ ...config, unit, tally });
  const closers: (() => unknown)[] = [
    () => publisher.close('SHUTDOWN', 'the relay is stopping'),
    () => journal.close(),
  ];
  const close = (): Promise<unknown> => {
    tally.role = 'stopping';
    return Promise.all(closers.map((closer) => closer()));
  };
  try {
    const feed = await listenTcp(config, 'feed', credentials, publisher.accept);
    closers.push(() => feed.close());
    const http = await listenHttp({ config, credentials, tally, log, publisher });
    closers.push(() => http.close());
    const urls = {
      feed: urlOf(credentials ? 'tls' : 'tcp', feed),
      http: urlOf(credentials ? 'https' : 'http', http.server),
    };
    log.info(urls, 'listening');

    const feeder = new Feeder(publisher, tally, log);
    feeder.onReady = () => log.info({ ...urls, instruments: publisher.market.listings.size }, 'ready');
    const stopping = new AbortController();
    const stopped = feeder
      .run(journal, stopping.signal)
      .then(
        () => undefined,
        (failure: Error) => failure,
      )
      .finally(close);
    return { urls, stopped, stop: () => stopping.abort() };
  } catch (error) {
    await close();
    throw error;
  }
}
