import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { countKinds, countOption, encodeRequests, RawClient, scratchFolder, verify } from '@legwork/harness';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result, Timings } from '../measure.ts';
import { BareServer } from '../wire/bare-program.ts';
import { FlowVenue } from '../wire/flow-venue.ts';
import { oneAtATime, restingOrders } from '../wire/one-at-a-time.ts';
import { latencyPlot } from './latency-plot.ts';

/** Rounds that are not counted, while both servers' code is compiled. */
const WARM_UP_ROUNDS = 4;

async function run({ rounds, orders, plot }: { rounds: number; orders: number; plot?: string }): Promise<Result> {
  const session = await (await FlowVenue.start()).newSession();
  const echo = new RawClient(await new BareServer('echo', join(scratchFolder(), 'log')).said('echo'));
  const all = { Legwork: new Timings(), 'Bare Node server': new Timings() };
  const time = async (client: RawClient, overall: Timings, round: number): Promise<Timings['summary']> => {
    const requests = encodeRequests(restingOrders(orders), 1 + round * orders);
    const timings = new Timings();
    await oneAtATime(client, requests, (elapsedMs) => {
      timings.add(elapsedMs);
      if (round >= WARM_UP_ROUNDS) overall.add(elapsedMs);
    });
    if (client === echo) verify('the echo', Buffer.compare(client.take(), requests.bytes), 0);
    else verify('the answers', countKinds(client.take()), { accepted: orders });
    return timings.summary;
  };
  const figures = await alternate(WARM_UP_ROUNDS + rounds, {
    ours: (round) => time(session, all.Legwork, round),
    bare: (round) => time(echo, all['Bare Node server'], round),
  });
  const [micros, bareMicros] = [figures.ours, figures.bare].map((summaries) =>
    Timings.medians(summaries.slice(WARM_UP_ROUNDS)),
  ) as [Timings['summary'], Timings['summary']];
  if (plot) writeFileSync(plot, latencyPlot(all));
  return { micros, bareMicros, p99Ratio: micros.p99 / bareMicros.p99, ratio: micros.p50 / bareMicros.p50 };
}

export function addLatency(program: Command): void {
  addBenchmark(
    program,
    'latency',
    'The round trip of one order at a time, against a bare server that syncs the bytes in a worker and replies',
    9,
    run,
  )
    .option('--orders <count>', 'in each round', countOption, 3000)
    .option('--plot <file>', 'draw the percentiles, as SVG');
}
