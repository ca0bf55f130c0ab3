// No command may break an invariant, and an engine restored from a snapshot must go on exactly as the one that saved it.
import { PRESETS, sum } from '@legwork/rules';
import { expect, test } from 'vitest';
import { dice, FIRMS } from './naive/flow.ts';
import { SEEDS } from './naive/seeds.ts';
import { Twins } from './naive/twins.ts';
import { anyCommand, nextTime, SYMBOLS } from './support/any-flow.ts';
import { Harness } from './support/harness.ts';

test.each(SEEDS)('no command breaks an invariant or a snapshot: seed %i', (seed) => {
  const d = dice(seed);
  const harness = new Harness('2026-03-16 09:00', []);
  harness.grantsQuotas = false;
  harness.engine = new Twins(harness.engine);
  const { venue } = harness.engine.lifelong;
  for (const name of ['VX', 'SPX']) harness.set(name, { ...PRESETS[name], max_spreads: '5' });
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  harness.list(...SYMBOLS);

  for (let step = 1; step <= 4000; step++) {
    const command = anyCommand(venue, d);
    if (command.kind === 'request') command.body.requestId = step;
    harness.now = nextTime(venue, d, harness.now);
    try {
      if (d.chance(0.05)) harness.engine.restore();
      harness.run(command);
    } catch (error) {
      error.message = `seed ${seed}, step ${step}, ${JSON.stringify(command)}\n${error.message}`;
      throw error;
    }
  }

  const signed = harness.clearing.map(({ side, quantity, price }) => (side === 'BUY' ? 1 : -1) * quantity * price);
  expect(signed.length).toBeGreaterThan(100);
  expect(sum(signed)).toBe(0);
  const answered = harness.reports.filter((report) => report.requestId !== 0).map((report) => report.requestId);
  expect(new Set(answered).size).toBe(answered.length);
});
