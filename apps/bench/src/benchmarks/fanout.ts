import { countOption, encodeRequests, median, RawClient, rawSubscriber, verify } from '@legwork/harness';
import { FeedMessage, Reader, readFrame, Writer } from '@legwork/protocol';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';
import { BareServer } from '../wire/bare-program.ts';
import { cpuMicrosOf } from '../wire/cpu.ts';
import { FlowVenue } from '../wire/flow-venue.ts';
import { oneAtATime, restingOrders } from '../wire/one-at-a-time.ts';

/** Orders before any subscriber joins, while the server's code is compiled. A small run has fewer. */
const WARM_UP_ORDERS = 10_000;

/** The updates without the heartbeats, and where each command's end. */
function commandsIn(received: Uint8Array): { bytes: Uint8Array; ends: number[] } {
  const writer = new Writer();
  const ends: number[] = [];
  for (const reader = new Reader(received); !reader.done; ) {
    const start = reader.position;
    const { kind } = readFrame(reader, FeedMessage);
    if (kind === 'depth' || kind === 'end') writer.range(received, start, reader.position);
    if (kind === 'end') ends.push(writer.length);
  }
  return { bytes: writer.take(), ends };
}

async function run({
  rounds,
  subscribers: count,
  updates,
}: {
  rounds: number;
  subscribers: number;
  updates: number;
}): Promise<Result> {
  const venue = await FlowVenue.start();
  const session = await venue.newSession();
  const warmUp = Math.min(WARM_UP_ORDERS, 20 * updates);
  await oneAtATime(session, encodeRequests(restingOrders(warmUp)));
  const bare = new BareServer('fanout');
  const [bareFeed, source] = [await bare.said('feed'), new RawClient(await bare.said('source'))];
  const ourSubscribers = await Promise.all(Array.from({ length: count }, () => rawSubscriber(venue.urls.feed)));
  const bareSubscribers = Array.from({ length: count }, () => new RawClient(bareFeed));
  await bare.line(new RegExp(`^subscribers ${count}$`));

  /** One update to a write, as a market that is not saturated gives them, which is the dearest way. */
  let published: ReturnType<typeof commandsIn> | undefined;
  const deliver = async (
    subscribers: RawClient[],
    cpuMicros: () => Promise<number>,
    send: () => Promise<void>,
  ): Promise<number> => {
    for (const subscriber of subscribers) subscriber.take();
    const targets = subscribers.map((subscriber) => subscriber.count + updates);
    const before = await cpuMicros();
    await send();
    await Promise.all(subscribers.map((subscriber, index) => subscriber.reach(targets[index] ?? 0)));
    const spent = (await cpuMicros()) - before;
    const received = subscribers.map((subscriber) => commandsIn(subscriber.take()));
    published = subscribers === ourSubscribers ? received[0] : published;
    const whole = received.filter(
      ({ bytes, ends }) => ends.length === updates && Buffer.compare(bytes, published?.bytes ?? bytes) === 0,
    );
    verify('the number of subscribers that have every update', whole.length, count);
    return spent / (updates * count);
  };
  const micros = await alternate(rounds, {
    ours: (round) =>
      deliver(
        ourSubscribers,
        () => cpuMicrosOf(venue.urls),
        () => oneAtATime(session, encodeRequests(restingOrders(updates), 1 + warmUp + round * updates)),
      ),
    bare: () =>
      deliver(
        bareSubscribers,
        () => bare.cpuMicros(),
        () => oneAtATime(source, published as NonNullable<typeof published>),
      ),
  });
  const [cpuMicros, bareCpuMicros] = [median(micros.ours), median(micros.bare)];
  return { subscribers: count, cpuMicros, bareCpuMicros, ratio: cpuMicros / bareCpuMicros };
}

export function addFanout(program: Command): void {
  addBenchmark(
    program,
    'fanout',
    "The server's CPU time for each update delivered to each subscriber, against a bare server that writes the same bytes",
    5,
    run,
  )
    .option('--subscribers <count>', 'on TCP', countOption, 200)
    .option('--updates <count>', 'in each round', countOption, 600);
}
