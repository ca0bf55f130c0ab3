// Benchmarks and drills run the real `legwork` command, as another process on loopback.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { newSecret, packagePath } from '@legwork/exchange';

export interface Urls {
  orders: string;
  feed: string;
  http: string;
}

const children = new Set<ChildProcess>();
const folders = new Set<string>();
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

/** Removed when this process ends. It is under TMPDIR, which so decides what disk is measured. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'legwork-bench-'));
  folders.add(folder);
  return folder;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Another process, which ends with this one at the latest. */
export class Program {
  readonly child: ChildProcess;
  /** Its exit code, or the signal that ended it. */
  readonly exited: Promise<number | string>;
  /** Its standard output and error together. */
  readonly lines: string[] = [];
  private readonly listeners = new Set<(line: string) => void>();

  constructor(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
    const child = spawn(command, args, {
      stdio: ['ignore', 'pipe', 'pipe'],
      env: { ...process.env, REDIS_URL: '', ...env },
    });
    this.child = child;
    children.add(child);
    this.exited = once(child, 'close').then(([code, signal]) => {
      children.delete(child);
      return code ?? signal;
    });
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        this.lines.push(line);
        for (const listener of this.listeners) listener(line);
      });
    }
  }

  /** The first line that matches, from the line numbered `from` on, past or future. */
  line(pattern: RegExp, from = 0): Promise<string> {
    return new Promise((resolve, reject) => {
      const listener = (line: string): void => {
        if (pattern.test(line) && this.listeners.delete(listener)) resolve(line);
      };
      this.listeners.add(listener);
      this.lines.slice(from).forEach(listener);
      this.exited.then(
        (code) => reject(new Error(`${this.child.spawnfile} ended with ${code}:\n${this.lines.slice(-10).join('\n')}`)),
        reject,
      );
    });
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | string> {
    this.child.kill(signal);
    return this.exited;
  }
}

export interface Venue {
  folder: string;
  file: string;
  /** Of every session. */
  secret: string;
  deskToken: string;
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
    super(
      process.execPath,
      [...nodeArgs, packagePath('dist', 'legwork.js'), 'serve', '--venue', venue.file, ...args],
      env,
    );
  }

  async ready(): Promise<Urls> {
    return JSON.parse(await this.line(/"msg":"ready"/)) as Urls;
  }
}
