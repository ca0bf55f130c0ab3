import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readText, SetupError } from '@legwork/exchange';
import type { Command } from 'commander';
import { progress, say, sayJson } from '../output.ts';
import { parseScenario } from '../scenario/parse.ts';
import { type Failure, runCase } from '../scenario/run.ts';
import { addCommand } from './options.ts';

function describe(file: string, title: string, { line, text, expected, actual, cause }: Failure): string {
  const details = cause === undefined ? [`expected: ${expected}`, `actual:   ${actual}`] : [cause];
  return [`${file}:${line}: ${text}`, `in case:  ${title}`, ...details].join('\n  ');
}

function scenariosIn(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => name.endsWith('.scenario'));
  if (names.length === 0) throw new SetupError(`${path} holds no .scenario file`);
  return names.sort().map((name) => join(path, name));
}

async function run(paths: string[], { json }: { json?: boolean }): Promise<void> {
  const cases = paths
    .flatMap(scenariosIn)
    .flatMap((file) => parseScenario(readText(file), file).map((each) => ({ file, ...each })));
  const failures: (Failure & { file: string; case: string })[] = [];
  const report = progress();
  let failed = 0;
  for (const [index, each] of cases.entries()) {
    const own = await runCase(each);
    if (own.length > 0) failed++;
    for (const failure of own) {
      failures.push({ file: each.file, case: each.title, ...failure });
      if (!json) say(describe(each.file, each.title, failure));
    }
    if (process.stderr.isTTY) report(() => `${index + 1} of ${cases.length} cases`);
  }
  const passed = cases.length - failed;
  if (json) sayJson({ passed, failed, failures });
  else say(`${passed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = 1;
}

export function addRun(program: Command): void {
  addCommand(
    program,
    'run <files...>',
    'Play scenario files, or folders of them, each case on a fresh venue',
    'run scenarios/matching.scenario',
    'run scenarios',
  )
    .option('--json', 'print the result as JSON')
    .action(run);
}
