// What `serve` and `demo` share.
import { resolve } from 'node:path';
import { type Clock, hostClock, shiftedClock, type VenueConfig } from '@legwork/exchange';
import { chicagoTime, type IsoDate } from '@legwork/rules';
import type { Command } from 'commander';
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
  return command
    .option('--chain <file>', 'list the series of a Cboe SPX chain download')
    .option(
      '--as-of <date>',
      'run the clock from 09:00 Chicago time on this date, so that an old chain can be traded',
      dateOption,
    )
    .option('--data <folder>', 'where the journal is kept')
    .option('--order-port <port>', 'order entry on TCP; 0 takes a free port', portOption)
    .option('--feed-port <port>', 'market data on TCP', portOption)
    .option('--http-port <port>', 'the console, metrics, routes and WebSockets', portOption);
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
