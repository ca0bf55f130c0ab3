// Installs and builds with the pinned pnpm, so that a checkout needs only Node and npm.
// It runs before anything is installed, and so is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const command = join(root, 'dist/legwork.js');

/** @param {string} path @param {number} time @returns {boolean} */
function changedSince(path, time) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs > time;
  const names = readdirSync(path).filter((name) => !/^(node_modules|dist|test|\..*)$/.test(name));
  return names.some((name) => changedSince(join(path, name), time));
}

/** @returns {boolean} */
function isStale() {
  if (!existsSync(command) || !existsSync(join(root, 'node_modules'))) return true;
  const built = statSync(command).mtimeMs;
  return ['apps', 'packages', 'proto', 'pnpm-lock.yaml'].some((name) => changedSince(join(root, name), built));
}

const calledByPnpm = process.env.npm_config_user_agent?.startsWith('pnpm');
if (process.argv.includes('--unless-pnpm') && calledByPnpm) process.exit(0);
if (process.argv.includes('--if-stale') && !isStale()) process.exit(0);

const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const { status } = spawnSync(`npx --yes ${packageManager} run bootstrap`, {
  cwd: root,
  shell: true,
  // Standard output belongs to the command that follows.
  stdio: ['ignore', 2, 2],
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
});
// A build restored from turbo's cache keeps its old dates.
if (status === 0) utimesSync(command, new Date(), new Date());
process.exit(status ?? 1);
