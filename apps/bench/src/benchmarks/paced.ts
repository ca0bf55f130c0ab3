import { existsSync } from 'node:fs';
import { countOption, scratchFolder } from '@legwork/harness';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result, Timings } from '../measure.ts';
import { afterTakeover, sendFirst } from '../paced/cold.ts';
import { Pacer } from '../paced/pacer.ts';
import { bareServer, emptyVenue, fullVenue } from '../paced/steady.ts';
import { FlowVenue, flowVenueFile } from '../wire/flow-venue.ts';

const FIRST_REQUESTS = 10_000;
/** They are not counted. The threads for snapshots and look-ups start, and are compiled, meanwhile. */
const WARM_UP_ROUNDS = 2;

interface Options {
  rounds: number;
  messages: number;
  perSecond: number;
  orders: number;
  folder: string;
  replicated: boolean;
}

interface Comparison {
  micros: Timings['summary'];
  bareMicros: Timings['summary'];
  /** In the slowest round. */
  worstP99Micros: number;
  p99Ratio: number;
  ratio: number;
}

function compare(ours: readonly Timings[], bare: readonly Timings[]): Comparison {
  const summaries = (all: readonly Timings[]): Timings['summary'][] =>
    all.slice(WARM_UP_ROUNDS).map(({ summary }) => summary);
  const [micros, bareMicros] = [Timings.medians(summaries(ours)), Timings.medians(summaries(bare))];
  const worstP99Micros = Math.max(...summaries(ours).map(({ p99 }) => p99));
  return {
    micros,
    bareMicros,
    worstP99Micros,
    p99Ratio: micros.p99 / bareMicros.p99,
    ratio: micros.p50 / bareMicros.p50,
  };
}

async function run({ rounds, messages, perSecond, orders, folder, replicated }: Options): Promise<Result> {
  if (!existsSync(folder))
    throw new RangeError(`${folder} does not exist: choose where the journal goes with --folder`);
  const [pacer, first] = [new Pacer(messages, perSecond), new Pacer(Math.min(messages, FIRST_REQUESTS), perSecond)];
  const bare = await bareServer(pacer, folder);
  // The generator's own code is compiled meanwhile.
  await bare();
  const venue = await FlowVenue.start([], flowVenueFile({ data: scratchFolder(folder) }));
  const sendAgain = await sendFirst(venue, first);
  const full = await fullVenue(pacer, folder, orders, messages);
  const timings = await alternate(WARM_UP_ROUNDS + rounds, { empty: emptyVenue(pacer, venue), bare, full });
  return {
    folder,
    perSecond,
    afterStart: await sendAgain(),
    afterTakeover: replicated ? await afterTakeover(first, pacer, folder) : undefined,
    underSnapshot: compare(timings.full, timings.bare),
    ...compare(timings.empty, timings.bare),
  };
}

export function addPaced(program: Command): void {
  const description =
    'Latency at a steady rate, from when each request was due, against a bare server that syncs what has arrived and echoes it';
  addBenchmark(program, 'paced', description, 3, run)
    .option('--per-second <count>', 'the rate', countOption, 100_000)
    .option('--messages <count>', 'in each round', countOption, 100_000)
    .option('--orders <count>', 'that rest while a snapshot is built', countOption, 500_000)
    .option('--folder <path>', 'for the journals; give one on a disk to measure that', '/dev/shm')
    .option('--no-replicated', 'leave out the takeover, which needs three NATS nodes');
}
