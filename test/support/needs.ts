// What some tests need and not every machine has. `needs` is the one way to skip a test, so that each says why.
import { existsSync } from 'node:fs';
import { describe, test } from 'vitest';
import { pathOf } from '../../packages/harness/src/programs/program.ts';

/** A program that `.ci/run` installs. Under CI, its absence is a failure. */
export function program(name, howToGet, path = pathOf(name)) {
  return { name, howToGet, path, isMet: Boolean(path), isInstalledByCi: true };
}

const debian = (name, packageName = name) => program(name, `apt-get install ${packageName}`);

export const CHROMIUM = debian('chromium');
export const GPP = debian('g++');
export const IP = debian('ip', 'iproute2');
export const OPENSSL = debian('openssl');
export const PROMETHEUS = debian('prometheus');
export const PROMTOOL = debian('promtool', 'prometheus');
export const PROTOC = debian('protoc', 'protobuf-compiler');
export const QUICKFIX = program(
  'QuickFIX',
  'apt-get install libquickfix-dev',
  ['/usr/include/quickfix', '/usr/local/include/quickfix'].find((path) => existsSync(path)),
);
export const REDIS_SERVER = debian('redis-server');
export const TMUX = debian('tmux');

export const REFERENCE_DATA = {
  name: 'real chains, calendars, order flows and FIX scripts',
  howToGet: 'name their folder in LEGWORK_REFERENCE_DATA',
  // Never undefined, since the body of a skipped `describe` still runs, and may build paths from this.
  path: process.env.LEGWORK_REFERENCE_DATA ?? '',
  isMet: Boolean(process.env.LEGWORK_REFERENCE_DATA),
};
export const LINUX = { name: 'Linux', isMet: process.platform === 'linux' };
export const POSIX = { name: 'a POSIX system', isMet: process.platform !== 'win32' };

function skipping(define, why) {
  const named = (name) => `${name} [${why}]`;
  const skipped = (name, ...rest) => define.skip(named(name), ...rest);
  skipped.each = (cases) => (name, body) => define.skip.each(cases)(named(name), body);
  return skipped;
}

/** Vitest's `test` and `describe`. Where a need is not met they skip, with the reason in the name. */
export function needs(...wanted) {
  const missing = wanted.filter(({ isMet }) => !isMet);
  if (missing.length === 0) return { test, describe };
  const why = `needs ${missing.map(({ name, howToGet }) => (howToGet ? `${name}: ${howToGet}` : name)).join('; and ')}`;
  if (process.env.CI && missing.some(({ isInstalledByCi }) => isInstalledByCi))
    throw new Error(`under CI, this ${why}`);
  return { test: skipping(test, why), describe: skipping(describe, why) };
}
