import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseScenario } from '../../apps/cli/src/scenario/parse.ts';
import { runCase } from '../../apps/cli/src/scenario/run.ts';
import { PARAMETER_NAMES } from '../../packages/rules/src/index.ts';
import { inDocs, page } from './support/pages.ts';

const index = page('rule-index.md');

test('every parameter that the index names exists', () => {
  const named = [...index.matchAll(/`(.+?)`/g)].map(([, name]) => name);
  expect(named).toContain('threshold_width');
  expect(named.filter((name) => !PARAMETER_NAMES.includes(name))).toEqual([]);
});

test('every rule is shown by a case or a test that exists', () => {
  for (const row of index.match(/^\| (?!Rule ).*/gm)) expect(row).toMatch(/\.(scenario|test\.ts)\) \|$/);
  for (const [, title, path] of index.matchAll(/\[([^\]]+)\]\(([^)#]+)/g)) {
    expect(existsSync(inDocs(path)), path).toBe(true);
    if (path.endsWith('.scenario')) expect(parseScenario(page(path), path).map((each) => each.title)).toContain(title);
  }
});

test("the manual's scenario passes", async () => {
  const [, example] = /```text\n(.*?)```/s.exec(page('scenarios.md'));
  expect(await runCase(parseScenario(example, 'manual')[0])).toEqual([]);
});
