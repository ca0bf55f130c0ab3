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
}

const AS_OF_MINUTES = 9 * 60;

export function addServingOptions(command: Command): Command {
  command
    .option('--chain <file>', 'list the series of a Cboe SPX chain download')
    .option(
      '--as-of <date>',
      'run the clock from 09:00 Chicago time on this date, so that an old chain can be traded',
      dateOption,
    )
    .option('--data <folder>', 'where the journal is kept')
    .option('--order-port <port>', 'order entry on TCP; 0 takes a free port', portOption);
  return addFeedOptions(command);
}

export function addFeedOptions(command: Command): Command {
  return command
    .option('--feed-port <port>', 'market data on TCP', portOption)
    .option('--http-port <port>', 'the console, metrics, routes and WebSockets', portOption);
}

/** Which venue, and which of its units. */
export interface UnitOptions {
  venue: string;
  unit?: string;
}

export function addUnitOptions(command: Command): Command {
  return command
    .option('--venue <file>', 'the venue file, from `legwork init`', 'venue.yaml')
    .option('--unit <name>', 'the matching unit, where the venue file has several');
}

export function addServerOptions(command: Command): Command {
  return addUnitOptions(command)
    .option('--host <address>', 'the address to listen on')
    .addOption(
      new Option('--log-level <level>', 'the least that is logged')
        .choices(['info', 'warn', 'error', 'silent'])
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
  { data, host, orderPort, feedPort, httpPort }: ServingOptions,
): VenueConfig {
  return {
    ...config,
    data: data === undefined ? config.data : resolve(data),
    host: host ?? config.host,
    order_port: orderPort ?? config.order_port,
    feed_port: feedPort ?? config.feed_port,
    http_port: httpPort ?? config.http_port,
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
