import { expect, test } from 'vitest';
import { simulate } from '../../src/simulate/run.ts';
import { startDrill } from '../support/drill.ts';

test('seeded runs lose nothing through every kind of fault', async () => {
  const kinds = new Set();
  let requestsResent = 0;
  for (let seed = 1; seed <= 6; seed++) {
    const { injected, ...run } = await simulate(seed);
    expect(run, `seed ${seed}`).toMatchObject({ faults: [], lost: 0, duplicated: 0 });
    expect(Math.min(run.trades, run.spreads, run.fixAcknowledged, run.fixFills, run.fixRecovered)).toBeGreaterThan(0);
    requestsResent += run.fixRequestsResent;
    for (const [kind, count] of Object.entries(injected)) if (count > 0) kinds.add(kind);
  }
  expect(requestsResent).toBeGreaterThan(0);
  expect([...kinds].sort().join(' ')).toBe(
    'drops failedSyncs kills powerCuts quotaFlushes quotaOutages stops tornWrites',
  );
});

test('the FIX sessions find a reply before its sync by themselves', async () => {
  const wanted = ['numbers', 'journal', 'resend', 'answers', 'open orders', 'fills'];
  const found = new Set();
  for (let seed = 1; seed <= 30 && wanted.some((check) => !found.has(check)); seed++) {
    const { faults } = await simulate(seed, 'reply-before-sync');
    for (const fault of faults) found.add(/^the (.*) (?:of|to) (?:DELTA|EPSILON):/.exec(fault)?.[1]);
  }
  expect([...found]).toEqual(expect.arrayContaining(wanted));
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
