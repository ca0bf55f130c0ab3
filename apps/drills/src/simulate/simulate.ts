import { randomInt } from 'node:crypto';
import { countOption } from '@legwork/harness';
import { type Command, Option } from 'commander';
import { type Audit, reportAudit } from '../audit.ts';
import { PLANTS, type Plant } from './disk.ts';
import { simulate } from './run.ts';

interface Options {
  seed: number;
  runs: number;
  plant?: Plant;
  json?: boolean;
}

const COUNTS = ['acknowledged', 'lost', 'duplicated', 'trades', 'spreads'] as const;

/** It stops at the first run that finds a fault. */
async function simulateRuns({ seed: first, runs, plant, json }: Options): Promise<void> {
  const total: Audit = { acknowledged: 0, lost: 0, duplicated: 0, trades: 0, spreads: 0, faults: [] };
  const injected: Record<string, number> = {};
  let [done, trace] = [0, ''];
  while (done < runs && total.faults.length === 0) {
    const seed = first + done++;
    const run = await simulate(seed, plant);
    trace = run.trace;
    for (const name of COUNTS) total[name] += run[name];
    for (const [name, count] of Object.entries(run.injected)) injected[name] = (injected[name] ?? 0) + count;
    total.faults = run.faults.map((fault) => `seed ${seed}: ${fault}`);
    if (!json) console.log(`Seed ${seed}: ${run.acknowledged} acknowledged, trace ${trace}`);
  }
  reportAudit(total, { seed: first, runs: done, trace, ...injected }, json);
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
