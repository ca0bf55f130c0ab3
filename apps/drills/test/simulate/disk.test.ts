import { FileJournal } from '@legwork/journal';
import { expect, test } from 'vitest';
import { Dice } from '../../../../packages/harness/src/dice.ts';
import { SimulatedDisk } from '../../src/simulate/disk.ts';
import { World } from '../../src/simulate/time.ts';

// Each record fills a segment once another has joined it, and is too large to have space set aside.
const RECORD_BYTES = 33_000;
const SEGMENT_BYTES = 40_000;

/** Leads and appends until the disk has taken `calls` calls. Returns the last record that it saw or had synced. */
async function serve(disk, appends, calls = Infinity) {
  const life = { last: 0, wasKilled: false };
  let kill = () => {};
  const killed = new Promise((resolve) => {
    kill = resolve;
  });
  const isAlive = () => {
    life.wasKilled = calls-- <= 0;
    if (life.wasKilled) kill();
    return !life.wasKilled;
  };
  const work = async () => {
    const replay = ({ sequence }) => Object.assign(life, { last: sequence });
    const appender = await new FileJournal(disk.mount(isAlive), SEGMENT_BYTES).lead(1, { replay, warn() {} });
    for (let count = 0; count < appends; count++, life.last++) await appender.append([Buffer.alloc(RECORD_BYTES, 1)]);
  };
  await Promise.race([work(), killed]);
  return life;
}

/** Kills a server at each of its disk calls in turn. Another appends one record, and the power is then cut. */
async function afterEveryKill(check) {
  for (let seed = 1; seed <= 4; seed++) {
    const world = new World(new Dice(seed));
    await world.run(async () => {
      for (let calls = 0; ; calls++) {
        const disk = new SimulatedDisk(world);
        if (!(await serve(disk, 3, calls)).wasKilled) return;
        const { last } = await serve(disk, 1);
        disk.losePower();
        await check(disk, last, `seed ${seed}, killed after ${calls} calls`);
      }
    });
  }
}

test('wherever a server is killed, what the next one syncs outlasts a power cut', () =>
  afterEveryKill(async (disk, last, when) => expect((await serve(disk, 0)).last, when).toBe(last)));

test('wherever a server is killed, the loss of the newest segment is noticed later', () =>
  afterEveryKill(async (disk, _, when) => {
    const folder = disk.mount(() => true);
    const segments = (await folder.list()).filter((name) => name.endsWith('.log')).sort();
    if (segments.length < 2) return;
    await folder.remove(segments.at(-1));
    await expect(serve(disk, 0), when).rejects.toThrow(`${segments.at(-1)} is missing`);
  }));
