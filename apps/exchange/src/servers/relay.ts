// A server of market data alone. It publishes the updates that the journal recorded, and matches nothing.

import { unitOf } from '@legwork/config';
import { NatsJournal, type Onlooker } from '@legwork/journal';
import type { Batch } from '@legwork/protocol';
import { History } from '../history/history.ts';
import { CHAPTER_BYTES } from '../history/store/store.ts';
import { marketRoutes } from '../http/market-routes.ts';
import { type HttpParts, listenHttp } from '../http/server.ts';
import { Publisher } from '../market-data/publisher.ts';
import { loadReplayer } from '../matching/recovery.ts';
import { Tally } from '../monitoring/tally.ts';
import { readInTurns } from '../net/intake.ts';
import { credentialsOf, listenTcp, urlOf } from '../net/listeners.ts';
import { readBatch } from '../revisions/engines.ts';
import type { ExchangeOptions } from './exchange.ts';
import { watchJournal } from './journal-watch.ts';

export interface RelayOptions extends Pick<ExchangeOptions, 'config' | 'log' | 'unit' | 'natsFiles'> {
  journalUrl: string;
}

export interface Relay {
  readonly urls: { feed: string; http: string };
  /** Resolves when everything has closed, with the failure that ended it, if any. */
  readonly stopped: Promise<Error | undefined>;
  stop(): void;
}

/** Keeps the publisher level with the stream, until the signal. */
async function relay(
  journal: NatsJournal,
  { publisher, tally, log }: HttpParts,
  history: History,
  onReady: () => void,
  signal: AbortSignal,
): Promise<void> {
  const publish = ({ sequence, updates, time }: Pick<Batch, 'sequence' | 'updates' | 'time'>): void => {
    publisher.publish(updates, time);
    tally.sequence = sequence;
  };
  publish((await loadReplayer(journal, (text) => log.warn(text))).engine.image());
  const follower: Onlooker = {
    replay(record) {
      publish(readBatch(record));
      history.grew(record.bytes.length);
    },
    warn: (text) => log.warn(text),
    standby(lag) {
      tally.replicationLag = lag;
      if (tally.role !== 'starting') return;
      tally.role = 'relay';
      onReady();
    },
    trouble(cause) {
      tally.journalTrouble = cause;
      if (cause) log.error(`market data has stopped: ${cause}`);
      else log.info('the journal is back');
    },
  };
  await journal.follow(tally.sequence + 1, follower, signal);
}

/** Resolves once it listens. It takes subscribers once it has caught up with the stream. */
export async function startRelay(options: RelayOptions): Promise<Relay> {
  const { config, log } = options;
  const { number: unit, journalName } = unitOf(options);
  const credentials = credentialsOf(config);
  const journal = await NatsJournal.open(options.journalUrl, journalName, { natsFiles: options.natsFiles });
  const tally = new Tally();
  const publisher = new Publisher({ ...config, unit, tally });
  const history = new History({
    journal: { location: options.journalUrl, name: journalName, natsFiles: options.natsFiles },
    data: config.data,
    name: () => `relay-${journalName}-${config.http_port}`,
    chapterBytes: CHAPTER_BYTES,
    sessions: new Map(),
    tally,
    log,
  });
  const closers: (() => unknown)[] = [
    () => history.stop(),
    () => publisher.close('SHUTDOWN', 'the relay is stopping'),
    () => journal.close(),
    watchJournal(tally, [publisher]),
  ];
  const close = (): Promise<unknown> => {
    tally.role = 'stopping';
    return Promise.all(closers.map((closer) => closer()));
  };
  try {
    const feed = await listenTcp(config, 'feed', credentials, publisher.accept);
    readInTurns(feed, publisher.turns);
    closers.push(() => feed.close());
    const routes = marketRoutes({ publisher, history, now: () => publisher.time });
    const parts = { config, credentials, tally, log, publisher, routes };
    const http = await listenHttp(parts);
    closers.push(() => http.close());
    const urls = {
      feed: urlOf(credentials ? 'tls' : 'tcp', feed),
      http: urlOf(credentials ? 'https' : 'http', http.server),
    };
    log.info(urls, 'listening');

    const onReady = (): void => log.info({ ...urls, instruments: publisher.market.listings.size }, 'ready');
    const stopping = new AbortController();
    const stopped = relay(journal, parts, history, onReady, stopping.signal)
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
