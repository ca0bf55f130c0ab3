// Installs and builds with the pinned pnpm, so that a checkout needs only Node and npm.
// It runs before anything is installed, and so is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const command = join(root, 'dist/legwork.js');
const SOURCES = ['apps', 'packages', 'proto', 'scripts', 'package.json', 'pnpm-lock.yaml', 'tsconfig.json'];

/** @param {string} path @param {number} time @returns {boolean} */
function changedSince(path, time) {
  const stats = statSync(path);
  // A folder's own date tells of a file that was removed or renamed.
  if (stats.mtimeMs > time) return true;
  if (!stats.isDirectory()) return false;
  const names = readdirSync(path).filter((name) => !/^(node_modules|dist|test|\..*)$/.test(name));
  return names.some((name) => changedSince(join(path, name), time));
}

/** @returns {boolean} */
function isStale() {
  if (!existsSync(command) || !existsSync(join(root, 'node_modules'))) return true;
  const built = statSync(command).mtimeMs;
  return SOURCES.some((name) => changedSince(join(root, name), built));
}

// pnpm runs `prepare` as part of the install below, and npm 10 runs it even for `npm pack --ignore-scripts`.
const { npm_config_user_agent: caller, npm_config_ignore_scripts: ignoreScripts } = process.env;
if (process.argv.includes('--prepare') && (caller?.startsWith('pnpm') || ignoreScripts === 'true')) process.exit(0);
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
