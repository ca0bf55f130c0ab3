// What each process of a cluster costs under the failover drill's load. It reads /proc, so it needs Linux.
import { readFileSync } from 'node:fs';
import { FeedSession } from '@legwork/client';
import { median, paired, startCluster, VENUE_NAME } from '@legwork/harness';
import { NatsJournal, streamName } from '@legwork/journal';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result } from '../measure.ts';

const REQUESTS = 10_000;
const SUBSCRIBERS = 20;
/** /proc counts time in hundredths of a second. */
const TICK_MICROS = 10_000;

type Figures = Record<string, number>;

function cpuMicros(pid: number): number {
  const [user, system] = (readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1] ?? '').split(' ').slice(11, 13);
  return (Number(user) + Number(system)) * TICK_MICROS;
}

function residentMegabytes(pid: number): number {
  return Math.round(Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024);
}

function mapFigures(figures: Figures, change: (value: number, name: string) => number): Figures {
  return Object.fromEntries(Object.entries(figures).map(([name, value]) => [name, change(value, name)]));
}

async function streamFigures(url: string, requests: number): Promise<Figures> {
  const journal = await NatsJournal.open(url, VENUE_NAME);
  const { bytes, messages } = (await journal.stream.connection.manager.streams.info(streamName(VENUE_NAME))).state;
  const startedMs = performance.now();
  let batches = 0;
  for await (const _ of journal.read(1)) batches++;
  const seconds = (performance.now() - startedMs) / 1000;
  await journal.close();
  return {
    bytesPerRequest: bytes / requests,
    requestsPerBatch: requests / batches,
    requestsPerMessage: requests / messages,
    messagesReadPerSecond: messages / seconds,
  };
}

async function sizing({ rounds }: { rounds: number }): Promise<Result> {
  const { nats, seats, relay, relayFeed, load } = await startCluster(1, { snapshot_megabytes: 65_536 });
  const { leader, standby } = await paired(seats);
  const natsLeader = (await nats.settled()).get(streamName(VENUE_NAME));
  const pids = {
    leader: leader.server.child.pid ?? 0,
    standby: standby.server.child.pid ?? 0,
    relay: relay.child.pid ?? 0,
    natsLeader: natsLeader?.pid ?? 0,
    natsFollower: nats.nodes.find((node) => node !== natsLeader)?.pid ?? 0,
  };
  const measure = async (subscribers: number): Promise<Figures> => {
    const feeds = Array.from({ length: subscribers }, () => new FeedSession({ url: relayFeed }));
    await Promise.all(feeds.map((feed) => feed.subscribe()));
    const [before, from] = [mapFigures(pids, cpuMicros), load.acknowledged];
    await load.progress(REQUESTS);
    const spent = mapFigures(pids, (pid, name) => (cpuMicros(pid) - (before[name] ?? 0)) / (load.acknowledged - from));
    for (const feed of feeds) feed.close();
    return spent;
  };
  await (await load.start()).progress(REQUESTS);
  const runs = await alternate(rounds, { alone: () => measure(0), watched: () => measure(SUBSCRIBERS) });
  const [alone, watched] = [runs.alone, runs.watched].map((all) =>
    mapFigures(pids, (_, name) => median(all.map((figures) => figures[name] ?? Number.NaN))),
  ) as [Figures, Figures];
  const megabytes = mapFigures(pids, residentMegabytes);
  await load.stop();
  if (load.faults[0] || leader.terms + standby.terms > 1)
    throw new Error(`nothing was measured: ${load.faults[0] ?? 'the standby took over'}`);
  return {
    microsPerRequest: alone,
    withRelaySubscribers: { subscribers: SUBSCRIBERS, ...watched },
    megabytes,
    stream: await streamFigures(nats.url, load.acknowledged),
    ratio: Number(watched.leader) / Number(alone.leader),
  };
}

export function addSizing(program: Command): void {
  const description =
    "What each process of a cluster costs. The ratio is the leader's, with a relay's subscribers to without";
  addBenchmark(program, 'cluster', description, 3, sizing);
}
