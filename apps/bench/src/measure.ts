import { cpus } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { countOption, median } from '@legwork/harness';
import type { Command } from 'commander';
import { build, type Histogram } from 'hdr-histogram-js';

const IDLE_WINDOW_MS = 20;

/** Figures by name. Every benchmark has a `ratio` of two things that it measured in one run. */
export type Result = { ratio: number } & Record<string, unknown>;

/** The collector sweeps on other threads after it returns, so this waits until the process is idle. */
async function collectGarbage(): Promise<void> {
  globalThis.gc?.();
  for (let tries = 0; tries < 50; tries++) {
    const before = process.cpuUsage();
    await pause(IDLE_WINDOW_MS);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < IDLE_WINDOW_MS / 4) return;
  }
}

/** Runs each in turn, round after round, so that a slow spell of the machine falls on all alike. */
export async function alternate<Name extends string, Figure>(
  rounds: number,
  contenders: Record<Name, (round: number) => Figure | Promise<Figure>>,
): Promise<Record<Name, Figure[]>> {
  const names = Object.keys(contenders) as Name[];
  const figures = Object.fromEntries(names.map((name) => [name, [] as Figure[]])) as Record<Name, Figure[]>;
  for (let round = 0; round < rounds; round++) {
    console.error(`round ${round + 1} of ${rounds}`);
    for (const name of names) {
      await collectGarbage();
      figures[name].push(await contenders[name](round));
    }
  }
  return figures;
}

/** Of tenths of a microsecond. */
export class Timings {
  private readonly histogram: Histogram = build({ numberOfSignificantValueDigits: 3 });

  static medians(summaries: readonly Timings['summary'][]): Timings['summary'] {
    const of = (name: keyof Timings['summary']): number => median(summaries.map((summary) => summary[name]));
    return { p50: of('p50'), p99: of('p99'), p999: of('p999') };
  }

  add(elapsedMs: number): void {
    this.histogram.recordValue(Math.max(0, Math.round(elapsedMs * 10_000)));
  }

  get count(): number {
    return this.histogram.totalCount;
  }

  microsAt(percentile: number): number {
    return this.histogram.getValueAtPercentile(percentile) / 10;
  }

  get summary(): { p50: number; p99: number; p999: number } {
    return { p50: this.microsAt(50), p99: this.microsAt(99), p999: this.microsAt(99.9) };
  }
}

function rounded(_: string, value: unknown): unknown {
  if (typeof value !== 'number' || Number.isInteger(value)) return value;
  return value >= 1000 ? Math.round(value) : Number(value.toPrecision(3));
}

function print(figures: object, indent = ''): void {
  for (const [name, value] of Object.entries(figures)) {
    const isGroup = typeof value === 'object';
    console.log(
      `${`${indent}${name}`.padEnd(32)}${isGroup ? '' : value.toLocaleString('en-US', { maximumFractionDigits: 6 })}`.trimEnd(),
    );
    if (isGroup) print(value, `${indent}  `);
  }
}

export function addBenchmark<Options>(
  program: Command,
  name: string,
  description: string,
  rounds: number,
  run: (options: Options & { rounds: number }) => Promise<Result>,
): Command {
  return program
    .command(name)
    .description(description)
    .option('--rounds <count>', 'alternating rounds, of which the median counts', countOption, rounds)
    .option('--json', 'print the figures as one line of JSON')
    .addHelpText('after', `\nExample:\n  npm run -s bench -- ${name} --json`)
    .action(async (options) => {
      const machine = `${cpus().length} x ${cpus()[0]?.model.trim()}, Node ${process.versions.node}`;
      const json = JSON.stringify(
        { benchmark: name, machine, rounds: options.rounds, ...(await run(options)) },
        rounded,
      );
      if (options.json) console.log(json);
      else print(JSON.parse(json));
    });
}
