// Small requests that may cost as much as the book is large, or as a search is long.

import type { Request } from '@legwork/harness';
import { LIMITS } from '@legwork/protocol';
import { OPTIONS, times } from '../stage/venue.ts';
import type { Load } from './load.ts';
import { createSpread, offers, order, quote, quoting } from './requests.ts';

/** 1,000 one-lots are shared pro rata among 20,000 orders at one price. */
export const proRata: Load = (size) => ({
  firms: 2,
  parameters: { allocation: 'pro_rata' },
  async play(stage) {
    const [resting, count] = [size(20_000), size(1000)];
    await stage.firm(0).send(times(resting, () => order(stage.call(), 'SELL', 100, 1000)));
    await stage.expect({ accepted: resting });
    const oneLots = stage.firm(1).encode(times(count, () => order(stage.call(), 'BUY', 1, 1000)));
    await stage.timedBurst(oneLots, { accepted: count, fill: 2 * count });
  },
});

/** Bought and sold in turn. */
export function largestRatios(): number[] {
  return times(LIMITS.legs, (index) => (index % 2 === 0 ? 1 : -1) * (LIMITS.ratio - index));
}

/** 200 trades in 16 legs with ratios near 100,000, at net prices that no single leg prices make. */
export const largeRatios: Load = (size) => ({
  firms: 2,
  series: LIMITS.legs,
  async play(stage) {
    const [maker, count] = [stage.firm(0), size(200)];
    const legs = largestRatios().map((ratio, index) => ({ instrumentId: stage.call(index), ratio }));
    const spread = await createSpread(maker, legs);
    await maker.send(quoting(legs.map(({ instrumentId }) => quote(instrumentId, 1000, 1020))));
    await maker.send(times(count, (index) => order(spread, 'SELL', 1, 58_000 + index)));
    await stage.expect({ quoted: 1, accepted: count });
    const buys = stage.firm(1).encode(times(count, (index) => order(spread, 'BUY', 1, 58_000 + index)));
    // The one more is the leg that is split once the search has failed.
    await stage.timedBurst(buys, { accepted: count, fill: 2 * count, legFill: 2 * count * (legs.length + 1) });
  },
});

/** A queuing book has 40,000 crossed levels from 100.00 up, and `orderAt` gives each of the orders that follow. */
function queuing(full: number, areCrossing: boolean, orderAt: (instrumentId: number, index: number) => Request): Load {
  return (size) => ({
    firms: 2,
    async play(stage) {
      const [levels, count] = [size(20_000), size(full)];
      for (const action of ['halt', 'resume']) await stage.desk(action, { name: OPTIONS });
      const pairs = times(levels, (index) => [
        order(stage.call(), 'BUY', 1, 10_000 + index),
        order(stage.call(), 'SELL', 1, 10_000 + levels - 1 - index),
      ]);
      await stage.firm(0).send(pairs.flat());
      await stage.expect({ accepted: 2 * levels });
      const orders = stage.firm(1).encode(times(count, (index) => orderAt(stage.call(), index)));
      await stage.timedBurst(orders, { accepted: count });
      // The venue may work this out up to a second later, and the bystander must still be there.
      const opening = Math.floor((levels + 1 + (areCrossing ? count : 0)) / 2);
      await stage.progress.until(() => stage.subscriber.expectedOpening === opening);
    },
  });
}

/** 500 orders, each of which takes part in the expected opening. */
export const queuingBook = queuing(500, true, (id, index) =>
  index % 2 === 0 ? order(id, 'BUY', 1, 30_000) : order(id, 'SELL', 1, 10_000),
);
/** 4,000 bids, each below all the others. */
export const worstLevels = queuing(4000, false, (id, index) => order(id, 'BUY', 1, 9999 - index));

/** 200 FOK orders are each one contract too large for 100,000 offers. */
export const unfilledFok: Load = (size) => ({
  firms: 2,
  async play(stage) {
    const [resting, count] = [size(100_000), size(200)];
    await stage.firm(0).send(offers(stage.call(), resting));
    await stage.expect({ accepted: resting });
    const orders = times(count, () => order(stage.call(), 'BUY', resting + 1, 1100, { timeInForce: 'FOK' }));
    await stage.timedBurst(stage.firm(1).encode(orders), { accepted: count, canceled: count });
  },
});
