// The well-behaved sessions that trade while the others misbehave.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectOrders } from '@legwork/client';
import { type FixLogin, fixTime, rawFix } from '@legwork/harness';
import { withDeadline } from './deadline.ts';
import { FUZZED_SYMBOLS } from './inputs.ts';

const PAUSE_MS = 20;

/** It does not reconnect, so the run fails if the others cost it its connection. */
export async function tradeBeside(
  url: string,
  secret: string,
  isOver: () => boolean,
): Promise<Record<'acknowledged' | 'lost' | 'duplicated', number>> {
  const client = await connectOrders({ url, session: 'GOOD', secret, reconnect: false });
  const terms = { instrumentId: 1 + Object.values(FUZZED_SYMBOLS).flat().length, quantity: 1, price: '1.00' };
  const answered = new Set<number>();
  let [sent, duplicated] = [0, 0];
  client.on('report', ({ requestId }) => {
    if (answered.has(requestId)) duplicated++;
    if (requestId !== 0) answered.add(requestId);
  });
  do {
    sent += 2;
    const orders = [
      client.order({ ...terms, side: 'SELL' }),
      client.order({ ...terms, side: 'BUY', timeInForce: 'IOC' }),
    ];
    await withDeadline(Promise.all([...orders, client.next('fill'), sleep(PAUSE_MS)]));
  } while (!isOver());
  await client.close();
  return { acknowledged: answered.size, lost: sent - answered.size, duplicated };
}

/** As `tradeBeside`. Each order is accepted, and then filled or cancelled. Returns how many there were. */
export async function tradeBesideInFix(login: FixLogin, symbol: string, isOver: () => boolean): Promise<number> {
  const connection = await rawFix(login);
  await connection.logOn({ 108: 3600 });
  let orders = 0;
  do {
    void connection.send('D', { 11: ++orders, 38: 1, 40: 2, 44: '0.05', 54: 1, 55: symbol, 59: 3, 60: fixTime() });
    const [accepted, ended] = await withDeadline(Promise.all([connection.next(), connection.next(), sleep(PAUSE_MS)]));
    assert.deepEqual(
      [accepted?.[34], accepted?.[11], accepted?.[150], ended?.[34], ended?.[11], ended?.[151]],
      [2 * orders, orders, 0, 2 * orders + 1, orders, 0].map(String),
    );
  } while (!isOver());
  connection.cut();
  return orders;
}
