import { Command, frame } from '@legwork/protocol';
import { expect, test } from 'vitest';
import { Engine } from '../../src/index.ts';
import { Harness } from '../support/harness.ts';

function withQuotesWaiting(count) {
  const venue = new Harness('2026-03-16 09:00', ['VX']);
  venue.session('A');
  const [instrumentId] = venue.list('VX/J6');
  const quotes = Array.from({ length: count }, (_, index) => ({
    instrumentId,
    bid: 200_000 - 500 * (index % 3),
    bidQuantity: 1,
  }));
  const body = { requestId: 1, kind: 'quotes', body: { quotes } };
  const scheduler = venue.engine.scheduler();
  scheduler.add(1, { id: 0, commands: frame(Command, { session: 1, kind: 'request', body }) });
  return { engine: venue.engine, run: (isLate) => scheduler.run(venue.now, isLate) };
}

test('an engine that fails in the middle of a step leaves another of its thread to replay exactly', () => {
  const leader = withQuotesWaiting(1000);
  const standby = Engine.restore(leader.engine.snapshot());
  let asked = 0;
  const { batch, isAtRest } = leader.run(() => ++asked > 3);
  expect(isAtRest).toBe(false);

  const rehearsal = withQuotesWaiting(1);
  rehearsal.engine.venue.orders.add = () => {
    throw new Error('a fault');
  };
  expect(() => rehearsal.run(() => false)).toThrow('a fault');
  expect(standby.run(batch.time, batch.commands, true).updates).toEqual(batch.updates);
});
