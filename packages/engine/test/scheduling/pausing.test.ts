// Commands pause at random, as often as they can, while others run between their steps.
import { Command, complete, frame, readFrames } from '@legwork/protocol';
import { PRESETS } from '@legwork/rules';
import { expect, test } from 'vitest';
import { Engine } from '../../src/index.ts';
import { dice, FIRMS } from '../naive/flow.ts';
import { SEEDS } from '../naive/seeds.ts';
import { anyCommand, GUARDED, MINI_SYMBOLS, nextTime, SYMBOLS } from '../support/any-flow.ts';
import { addFixSessions } from '../support/fix-flow.ts';
import { decodeEvents, Harness } from '../support/harness.ts';
import { TradeDesk } from '../support/trade-desk.ts';

const SECTIONS = ['reports', 'updates', 'clearing', 'notices'];
const EVERY_TYPE = { order_types: 'market,stop_limit,fok,aon', spread_order_types: 'market,fok,aon,pnp_plus' };
const OPTIONS_ON_FUTURES = ['UX/K6.260417.C22', 'UX/K6.260417.P22'];

/** `products` gives each one's changes to its preset. */
function setUp(products, symbols, start = '09:00') {
  const harness = new Harness(`2026-03-16 ${start}`, []);
  for (const [name, changes] of Object.entries(products))
    harness.set(name, { ...PRESETS[name], ...changes, ...EVERY_TYPE, max_spreads: '5' });
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  addFixSessions(harness);
  harness.list(...symbols);
  return harness;
}

const senderOf = ({ kind, session }) => session ?? kind;
const differing = (a, b) => SECTIONS.filter((name) => Buffer.compare(a[name], b[name]) !== 0);

test.each(SEEDS)('a batch replays exactly, from a snapshot and through a takeover: seed %i', (seed) => {
  const d = dice(seed);
  const products = { ...GUARDED, ...(seed % 3 === 0 && { VX: {} }), SPX: { circuit_breaker: '1' }, UX: {} };
  const harness = setUp(products, [...SYMBOLS, ...MINI_SYMBOLS, ...OPTIONS_ON_FUTURES]);
  const tradeDesk = new TradeDesk(harness);
  let { engine: leader, now } = harness;
  let standby = Engine.restore(leader.snapshot());
  let scheduler = leader.scheduler(1);
  const unfinished = new Set();
  const answers = [];
  const seen = { pauses: 0, passedAPause: 0, cancelsAhead: 0, restores: 0, takeovers: 0 };

  const runBatch = () => {
    const wasBusy = !leader.isAtRest;
    const { batch, finished, hasBacklog } = scheduler.run(now, () => d.chance(0.4));
    const commands = [...readFrames(Command, batch.commands)];
    seen.pauses += commands.filter(({ kind, body }) => kind === 'step' && body.changes !== undefined).length;
    seen.cancelsAhead += commands.filter(({ kind }) => kind === 'cancelAhead').length;
    if (wasBusy && commands[0]?.kind === 'request') seen.passedAPause++;
    expect(differing(standby.run(batch.time, batch.commands, true), batch), `batch ${batch.sequence}`).toEqual([]);
    for (const id of finished) expect(unfinished.delete(id)).toBe(true);
    const events = decodeEvents(batch);
    tradeDesk.follow(events);
    // A FIX status has no native kind, and may take many reports.
    for (const { requestId, kind } of events.reports) if (requestId !== 0 && kind) answers.push(requestId);
    return hasBacklog;
  };

  for (let id = 1; id <= 4000; id++) {
    const command = anyCommand(leader.venue, d, { start: 0, correct: leader.isAtRest ? 10 : 0 }, tradeDesk);
    if (command.kind === 'request' || command.kind === 'orderStatus') command.body.requestId = id;
    const leaving =
      command.kind === 'request' && d.chance(0.02) ? [{ session: command.session, kind: 'disconnect', body: {} }] : [];
    const frames = [command, ...leaving].map((each) => frame(Command, each));
    scheduler.add(senderOf(command), { id, commands: new Uint8Array(Buffer.concat(frames)) });
    unfinished.add(id);
    now = nextTime(leader.venue, d, now);
    while (runBatch() && d.chance(unfinished.size > 8 ? 0.99 : 0.4));

    if (leader.isAtRest && d.chance(0.3)) {
      expect(Buffer.compare(standby.snapshot(), leader.snapshot())).toBe(0);
      standby = Engine.restore(leader.snapshot());
      seen.restores++;
    } else if (!leader.isAtRest && d.chance(0.01)) {
      const start = frame(Command, { kind: 'start', body: { seed: id } });
      const batch = leader.run(now, start);
      expect(differing(batch, standby.run(now, start))).toEqual([]);
      tradeDesk.follow(decodeEvents(batch));
      tradeDesk.inHand = undefined;
      [leader, standby] = [standby, leader];
      scheduler = leader.scheduler(1);
      unfinished.clear();
      seen.takeovers++;
    }
  }
  while (runBatch());

  expect([...unfinished]).toEqual([]);
  expect(new Set(answers).size).toBe(answers.length);
  expect(Buffer.compare(standby.snapshot(), leader.snapshot())).toBe(0);
  seen.corrections = tradeDesk.corrections;
  for (const [what, count] of Object.entries(seen)) expect(count, what).toBeGreaterThan(5);
});

