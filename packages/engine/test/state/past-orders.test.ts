import { LIMITS } from '@legwork/protocol';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/random.ts';
import { PastOrders } from '../../src/state/past-orders.ts';

test('it knows exactly the newest ClOrdIDs, however long it goes without being asked', () => {
  const random = seededRandom(1);
  const below = (bound) => Math.floor(random() * bound);
  const [past, all] = [new PastOrders(), []];
  const kept = LIMITS.pastOrders;
  for (const count of [1, 0, kept - 2, 1, 1, kept - 1, kept, kept + 1, 7, 2.5 * kept, 1]) {
    for (let added = 0; added < count; added++) {
      all.push({ clientOrderId: `id${below(2 * kept)}`, orderId: all.length + 1, ended: below(2) ? {} : undefined });
      past.add(all.at(-1));
    }
    const newest = new Map(all.slice(-kept).map(({ clientOrderId, orderId }) => [clientOrderId, orderId]));
    const wrong = all.filter(
      ({ clientOrderId, orderId, ended }) =>
        past.orderIdOf(clientOrderId) !== newest.get(clientOrderId) ||
        past.ended(orderId) !== (orderId > all.length - kept ? ended : undefined),
    );
    expect(wrong).toEqual([]);
  }
});
