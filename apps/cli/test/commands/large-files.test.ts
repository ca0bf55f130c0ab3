import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { newSecret } from '@legwork/config';
import { expect, onTestFinished, test } from 'vitest';
import { FREE_PORTS, LEGWORK, legwork, scratchFolder } from '../../../../test/support/processes.ts';
import { testVenue } from '../../../../test/support/venue.ts';
import { parseScenario } from '../../src/scenario/parse.ts';

const ENDLESS = '/dev/zero';
const refusal = (name, limit) => ({ code: 1, stderr: `legwork: ${name} is too large: the limit for ${limit}\n` });

test('each kind of file is refused in one line, whether it is huge or has no end', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'huge'), '');
  truncateSync(join(cwd, 'huge'), 100e6);
  writeFileSync(join(cwd, 'tls.yaml'), `desk_token_hash: ${newSecret().hash}\ntls: { cert: ${ENDLESS}, key: huge }`);
  const login = ['--session', 'a', '--secret', 'b', '--url', 'wss://127.0.0.1:1'];
  for (const [args, name, limit] of [
    [['chain', 'huge'], 'huge', 'a chain is 16 MiB'],
    [['demo', ...FREE_PORTS, '--chain', ENDLESS], ENDLESS, 'a chain is 16 MiB'],
    [['run', 'huge'], 'huge', 'a scenario is 8 MiB'],
    [['serve', '--venue', ENDLESS], ENDLESS, 'a venue file is 8 MiB'],
    [['serve', '--venue', 'tls.yaml', ...FREE_PORTS], ENDLESS, 'a certificate or a key is 4 MiB'],
    [['trade', ...login, '--ca', 'huge'], 'huge', 'a certificate or a key is 4 MiB'],
  ])
    expect(await legwork(args, { cwd })).toMatchObject(refusal(name, limit));
  expect(await legwork(['secret', '--stdin'], { input: 'x'.repeat(1e6) })).toMatchObject(
    refusal('standard input', 'a secret is 64 KiB'),
  );
  symlinkSync(ENDLESS, join(cwd, 'secrets.env'));
  expect(await legwork(['trade', ...login], { cwd })).toMatchObject(refusal('secrets.env', 'a secrets file is 2 MiB'));
});

test('a chain is read whole from a pipe', async () => {
  const pipe = join(scratchFolder(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const rows = Array.from({ length: 5000 }, (_, index) => `SPXW260417C${10_000_000 + 10 * index},1,2,,,`);
  const written = writeFile(pipe, ['Calls,Bid,Ask,Puts,Bid,Ask', ...rows].join('\n'));
  const [{ stdout }] = await Promise.all([legwork(['chain', pipe, '--json']), written]);
  expect(stdout.trim().split('\n')).toHaveLength(5000);
});

test('a chain that a scenario names has the same limit', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.scenario'), `at 2026-03-16 09:00\nchain ${ENDLESS}`);
  expect(await legwork(['run', 'a.scenario'], { cwd })).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('the limit for a chain is 16 MiB'),
  });
});

test.each([
  ['a has too many lines: the limit for a scenario is 250,000', () => '\n'.repeat(250_001)],
  ['a:2: the line is too long', () => `\n${'x'.repeat(2e6)}`],
  [
    'a:1251: the lines above the first case are played too often',
    () => 'list X\n'.repeat(1000) + 'case x\n'.repeat(1000),
  ],
])('a scenario is refused: %s', (message, make) => {
  expect(() => parseScenario(make(), 'a')).toThrow(message);
});

async function tradeCommand() {
  const venue = await testVenue();
  await venue.list('VX/J6');
  const { session, secret } = await venue.credentials('A');
  return ['trade', '--url', venue.urls.http.replace('http', 'ws'), '--session', session, `--secret=${secret}`];
}

test('a script may quit while its pipe is still open', async () => {
  const shell = spawn(process.execPath, [LEGWORK, ...(await tradeCommand())], { cwd: scratchFolder() });
  onTestFinished(() => shell.stdin.end());
  shell.stdin.write('quit\n');
  expect(await once(shell, 'exit')).toEqual([0, null]);
});

test('a script stops before a line that is too long, and carries out no part of it', async () => {
  const input = `buy a1 VX/J6 1@20.00\nbuy a2 VX/J6 1@20.00${' '.repeat(1e6)}ioc\nbuy a3 VX/J6 1@20.00\n`;
  const { code, stdout, stderr } = await legwork(await tradeCommand(), { input });
  expect(stdout).toMatch(/^accepted +a1[^\n]*\n$/);
  expect([code, stderr.split('\n').at(-2)]).toEqual([
    1,
    'legwork: line 2 of standard input is too large: the limit for a line of the shell is 64 KiB',
  ]);
});
