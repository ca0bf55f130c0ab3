import { readChain, readVenueFile, startExchange } from '@legwork/exchange';
import { type Command, Option } from 'commander';
import { pino } from 'pino';
import { addCommand } from './options.ts';
import { addServingOptions, clockOf, type ServingOptions, stopSignal, withOverrides } from './serving.ts';

interface Options extends ServingOptions {
  venue: string;
  logLevel: string;
}

async function serve(options: Options): Promise<void> {
  const config = withOverrides(readVenueFile(options.venue), options);
  const chain = options.chain === undefined ? undefined : readChain(options.chain).map(({ symbol }) => symbol);
  const log = pino({ level: options.logLevel });
  const stopping = stopSignal();
  const exchange = await startExchange({
    config,
    chain,
    log,
    clock: clockOf(options),
    redisUrl: process.env.REDIS_URL || undefined,
  });
  log.info(exchange.urls, 'listening');
  void stopping.then(() => exchange.stop());
  exchange.ready.then(
    ({ expired, openOrders }) =>
      log.info(
        { ...exchange.urls, instruments: exchange.core.publisher.market.listings.size, expired, openOrders },
        'ready',
      ),
    () => {},
  );
  const failure = await exchange.stopped;
  if (failure) throw failure;
  log.info('stopped');
}

export function addServe(program: Command): void {
  const command = addCommand(
    program,
    'serve',
    'Run a venue. With REDIS_URL set, its quotas are kept in Redis',
    'serve --venue venue.yaml',
    'serve --venue venue.yaml --chain spx_quotedata.csv --as-of 2025-10-02',
  );
  addServingOptions(command.option('--venue <file>', 'the venue file, from `legwork init`', 'venue.yaml'))
    .option('--host <address>', 'the address to listen on')
    .addOption(
      new Option('--log-level <level>', 'the least that is logged')
        .choices(['info', 'warn', 'error', 'silent'])
        .default('info'),
    )
    .action(serve);
}
