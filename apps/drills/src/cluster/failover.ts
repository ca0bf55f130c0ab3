import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  countOption,
  Dice,
  type FixTrader,
  inTime,
  type Load,
  median,
  type NatsCluster,
  type NatsNode,
  paired,
  runLegwork,
  type Seat,
  SILENCE_MS,
  startCluster,
  VENUE_NAME,
} from '@legwork/harness';
import { openJournal, streamName } from '@legwork/journal';
import type { Command } from 'commander';
import { audit } from '../audit/audit.ts';
import { reportAudit } from '../audit/findings.ts';
import { Pinned, RelayWatch } from './checks.ts';

/** More than can have been durable and unsent when the failure came, so they prove that trading has resumed. */
const ANSWERS_TO_RESUME = 50;
const FIX_ANSWERS_TO_RESUME = 10;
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

/** How long trading stood still in each protocol, in seconds. */
type Pause = Record<'native' | 'fix', number>;

/** Called as a failure strikes. */
async function pauseOf(load: Load): Promise<Pause> {
  const startedMs = performance.now();
  const seconds = (): number => (performance.now() - startedMs) / 1000;
  const resumed = [load.progress(ANSWERS_TO_RESUME), load.fix.answers.more(FIX_ANSWERS_TO_RESUME)];
  const [native = 0, fix = 0] = await Promise.all(resumed.map((answers) => answers.then(seconds)));
  return { native, fix };
}

/** Each makes its failure, and mends it. */
const FAILURES = {
  async leaderKilled({ leader, load }: Stage): Promise<Pause> {
    const [pause] = await Promise.all([pauseOf(load), leader.server.stop('SIGKILL')]);
    leader.restart();
    return pause;
  },

  async leaderPaused({ leader, standby, load, pinned, turn }: Stage): Promise<Pause> {
    await pinned.join(leader.orders);
    // One FIX trader stays too. Any number that the deposed leader gave it would clash with the new leader's.
    const trader = load.fix.traders[turn % load.fix.traders.length] as FixTrader;
    const { session } = trader;
    await session.sync();
    session.link.silenceMs = Infinity;
    const { server } = leader;
    const takeover = standby.server.line(/"msg":"ready"/, standby.server.lines.length);
    server.child.kill('SIGSTOP');
    const [pause] = await Promise.all([pauseOf(load), takeover]);
    const late = pinned.orderLate();
    const lateInFix = trader.act();
    const deposed = server.line(/"msg":"deposed/, server.lines.length);
    server.child.kill('SIGCONT');
    if (await late) throw new Error('two leaders both acknowledged: the deposed one answered an order');
    await Promise.all([deposed, lateInFix]);
    load.fix.answers.add();
    session.link.silenceMs = SILENCE_MS;
    return pause;
  },

  /** Every other time it is the node that leads the stream, so that NATS must hold an election. */
  async natsNodeKilled({ nats, load, turn }: Stage): Promise<Pause> {
    const streamLeader = (await nats.settled()).get(streamName(VENUE_NAME));
    const others = nats.nodes.filter((node) => node !== streamLeader);
    const node = (turn % 2 === 0 ? streamLeader : others[(turn >> 1) % 2]) as NatsNode;
    const [pause] = await Promise.all([pauseOf(load), node.kill()]);
    await load.progress(MOST_REQUESTS_IN_A_ROUND / 10);
    await node.start();
    await nats.settled();
    return pause;
  },
};

type Failure = keyof typeof FAILURES;

function timesOf(pauses: Record<Failure, Pause[]>): Record<string, number> {
  const lostLeader = [...pauses.leaderKilled, ...pauses.leaderPaused];
  const seconds = Object.entries(pauses).map(([failure, all]) => [failure, all.map(({ native }) => native)] as const);
  const figures = seconds.flatMap(([failure, all]): [string, number][] =>
    all.length === 0
      ? []
      : [
          [`${failure}MedianSeconds`, median(all)],
          [`${failure}WorstSeconds`, Math.max(...all)],
        ],
  );
  figures.push(['resumeSeconds', Math.max(...lostLeader.map(({ native }) => native))]);
  figures.push(['fixResumeSeconds', Math.max(...lostLeader.map(({ fix }) => fix))]);
  return Object.fromEntries(figures.map(([name, value]) => [name, Number(value.toFixed(2))]));
}

async function failover({ rounds, seed, json }: { rounds: number; seed: number; json?: boolean }): Promise<void> {
  const dice = new Dice(seed);
  const { nats, venue, seats, relayFeed, load } = await startCluster(
    seed,
    { snapshot_megabytes: 4 },
    { withFix: true },
  );
  const relayWatch = new RelayWatch(relayFeed, load.feed);
  await relayWatch.feed.subscribe();
  await load.start();
  const pinned = new Pinned(load.options.orders, venue.secret, [...load.feed.market.listings.keys()][0] ?? 0);

  const pauses: Record<Failure, Pause[]> = { leaderKilled: [], leaderPaused: [], natsNodeKilled: [] };
  const failures = Object.keys(FAILURES) as Failure[];
  const play = async (failure: Failure): Promise<Pause> => {
    await paired(seats);
    await load.progress(dice.below(MOST_REQUESTS_IN_A_ROUND));
    await sleep(dice.below(10));
    return FAILURES[failure]({ nats, ...(await paired(seats)), load, pinned, turn: pauses[failure].length });
  };
  let round = 0;
  while (round < rounds && load.faults.length === 0) {
    const failure = failures[round++ % failures.length] as Failure;
    const took = await inTime(`round ${round}`, seats, play(failure));
    pauses[failure].push(took);
    const resumed = `resumed in ${took.native.toFixed(2)} s and FIX in ${took.fix.toFixed(2)} s`;
    const line = `Round ${round}: ${failure}, ${resumed}, ${load.acknowledged} acknowledged so far`;
    (json ? console.error : console.log)(line);
  }

  await inTime('the last start', seats, paired(seats));
  await load.stop();
  const result = await audit(load, await openJournal({ location: nats.url, name: VENUE_NAME }));
  const told = await pinned.check();
  result.lost += told.lost;
  result.faults.push(...told.faults, ...(await relayWatch.check(load.newFeed())));
  const verify = runLegwork(venue, ['journal', 'verify', nats.url]);
  if ((await verify.exited) !== 0) result.faults.push(...verify.lines);
  const takeovers = seats.reduce((total, seat) => total + seat.terms, -1);
  reportAudit(
    result,
    { nats: nats.version, seed, rounds: round, takeovers, relayUpdates: relayWatch.compared, ...timesOf(pauses) },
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
