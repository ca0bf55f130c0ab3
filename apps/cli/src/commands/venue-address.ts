// Where a command finds the venue and its secrets: options, the environment, a running demo, then ./secrets.env.
import { existsSync } from 'node:fs';
import { parseEnv } from 'node:util';
import type { TlsOptions } from '@legwork/client';
import { readText } from '@legwork/exchange';
import { type DemoEntry, runningDemos } from '../demo/address-book.ts';
import { SECRETS_FILE } from './init.ts';

const DEFAULT_URLS = { orders: 'tcp://127.0.0.1:7001', feed: 'tcp://127.0.0.1:7002', http: 'http://127.0.0.1:7080' };

export const CA_OPTION = ['--ca <file>', "a certificate to trust, if the venue's is not publicly signed"] as const;

export interface VenueAddress {
  urls: DemoEntry['urls'];
  /** By the name of its environment variable. */
  secret(name: string): string | undefined;
}

function isAt(demo: DemoEntry, url: string): boolean {
  const host = URL.canParse(url) ? new URL(url).host.replace('localhost', '127.0.0.1') : '';
  return Object.values(demo.urls).some((own) => new URL(own).host === host);
}

/** A demo's secrets are offered only to that demo. */
export function findVenue(url: string | undefined): VenueAddress {
  const demo = runningDemos().find((each) => url === undefined || isAt(each, url));
  const stored =
    demo?.secrets ?? (existsSync(SECRETS_FILE) ? (parseEnv(readText(SECRETS_FILE)) as Record<string, string>) : {});
  return { urls: demo?.urls ?? DEFAULT_URLS, secret: (name) => process.env[name] || stored[name] };
}

export function tlsOf(ca: string | undefined): TlsOptions | undefined {
  return ca === undefined ? undefined : { ca: readText(ca) };
}
