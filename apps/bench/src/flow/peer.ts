// nodejs-order-book, the peer, on the same flow.

import { verify } from '@legwork/harness';
import { type LimitOrderOptions, OrderBook, Side } from 'nodejs-order-book';
import type { Flow } from './flow.ts';
import type { Translation } from './translate.ts';

/** Where the peer would take longer than this, it is timed on a prefix of the flow. */
const BUDGET_MS = 8000;
const SLICE = 50_000;

/** Returns a way to time one round, in messages a second, and how many messages the rounds take. */
export function peerOn({ messages }: Flow, { trades, depth }: Translation): { round(): number; messages(): number } {
  // Its arguments are made beforehand, so that only its own work is timed.
  const calls = messages.map(({ action, order, isBuy, price, quantity: size }) => ({
    action,
    options: {
      id: String(order),
      side: isBuy ? Side.BUY : Side.SELL,
      price,
      size,
      timeInForce: action === 'ioc' ? 'IOC' : 'GTC',
    } as LimitOrderOptions,
  }));
  let prefix: number | undefined;
  return {
    messages: () => prefix ?? calls.length,
    round() {
      const book = new OrderBook();
      const startedMs = performance.now();
      let [done, volume] = [0, 0];
      for (const { action, options } of calls) {
        if (
          done === prefix ||
          (prefix === undefined && done % SLICE === 0 && performance.now() - startedMs > BUDGET_MS)
        )
          break;
        done++;
        if (action === 'cancel') book.cancel(options.id);
        else {
          const { err, quantityLeft } = action === 'replace' ? book.modify(options.id, options) : book.limit(options);
          if (!err) volume += options.size - quantityLeft;
        }
      }
      const rate = done / ((performance.now() - startedMs) / 1000);
      prefix = done;
      verify(
        "the peer's volume",
        volume,
        trades.reduce((total, [message, , quantity]) => total + (message < done ? quantity : 0), 0),
      );
      if (done === calls.length) verify("the peer's book", book.depth(), [depth.offers, depth.bids]);
      return rate;
    },
  };
}
