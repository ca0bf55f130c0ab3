// Benchmarks and drills run the real `legwork` command, as another process on loopback.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

export function commandOf({ build }: Venue): string {
  return build ?? packagePath('dist', 'legwork.js');
}

/** Writes a venue file with free ports. Each firm has one session of its own name. `keys` are the file's own. */
export function writeVenue(firms: readonly string[], keys: Record<string, unknown>): Venue {
  const folder = scratchFolder();
  const [session, desk] = [newSecret(), newSecret()];
  const login = { secret_hash: session.hash };
  const venue = {
    order_port: 0,
    feed_port: 0,
    http_port: 0,
    desk_token_hash: desk.hash,
    firms: Object.fromEntries(
      firms.map((name) => [name, { sessions: { [name]: { ...login, cancel_on_disconnect: 'none' } } }]),
    ),
    clearing_sessions: { clearing: login },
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
      env: { ...process.env, REDIS_URL: '', ...env },
    });
  }

  async ready(): Promise<Urls> {
    return JSON.parse(await this.line(/"msg":"ready"/)) as Urls;
  }
}