const RUNS = SEEDS.flatMap((seed) => [
  { seed, rules: 'the filings', product: seed % 2 === 1 ? 'SPX' : 'VX', commands: 1500 },
  { seed, rules: '2022', product: 'VX', changes: GUARDED.VX, start: '14:58', commands: 1500 },
]);

test.each(RUNS)('pauses change no report, trade or book: $rules, seed $seed', (run) => {
  const { seed, product, changes = {}, start, commands } = run;
  const d = dice(seed);
  const symbols = SYMBOLS.filter((symbol) => symbol.startsWith(product));
  const atOnce = setUp({ [product]: changes }, symbols, start);
  const tradeDesk = new TradeDesk(atOnce);
  atOnce.grantsQuotas = false;
  const pausing = Engine.restore(atOnce.engine.snapshot());
  const scheduler = pausing.scheduler(1);
  // A report carries the time of its step. Depth is compared in the books, since a pause ends a run of changes.
  const outcome = ({ reports, clearing, updates }) => ({
    reports: reports.map((report) => ({ ...report, time: 0 })),
    clearing,
    updates: updates.filter(({ kind }) => kind !== 'depth' && kind !== 'end').map(({ body }) => body),
  });
  const books = ({ venue }) =>
    [...venue.books.values()].map((book) => [...book.orders()].map(({ id, open, price }) => [id, open, price]).sort());
  let batches = 0;
  const drain = () => {
    const events = { reports: [], clearing: [], updates: [] };
    for (let hasBacklog = true; hasBacklog; batches++) {
      const scheduled = scheduler.run(atOnce.now, () => true);
      const decoded = decodeEvents(scheduled.batch);
      tradeDesk.follow(decoded);
      for (const name of Object.keys(events)) events[name].push(...decoded[name]);
      ({ hasBacklog } = scheduled);
    }
    return events;
  };

  for (let id = 1; id <= commands; id++) {
    // Timers run by themselves, since a command that names no product does not wait for them.
    atOnce.now = nextTime(atOnce.engine.venue, d, atOnce.now);
    expect(outcome(drain()), `timers before command ${id}`).toEqual(outcome(atOnce.run()));
    const command = anyCommand(atOnce.engine.venue, d, { start: 0, list: 0 }, tradeDesk);
    if (command.kind === 'request' || command.kind === 'orderStatus') command.body.requestId = id;
    scheduler.add(senderOf(command), { id, commands: frame(Command, command) });
    expect(outcome(drain()), `command ${id}`).toEqual(outcome(atOnce.run(complete(Command, command))));
    if (id % 20 === 0) expect(books(pausing)).toEqual(books(atOnce.engine));
  }
  expect(batches).toBeGreaterThan(4 * commands);
});
