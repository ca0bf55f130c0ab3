import { setTimeout as pause } from 'node:timers/promises';
import { countOption, encodeRequests, median, type RawClient } from '@legwork/harness';
import { readFrames, ServerMessage } from '@legwork/protocol';
import type { Command } from 'commander';
import { seededFlow } from '../flow/flow.ts';
import { translate } from '../flow/translate.ts';
import { addBenchmark, alternate, type Result, Timings } from '../measure.ts';
import { FlowVenue } from '../wire/flow-venue.ts';

/** Sends each request once it is due, whether or not the server keeps up. Returns when each report came, from the start. */
async function sendAtRate(
  session: RawClient,
  { bytes, ends }: ReturnType<typeof encodeRequests>,
  perSecond: number,
  reports: number,
): Promise<Float64Array> {
  const arrivals = new Float64Array(reports);
  const startedMs = performance.now();
  let stamped = 0;
  const stamp = (): void => {
    arrivals.fill(performance.now() - startedMs, stamped, session.count);
    stamped = session.count;
  };
  session.socket.on('data', stamp);
  for (let sent = 0; sent < ends.length; await pause(1)) {
    const due = Math.min(ends.length, Math.ceil(((performance.now() - startedMs) / 1000) * perSecond));
    session.socket.write(bytes.subarray(ends[sent - 1] ?? 0, ends[due - 1] ?? 0));
    sent = due;
  }
  await session.reach(reports);
  session.socket.off('data', stamp);
  return arrivals;
}

/** By thread, from V8's own trace. The first two threads to collect are the main one and the matching one. */
function longestPauseMs(lines: readonly string[], from: number): number {
  const pauses = lines.map((line) => /^\[\d+:(\w+)\].*? MB, ([\d.]+) \//.exec(line));
  const serving = [...new Set(pauses.flatMap((pause) => pause?.[1] ?? []))].slice(0, 2);
  return Math.max(
    0,
    ...pauses.slice(from).map((pause) => (serving.includes(pause?.[1] ?? '') ? Number(pause?.[2]) : 0)),
  );
}

async function run({ rounds, messages }: { rounds: number; messages: number }): Promise<Result> {
  const translation = translate(seededFlow(messages));
  const requests = encodeRequests(translation.requests.splice(0));
  const venue = await FlowVenue.start([], ['--trace-gc']);
  const fullPerSecond = median(
    (await alternate(rounds, { full: () => venue.throughput(translation, requests.bytes) })).full,
  );
  const perSecond = fullPerSecond / 2;
  const from = venue.server.lines.length;

  const pacedRound = async (): Promise<Timings['summary']> => {
    const [arrivals, reports] = await venue.play(
      translation,
      async (session) =>
        [await sendAtRate(session, requests, perSecond, translation.reports), session.received] as const,
    );
    const timings = new Timings();
    for (const { sequence, requestId } of readFrames(ServerMessage, reports)) {
      if (requestId !== 0) timings.add((arrivals[sequence - 1] ?? Number.NaN) - ((requestId - 1) / perSecond) * 1000);
    }
    return timings.summary;
  };
  const { paced } = await alternate(rounds, { paced: pacedRound });
  const micros = Timings.medians(paced);
  return {
    fullPerSecond,
    perSecond,
    micros,
    longestPauseMs: longestPauseMs(venue.server.lines, from),
    ratio: micros.p99 / micros.p50,
  };
}

export function addPaced(program: Command): void {
  const description =
    'Latency at half the full rate, from when each request was due, and the longest garbage-collection pause. The ratio is p99 to p50';
  addBenchmark(program, 'paced', description, 3, run).option(
    '--messages <count>',
    'in each round',
    countOption,
    600_000,
  );
}
