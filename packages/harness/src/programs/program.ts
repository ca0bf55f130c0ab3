// Other processes, and the ports and folders that they need, for benchmarks, drills and tests.
import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';

const children = new Set<ChildProcess>();
const folders = new Set<string>();
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** Removed when this process ends. By default it is under TMPDIR, which so decides what disk is measured. */
export function scratchFolder(parent = tmpdir()): string {
  const folder = mkdtempSync(join(parent, 'legwork-bench-'));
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

/** Where a program is on PATH, or where Debian puts servers. */
export function pathOf(name: string): string | undefined {
  const places = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return places.map((folder) => join(folder, name)).find((candidate) => existsSync(candidate));
}

/** Another process, which ends with this one at the latest. */
export class Program {
  readonly child: ChildProcess;
  /** Its exit code, or the signal that ended it. */
  readonly exited: Promise<number | string>;
  /** Its standard output and error together. */
  readonly lines: string[] = [];
  private readonly listeners = new Set<(line: string) => void>();

  constructor(command: string, args: readonly string[], options: Pick<SpawnOptions, 'env' | 'cwd'> = {}) {
    const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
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
        (code) => reject(new Error(`${this.child.spawnfile} ended with ${code}:\n${this.lines.slice(-40).join('\n')}`)),
        reject,
      );
    });
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | string> {
    this.child.kill(signal);
    return this.exited;
  }
}
