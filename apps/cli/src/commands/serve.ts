import { realpathSync } from 'node:fs';
import {
  chainListing,
  checkNotExpired,
  readDatedChain,
  readVenueFile,
  USUAL_FIX_PORT,
  USUAL_ORDER_PORT,
  type VenueConfig,
} from '@legwork/config';
import { type ExchangeOptions, lowerHelperThreads, openProcessLog, startExchange } from '@legwork/exchange';
import { DEFAULT_LEASE_MS, DeposedError } from '@legwork/journal';
import type { Time } from '@legwork/rules';
import { type Command, Option } from 'commander';
import { announce } from '../address-book.ts';
import { addNatsOptions, type NatsFileOptions, natsFilesOf } from './nats-options.ts';
import { addCommand, wholeOption } from './options.ts';
import {
  addServerOptions,
  addServingOptions,
  clockOf,
  journalOption,
  type ServingOptions,
  stopSignal,
  type UnitOptions,
  withOverrides,
} from './serving.ts';
import { urlsOf } from './venue-address.ts';

const WARM_UP_MS = 4000;

interface Options extends ServingOptions, UnitOptions, NatsFileOptions {
  journal?: string;
  leaseMs: number;
  warmUpMs: number;
  logLevel: string;
}

function portOf(url: string): number {
  const { port, protocol } = new URL(url);
  return Number(port || (protocol === 'https:' ? 443 : 80));
}

/** A pipe has none. */
function realPathOf(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
  }
}

/** Serves until the signal. A leader that is deposed has run commands that were never journaled, so it starts afresh. */
async function serveUntil(stopping: Promise<void>, first: ExchangeOptions, venueFile: string): Promise<void> {
  const { log } = first;
  let options = first;
  let isStopping = false;
  let stop = (): unknown => undefined;
  void stopping.then(() => {
    isStopping = true;
    stop();
  });
  lowerHelperThreads();
  while (!isStopping) {
    const exchange = await startExchange(options);
    const { urls, core } = exchange;
    log.info(urls, 'listening');
    stop = exchange.stop;
    if (isStopping) stop();
    const ports = {
      orderPort: portOf(urls.orders),
      feedPort: portOf(urls.feed),
      httpPort: portOf(urls.http),
      fixPort: urls.fix === undefined ? undefined : portOf(urls.fix),
    };
    options = { ...options, config: withOverrides(options.config, ports) };
    let withdraw: (() => void) | undefined;
    exchange.ready.then(
      ({ expired, openOrders, upgradedFrom }) => {
        withdraw = announce('server', { urls: urlsOf(options.config), venueFile });
        log.info(
          { ...urls, instruments: core.publisher.market.listings.size, expired, openOrders, upgradedFrom },
          'ready',
        );
      },
      () => {},
    );
    const failure = await exchange.stopped;
    withdraw?.();
    if (!failure) return;
    if (!(failure instanceof DeposedError)) throw failure;
    log.warn(`deposed: ${failure.message}`);
  }
}

function chainOf(
  { chain: path, unit }: Options,
  config: VenueConfig,
  now: Time,
): Pick<ExchangeOptions, 'chain' | 'chainProducts'> {
  if (path === undefined) return {};
  const chain = readDatedChain(path);
  const { symbols, products } = chainListing(chain.series, { config, unit });
  checkNotExpired(chain, [...config.plan.products, ...products], now);
  return { chain: symbols, chainProducts: products };
}

async function serve(options: Options): Promise<void> {
  const log = openProcessLog(options.logLevel, process.stdout);
  const config = withOverrides(readVenueFile(options.venue, options.asOf), options);
  const clock = clockOf(options);
  await serveUntil(
    stopSignal(),
    {
      config,
      ...chainOf(options, config, clock.now()),
      log,
      clock,
      redisUrl: process.env.REDIS_URL || undefined,
      journalUrl: options.journal || undefined,
      natsFiles: natsFilesOf(options),
      leaseMs: options.leaseMs,
      warmUpMs: options.warmUpMs,
      unit: options.unit,
      // A program that moves only the other three ports must still be able to start several new venues.
      mayMoveFixPort:
        options.fixPort === undefined && config.fix_port === USUAL_FIX_PORT && config.order_port !== USUAL_ORDER_PORT,
    },
    realPathOf(options.venue),
  );
  log.info('stopped');
}

export function addServe(program: Command): void {
  const command = addCommand(
    program,
    'serve',
    'Run a venue. If REDIS_URL is set, the quotas for creating spreads are kept in Redis',
    'serve --venue venue.yaml',
    'serve --venue venue.yaml --chain spx_quotedata.csv --as-of 2025-10-02',
    'serve --venue venue.yaml --journal nats://a:4222,nats://b:4222,nats://c:4222',
  );
  addServingOptions(addServerOptions(command))
    .addOption(
      journalOption(
        'keep the journal on this NATS cluster; a second server with the same journal becomes a hot standby',
      ),
    )
    .option(
      '--lease-ms <ms>',
      'how long this server may be silent before a standby takes over',
      wholeOption(1000, 600_000),
      DEFAULT_LEASE_MS,
    )
    .addOption(
      new Option('--warm-up-ms <ms>', 'the longest that it warms its code up before it takes orders; 0 for not at all')
        .env('LEGWORK_WARM_UP_MS')
        .argParser(wholeOption(0, 60_000))
        .default(WARM_UP_MS),
    )
    .action(serve);
  addNatsOptions(command);
}
