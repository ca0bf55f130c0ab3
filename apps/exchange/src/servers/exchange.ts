// The one place that wires the exchange together.

import type { Server } from 'node:net';
import { type AssumedProduct, SetupError, unitOf, type VenueConfig } from '@legwork/config';
import {
  asJournalError,
  checkChoiceOfJournal,
  type JournalAddress,
  type NatsFiles,
  openJournal,
} from '@legwork/journal';
import { MemoryQuotaStore, type QuotaStore, RedisQuotaStore } from '@legwork/quota';
import type { Logger } from 'pino';
import { Core } from '../core/core.ts';
import { History } from '../history/history.ts';
import { CHAPTER_BYTES } from '../history/store/store.ts';
import { type Clock, hostClock } from '../host/clock.ts';
import { exchangeRoutes } from '../http/desk/routes.ts';
import { marketRoutes } from '../http/market-routes.ts';
import { listenHttp } from '../http/server.ts';
import type { Ready, Setup, Storage } from '../matching/messages.ts';
import { Snapshots } from '../matching/snapshots.ts';
import { matcherThread } from '../matching/thread.ts';
import { Tally } from '../monitoring/tally.ts';
import { readInTurns } from '../net/intake.ts';
import { type Credentials, credentialsOf, listenTcp, PortInUseError, urlOf } from '../net/listeners.ts';
import type { Accept } from '../net/wire.ts';
import { WarmUp } from '../rehearsal/warm-up.ts';
import { watchJournal } from './journal-watch.ts';
import { checkRedisUrl } from './redis-check.ts';

const LARGEST_SEGMENT_BYTES = 32 << 20;

export interface ExchangeOptions {
  config: VenueConfig;
  log: Logger;
  /** The symbols of option series to list. */
  chain?: readonly string[];
  /** Products for the chain, which are defined unless the venue already has their roots. */
  chainProducts?: readonly AssumedProduct[];
  clock?: Clock;
  /** Without it, the quotas are kept in the process. */
  redisUrl?: string;
  /** A replicated journal, in place of the data folder. */
  journalUrl?: string;
  natsFiles?: NatsFiles;
  /** How long a standby waits on this server's silence before it takes over. */
  leaseMs?: number;
  /** Needed where the venue file has units. */
  unit?: string;
  /** If the FIX port is in use, a free one is taken. */
  mayMoveFixPort?: boolean;
  /** The longest that it rehearses before it takes orders. By default it does not. */
  warmUpMs?: number;
}

export interface Exchange {
  readonly urls: { orders: string; feed: string; http: string; fix?: string };
  readonly core: Core;
  /** Resolves when trading begins, which for a standby is when it takes over. Rejects if the server ends first. */
  readonly ready: Promise<Ready>;
  /** Resolves when everything has closed, with the failure that ended it, if any. */
  readonly stopped: Promise<Error | undefined>;
  stop(): Promise<Error | undefined>;
}

function setupOf(options: ExchangeOptions): Setup {
  const { config, chain, chainProducts } = options;
  const { number, products: own } = unitOf(options);
  const products = config.plan.products.filter(({ name }) => !own || own.includes(name));
  return { plan: { ...config.plan, products }, chain, chainProducts, unit: number };
}

function journalAddressOf(options: ExchangeOptions): JournalAddress {
  const { config, journalUrl, leaseMs, natsFiles } = options;
  // Several segments to a snapshot, so that pruning has some to remove.
  const segmentBytes = Math.min(LARGEST_SEGMENT_BYTES, (config.snapshot_megabytes * 2 ** 20) / 4);
  return { location: journalUrl ?? config.data, name: unitOf(options).journalName, segmentBytes, leaseMs, natsFiles };
}

async function openQuotaStore({ config, redisUrl, log }: ExchangeOptions, journalId: string): Promise<QuotaStore> {
  if (!redisUrl) return new MemoryQuotaStore();
  const onHealth = (problem: Error | undefined): void => {
    if (problem) log.error(`Redis is unavailable, so no spread can be created: ${problem.message}`);
    else log.info('Redis is available');
  };
  return RedisQuotaStore.open({ url: redisUrl, namespace: [config.name, journalId], onHealth });
}

