// No message here quotes the address: a password with a stray character can end up in any part of it.

/** Says what is wrong, as the rest of a sentence whose subject is the address. */
export class RedisAddressError extends Error {
  override readonly name = 'RedisAddressError';
}

export interface RedisNode {
  host: string;
  port: number;
}

/** Under the names that ioredis gives them. */
interface Settings {
  username?: string;
  password?: string;
  sentinelUsername?: string;
  sentinelPassword?: string;
  family?: number;
  protocol?: 2 | 3;
  keyPrefix?: string;
  connectionName?: string;
  path?: string;
}

export interface RedisAddress {
  kind: 'server' | 'sentinel' | 'cluster';
  isTls: boolean;
  /** The one server, the sentinels, or some nodes of the cluster. */
  nodes: RedisNode[];
  /** The name by which the sentinels know the master. */
  master?: string;
  database: number;
  settings: Settings;
}

// `URL` takes only one host.
const FORM = /^(rediss?)(?:\+(sentinel|cluster))?:\/\/(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?(#.*)?$/;
const ESCAPES = 'In a password, write % as %25, / as %2F, ? as %3F and # as %23';
const LARGEST_DATABASE = 2 ** 31 - 1;
const COMMON_OPTIONS = ['db', 'username', 'password', 'family', 'protocol', 'keyPrefix', 'connectionName'];
const OPTIONS: Record<RedisAddress['kind'], readonly string[]> = {
  server: [...COMMON_OPTIONS, 'path'],
  sentinel: [...COMMON_OPTIONS, 'sentinelUsername', 'sentinelPassword'],
  cluster: COMMON_OPTIONS,
};

function refuse(cause: string): never {
  throw new RedisAddressError(cause);
}

function decode(text: string, part: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return refuse(`has a % in its ${part} that begins no valid escape: write % as %25`);
  }
}

function parseNode(text: string, defaultPort: number): RedisNode {
  const url = URL.canParse(`redis://${text}`) ? new URL(`redis://${text}`) : undefined;
  if (!url || !/^([\w.-]+|\[.+\])$/.test(url.hostname) || url.port === '0')
    refuse('has a bad host or port: write HOST or HOST:PORT, with a port from 1 to 65535');
  return { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || defaultPort) };
}

function parseDatabase(text: string, kind: RedisAddress['kind']): number {
  if (!/^\d+$/.test(text) || Number(text) > LARGEST_DATABASE)
    refuse('has a bad database number: write a whole number, as in redis://127.0.0.1:6379/2');
  if (kind === 'cluster' && Number(text) !== 0) refuse('has a database number, but a cluster has only database 0');
  return Number(text);
}

function parseOptions(query: string, kind: RedisAddress['kind']): Settings & { db?: string } {
  const options = Object.fromEntries(new URLSearchParams(query));
  const unknown = Object.keys(options).find((name) => !OPTIONS[kind].includes(name));
  if (unknown !== undefined) {
    if (query.includes('@')) refuse(`has an @ after its host. ${ESCAPES}`);
    const name = /password=/i.test(query) ? '' : ` ${JSON.stringify(unknown)}`;
    refuse(`has an unknown option${name}: the options are ${OPTIONS[kind].join(', ')}`);
  }
  const { family, protocol, ...texts } = options;
  if (family !== undefined && !/^[046]$/.test(family))
    refuse('has a bad family: write 4 for IPv4, 6 for IPv6, or 0 for either');
  if (protocol !== undefined && !/^[23]$/.test(protocol)) refuse('has a bad protocol: write 2 or 3');
  return { ...texts, family: Number(family ?? 0), protocol: protocol === '2' ? 2 : 3 };
}

function parseLogin(text: string | undefined): Settings {
  if (!text) return {};
  const [username = '', ...password] = text.split(':');
  return { username: decode(username, 'user name'), password: decode(password.join(':'), 'password') };
}

export function parseRedisAddress(url: string): RedisAddress {
  const [, scheme, variant, login, hosts = '', path = '', query = '', fragment] = FORM.exec(url.trim()) ?? [];
  if (!scheme)
    refuse('must be an address, such as redis://127.0.0.1:6379, or begin with redis+sentinel:// or redis+cluster://');
  if (fragment !== undefined) refuse(`has a #. ${ESCAPES}`);
  if (path.includes('@')) refuse(`has an @ after its host. ${ESCAPES}`);
  const kind = (variant ?? 'server') as RedisAddress['kind'];
  const { db = '0', ...options } = parseOptions(query, kind);
  if (kind === 'server' && hosts.includes(','))
    refuse('has several hosts, which need redis+sentinel:// or redis+cluster://');
  const names = kind === 'server' && hosts === '' && login === undefined ? ['localhost'] : hosts.split(',');
  const nodes = names.map((name) => parseNode(name, kind === 'sentinel' ? 26379 : 6379));

  const segments = path.replace(/\/$/, '').split('/').slice(1);
  const master = kind === 'sentinel' ? decode(segments.shift() ?? '', "master's name") : undefined;
  if (master === '') refuse("needs the master's name, as in redis+sentinel://a:26379,b:26379/mymaster");
  const database = parseDatabase(segments.length > 0 ? segments.join('/') : db, kind);
  return { kind, isTls: scheme === 'rediss', nodes, master, database, settings: { ...options, ...parseLogin(login) } };
}
