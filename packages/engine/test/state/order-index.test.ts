import { expect, test } from 'vitest';
import { seededRandom } from '../../src/random.ts';
import { Tph } from '../../src/state/firm.ts';
import { OpenOrders } from '../../src/state/open-orders.ts';
import { Session } from '../../src/state/session.ts';

test('it finds what a Map finds, through collisions, reuse, growth and reseeding', () => {
  const random = seededRandom(1);
  const below = (bound) => Math.floor(random() * bound);
  const step = () => [1, 1, 1, 4096, 2 ** 32][below(5)];
  const tphs = [new Tph('A', 1), new Tph('B', 2)];
  const sessions = [0, 0, 1].map((tph, index) => new Session(index + 1, { role: 'TRADING' }, tphs[tph]));
  const lastRequestIds = [0, 2 ** 32 - 50, 1e14];
  const orders = new OpenOrders();
  const [open, used, wrong] = [[], [], []];
  const expected = new Map();
  const keysOf = ({ id, requestId, session }) => [
    `${session.tph.name} ${id}`,
    `${session.number} ${requestId || 'quote'}`,
  ];
  let lastId = 0;
  for (let turn = 0; turn < 60_000; turn++) {
    if (open.length === 0 || random() < 0.55) {
      const session = sessions[below(3)];
      lastId += step();
      lastRequestIds[session.number - 1] += step();
      const requestId = random() < 0.1 ? 0 : lastRequestIds[session.number - 1];
      const order = orders.add(lastId, requestId, session, session.tph.addEfid('E'), {}, 'BUY', {});
      for (const key of keysOf(order)) expected.set(key, order);
      open.push(order);
      used.push({ id: lastId, requestId });
    } else {
      const [order] = open.splice(random() < 0.7 ? -1 : below(open.length), 1);
      orders.remove(order);
      for (const key of keysOf(order)) expected.delete(key);
    }
    if (random() < 0.8) orders.recycle();
    if (turn % 20_000 === 0) orders.index.reseed(turn);
    const { id, requestId } = used.at(-1 - below(random() < 0.5 ? used.length : Math.min(used.length, 5)));
    const session = sessions[below(3)];
    if (orders.index.byId(session.tph, id) !== expected.get(`${session.tph.name} ${id}`)) wrong.push(turn);
    if (orders.index.byRequest(session, requestId) !== expected.get(`${session.number} ${requestId}`)) wrong.push(turn);
  }
  expect(wrong).toEqual([]);
  expect(open.length).toBeGreaterThan(4096);
  expect(open.filter((order) => orders.index.byId(order.efid.tph, order.id) !== order)).toEqual([]);
});

test('request id 0 finds no quote, even one that reuses an order whose request had its place', () => {
  const tph = new Tph('A', 1);
  const session = new Session(1, { role: 'TRADING' }, tph);
  const orders = new OpenOrders();
  orders.remove(orders.add(1, 4096, session, tph.addEfid('E'), {}, 'BUY', {}));
  orders.recycle();
  orders.add(2, 0, session, tph.addEfid('E'), {}, 'BUY', {});
  expect(orders.index.byRequest(session, 0)).toBeUndefined();
});
