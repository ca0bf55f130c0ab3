import { JournalError } from '../journal.ts';

const EXAMPLE = 'such as nats://a:4222,nats://b:4222,nats://c:4222';

export interface NatsAddress {
  /** Without credentials, so they may be shown. */
  urls: string[];
  tls: boolean;
  credentials: { user?: string; pass?: string; token?: string };
}

/** Anything with a scheme, so that a mistyped address is never shown as if it were a folder. */
export function isUrl(location: string): boolean {
  return location.includes('://');
}

function credentialsOf({ username, password }: URL): NatsAddress['credentials'] {
  try {
    const [user, pass] = [username, password].map(decodeURIComponent);
    return pass ? { user, pass } : { token: user };
  } catch {
    throw new JournalError("a % in the journal's user or password must be written %25");
  }
}

/** Its errors never quote the text, which may hold a password. */
export function parseNatsAddress(text: string): NatsAddress {
  const urls = text.split(',').map((part, index) => {
    const url = URL.canParse(part) ? new URL(part) : undefined;
    if (url && /^(nats|tls):$/.test(url.protocol) && url.hostname && /^\/?$/.test(url.pathname + url.search + url.hash))
      return url;
    throw new JournalError(
      `address ${index + 1} of the journal is not that of a NATS server, ${EXAMPLE}. Percent-encode any , / ? or # in a password`,
    );
  });
  const named = urls.filter(({ username }) => username);
  if (new Set(named.map(({ username, password }) => `${username}:${password}`)).size > 1)
    throw new JournalError("the journal's addresses have different credentials; give them once, in the first address");
  return {
    urls: urls.map(({ protocol, host }) => `${protocol}//${host}`),
    tls: urls.some(({ protocol }) => protocol === 'tls:'),
    credentials: named[0] ? credentialsOf(named[0]) : {},
  };
}

/** A stream's name may hold no dot. */
export function streamName(journalName: string): string {
  return `legwork_${journalName.replaceAll('_', '__').replaceAll('.', '_')}`;
}
