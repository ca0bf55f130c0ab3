// Benchmarks and drills run the real `legwork` command, as another process on loopback.
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { newSecret, packagePath } from '@legwork/config';
import { Program, scratchFolder } from './program.ts';

export interface Urls {
  orders: string;
  feed: string;
  http: string;
  /** Set if the venue has a `fix_port`. */
  fix?: string;
}

export interface Venue {
  folder: string;
  file: string;
  /** Of every session. */
  secret: string;
  deskToken: string;
  /** Another build's `dist/legwork.js`, to run in place of this one. */
  build?: string;
}

/** The command of the release that is built in this folder. */
export function buildIn(folder: string): string {
  const build = resolve(folder, 'dist', 'legwork.js');
  if (existsSync(build)) return build;
  throw new RangeError(`${build} does not exist: build that release first`);
}

export function commandOf({ build }: Venue): string {
  return build ?? packagePath('dist', 'legwork.js');
}

/** Sessions by firm and name, each with its keys in the venue file but for its secret. */
export type MoreSessions = Record<string, Record<string, Record<string, string>>>;

/** The `firms` of a venue file. Each of `names` has one session of its own name. */
export function firmsOf(names: readonly string[], secretHash: string, more: MoreSessions = {}): object {
  const firms = [...new Set([...names, ...Object.keys(more)])].map((firm) => {
    const own = names.includes(firm) ? { [firm]: { cancel_on_disconnect: 'none' } } : {};
    const sessions = Object.entries({ ...own, ...more[firm] });
    const logins = sessions.map(([name, keys]) => [name, { secret_hash: secretHash, ...keys }]);
    return [firm, { sessions: Object.fromEntries(logins) }];
  });
  return Object.fromEntries(firms);
}

/** Writes a venue file with free ports. `keys` are the file's own. */
export function writeVenue(firms: readonly string[], keys: Record<string, unknown>, more?: MoreSessions): Venue {
  const folder = scratchFolder();
  const [session, desk] = [newSecret(), newSecret()];
  const venue = {
    order_port: 0,
    feed_port: 0,
    http_port: 0,
    desk_token_hash: desk.hash,
    firms: firmsOf(firms, session.hash, more),
    clearing_sessions: { clearing: { secret_hash: session.hash } },
    ...keys,
  };
  const file = join(folder, 'venue.yaml');
  writeFileSync(file, JSON.stringify(venue));
  return { folder, file, secret: session.secret, deskToken: desk.secret };
}

/** `legwork serve`. */
export class Server extends Program {
  constructor(
    venue: Venue,
    args: readonly string[] = [],
    env: NodeJS.ProcessEnv = {},
    nodeArgs: readonly string[] = [],
  ) {
    super(process.execPath, [...nodeArgs, commandOf(venue), 'serve', '--venue', venue.file, ...args], {
      // Node reads extra certificates at its start, which takes a tenth of a second.
      env: { ...process.env, REDIS_URL: '', NODE_EXTRA_CA_CERTS: '', ...env },
    });
  }

  async ready(): Promise<Urls> {
    return JSON.parse(await this.line(/"msg":"ready"/)) as Urls;
  }
}
