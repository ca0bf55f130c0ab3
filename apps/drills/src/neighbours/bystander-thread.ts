// Trades one order at a time, on a thread of its own so that the drill's work is not taken for the venue's.
import { setTimeout as pause } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { connectOrders } from '@legwork/client';
import { monotonicMs } from '@legwork/exchange';
import type { BystanderJob, Wait } from './bystander.ts';

/** Between orders, which leaves the processors to the load. A wait is understated by at most this. */
const PACE_MS = 2;

const { instrumentId, ...login } = workerData as BystanderJob;
const session = await connectOrders(login);
let isStopping = false;
parentPort?.once('message', () => {
  isStopping = true;
});

/** Every second order trades with the one before, and its wait lasts until it has its fill. */
async function trade(side: 'BUY' | 'SELL'): Promise<void> {
  const sentMs = monotonicMs();
  const filled = side === 'BUY' ? session.next('fill', (fill) => fill.side === 'BUY') : undefined;
  await Promise.all([session.order({ instrumentId, side, quantity: 1, price: '20.00' }), filled]);
  parentPort?.postMessage({ sentMs, answeredMs: monotonicMs() } satisfies Wait);
  await pause(PACE_MS);
}

while (!isStopping) {
  await trade('SELL');
  await trade('BUY');
}
await session.close();
