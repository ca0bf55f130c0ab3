import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  countOption,
  Dice,
  inTime,
  type Load,
  median,
  type NatsCluster,
  type NatsNode,
  paired,
  runLegwork,
  type Seat,
  startCluster,
  VENUE_NAME,
} from '@legwork/harness';
import { streamName } from '@legwork/journal';
import type { Command } from 'commander';
import { audit, reportAudit } from '../audit.ts';
import { Pinned, RelayWatch } from './checks.ts';

/** More than can have been durable and unsent when the failure came, so they prove that trading has resumed. */
const ANSWERS_TO_RESUME = 50;
const MOST_REQUESTS_IN_A_ROUND = 2000;

interface Stage {
  nats: NatsCluster;
  leader: Seat;
  standby: Seat;
  load: Load;
  pinned: Pinned;
  /** How often this failure has been tried before. */
  turn: number;
}

/** Called as a failure strikes. */
async function secondsToResume(load: Load): Promise<number> {
  const startedMs = performance.now();
  await load.progress(ANSWERS_TO_RESUME);
  return (performance.now() - startedMs) / 1000;
}

/** Each makes its failure, mends it, and returns how long trading stood still. */
const FAILURES = {
  async leaderKilled({ leader, load }: Stage): Promise<number> {
    const [seconds] = await Promise.all([secondsToResume(load), leader.server.stop('SIGKILL')]);
    leader.restart();
    return seconds;
  },

  async leaderPaused({ leader, standby, load, pinned }: Stage): Promise<number> {
    await pinned.join(leader.orders);
    const { server } = leader;
    const takeover = standby.server.line(/"msg":"ready"/, standby.server.lines.length);
    server.child.kill('SIGSTOP');
    const [seconds] = await Promise.all([secondsToResume(load), takeover]);
    const late = pinned.orderLate();
    const deposed = server.line(/"msg":"deposed/, server.lines.length);
    server.child.kill('SIGCONT');
    if (await late) throw new Error('two leaders both acknowledged: the deposed one answered an order');
    await deposed;
    return seconds;
  },

  /** Every other time it is the node that leads the stream, so that NATS must hold an election. */
  async natsNodeKilled({ nats, load, turn }: Stage): Promise<number> {
    const streamLeader = (await nats.settled()).get(streamName(VENUE_NAME));
    const others = nats.nodes.filter((node) => node !== streamLeader);
    const node = (turn % 2 === 0 ? streamLeader : others[(turn >> 1) % 2]) as NatsNode;
    const [seconds] = await Promise.all([secondsToResume(load), node.kill()]);
    await load.progress(MOST_REQUESTS_IN_A_ROUND / 10);
    await node.start();
    await nats.settled();
    return seconds;
  },
};

type Failure = keyof typeof FAILURES;

function timesOf(seconds: Record<Failure, number[]>): Record<string, number> {
  const lostLeader = [...seconds.leaderKilled, ...seconds.leaderPaused];
  const figures = Object.entries(seconds).flatMap(([failure, all]): [string, number][] =>
    all.length === 0
      ? []
      : [
          [`${failure}MedianSeconds`, median(all)],
          [`${failure}WorstSeconds`, Math.max(...all)],
        ],
  );
  figures.push(['resumeSeconds', Math.max(...lostLeader)]);
  return Object.fromEntries(figures.map(([name, value]) => [name, Number(value.toFixed(2))]));
}

async function failover({ rounds, seed, json }: { rounds: number; seed: number; json?: boolean }): Promise<void> {
  const dice = new Dice(seed);
  const { nats, venue, seats, relayFeed, load } = await startCluster(seed, { snapshot_megabytes: 4 });
  const relayWatch = new RelayWatch(relayFeed, load.feed);
  await relayWatch.feed.subscribe();
  await load.start();
  const pinned = new Pinned(load.options.orders, venue.secret, [...load.feed.market.listings.keys()][0] ?? 0);

  const seconds: Record<Failure, number[]> = { leaderKilled: [], leaderPaused: [], natsNodeKilled: [] };
  const failures = Object.keys(FAILURES) as Failure[];
  const play = async (failure: Failure): Promise<number> => {
    await paired(seats);
    await load.progress(dice.below(MOST_REQUESTS_IN_A_ROUND));
    await sleep(dice.below(10));
    return FAILURES[failure]({ nats, ...(await paired(seats)), load, pinned, turn: seconds[failure].length });
  };
  let round = 0;
  while (round < rounds && load.faults.length === 0) {
    const failure = failures[round++ % failures.length] as Failure;
    const took = await inTime(`round ${round}`, seats, play(failure));
    seconds[failure].push(took);
    const line = `Round ${round}: ${failure}, resumed in ${took.toFixed(2)} s, ${load.acknowledged} acknowledged so far`;
    (json ? console.error : console.log)(line);
  }

  await inTime('the last start', seats, paired(seats));
  await load.stop();
  const result = await audit(load);
  const told = await pinned.check();
  result.lost += told.lost;
  result.faults.push(...told.faults, ...(await relayWatch.check(load.newFeed())));
  const verify = runLegwork(venue, ['journal', 'verify', nats.url]);
  if ((await verify.exited) !== 0) result.faults.push(...verify.lines);
  const takeovers = seats.reduce((total, seat) => total + seat.terms, -1);
  reportAudit(
    result,
    { nats: nats.version, seed, rounds: round, takeovers, relayUpdates: relayWatch.compared, ...timesOf(seconds) },
    json,
  );
}

export function addFailover(program: Command): void {
  program
    .command('failover')
    .description('Kill the leader, pause it, and kill a NATS node, in turn and under load; then check every client')
    .option('--rounds <count>', 'how many failures', countOption, 6)
    .option('--seed <number>', "for the clients' choices", countOption, randomInt(1, 2 ** 31))
    .option('--json', 'end with a line of JSON')
    .action(failover);
}
