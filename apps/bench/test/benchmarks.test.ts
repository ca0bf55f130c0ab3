import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { SEEDS } from '../../../packages/engine/test/naive/seeds.ts';
import { GPP, IP, needs, QUICKFIX, REDIS_SERVER, REFERENCE_DATA } from '../../../test/support/needs.ts';
import { ROOT, scratchFolder } from '../../../test/support/processes.ts';

/** Each benchmark checks its own output, and fails if it is wrong. */
async function bench(...args) {
  const command = ['--expose-gc', join(ROOT, 'apps/bench/dist/bench.js'), ...args];
  const { stdout } = await promisify(execFile)(process.execPath, [...command, '--rounds', '1', '--json']);
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

function flowFile(...lines) {
  const file = join(scratchFolder(), 'flow.csv');
  writeFileSync(file, ['action,order,side,price,quantity', ...lines].join('\n'));
  return file;
}

test("a flow's replace gives the open quantity, and always loses priority", async () => {
  const flow = flowFile(
    'limit,1,sell,100,10',
    'limit,2,sell,100,10',
    'ioc,3,buy,100,4',
    'replace,1,sell,100,5',
    'cancel,9,,,',
    'limit,4,buy,101,12',
    'replace,1,sell,99,7',
    'ioc,5,buy,99,20',
  );
  const trades = join(scratchFolder(), 'trades.csv');
  expect(await bench('engine', '--flow', flow, '--trades', trades)).toMatchObject({ messages: 8, trades: 4 });
  expect(readFileSync(trades, 'utf8')).toBe(
    'message,price,quantity,resting,incoming\n2,100,4,1,3\n5,100,10,2,4\n5,100,2,1,4\n7,99,7,1,5\n',
  );
});

test('a line of a flow that cannot be read is named', async () => {
  await expect(bench('engine', '--flow', flowFile('limit,1,sell,100,10', 'limit,2,sell,1.5,10'))).rejects.toThrow(
    'flow.csv:3: this is not a message',
  );
});

test.each([
  ['engine', '--messages', '5000'],
  ['wire', '--messages', '5000', '--no-replicated'],
  ['latency', '--orders', '50'],
  ['spreads', '--spreads', '100', '--changes', '2000'],
  ['scale', '--orders', '5000', '--messages', '5000'],
  ['fanout', '--subscribers', '5', '--updates', '50'],
  ['paced', '--messages', '20000', '--orders', '1000', '--folder', tmpdir(), '--no-replicated'],
  ['restart', '--orders', '2000'],
  ['legging', '--trades', '200'],
  ['lookup', '--orders', '2000', '--look-ups', '3', '--bystander-orders', '20'],
])('%s runs, with its output verified', async (...args) => {
  expect((await bench(...args)).ratio).toBeGreaterThan(0);
});

test('quotes runs, with its output verified, against the build that it is given', async () => {
  const sizes = ['--series', '1200', '--spreads', '50', '--quotes', '2000', '--server-quotes', '2000'];
  const { ratio, cpuRatio } = await bench('quotes', ...sizes, '--released', ROOT);
  expect(Math.min(ratio, cpuRatio)).toBeGreaterThan(0);
  await expect(bench('quotes', '--released', scratchFolder())).rejects.toThrow('build that release first');
});

needs(REDIS_SERVER).test('creations runs, with its output verified', async () => {
  expect((await bench('creations', '--spreads', '300')).ratio).toBeGreaterThan(0);
});

needs(GPP, QUICKFIX, IP).test('fix runs, with its output verified', async () => {
  expect(await bench('fix', '--orders', '2000')).toMatchObject({ trades: 200, ratio: expect.any(Number) });
});

needs(REFERENCE_DATA).describe('the public flows', () => {
  const flows = [
    ['normal', 62_474, 'e9b2e3926854410b01a035aeb25dd05f1e597c233be8263de9eb49b6713d367e'],
    ['flash-crash', 70_178, 'cff8d3f94b709fc64a8b2058a6ca4fb6920364904796e46906895e362d2bb16b'],
    ['static', 827, '9803843ee404fc29c9a0aa5614f8f0d5a58b5c44fcac9ef89067886fcaaa30d1'],
  ];
  // Each takes long, so `LEGWORK_SEEDS` asks for the others.
  test.each(flows.slice(0, SEEDS.length))(
    '%s gives its published hash',
    { timeout: 240_000 },
    async (name, trades, sha256) => {
      const { stdout } = await promisify(execFile)(process.execPath, [
        join(ROOT, 'apps/bench/dist/bench.js'),
        'hash',
        join(REFERENCE_DATA.path, 'flow', `${name}.csv.gz`),
        '--json',
      ]);
      expect(JSON.parse(stdout)).toMatchObject({ messages: 1_996_097, trades, sha256 });
    },
  );
});
