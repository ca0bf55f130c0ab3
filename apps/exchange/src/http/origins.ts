import type { IncomingHttpHeaders } from 'node:http';
import type { VenueConfig } from '@legwork/config';
import { isLoopback } from '../net/listeners.ts';

function parsed(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/** Why a request may have come from another site's page, if it may. A program sends no Origin, and passes. */
export function checkOrigin(
  { origin, host = '' }: IncomingHttpHeaders,
  config: Pick<VenueConfig, 'host' | 'tls' | 'allowed_origins'>,
): string | undefined {
  const allowed = config.allowed_origins.flatMap((url) => parsed(url) ?? []);
  const name = parsed(`http://${host}`)?.hostname.replace(/^\[|\]$/g, '') ?? '';
  // Another site can point its own name at loopback, and is then its own origin. A certificate rules that out.
  if (
    isLoopback(config.host) &&
    !config.tls &&
    host !== '' &&
    !isLoopback(name) &&
    !allowed.some((url) => url.hostname === name)
  ) {
    return 'this server is reached by a loopback name; to reach it by any other name, add that name to allowed_origins in the venue file';
  }
  const from = origin === undefined ? undefined : parsed(origin);
  const isOwn = from !== undefined && from.host === parsed(`${from.protocol}//${host}`)?.host;
  if (origin === undefined || isOwn || allowed.some((url) => url.origin === from?.origin)) return undefined;
  return "the request comes from another site's page, which is not in allowed_origins";
}
