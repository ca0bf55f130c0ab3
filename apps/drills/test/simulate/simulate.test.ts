import { expect, test } from 'vitest';
import { simulate } from '../../src/simulate/run.ts';
import { startDrill } from '../support/drill.ts';

test('seeded runs lose nothing through every kind of fault', async () => {
  const kinds = new Set();
  for (let seed = 1; seed <= 6; seed++) {
    const { injected, ...run } = await simulate(seed);
    expect(run, `seed ${seed}`).toMatchObject({ faults: [], lost: 0, duplicated: 0 });
    expect(Math.min(run.trades, run.spreads)).toBeGreaterThan(0);
    for (const [kind, count] of Object.entries(injected)) if (count > 0) kinds.add(kind);
  }
  expect([...kinds].sort().join(' ')).toBe(
    'drops failedSyncs kills powerCuts quotaFlushes quotaOutages stops tornWrites',
  );
});

test.each(['reply-before-sync', 'forget-folder-sync'])(
  'the planted fault %s is found, and its seed replays it in another process',
  async (plant) => {
    const drill = startDrill('simulate', '--seed', '1', '--runs', '10', '--plant', plant);
    const { runs: seed, trace, faults } = JSON.parse(await drill.line(/^\{/));
    expect(await drill.exited).toBe(1);
    const again = await simulate(seed, plant);
    expect([again.trace, again.faults.map((fault) => `seed ${seed}: ${fault}`)]).toEqual([trace, faults]);
    const sound = await simulate(seed);
    expect(sound.faults).toEqual([]);
    expect(sound.trace).not.toBe(trace);
  },
);
