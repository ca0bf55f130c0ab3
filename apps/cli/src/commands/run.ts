import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FILE_LIMITS, readText, SetupError } from '@legwork/config';
import type { Command } from 'commander';
import { progress, say, sayJson } from '../output.ts';
import { type Case, parseScenario } from '../scenario/parse.ts';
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

/** A file's steps take far more memory than its text, so only one file's are held at a time. */
function* casesOf(sources: readonly { file: string; text: string }[]): Generator<Case & { file: string }> {
  for (const { file, text } of sources) for (const each of parseScenario(text, file)) yield { file, ...each };
}

async function run(paths: string[], { json }: { json?: boolean }): Promise<void> {
  const sources = paths.flatMap(scenariosIn).map((file) => ({ file, text: readText(file, FILE_LIMITS.scenario) }));
  const total = sources.reduce((sum, { file, text }) => sum + parseScenario(text, file).length, 0);
  const failures: (Failure & { file: string; case: string })[] = [];
  const report = progress();
  let [played, failed] = [0, 0];
  for (const each of casesOf(sources)) {
    const own = await runCase(each);
    played++;
    if (own.length > 0) failed++;
    for (const failure of own) {
      if (json) failures.push({ file: each.file, case: each.title, ...failure });
      else say(describe(each.file, each.title, failure));
    }
    if (process.stderr.isTTY) report(() => `${played} of ${total} cases`);
  }
  const passed = total - failed;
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
