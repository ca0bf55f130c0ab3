import {
  countKinds,
  countOption,
  encodeRequests,
  freePort,
  median,
  Program,
  type Request,
  rawSession,
  Server,
  SPX,
  seriesSymbols,
  verify,
  writeVenue,
} from '@legwork/harness';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';

const SERIES = 20_000;
/** Within the limit on a TPH's requests that are waiting for the quota store. */
const IN_FLIGHT = 200;

/** Returns a way to time one round, in spreads a second. Every spread is new. */
async function venueWith(env: NodeJS.ProcessEnv, count: number): Promise<(round: number) => Promise<number>> {
  const venue = writeVenue(['FIRM'], { products: { SPX: { ...SPX, contracts: seriesSymbols(SERIES) } } });
  const session = await rawSession((await new Server(venue, [], env).ready()).orders, 'FIRM', venue.secret);
  return async (round) => {
    const requests = Array.from({ length: count }, (_, index): Request => {
      const number = round * count + index;
      const ids = [number % SERIES, (number + 1 + Math.floor(number / SERIES)) % SERIES];
      return {
        kind: 'createSpread',
        body: { legs: ids.map((id, leg) => ({ instrumentId: id + 1, ratio: leg === 0 ? 1 : -1 })) },
      };
    });
    const { bytes, ends } = encodeRequests(requests, 1 + round * count);
    const [startedMs, before] = [performance.now(), session.count];
    for (let sent = 0; sent < count; ) {
      const next = Math.min(count, sent + IN_FLIGHT / 2);
      session.socket.write(bytes.subarray(ends[sent - 1] ?? 0, ends[next - 1]));
      await session.reach(before + (next === count ? count : sent));
      sent = next;
    }
    const perSecond = count / ((performance.now() - startedMs) / 1000);
    verify('the answers', countKinds(session.take()), { spread: count });
    return perSecond;
  };
}

async function run({ rounds, spreads }: { rounds: number; spreads: number }): Promise<Result> {
  const port = await freePort();
  await new Program('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']).line(
    /Ready to accept connections/,
  );
  const rates = await alternate(rounds, {
    redis: await venueWith({ REDIS_URL: `redis://127.0.0.1:${port}` }, spreads),
    memory: await venueWith({}, spreads),
  });
  const [withRedisPerSecond, inProcessPerSecond] = [median(rates.redis), median(rates.memory)];
  return { withRedisPerSecond, inProcessPerSecond, ratio: withRedisPerSecond / inProcessPerSecond };
}

export function addCreations(program: Command): void {
  addBenchmark(
    program,
    'creations',
    'Spreads created a second over TCP with Redis, against the in-process store. It needs redis-server',
    3,
    run,
  ).option('--spreads <count>', 'in each round', countOption, 8000);
}
