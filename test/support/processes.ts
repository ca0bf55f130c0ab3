import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const LEGWORK = join(ROOT, 'dist/legwork.js');
export const FREE_PORTS = ['--order-port', '0', '--feed-port', '0', '--http-port', '0'];
/** Real chains, calendars and flows. Tests that need them are skipped without it. */
export const REFERENCE_DATA = process.env.LEGWORK_REFERENCE_DATA;

/** Removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'legwork-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Its path. One that is missing skips its tests with a line on how to get it, and under CI fails them. */
export function findProgram(name, howToGet) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const path = folders.map((folder) => join(folder, name)).find((candidate) => existsSync(candidate));
  if (!path && process.env.CI) throw new Error(`${name} is needed under CI: ${howToGet}`);
  if (!path) console.warn(`Skipping the tests that need ${name}: ${howToGet}`);
  return path;
}

/** Keeps a command from finding the developer's own demo, secrets or Redis. */
function environment(env) {
  const own = Object.entries(process.env).filter(([name]) => !/^(LEGWORK_|REDIS_URL|npm_lifecycle)/.test(name));
  return { ...Object.fromEntries(own), XDG_STATE_HOME: scratchFolder(), ...env };
}

/** Runs `legwork` to its end. */
export function legwork(args, { input = '', env = {}, cwd = scratchFolder() } = {}) {
  return new Promise((resolve) => {
    const options = { env: environment(env), cwd, maxBuffer: 1 << 28 };
    const child = execFile(process.execPath, [LEGWORK, ...args], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

/** Starts a program that is killed when the test ends. `lines` holds its standard output and error together. */
export function startProgram(command, args, options = {}) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const lines = [];
  const listeners = new Set();
  const exited = once(child, 'close').then(([code, signal]) => code ?? signal);
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on('line', (line) => {
      lines.push(line);
      for (const listener of listeners) listener(line);
    });
  }
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => stop('SIGKILL'));
  /** The first line that matches, past or future. */
  const line = (pattern) =>
    new Promise((resolve, reject) => {
      const listener = (text) => pattern.test(text) && resolve(text);
      listeners.add(listener);
      lines.forEach(listener);
      exited.then((code) => reject(new Error(`it ended with ${code} before ${pattern}:\n${lines.join('\n')}`)));
    });
  return { child, lines, line, exited, stop };
}

export function startLegwork(args, { env = {}, cwd = scratchFolder() } = {}) {
  return startProgram(process.execPath, [LEGWORK, ...args], { env: environment(env), cwd });
}
