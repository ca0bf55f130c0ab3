// A rolling upgrade under load: a standby and a relay of this build follow a leader of an earlier release.
import { randomInt } from 'node:crypto';
import { buildIn, countOption, inTime, paired, runLegwork, type Seat, startCluster } from '@legwork/harness';
import type { Command } from 'commander';
import { audit } from '../audit/audit.ts';
import { reportAudit } from '../audit/findings.ts';
import { RelayWatch } from './checks.ts';

interface Options {
  requests: number;
  seed: number;
  clean?: boolean;
  json?: boolean;
}

/** The earlier release must end by itself, and say why. */
async function checkRefusal(seat: Seat): Promise<string[]> {
  seat.restart();
  const { server } = seat;
  const code = await server.exited;
  const isClear = code === 1 && server.lines.some((line) => /format version|engine revision/.test(line));
  return isClear ? [] : [`the earlier release did not refuse the stream: ${server.lines.at(-1)}`];
}

async function upgrade(folder: string, { requests, seed, clean, json }: Options): Promise<void> {
  const build = buildIn(folder);
  const { nats, venue, seats, relayFeed, load } = await startCluster(
    seed,
    { snapshot_megabytes: 4 },
    { leaderBuild: build },
  );
  const { leader, standby } = await paired(seats);
  const relayWatch = new RelayWatch(relayFeed, load.feed);
  await relayWatch.feed.subscribe();
  await inTime('trading on the earlier release', seats, (await load.start()).progress(requests));
  const before = load.acknowledged;

  await leader.server.stop(clean ? 'SIGTERM' : 'SIGKILL');
  const { upgradedFrom } = JSON.parse(await inTime('the takeover', seats, standby.server.line(/"msg":"ready"/)));
  const refusal = await inTime('the refusal', seats, checkRefusal(leader));
  await inTime('trading on this release', seats, load.progress(requests));
  await load.stop();

  const result = await audit(load);
  result.faults.push(...refusal, ...(await relayWatch.check(load.newFeed())));
  const verify = runLegwork(venue, ['journal', 'verify', nats.url]);
  if ((await verify.exited) !== 0) result.faults.push(...verify.lines);
  reportAudit(
    result,
    { nats: nats.version, seed, upgradedFrom, beforeUpgrade: before, relayUpdates: relayWatch.compared },
    json,
  );
}

export function addUpgrade(program: Command): void {
  program
    .command('upgrade <folder>')
    .description('Take over, under load, from a leader of the earlier release that is built in this folder')
    .option('--requests <count>', 'how many on each release', countOption, 20_000)
    .option('--clean', 'stop the leader with SIGTERM, in place of SIGKILL')
    .option('--seed <number>', "for the clients' choices", countOption, randomInt(1, 2 ** 31))
    .option('--json', 'end with a line of JSON')
    .action(upgrade);
}
