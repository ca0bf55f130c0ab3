import { randomInt } from 'node:crypto';
import { countOption } from '@legwork/harness';
import { type Command, Option } from 'commander';
import { reportAudit } from '../audit/findings.ts';
import { PLANTS, type Plant } from './disk.ts';
import { simulate } from './run.ts';

interface Options {
  seed: number;
  runs: number;
  plant?: Plant;
  json?: boolean;
}

function addTo(totals: Record<string, number>, counts: Record<string, number | undefined>): void {
  for (const [name, count = 0] of Object.entries(counts)) totals[name] = (totals[name] ?? 0) + count;
}

/** It stops at the first run that finds a fault. */
async function simulateRuns({ seed: first, runs, plant, json }: Options): Promise<void> {
  const [totals, mishaps]: [Record<string, number>, Record<string, number>] = [{}, {}];
  let last = { trace: '', faults: [] as string[] };
  let done = 0;
  while (done < runs && last.faults.length === 0) {
    const seed = first + done++;
    const { trace, faults, injected, ...counts } = await simulate(seed, plant);
    addTo(totals, counts);
    addTo(mishaps, injected);
    last = { trace, faults: faults.map((fault) => `seed ${seed}: ${fault}`) };
    if (!json) console.log(`Seed ${seed}: ${counts.acknowledged} acknowledged, trace ${trace}`);
  }
  reportAudit({ ...totals, faults: last.faults }, { seed: first, runs: done, trace: last.trace, ...mishaps }, json);
}

export function addSimulate(program: Command): void {
  program
    .command('simulate')
    .description('Run the venue and its clients on a simulated disk, network and clock. A seed replays its run exactly')
    .option('--seed <number>', 'of the first run; each later one takes the next', countOption, randomInt(1, 2 ** 31))
    .option('--runs <count>', 'how many runs', countOption, 20)
    .addOption(new Option('--plant <fault>', 'plant a fault, to see it found').choices(PLANTS))
    .option('--json', 'end with a line of JSON')
    .action(simulateRuns);
}
