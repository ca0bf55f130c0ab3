// A network namespace with only loopback in it, for a program that cannot be told where to listen.
import { spawnSync } from 'node:child_process';
import { networkInterfaces } from 'node:os';
import { SetupError } from '@legwork/config';

const MARK = 'LEGWORK_IN_NAMESPACE';

export function isIsolated(): boolean {
  const addresses = Object.values(networkInterfaces()).flatMap((each) => each ?? []);
  return process.env[MARK] === '1' && addresses.every(({ internal }) => internal);
}

/** Runs this same command again in a new namespace, with more arguments, and returns its standard output. */
export function runIsolated(...more: string[]): string {
  if (process.env[MARK]) throw new SetupError(`${MARK} is set, and this is not a new network namespace`);
  const script = 'ip link set lo up && exec "$@"';
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1), ...more];
  const asUser = process.getuid?.() === 0 ? [] : ['--map-root-user'];
  const { status, stdout } = spawnSync('unshare', [...asUser, '--net', 'sh', '-c', script, 'sh', ...command], {
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, [MARK]: '1' },
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
  });
  if (status === 0) return stdout;
  throw new SetupError('the run in a network namespace failed; it needs Linux, with unshare and ip');
}
