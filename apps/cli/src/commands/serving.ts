// What `serve`, `relay` and `demo` share.
import { resolve } from 'node:path';
import type { VenueConfig } from '@legwork/config';
import { type Clock, hostClock, shiftedClock } from '@legwork/exchange';
import { parseNatsAddress } from '@legwork/journal';
import { chicagoTime, type IsoDate } from '@legwork/rules';
import { type Command, Option } from 'commander';
import { dateOption, portOption } from './options.ts';

export interface ServingOptions {
  chain?: string;
  asOf?: IsoDate;
  data?: string;
  host?: string;
  orderPort?: number;
  feedPort?: number;
  httpPort?: number;
  fixPort?: number;
}

const AS_OF_MINUTES = 9 * 60;

export function addServingOptions(command: Command): Command {
  command
    .option('--chain <file>', 'list for trading the series in this option chain, from Cboe or yfinance')
    .option(
      '--as-of <date>',
      'start the clock at 09:00 Chicago time on this date (YYYY-MM-DD), so that an old chain can be traded',
      dateOption,
    )
    .option('--data <folder>', 'where the journal is kept')
    .option('--order-port <port>', 'the TCP port for order entry; 0 takes a free port', portOption)
    .option('--fix-port <port>', 'the TCP port for FIX', portOption);
  return addFeedOptions(command);
}

export function addFeedOptions(command: Command): Command {
  return command
    .option('--feed-port <port>', 'the TCP port for market data', portOption)
    .option('--http-port <port>', 'the port for the console, metrics, HTTP routes and WebSockets', portOption);
}

/** Which venue, and which of its units. */
export interface UnitOptions {
  venue: string;
  unit?: string;
}

export function addUnitOptions(command: Command): Command {
  return command
    .option('--venue <file>', 'the venue file, from `legwork init`', 'venue.yaml')
    .option('--unit <name>', 'which matching unit to use; needed if the venue file has units');
}

export function addServerOptions(command: Command): Command {
  return addUnitOptions(command)
    .option('--host <address>', 'the address to listen on')
    .addOption(
      new Option('--log-level <level>', 'the lowest level that is logged')
        .choices(['debug', 'info', 'warn', 'error', 'silent'])
        .default('info'),
    );
}

/** Its errors are not commander's own, which would quote a password. */
export function journalOption(description: string): Option {
  return new Option('--journal <urls>', description).env('LEGWORK_JOURNAL').argParser((urls) => {
    if (urls) parseNatsAddress(urls);
    return urls;
  });
}

export function withOverrides(
  config: VenueConfig,
  { data, host, orderPort, feedPort, httpPort, fixPort }: ServingOptions,
): VenueConfig {
  return {
    ...config,
    data: data === undefined ? config.data : resolve(data),
    host: host ?? config.host,
    order_port: orderPort ?? config.order_port,
    feed_port: feedPort ?? config.feed_port,
    http_port: httpPort ?? config.http_port,
    fix_port: fixPort ?? config.fix_port,
  };
}

export function clockOf({ asOf }: ServingOptions): Clock {
  return asOf ? shiftedClock(chicagoTime(asOf, AS_OF_MINUTES)) : hostClock();
}

/** Resolves at the first SIGTERM or SIGINT. Later ones are ignored, since a terminal and npm each send their own. */
export function stopSignal(): Promise<void> {
  return new Promise((resolved) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => resolved());
  });
}
