import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { Program } from '../../packages/harness/src/programs/program.ts';

export { freePort } from '../../packages/harness/src/programs/program.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const LEGWORK = join(ROOT, 'dist/legwork.js');
export const FREE_PORTS = ['--order-port', '0', '--feed-port', '0', '--http-port', '0'];

/** Removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'legwork-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Keeps a command from finding the developer's own demo, secrets, Redis or certificates. */
function environment(env) {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^(LEGWORK_|REDIS_URL|NODE_EXTRA_CA|npm_lifecycle)/.test(name),
  );
  return { ...Object.fromEntries(own), XDG_STATE_HOME: scratchFolder(), LEGWORK_WARM_UP_MS: '0', ...env };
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

/** Starts a program that is killed when the test ends. */
export function startProgram(command, args, options) {
  const program = new Program(command, args, options);
  onTestFinished(() => program.stop('SIGKILL'));
  return program;
}

export function startLegwork(args, { env = {}, cwd = scratchFolder() } = {}) {
  return startProgram(process.execPath, [LEGWORK, ...args], { env: environment(env), cwd });
}
