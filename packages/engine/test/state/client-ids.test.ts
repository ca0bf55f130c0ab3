import { expect, test } from 'vitest';
import { seededRandom } from '../../src/random.ts';
import { ClientIds } from '../../src/state/client-ids.ts';

test('it finds what a Map finds, through equal keys, reuse, growth and reseeding', () => {
  const random = seededRandom(1);
  const below = (bound) => Math.floor(random() * bound);
  const [slots, free, expected, wrong] = [[], [], new Map(), []];
  const ids = new ClientIds(slots);
  for (let turn = 0; turn < 100_000; turn++) {
    // With one last character, so many ids must share some keys.
    const [number, tag] = [1 + below(2), turn % 1000 === 0 ? '' : `${below(30_000)}x`];
    const known = expected.get(`${number} ${tag}`);
    if (ids.find(number, tag) !== known) wrong.push(turn);
    if (known) {
      ids.remove(known);
      expected.delete(`${number} ${tag}`);
      free.push(known.slot);
    } else {
      const order = { slot: free.pop() ?? slots.length, session: { number }, tag };
      slots[order.slot] = order;
      ids.add(order);
      expected.set(`${number} ${tag}`, order);
    }
    if (turn % 30_000 === 0) ids.reseed(turn);
  }
  expect(wrong).toEqual([]);
  expect(slots.filter((order) => ids.has(order))).toHaveLength(expected.size);
});
