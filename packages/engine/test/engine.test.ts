import { expect, test } from 'vitest';
import { Engine } from '../src/index.ts';
import { Harness } from './support/harness.ts';

test('a spread trades against its legs, and a snapshot restores to the same bytes', () => {
  const venue = new Harness();
  const [x, y] = venue.list('IBYO/M6.260515.C180', 'IBYO/M6.260515.C182');
  venue.order('MM', 'SELL', x, '10@2.10');
  venue.order('MM', 'BUY', y, '4@0.90');
  const legs = [
    { instrumentId: x, ratio: 1 },
    { instrumentId: y, ratio: -1 },
  ];
  const { instrument } = venue.request('A', 'createSpread', { legs }).body;
  venue.order('A', 'BUY', instrument.id, '6@1.20');

  const fills = venue.reports.filter(({ session, kind }) => session === venue.session('A') && /fill/i.test(kind));
  expect(fills.map(({ kind, body }) => [kind, body.side, body.quantity, body.price])).toEqual([
    ['fill', 'BUY', 4, 12000],
    ['legFill', 'BUY', 4, 21000],
    ['legFill', 'SELL', 4, 9000],
  ]);
  const snapshot = venue.engine.snapshot();
  expect(Engine.restore(snapshot).snapshot()).toEqual(snapshot);
});
