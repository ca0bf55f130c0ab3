import {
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
import { readFrames, ServerMessage } from '@legwork/protocol';
import type { Command } from 'commander';
import { Redis } from 'ioredis';
import { addBenchmark, alternate, type Result } from '../measure.ts';
import { cpuMicrosWhenIdle } from '../wire/cpu.ts';

const SERIES = 20_000;
/** Within the limit on a TPH's requests that are waiting for the quota store. */
const IN_FLIGHT = 200;
/** ioredis and Redis are at their fastest with about so many calls in a pipeline, and so many pipelines in flight. */
const [PIPELINE_CALLS, PIPELINES] = [250, 4];
/** Shorter rounds of empty calls end before they are up to speed. */
const EMPTY_CALLS_PER_SPREAD = 40;

/** Times one round, and gives its rate a second. */
type Round = (round: number) => Promise<number>;

/** Two instrument ids that no other number has. */
function legsOf(number: number): number[] {
  return [number, number + 1 + Math.floor(number / SERIES)].map((index) => (index % SERIES) + 1);
}

/** Each request must have created the spread that it asked for, and have been counted. */
function verifyAnswers(bytes: Uint8Array, first: number, count: number): void {
  const answers = [...readFrames(ServerMessage, bytes)].filter(({ sequence }) => sequence > 0);
  const created = answers.filter(({ kind, body, requestId }, index) => {
    if (kind !== 'spread' || !body.created || body.tphCount !== first + index + 1) return false;
    const ids = body.instrument?.legs.map((leg) => leg.instrumentId) ?? [];
    return ids.length === 2 && legsOf(requestId - 1).every((id) => ids.includes(id));
  });
  verify('the answers', { answers: answers.length, created: created.length }, { answers: count, created: count });
}

async function creations(env: NodeJS.ProcessEnv, count: number): Promise<Round> {
  const venue = writeVenue(['FIRM'], { products: { SPX: { ...SPX, contracts: seriesSymbols(SERIES) } } });
  const urls = await new Server(venue, [], env).ready();
  const session = await rawSession(urls.orders, 'FIRM', venue.secret);
  return async (round) => {
    const first = round * count;
    const requests = Array.from({ length: count }, (_, index): Request => {
      const legs = legsOf(first + index).map((instrumentId, leg) => ({ instrumentId, ratio: leg === 0 ? 1 : -1 }));
      return { kind: 'createSpread', body: { legs } };
    });
    const { bytes, ends } = encodeRequests(requests, first + 1);
    const [startedMs, before] = [performance.now(), session.count];
    for (let sent = 0; sent < count; ) {
      const next = Math.min(count, sent + IN_FLIGHT / 2);
      session.socket.write(bytes.subarray(ends[sent - 1] ?? 0, ends[next - 1]));
      await session.reach(before + (next === count ? count : sent));
      sent = next;
    }
    const perSecond = count / ((performance.now() - startedMs) / 1000);
    verifyAnswers(session.take(), first, count);
    // What the server has put off would otherwise slow the next contender.
    await cpuMicrosWhenIdle(urls);
    return perSecond;
  };
}

/** The yardstick: a script that does nothing, with no key and no argument. */
async function emptyScript(redis: Redis, count: number): Promise<Round> {
  const sha = String(await redis.script('LOAD', ''));
  return async () => {
    let [sent, answered] = [0, 0];
    const keepSending = async (): Promise<void> => {
      while (sent < count) {
        const pipeline = redis.pipeline();
        for (; sent < count && pipeline.length < PIPELINE_CALLS; sent++) pipeline.evalsha(sha, 0);
        const replies = (await pipeline.exec()) ?? [];
        answered += replies.filter((reply) => reply[0] === null).length;
      }
    };
    const startedMs = performance.now();
    await Promise.all(Array.from({ length: PIPELINES }, keepSending));
    const perSecond = count / ((performance.now() - startedMs) / 1000);
    verify('the empty calls', answered, count);
    return perSecond;
  };
}

/** Redis must have counted every spread, and hold no place. The last count may still be on its way. */
async function verifyCounted(redis: Redis, count: number): Promise<void> {
  const [key = ''] = await redis.keys('*:quota:*');
  const deadlineMs = performance.now() + 2000;
  while ((await redis.hlen(key)) > 1 && performance.now() < deadlineMs);
  verify("Redis's count", await redis.hgetall(key), { 'count:FIRM': String(count) });
}

async function run({ rounds, spreads }: { rounds: number; spreads: number }): Promise<Result> {
  const port = await freePort();
  await new Program('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']).line(
    /Ready to accept connections/,
  );
  const url = `redis://127.0.0.1:${port}`;
  const redis = new Redis(url);
  const rates = await alternate(rounds, {
    redis: await creations({ REDIS_URL: url }, spreads),
    empty: await emptyScript(redis, spreads * EMPTY_CALLS_PER_SPREAD),
    memory: await creations({}, spreads),
  });
  await verifyCounted(redis, rounds * spreads);
  redis.disconnect();
  const [withRedisPerSecond, emptyScriptsPerSecond] = [median(rates.redis), median(rates.empty)];
  return {
    withRedisPerSecond,
    inProcessPerSecond: median(rates.memory),
    emptyScriptsPerSecond,
    ratio: withRedisPerSecond / emptyScriptsPerSecond,
  };
}

export function addCreations(program: Command): void {
  addBenchmark(
    program,
    'creations',
    'Spreads created a second over TCP with Redis, against pipelined calls of an empty script. It needs redis-server',
    5,
    run,
  ).option('--spreads <count>', 'in each round', countOption, 16_000);
}
