import {
  countOption,
  encodeRequests,
  median,
  rawSession,
  Server,
  SPX,
  seriesSymbols,
  type Venue,
  verify,
  writeVenue,
} from '@legwork/harness';
import type { Command } from 'commander';
import { addBenchmark, type Result } from '../measure.ts';
import { restingOrders } from '../wire/one-at-a-time.ts';

const TARGET_SECONDS = 5;

/** From starting the process until it takes orders. It is then ended with `signal`. */
async function secondsToReady(venue: Venue, orders: number, signal: NodeJS.Signals): Promise<number> {
  const startedMs = performance.now();
  const server = new Server(venue);
  const { openOrders } = JSON.parse(await server.line(/"msg":"ready"/)) as { openOrders: number };
  const seconds = (performance.now() - startedMs) / 1000;
  verify('the number of open orders', openOrders, orders);
  await server.stop(signal);
  return seconds;
}

async function run({ rounds, orders }: { rounds: number; orders: number }): Promise<Result> {
  const series = Math.ceil(orders / 50);
  const venue = writeVenue(['FIRM'], {
    products: { SPX: { ...SPX, contracts: seriesSymbols(series) } },
    limits: { messages_per_second: 100_000_000 },
  });
  const { bytes } = encodeRequests(restingOrders(orders, series));
  const first = new Server(venue);
  const session = await rawSession((await first.ready()).orders, 'FIRM', venue.secret);
  session.socket.write(bytes);
  await session.reach(orders);
  await first.stop('SIGKILL');

  const seconds = { crash: [] as number[], clean: [] as number[] };
  for (const kind of ['crash', 'clean'] as const) {
    for (let round = 1; round <= rounds; round++) {
      console.error(`after a ${kind === 'crash' ? 'crash' : 'clean stop'}, round ${round} of ${rounds}`);
      // The last start after a crash stops cleanly, which leaves the snapshot for the others.
      seconds[kind].push(
        await secondsToReady(venue, orders, kind === 'crash' && round === rounds ? 'SIGTERM' : 'SIGKILL'),
      );
    }
  }
  const [afterCrashSeconds, afterCleanStopSeconds] = [median(seconds.crash), median(seconds.clean)];
  return {
    orders,
    series,
    afterCrashSeconds,
    afterCleanStopSeconds,
    ratio: Math.max(afterCrashSeconds, afterCleanStopSeconds) / TARGET_SECONDS,
  };
}

export function addRestart(program: Command): void {
  const description = `The time to be ready again with many resting orders. The ratio is the slower kind of start to ${TARGET_SECONDS} seconds`;
  addBenchmark(program, 'restart', description, 3, run).option(
    '--orders <count>',
    'resting orders, 50 to a series',
    countOption,
    1_000_000,
  );
}
