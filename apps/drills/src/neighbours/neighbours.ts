import { existsSync } from 'node:fs';
import { SetupError } from '@legwork/config';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LOADS } from './loads/index.ts';
import type { Load } from './loads/load.ts';
import { play } from './play.ts';
import { formatRow, HEADING, judge, LONGEST_WAIT_MS, type Row } from './row.ts';

const SCALES = [0.1, 1];

interface Options {
  load?: string[];
  scale?: number[];
  timeCheck: boolean;
  json?: boolean;
}

function scaleOption(text: string, earlier: number[] = []): number[] {
  const scale = Number(text);
  if (scale > 0 && scale <= 1) return [...earlier, scale];
  throw new InvalidArgumentError('It must be above 0, and at most 1.');
}

async function neighbours({ load: names, scale: scales = SCALES, timeCheck, json }: Options): Promise<void> {
  if (!existsSync('/proc/self/status')) throw new SetupError("this drill needs Linux's /proc, to read peak memory");
  if (!json) console.log(HEADING);
  for (const load of names ?? Object.keys(LOADS)) {
    for (const scale of scales) {
      const figures = await play((LOADS[load] as Load)((full) => Math.max(1, Math.round(full * scale))));
      const row: Row = { load, scale, ...figures, faults: judge(figures, timeCheck) };
      console.log(json ? JSON.stringify(row) : formatRow(row));
      if (row.faults.length > 0) process.exitCode = 1;
    }
  }
}

export function addNeighbours(program: Command): void {
  program
    .command('neighbours')
    .description('Play heavy but legal loads, and time a bystander who trades another product meanwhile')
    .addOption(new Option('--load <name...>', 'the loads to play, by default all').choices(Object.keys(LOADS)))
    .option('--scale <share...>', `of each load's full size (default: ${SCALES.join(' ')})`, scaleOption)
    .option('--no-time-check', `let a wait of ${LONGEST_WAIT_MS} ms or more pass, as on a busy machine`)
    .option('--json', 'print each row as a line of JSON')
    .action(neighbours);
}
