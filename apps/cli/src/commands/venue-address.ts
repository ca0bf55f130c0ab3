// Where a command finds the venue and its secrets: options, the environment, a running demo, then the files
// that `legwork init` wrote in this folder.
import { existsSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import type { TlsOptions } from '@legwork/client';
import { FILE_LIMITS, linesOf, readText, readVenueFile, SetupError, type VenueConfig } from '@legwork/config';
import { quoted } from '@legwork/protocol';
import { type DemoEntry, runningDemos } from '../demo/address-book.ts';
import { note } from '../output.ts';
import { SECRETS_FILE, VENUE_FILE } from './init.ts';

const DEFAULT_URLS = { orders: 'tcp://127.0.0.1:7001', feed: 'tcp://127.0.0.1:7002', http: 'http://127.0.0.1:7080' };

export const CA_OPTION = [
  '--ca <file>',
  "a certificate to trust, if the venue's certificate is not publicly signed",
] as const;

type Urls = DemoEntry['urls'];

export interface VenueAddress {
  urls(): Urls;
  /** By the names of its environment variables, of which the first that is set counts. */
  secret(...names: string[]): string | undefined;
}

function isAt(urls: Urls, url: string): boolean {
  const hostOf = (text: string): string => new URL(text).host.replace('localhost', '127.0.0.1');
  return URL.canParse(url) && Object.values(urls).some((own) => hostOf(own) === hostOf(url));
}

export function urlsOf({ host, tls, order_port, feed_port, http_port, fix_port }: VenueConfig): Urls {
  const reachable = ['0.0.0.0', '::'].includes(host) ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
  const [stream, web] = tls ? ['tls', 'https'] : ['tcp', 'http'];
  return {
    orders: `${stream}://${reachable}:${order_port}`,
    feed: `${stream}://${reachable}:${feed_port}`,
    http: `${web}://${reachable}:${http_port}`,
    ...(fix_port ? { fix: `${stream}://${reachable}:${fix_port}` } : {}),
  };
}

function urlsInFolder(): Urls {
  return existsSync(VENUE_FILE) ? urlsOf(readVenueFile(VENUE_FILE)) : DEFAULT_URLS;
}

export function secretVariableOf(session: string): string {
  return `LEGWORK_SECRET_${session.toUpperCase().replace(/\W/g, '_')}`;
}

export function secretsIn(folder: string): Record<string, string> {
  const file = join(folder, SECRETS_FILE);
  if (!existsSync(file)) return {};
  const lines = linesOf(readText(file, FILE_LIMITS.secrets), file, FILE_LIMITS.secrets);
  return parseEnv(lines.join('\n')) as Record<string, string>;
}

/** A demo's secrets are offered only to that demo. */
export function findVenue(url: string | undefined): VenueAddress {
  const demo = runningDemos().find((each) => url === undefined || isAt(each.urls, url));
  if (demo && url === undefined && existsSync(VENUE_FILE))
    note(
      `Using the demo at ${demo.urls.http}, and not ${VENUE_FILE}. To reach the venue of ${VENUE_FILE}, give --url.`,
    );
  const stored = demo?.secrets ?? secretsIn('.');
  return {
    urls: () => demo?.urls ?? urlsInFolder(),
    secret: (...names) => [process.env, stored].flatMap((source) => names.map((name) => source[name])).find(Boolean),
  };
}

/** Never another venue's, whose instrument ids would send orders to the wrong books. */
export function feedBeside(ordersUrl: string, venue: VenueAddress): string {
  if (/^wss?:/.test(ordersUrl) && URL.canParse(ordersUrl)) return new URL('/', ordersUrl).href;
  if (isAt(venue.urls(), ordersUrl)) return venue.urls().feed;
  if (ordersUrl.endsWith(':7001')) return ordersUrl.replace(/7001$/, '7002');
  throw new SetupError(
    `the address for the market data of ${quoted(ordersUrl)} is not known: give --feed-url, or a ws:// --url`,
  );
}

export function tlsOf(ca: string | undefined): TlsOptions | undefined {
  return ca === undefined ? undefined : { ca: readText(ca, FILE_LIMITS.pem) };
}
