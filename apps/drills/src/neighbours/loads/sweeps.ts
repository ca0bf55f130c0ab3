// One command with a great many trades.

import { type Request, verify } from '@legwork/harness';
import { LIMITS } from '@legwork/protocol';
import { FUTURES, OPTIONS, times } from '../stage/venue.ts';
import type { Load } from './load.ts';
import { CENT, createSpread, offers, order, quote, quoting, vertical } from './requests.ts';

const LONG_TEXT = 'x'.repeat(LIMITS.textLength);
/** The venue may cancel the rest of a spread order after this many leg fills, and no fewer. */
const LEG_FILLS_OWED = 10_000;

/** One order takes 22,000 one-lots in a 16-leg spread, with long tags and 8 drop copies a firm. */
export const spreadSweep: Load = (size) => ({
  firms: 2,
  dropCopies: 8,
  series: LIMITS.legs,
  async play(stage) {
    const [maker, taker, count] = [stage.firm(0), stage.firm(1), size(22_000)];
    const legs = times(LIMITS.legs / 2, (pair) => vertical(stage.call(2 * pair), stage.call(2 * pair + 1))).flat();
    const spread = await createSpread(maker, legs);
    const tagged = (side: 'BUY' | 'SELL', quantity: number): Request => ({
      ...order(spread, side, quantity, 100, { account: LONG_TEXT }),
      tag: LONG_TEXT,
    });
    await maker.send(times(count, () => tagged('SELL', 1)));
    await stage.expect({ accepted: count });
    await stage.timed(async () => {
      await taker.send([tagged('BUY', count)]);
      const units = taker.counts.fill ?? 0;
      const isStopped = units < count && units * legs.length >= LEG_FILLS_OWED;
      verify('the reason for a cancel', taker.firstCancelReason, isStopped ? 'FILL_LIMIT' : undefined);
      if (!isStopped) verify('the number of units filled', units, count);
      await stage.expect({
        accepted: 1,
        fill: 2 * units,
        legFill: 2 * units * legs.length,
        ...(isStopped && { canceled: 1 }),
      });
    });
  },
});

/** One plain order takes 100,000 one-lots. */
export const sweep: Load = (size) => ({
  firms: 2,
  async play(stage) {
    const count = size(100_000);
    await stage.firm(0).send(offers(stage.call(), count));
    await stage.expect({ accepted: count });
    await stage.timedBurst(() => stage.firm(1).send([order(stage.call(), 'BUY', count, 1100)]), {
      accepted: 1,
      fill: 2 * count,
    });
  },
});

/** An opening crosses 100,000 orders. */
export const opening: Load = (size) => ({
  firms: 2,
  async play(stage) {
    const each = size(50_000);
    for (const action of ['halt', 'resume']) await stage.desk(action, { name: OPTIONS });
    await stage.firm(0).send(offers(stage.call(), each));
    await stage.firm(1).send(times(each, (index) => order(stage.call(), 'BUY', 1, 1100 + (index % 100))));
    await stage.expect({ accepted: 2 * each });
    await stage.timedBurst(() => stage.desk('open', { name: OPTIONS }), { fill: 2 * each });
  },
});

/** Each of 50,000 stops takes one offer, and that trade triggers the next. */
export const stopCascade: Load = (size) => ({
  firms: 3,
  async play(stage) {
    const [future, count] = [stage.future(FUTURES), size(50_000)];
    const stop = (cents: number): Request =>
      order(future, 'BUY', 1, cents + 1, { type: 'STOP_LIMIT', stopPrice: cents * CENT });
    await stage.firm(0).send(times(count + 1, (index) => order(future, 'SELL', 1, 1000 + count - index)));
    await stage.firm(1).send(times(count, (index) => stop(1000 + index)));
    await stage.expect({ accepted: 2 * count + 1 });
    await stage.timedBurst(() => stage.firm(2).send([order(future, 'BUY', 1, 1000)]), {
      accepted: 1,
      triggered: count,
      fill: 2 * (count + 1),
    });
  },
});

/** One order in a leg lets 20,000 resting spread orders trade. */
export const legOrder: Load = (size) => ({
  firms: 2,
  series: 2,
  async play(stage) {
    const [maker, holder, count] = [stage.firm(0), stage.firm(1), size(20_000)];
    const spread = await createSpread(holder, vertical(stage.call(0), stage.call(1)));
    await maker.send(quoting([quote(stage.call(1), 900, 910, count)]));
    await holder.send(times(count, () => order(spread, 'BUY', 1, 100)));
    await stage.expect({ quoted: 1, accepted: count });
    await stage.timedBurst(() => maker.send([order(stage.call(0), 'SELL', count, 1000)]), {
      accepted: 1,
      fill: 3 * count,
      legFill: 2 * count,
    });
  },
});
