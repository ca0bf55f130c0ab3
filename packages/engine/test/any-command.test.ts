// No command may break an invariant, and an engine restored from a snapshot must go on exactly as the one that saved it.
import { PRESETS, sum } from '@legwork/rules';
import { expect, test } from 'vitest';
import { dice, FIRMS } from './naive/flow.ts';
import { SEEDS } from './naive/seeds.ts';
import { Twins } from './naive/twins.ts';
import { anyCommand, GUARDED, MINI_SYMBOLS, nextTime, SYMBOLS } from './support/any-flow.ts';
import { Harness } from './support/harness.ts';
import { TradeDesk } from './support/trade-desk.ts';

const VENUES = [
  { rules: 'the filings', start: '09:00', products: { VX: PRESETS.VX }, symbols: SYMBOLS, steps: 3000 },
  { rules: '2022', start: '14:58', products: GUARDED, symbols: [...SYMBOLS, ...MINI_SYMBOLS], steps: 2000 },
];
const RUNS = SEEDS.flatMap((seed) => VENUES.map((venue) => ({ seed, ...venue })));

test.each(RUNS)('no command breaks an invariant or a snapshot: $rules, seed $seed', (run) => {
  const { seed, start, products, symbols, steps } = run;
  const d = dice(seed);
  const harness = new Harness(`2026-03-16 ${start}`, []);
  harness.grantsQuotas = false;
  harness.engine = new Twins(harness.engine);
  const { venue } = harness.engine.lifelong;
  for (const [name, values] of Object.entries({ ...products, SPX: PRESETS.SPX }))
    harness.set(name, { ...values, max_spreads: '5' });
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  harness.list(...symbols);
  const tradeDesk = new TradeDesk(harness);

  for (let step = 1; step <= steps; step++) {
    const command = anyCommand(venue, d, {}, tradeDesk);
    if (command.kind === 'request') command.body.requestId = step;
    harness.now = nextTime(venue, d, harness.now);
    try {
      if (d.chance(0.05)) harness.engine.restore();
      tradeDesk.follow(harness.run(command));
    } catch (error) {
      error.message = `seed ${seed}, step ${step}, ${JSON.stringify(command)}\n${error.message}`;
      throw error;
    }
  }

  const signed = harness.clearing.map(({ side, quantity, price }) => (side === 'BUY' ? 1 : -1) * quantity * price);
  expect(signed.length).toBeGreaterThan(100);
  expect(tradeDesk.corrections).toBeGreaterThan(5);
  expect(sum(signed)).toBe(0);
  const answered = harness.reports.filter((report) => report.requestId !== 0).map((report) => report.requestId);
  expect(new Set(answered).size).toBe(answered.length);
});
