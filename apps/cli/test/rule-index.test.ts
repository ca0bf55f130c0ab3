import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PARAMETER_NAMES } from '@legwork/rules';
import { expect, test } from 'vitest';
import { ROOT } from '../../../test/support/processes.ts';
import { parseScenario } from '../src/scenario/parse.ts';
import { runCase } from '../src/scenario/run.ts';

const inDocs = (path) => join(ROOT, 'docs', path);
const read = (path) => readFileSync(inDocs(path), 'utf8');
const index = read('rule-index.md');

test('every parameter that the index names exists', () => {
  const named = [...index.matchAll(/`(.+?)`/g)].map(([, name]) => name);
  expect(named).toContain('threshold_width');
  expect(named.filter((name) => !PARAMETER_NAMES.includes(name))).toEqual([]);
});

test('every rule is shown by a case or a test that exists', () => {
  for (const row of index.match(/^\| (?!Rule ).*/gm)) expect(row).toMatch(/\.(scenario|test\.ts)\) \|$/);
  for (const [, title, path] of index.matchAll(/\[([^\]]+)\]\(([^)#]+)/g)) {
    expect(existsSync(inDocs(path)), path).toBe(true);
    if (path.endsWith('.scenario')) expect(parseScenario(read(path), path).map((each) => each.title)).toContain(title);
  }
});

test("the manual's scenario passes", async () => {
  const [, example] = /```text\n(.*?)```/s.exec(read('scenarios.md'));
  expect(await runCase(parseScenario(example, 'manual')[0])).toEqual([]);
});
