// Each FIX report must stand alone. Under any command, what it says of its order must be the sum of the earlier ones.
import { FixReport, readFrames, reportRuns } from '@legwork/protocol';
import { PRESETS } from '@legwork/rules';
import { expect, test } from 'vitest';
import { dice, FIRMS } from './naive/flow.ts';
import { SEEDS } from './naive/seeds.ts';
import { Twins } from './naive/twins.ts';
import { anyCommand, nextTime, SYMBOLS } from './support/any-flow.ts';
import { addFixSessions } from './support/fix-flow.ts';
import { Harness } from './support/harness.ts';

/** What one session can work out from its own reports. */
class Listener {
  number = 0;
  orders = new Map();
  answered = new Set();
  kinds = new Set();

  hear(report) {
    const { kind, body, state, number, requestId } = report;
    const count = kind === 'fixNumbers' ? body.count : 1;
    if (number !== 1) expect(number).toBe(this.number + 1);
    this.number = number + count - 1;
    this.answered.add(requestId);
    this.kinds.add(kind);
    const order = state?.order ?? (state && body);
    if (!order) return;

    const known = this.orders.get(order.orderId);
    // It may cancel, and ask about, an order of its firm's other session.
    if (kind === 'accepted') this.orders.set(order.orderId, { filled: 0, notional: 0n, id: report.tag });
    if (!known) return;
    if (kind === 'fill') {
      known.filled += body.quantity;
      known.notional += BigInt(body.quantity) * BigInt(body.price);
    }
    if (report.original !== '') expect(report.original).toBe(known.id);
    if (kind === 'replaced' || report.original) known.id = report.tag;
    const id = state.order ? state.clientOrderId : report.tag;
    expect({ filled: order.filled, notional: BigInt(state.notional), id }).toEqual(known);
  }
}

test.each(SEEDS)('numbers have no gap, and ClOrdIDs and totals follow from the reports: seed %i', (seed) => {
  const d = dice(seed);
  const harness = new Harness('2026-03-16 09:00', []);
  harness.grantsQuotas = false;
  for (const name of ['VX', 'SPX']) harness.set(name, { ...PRESETS[name], max_spreads: '30' });
  for (const tph of FIRMS) harness.session(tph);
  harness.desk('setSession', { name: 'second', tph: FIRMS[0], role: 'TRADING' });
  addFixSessions(harness);
  harness.list(...SYMBOLS);

  const twins = new Twins(harness.engine);
  const { venue } = twins.lifelong;
  const listeners = new Map([1, 2].map((session) => [session, new Listener()]));
  const finish = twins.finish.bind(twins);
  harness.engine = Object.assign(twins, {
    finish() {
      const batch = finish();
      for (const { session, start, end } of reportRuns(batch.reports))
        if (listeners.has(session))
          for (const report of readFrames(FixReport, batch.reports.subarray(start, end)))
            listeners.get(session).hear(report);
      return batch;
    },
  });

  const asked = [];
  let held = 0;
  for (let step = 1; step <= 4000; step++) {
    const command = anyCommand(venue, d, { decide: 2 });
    command.body.requestId = step;
    if (command.fix && command.kind === 'request' && !command.fix.quiet) asked.push([command.session, step]);
    harness.now = nextTime(venue, d, harness.now);
    try {
      if (d.chance(0.05)) twins.restore();
      harness.run(command);
    } catch (error) {
      error.message = `seed ${seed}, step ${step}, ${JSON.stringify(command)}\n${error.message}`;
      throw error;
    }
    held += venue.session(1).fix.held.size;
  }
  while (venue.tickets.size > 0)
    harness.run({ kind: 'quotaDecision', body: { ticket: [...venue.tickets.keys()][0], verdict: 'GRANTED' } });

  expect(asked.filter(([session, id]) => !listeners.get(session).answered.has(id))).toEqual([]);
  expect(held).toBeGreaterThan(0);
  expect([...listeners.get(1).kinds]).toEqual(expect.arrayContaining(['fill', 'replaced', 'canceled', 'orderStatus']));
});
