import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { needs, REFERENCE_DATA } from '../../../../test/support/needs.ts';
import { legwork, ROOT, scratchFolder } from '../../../../test/support/processes.ts';
import { parseScenario } from '../../src/scenario/parse.ts';
import { runCase } from '../../src/scenario/run.ts';

const FOLDER = join(ROOT, 'scenarios');

describe.each(readdirSync(FOLDER))('%s', (name) => {
  for (const each of parseScenario(readFileSync(join(FOLDER, name), 'utf8'), join(FOLDER, name)))
    test(each.title, async () => expect(await runCase(each)).toEqual([]));
});

test.each(['UTC', 'Asia/Tokyo'])('openings and the trading day are the same under TZ=%s', async (TZ) => {
  const files = ['opening', 'trading-day'].map((name) => join(FOLDER, `${name}.scenario`));
  expect(await legwork(['run', ...files], { env: { TZ } })).toMatchObject({ code: 0, stdout: '13 passed, 0 failed\n' });
});

needs(REFERENCE_DATA).test('spreads trade on a real chain', async () => {
  const file = join(REFERENCE_DATA.path, '../scenarios/real-chain.scenario');
  expect(await legwork(['run', file])).toEqual({ code: 0, stdout: '3 passed, 0 failed\n', stderr: '' });
});

needs(REFERENCE_DATA).test.each([
  ['spx_quotedata_2026-03-14.csv', '2026-03-16', '> state SPXW260320C06620000 trading'],
  ['quotedata_2020-03-22.dat', '2020-03-23', '> book SPXW200323P01500000 - 10@0.05'],
])('a scenario lists and quotes all of %s', async (name, date, expectation) => {
  const file = join(scratchFolder(), 'real.scenario');
  writeFileSync(file, `at ${date} 09:00\nchain ${join(REFERENCE_DATA.path, 'spx', name)}\n${expectation}`);
  expect(await legwork(['run', file])).toEqual({ code: 0, stdout: '1 passed, 0 failed\n', stderr: '' });
});
