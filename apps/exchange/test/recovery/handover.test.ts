// Revision 1 hands over in whatever state seeded flow has left it.
import { PRESETS, SECOND } from '@legwork/rules';
import { expect, test } from 'vitest';
import { EMPTY_PLAN } from '../../../../packages/config/src/index.ts';
import { dice, FIRMS, randomCommand } from '../../../../packages/engine/test/naive/flow.ts';
import { SEEDS } from '../../../../packages/engine/test/naive/seeds.ts';
import { Twins } from '../../../../packages/engine/test/naive/twins.ts';
import { viewOf } from '../../../../packages/engine/test/naive/view.ts';
import { Harness } from '../../../../packages/engine/test/support/harness.ts';
import { engineOf, Replayer } from '../../src/index.ts';
import { takeCharge } from '../../src/matching/take-charge.ts';

const SYMBOLS = ['VX/J6', 'VX/K6', 'VXT/J6', 'SPX260619C06620000', 'SPXW260618C06620000', 'SPXW260618C06622000'];
const WEIGHTS = { halt: 3, reopen: 10, heldOrder: 20, marketOrder: 5, create: 5 };

/** Its products are the desk's, with the presets as they were. */
function oldVenue() {
  const harness = new Harness('2026-03-16 09:00', [], engineOf(1).empty());
  const { last_trade_time: _, early_last_trade_time: __, multiplier: ___, ...spx } = PRESETS.SPX;
  const { multiplier: _multiplier, no_bust_range: _range, ...vx } = PRESETS.VX;
  harness.set('SPX', { ...spx, max_spreads: '5' });
  harness.set('VX', { ...vx, threshold_width: '0.40', order_types: 'market,stop_limit,fok,aon' });
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  harness.list(...SYMBOLS);
  return harness;
}

function trade(harness, venue, d, commands) {
  for (let played = 0; played < commands; played++) {
    const command = randomCommand(viewOf(venue), d, WEIGHTS);
    command.body.requestId = ++harness.lastRequestId;
    harness.now += d.int(0, SECOND);
    harness.run(command);
  }
}

function takeOver(snapshot, now) {
  const engine = new Replayer(snapshot).currentEngine();
  return { engine, ...takeCharge(engine, 1, { plan: EMPTY_PLAN, unit: 0 }, now) };
}

test.each(SEEDS)('the handover replays to the same state, and trading goes on: seed %i', (seed) => {
  const [d, old] = [dice(seed), oldVenue()];
  for (let round = 0; round < 12; round++) {
    trade(old, old.engine.venue, d, 150);
    const snapshot = old.engine.snapshot().slice();
    const { engine, records } = takeOver(snapshot, old.now);
    const replayer = new Replayer(snapshot);
    for (const bytes of records) replayer.replay({ sequence: replayer.engine.sequence + 1, bytes });
    expect(Buffer.compare(replayer.engine.snapshot(), engine.snapshot())).toBe(0);

    const next = Object.assign(new Harness(), {
      engine: new Twins(engine),
      now: old.now,
      lastRequestId: old.lastRequestId,
    });
    next.engine.restore();
    trade(next, engine.venue, d, 100);
  }
});

test('an SPX product that the desk defined gets its last trading times', () => {
  const old = oldVenue();
  const { engine } = takeOver(old.engine.snapshot(), old.now);
  expect(engine.venue.products.get('SPX').parameters).toMatchObject({
    last_trade_time: 900,
    early_last_trade_time: 720,
  });
});
