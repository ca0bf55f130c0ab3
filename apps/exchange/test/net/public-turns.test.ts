import { expect, onTestFinished, test, vi } from 'vitest';
import { Turns } from '../../src/net/turns.ts';
import { times } from '../support/wire.ts';

/** Turns on a clock that only `work` and the timers move. */
function fakeTurns() {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  let workedMs = 0;
  const { clock } = setTimeout;
  const startMs = clock.now;
  vi.spyOn(performance, 'now').mockImplementation(() => workedMs + clock.now - startMs);
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  const work = (ms) => {
    workedMs += ms;
  };
  return { turns: new Turns(), work };
}

test('lanes get equal time, and the event loop goes round between turns', async () => {
  const { turns, work } = fakeTurns();
  const order = [];
  const piece = async (lane, ms) => {
    await turns.wait(lane);
    work(ms);
    order.push(lane);
  };
  const pieces = [...times(4, () => piece('a', 2)), ...times(4, () => piece('b', 1))];
  const mark = () => order.length < 14 && order.push('|') && setImmediate(mark);
  setImmediate(mark);
  await Promise.all(pieces);
  expect(order.join('')).toMatch(/^a\|bb\|a\|bb\|a\|a/);
});

test('all lanes together have half of the time', async () => {
  const { turns, work } = fakeTurns();
  let done = 0;
  for (let index = 0; index < 1000; index++) {
    turns.add(`lane ${index % 7}`, () => {
      work(1);
      done++;
    });
  }
  while (done < 1000) {
    await new Promise((resolve) => setImmediate(resolve));
    vi.runOnlyPendingTimers();
  }
  // The first 50 ms were saved up, and are worth 100.
  expect(performance.now()).toBeGreaterThan(1880);
  expect(performance.now()).toBeLessThan(2000);
});
