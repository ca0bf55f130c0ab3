import { expect, test } from 'vitest';
import { dice, FIRMS } from '../naive/flow.ts';
import { SEEDS } from '../naive/seeds.ts';
import { viewOf } from '../naive/view.ts';
import { anyCommand, GUARDED, MINI_SYMBOLS, nextTime, SYMBOLS } from '../support/any-flow.ts';
import { Harness } from '../support/harness.ts';
import { TradeDesk } from '../support/trade-desk.ts';
import { SAFEGUARD_PROPERTIES, salesOf } from './safeguard-properties.ts';

test.each(SEEDS)('what a trader would assume of the safeguards holds: seed %i', (seed) => {
  const d = dice(seed);
  const harness = new Harness('2026-03-16 14:55', []);
  const { venue } = harness.engine;
  for (const [name, values] of Object.entries(GUARDED)) harness.set(name, values);
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  harness.list(...SYMBOLS.filter((symbol) => symbol.startsWith('VX')), ...MINI_SYMBOLS);
  const tape = new TradeDesk(harness);
  const [known, limits, checked] = [new Map(), new Map(), new Set()];
  salesOf(harness.updates, known);

  for (let number = 1; number <= 3000; number++) {
    const command = anyCommand(venue, d, { correct: 10, limits: 0, kill: 0, guard: 30 }, tape);
    if (command.kind === 'request') command.body.requestId = number;
    harness.now = nextTime(venue, d, harness.now);
    const events = harness.run(command);
    tape.follow(events);
    const sales = salesOf(events.updates, known);
    const step = {
      ...events,
      clearing: harness.clearing,
      now: harness.now,
      venue,
      view: viewOf(venue),
      tape,
      sales,
      limits,
    };
    for (const [name, property] of Object.entries(SAFEGUARD_PROPERTIES)) {
      for (const holds of property(step)) {
        if (!holds) expect.fail(`${name}: command ${number}, ${JSON.stringify(command.body)}`);
        checked.add(name);
      }
    }
  }
  expect(checked.size).toBeGreaterThan(5);
  if (seed === 1) expect(Object.keys(SAFEGUARD_PROPERTIES).filter((name) => !checked.has(name))).toEqual([]);
});
