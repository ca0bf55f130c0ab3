// Where a command finds the venue and its secrets: options, the environment, the running server of this folder's
// venue file, a running demo, and then the files that `legwork init` wrote in this folder.

import { existsSync, realpathSync } from 'node:fs';
import { connect, isIPv6 } from 'node:net';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import type { TlsOptions } from '@legwork/client';
import { FILE_LIMITS, linesOf, readText, readVenueFile, SetupError, type VenueConfig } from '@legwork/config';
import { quoted } from '@legwork/protocol';
import type { Command } from 'commander';
import { type DemoEntry, running } from '../address-book.ts';
import { note } from '../output.ts';
import { SECRETS_FILE, VENUE_FILE } from './init.ts';

const DEFAULT_URLS = { orders: 'tcp://127.0.0.1:7001', feed: 'tcp://127.0.0.1:7002', http: 'http://127.0.0.1:7080' };

const PROBE_MS = 2000;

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

function isListening(url: string): Promise<boolean> {
  const { hostname, port } = new URL(url);
  const socket = connect({ host: hostname.replace(/^\[|\]$/g, ''), port: Number(port), timeout: PROBE_MS });
  return new Promise<boolean>((resolve) => {
    socket.once('connect', () => resolve(true));
    for (const failure of ['error', 'timeout']) socket.once(failure, () => resolve(false));
  }).finally(() => socket.destroy());
}

/** The addresses of this folder's venue, if it is known to be running. Another user's server leaves this user no entry. */
async function runningInFolder(demos: readonly DemoEntry[], url: string | undefined): Promise<Urls | undefined> {
  if (!existsSync(VENUE_FILE)) return undefined;
  const servers = running('server').filter(({ venueFile }) => venueFile === realpathSync(VENUE_FILE));
  if (url !== undefined) return servers.find(({ urls }) => isAt(urls, url))?.urls;
  if (servers.length === 0 && demos.length === 0) return undefined;
  const usual = urlsInFolder();
  const [server] = [...servers.filter(({ urls }) => isAt(urls, usual.http)), ...servers];
  if (server) return server.urls;
  return !demos.some(({ urls }) => isAt(urls, usual.orders)) && (await isListening(usual.orders)) ? usual : undefined;
}

/** A demo's secrets are offered only to that demo. */
export async function findVenue(url: string | undefined): Promise<VenueAddress> {
  const demos = running('demo').filter((each) => url === undefined || isAt(each.urls, url));
  const own = await runningInFolder(demos, url);
  const [demo] = own ? [] : demos;
  if (demo && url === undefined && existsSync(VENUE_FILE))
    note(`Using the demo at ${demo.urls.http}, since the server of ${VENUE_FILE} is not running.`);
  const stored = demo?.secrets ?? secretsIn('.');
  return {
    urls: () => own ?? demo?.urls ?? urlsInFolder(),
    secret: (...names) => [process.env, stored].flatMap((source) => names.map((name) => source[name])).find(Boolean),
  };
}

export function addLoginOptions(command: Command): Command {
  return command
    .option('--session <name>', 'the session to log in to; or set LEGWORK_SESSION')
    .option(
      '--secret <secret>',
      "the session's secret. Other users of this machine can see an option, so prefer to set LEGWORK_SECRET",
    );
}

export function loginOf(
  venue: VenueAddress,
  options: { session?: string; secret?: string },
): { session: string; secret: string } {
  const session = options.session ?? venue.secret('LEGWORK_SESSION');
  const secret = options.secret ?? venue.secret(secretVariableOf(session ?? ''), 'LEGWORK_SECRET');
  if (session && secret) return { session, secret };
  throw new SetupError(
    'no login was found: give --session and set LEGWORK_SECRET, run this command in the folder that has secrets.env, or start the demo',
  );
}

/** Never a guess, since the session's secret is sent there. */
export function httpBeside(ordersUrl: string, venue: VenueAddress): string | undefined {
  if (/^wss?:/.test(ordersUrl) && URL.canParse(ordersUrl)) return new URL('/', ordersUrl.replace('ws', 'http')).href;
  return URL.canParse(ordersUrl) && isAt(venue.urls(), ordersUrl) ? venue.urls().http : undefined;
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
