import { expect, test } from 'vitest';
import { Harness } from '../support/harness.ts';

/** A venue where a request for a calendar waits for the quota store. `decide` gives the request's answer. */
function waiting() {
  const harness = new Harness('2026-03-16 09:00', ['SPX']);
  harness.grantsQuotas = false;
  const [near, far] = harness.list('SPXW260316C06620000', 'SPXW260320C06620000');
  const legs = [
    { instrumentId: near, ratio: -1 },
    { instrumentId: far, ratio: 1 },
  ];
  harness.request('A', 'createSpread', { legs });
  const decide = () => harness.run({ kind: 'quotaDecision', body: { ticket: 1, verdict: 'GRANTED' } }).reports[0].body;
  return { harness, decide };
}

test('a request that has waited is created as it was asked for', () => {
  expect(waiting().decide()).toMatchObject({ created: true, instrument: { strategy: 'LONG_CALL_CALENDAR' } });
});

test('a request is refused if a leg expires while it waits', () => {
  const { harness, decide } = waiting();
  harness.at('2026-03-16 16:30');
  expect(decide()).toMatchObject({ reason: 'UNKNOWN_INSTRUMENT' });
});

test('a request is refused if its type is barred while it waits', () => {
  const { harness, decide } = waiting();
  harness.set('SPX', { barred_types: 'calendar' });
  expect(decide()).toMatchObject({ reason: 'SPREAD_TYPE' });
});
