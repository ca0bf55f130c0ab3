import { Dice } from '@legwork/harness';
import { judge } from './checks/judge.ts';
import { type Reached, unreached } from './checks/reached.ts';
import { Day, type Size } from './day.ts';
import type { Evidence } from './evidence.ts';
import { exportOf, gather, reachedOn } from './gather.ts';
import { DAYS, MONDAY_AFTER } from './setting.ts';
import { positionsIn } from './stage/journal-reader.ts';
import { Stage } from './stage/stage.ts';

const MOST_EXTRA_STRETCHES = 100;
const LONGEST_STALL_MS = 300_000;

type Log = (line: string) => void;

export interface Week {
  figures: Record<string, number>;
  reached: Reached;
  /** As at Friday's close. */
  evidence: Evidence;
  faults: string[];
}

/** A short week may not have come upon every kind of event by chance. */
async function makeUp(stage: Stage, day: Day): Promise<void> {
  for (let extra = 0; extra < MOST_EXTRA_STRETCHES; extra++) {
    await stage.parties.rest();
    await stage.reader.catchUp();
    const missing = unreached(reachedOn(stage));
    await stage.parties.sync();
    if (missing.length === 0) return;
    await day.stretch();
  }
}

/** Returns what the parties disagreed about on the first evening that they did. */
async function playDays(stage: Stage, size: Size, dice: Dice, log: Log): Promise<string[]> {
  let faults: string[] = [];
  for (const [index, date] of DAYS.entries()) {
    if (index > 0) await stage.kill().then(() => stage.start(date));
    const kills = Math.floor((size.kills + ((index + 2) % DAYS.length)) / DAYS.length);
    const share = { requests: size.requests / DAYS.length, corrections: size.corrections / DAYS.length, kills };
    const day = new Day(date, stage, share, dice);
    // On Tuesday and Thursday the server is down at both times, and catches up on the next morning.
    const staysUp = index % 2 === 0;
    await day.trade();
    if (date === DAYS.at(-1)) await makeUp(stage, day);
    if (staysUp) await day.settle();
    if (faults.length === 0) faults = judge(await gather(stage, date)).map((fault) => `on ${date}, ${fault}`);
    if (staysUp) await day.close();
    log(`${date}: ${stage.parties.answers.count} requests and ${stage.desk.instructions.length} corrections so far`);
  }
  return faults;
}

/** The exports, and the positions of the server's own engine, which it saves as it stops. */
async function gatherAtEnd(stage: Stage, dice: Dice): Promise<Evidence> {
  const { parties, reader } = stage;
  const evidence = await gather(stage, MONDAY_AFTER);
  await parties.leave();
  const stopped = await stage.server.stop();
  if (stopped !== 0) throw new Error(`the last server stopped with ${stopped}`);
  const [newest = 0] = await reader.journal.snapshots();
  const exports = await Promise.all([exportOf(stage), exportOf(stage, dice.pick(DAYS))]);
  return { ...evidence, exports, enginePositions: positionsIn(await reader.journal.loadSnapshot(newest)) };
}

async function playOn(stage: Stage, size: Size, dice: Dice, log: Log): Promise<Week> {
  const { parties, desk } = stage;
  await parties.connect();
  const earlier = await playDays(stage, size, dice, log);
  const evidence = await gatherAtEnd(stage, dice);
  const reached = reachedOn(stage);
  const figures = {
    requests: parties.answers.count,
    trades: new Set(evidence.trades.map(({ tradeId }) => tradeId)).size,
    corrections: desk.instructions.filter(({ outcome }) => outcome === 'done').length,
    kills: stage.kills,
  };
  const conflicts = parties.fix.flatMap(({ ledger }) => ledger.conflicts.slice(0, 1));
  return { figures, reached, evidence, faults: [...earlier, ...judge(evidence), ...conflicts, ...unreached(reached)] };
}

/** `size` is the whole week's. */
export async function playWeek(seed: number, size: Size, log: Log = () => {}): Promise<Week> {
  const dice = new Dice(seed);
  const stage = await Stage.open(dice);
  const { parties, desk } = stage;
  let watch: NodeJS.Timeout | undefined;
  const stall = new Promise<never>((_, reject) => {
    let before = 0;
    watch = setInterval(() => {
      const done = parties.answers.count + desk.instructions.length;
      if (done === before) reject(new Error(`the week made no headway for ${LONGEST_STALL_MS / 1000} s`));
      before = done;
    }, LONGEST_STALL_MS);
  });
  try {
    return await Promise.race([playOn(stage, size, dice, log), stall]);
  } finally {
    clearInterval(watch);
    await stage.server.stop('SIGKILL');
    await parties.leave();
  }
}