function listenFix(options: ExchangeOptions, credentials: Credentials | undefined, accept: Accept): Promise<Server> {
  const { config, mayMoveFixPort } = options;
  return listenTcp(config, 'fix', credentials, accept).catch((error: Error) =>
    mayMoveFixPort && error instanceof PortInUseError
      ? listenTcp({ ...config, fix_port: 0 }, 'fix', credentials, accept)
      : Promise.reject(error),
  );
}

/** Resolves once it listens. It answers /healthz from then on, and takes orders once `ready`. */
export async function startExchange(options: ExchangeOptions): Promise<Exchange> {
  const { config, log, clock = hostClock(), redisUrl, warmUpMs = 0 } = options;
  if (redisUrl) await checkRedisUrl(redisUrl, log);
  const setup = setupOf(options);
  const credentials = credentialsOf(config);
  const address = journalAddressOf(options);
  const storage: Storage = { journal: address, retentionDays: config.retention_days };
  const journal = await openJournal(address);
  const tally = new Tally();
  const snapshots = new Snapshots(storage, config.snapshot_megabytes * 2 ** 20, tally, log);
  const matcher = matcherThread(setup, storage);
  const core: Core = new Core({
    ...config,
    unit: setup.unit,
    matcher,
    journal,
    clock,
    tally,
    log,
    warmUp: warmUpMs > 0 ? new WarmUp(matcher, warmUpMs, log) : undefined,
    openQuotaStore: (journalId) => openQuotaStore(options, journalId),
    onJournaled(growth, through) {
      snapshots.grew(growth, through);
      history.grew(growth.bytes);
    },
  });
  const chapterBytes = Math.min(CHAPTER_BYTES, address.segmentBytes ?? Infinity);
  const history: History = new History({
    journal: address,
    data: config.data,
    chapterBytes,
    name: () => core.directory.journalId,
    sessions: core.directory.sessions,
    tally,
    log,
  });
  const { gateway, publisher } = core;

  const closers: (() => unknown)[] = [
    () => snapshots.stop(),
    () => history.stop(),
    () => matcher.terminate(),
    () => core.quotaStore?.close(),
    () => journal.close(),
    watchJournal(tally, core.services),
  ];
  const close = (): Promise<unknown> => Promise.all(closers.map((closer) => closer()));
  try {
    await checkChoiceOfJournal(config.data, journal).catch((error) => Promise.reject(asJournalError(error)));
    const orders = await listenTcp(config, 'order', credentials, gateway.accept);
    closers.push(() => orders.close());
    const feed = await listenTcp(config, 'feed', credentials, publisher.accept);
    readInTurns(feed, publisher.turns);
    closers.push(() => feed.close());
    const fix = core.fix && (await listenFix(options, credentials, core.fix.accept));
    closers.push(() => fix?.close());
    const own = exchangeRoutes({
      core,
      history,
      tally,
      clock,
      journal: journal.location,
      hasRedis: Boolean(redisUrl),
    });
    const routes = [...marketRoutes({ publisher, history, now: () => Math.max(clock.now(), publisher.time) }), ...own];
    const http = await listenHttp({ config, credentials, tally, log, publisher, core, routes });
    closers.push(() => http.close());

    // Last, so that a port in use leaves the journal untouched.
    matcher.start();
    const stopped = core.ended.then((failure) => close().then(() => failure));
    const ready = core.ready.then(
      async (result) =>
        result ?? Promise.reject((await stopped) ?? new SetupError('the server stopped before it was ready')),
    );
    ready.catch(() => {});
    const [stream, web] = credentials ? ['tls', 'https'] : ['tcp', 'http'];
    const urls = {
      orders: urlOf(stream, orders),
      feed: urlOf(stream, feed),
      http: urlOf(web, http.server),
      ...(fix && { fix: urlOf(stream, fix) }),
    };
    return {
      urls,
      core,
      ready,
      stopped,
      stop: () =>
        snapshots
          .stop()
          .then(() => core.stop())
          .then(() => stopped),
    };
  } catch (error) {
    for (const service of core.services) service.close('SHUTDOWN', 'the server could not start');
    await close();
    throw error;
  }
}
