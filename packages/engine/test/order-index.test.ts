import { expect, test } from 'vitest';
import { seededRandom } from '../src/random.ts';
import { OrderIndex } from '../src/state/order-index.ts';

test('it finds what a Map finds, through collisions, growth and reseeding', () => {
  const random = seededRandom(1);
  const below = (bound) => Math.floor(random() * bound);
  const index = new OrderIndex();
  const [open, free, used] = [[], [], []];
  const slots = new Map();
  const lastKeys = [0, 0, 2 ** 32 - 50, 1e14];
  const wrong = [];
  for (let step = 0; step < 60_000; step++) {
    if (open.length === 0 || random() < 0.55) {
      const owner = 1 + below(3);
      lastKeys[owner] += [1, 1, 1, 4096, 2 ** 32][below(5)];
      const entry = [owner, lastKeys[owner], free.pop() ?? open.length];
      index.add(...entry);
      slots.set(`${owner} ${entry[1]}`, entry[2]);
      open.push(entry);
      used.push(entry);
    } else {
      const [entry] = open.splice(random() < 0.7 ? -1 : below(open.length), 1);
      index.remove(...entry);
      slots.delete(`${entry[0]} ${entry[1]}`);
      free.push(entry[2]);
    }
    if (step % 20_000 === 0) index.reseed(step);
    const [[, key], owner] = [
      used[used.length - 1 - below(random() < 0.5 ? used.length : Math.min(used.length, 5))],
      1 + below(3),
    ];
    if (index.find(owner, key) !== (slots.get(`${owner} ${key}`) ?? -1)) wrong.push(step);
  }
  expect(wrong).toEqual([]);
  expect(open.length).toBeGreaterThan(4096);
  expect(open.filter(([owner, key, slot]) => index.find(owner, key) !== slot)).toEqual([]);
});
