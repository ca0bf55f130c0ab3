import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/processes.ts';

function testFiles(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return ['node_modules', 'src'].includes(entry.name) ? [] : testFiles(path);
    return entry.name.endsWith('.test.ts') ? [path] : [];
  });
}

/** Runs the tests of TLS on a machine that has no openssl. */
function runWithoutOpenssl(CI) {
  const args = ['node_modules/vitest/vitest.mjs', 'run', 'apps/exchange/test/net/access', '-t', 'with a certificate'];
  return spawnSync(process.execPath, args, { cwd: ROOT, env: { PATH: '', NO_COLOR: '1', CI }, encoding: 'utf8' });
}

test('a test is skipped only through `needs`', () => {
  const files = ['apps', 'packages', 'test'].flatMap(testFiles);
  const skips = /\b(?:test|it|describe)\.(?:skip|skipIf|runIf|todo)\b|\bskip\(/;
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => skips.test(readFileSync(join(ROOT, file), 'utf8')))).toEqual([]);
});

test('a run says what its skipped tests need, and under CI a missing program fails it', () => {
  expect(runWithoutOpenssl('')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Skipped 1: needs openssl: apt-get install openssl\n'),
  });
  expect(runWithoutOpenssl('true')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('under CI, this needs openssl'),
  });
});
