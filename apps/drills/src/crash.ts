import { randomInt } from 'node:crypto';
import { readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { packagePath } from '@legwork/config';
import {
  countOption,
  Dice,
  freePort,
  LOAD_DATE,
  LOAD_FIRMS,
  LOAD_FIX_SESSIONS,
  Load,
  loadProducts,
  Program,
  Server,
  writeVenue,
} from '@legwork/harness';
import { openJournal } from '@legwork/journal';
import type { Command } from 'commander';
import { audit } from './audit/audit.ts';
import { reportAudit } from './audit/findings.ts';

type Moment = 'trading' | 'starting' | 'snapshotting' | 'pruning';

/** In turn, so that a few rounds have each. */
const MOMENTS: readonly Moment[] = ['trading', 'starting', 'snapshotting', 'pruning', 'trading'];
const MOST_REQUESTS_IN_A_ROUND = 2000;
const LONGEST_ROUND_MS = 180_000;

/** Resolves when a file whose name matches appears in the folder. */
function appearance(folder: string, pattern: RegExp): Promise<void> {
  const before = readdirSync(folder);
  return new Promise((resolve) => {
    const watcher = watch(folder, (_, name) => {
      if (!name || !pattern.test(name) || before.includes(name)) return;
      watcher.close();
      resolve();
    });
  });
}

async function reach(moment: Moment, server: Server, data: string, load: Load, dice: Dice): Promise<void> {
  if (moment === 'starting') {
    // The lock is taken just before the replay, which the first appends follow.
    await appearance(data, /^lock-/);
    await Promise.race([sleep(dice.below(200)), server.ready()]);
    return;
  }
  await server.ready();
  // Unless some snapshots are finished, no start would ever recover from one.
  const file = moment === 'pruning' ? /\.snap$/ : /^snapshot-/;
  if (moment !== 'trading') await Promise.race([appearance(data, file), load.progress(Infinity)]);
  else {
    await load.progress(dice.below(MOST_REQUESTS_IN_A_ROUND));
    await sleep(dice.below(10));
  }
}

async function crash({ rounds, seed, json }: { rounds: number; seed: number; json?: boolean }): Promise<void> {
  const dice = new Dice(seed);
  const ports = { order_port: await freePort(), feed_port: await freePort(), fix_port: await freePort() };
  const venue = writeVenue(
    LOAD_FIRMS,
    { ...ports, products: loadProducts(), snapshot_megabytes: 1 },
    LOAD_FIX_SESSIONS,
  );
  const data = join(venue.folder, 'data');
  const start = (): Server => new Server(venue, ['--as-of', LOAD_DATE]);
  let server = start();
  const { orders, feed, fix = '' } = await server.ready();
  const load = await new Load({ orders: [orders], feed: [feed], fix: [fix], secret: venue.secret, seed }).start();

  const kills = { trading: 0, starting: 0, snapshotting: 0, pruning: 0 };
  let round = 0;
  while (round < rounds && load.faults.length === 0) {
    const moment = MOMENTS[round++ % MOMENTS.length] as Moment;
    const stall = sleep(LONGEST_ROUND_MS, 'stalled', { ref: false });
    if ((await Promise.race([reach(moment, server, data, load, dice), server.exited, stall])) === 'stalled')
      load.faults.push(`round ${round} made no headway for ${LONGEST_ROUND_MS / 1000} s`);
    const end = await server.stop('SIGKILL');
    if (end !== 'SIGKILL') throw new Error(`the server ended by itself with ${end}:\n${server.lines.join('\n')}`);
    kills[moment]++;
    if (!json) console.log(`Round ${round}: killed while ${moment}, ${load.acknowledged} acknowledged so far`);
    server = start();
  }
  await server.ready();
  await load.stop();
  const result = await audit(load, await openJournal({ location: data, name: 'crash' }));
  const stopped = await server.stop();
  if (stopped !== 0) result.faults.push(`the last server stopped with ${stopped}`);
  const verify = new Program(process.execPath, [packagePath('dist', 'legwork.js'), 'journal', 'verify', data]);
  if ((await verify.exited) !== 0) result.faults.push(...verify.lines);
  reportAudit(result, { seed, rounds: round, ...kills }, json);
}

export function addCrash(program: Command): void {
  program
    .command('crash')
    .description('Kill a trading venue with SIGKILL again and again, then check all that its clients were told')
    .option('--rounds <count>', 'how many times to kill it', countOption, 10)
    .option('--seed <number>', "for the clients' choices", countOption, randomInt(1, 2 ** 31))
    .option('--json', 'end with a line of JSON')
    .action(crash);
}
