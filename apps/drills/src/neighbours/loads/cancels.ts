// A great many orders go at once.
import { verify } from '@legwork/harness';
import type { Firm } from '../stage/firm.ts';
import type { Counts } from '../stage/session.ts';
import { CALM, OPTIONS, times } from '../stage/venue.ts';
import type { Load } from './load.ts';
import { offers, order, quote, quoting, together } from './requests.ts';

/** A firm has 200,000 orders, and one more in the bystander's product, and `pull` cancels them all. */
function pulling(reason: Firm['firstCancelReason'], answer: Counts, pull: (firm: Firm) => Promise<void>): Load {
  return (size) => ({
    firms: 1,
    async play(stage) {
      const [firm, count] = [stage.firm(0), size(200_000)];
      await firm.logOut();
      await firm.logIn({ cancelOnDisconnect: 'DAY' });
      await firm.send([...offers(stage.call(), count), order(stage.future(CALM), 'BUY', 1, 100)]);
      await stage.expect({ accepted: count + 1 });
      await stage.timedBurst(() => pull(firm), { canceled: count + 1, ...answer });
      verify('the reason for the cancels', firm.firstCancelReason, reason);
    },
  });
}

export const disconnect = pulling('DISCONNECT', {}, (firm) => {
  firm.cut();
  return firm.logIn({ lastReport: firm.lastReport });
});
export const massCancel = pulling('REQUESTED', { massCanceled: 1 }, (firm) =>
  firm.send([{ kind: 'massCancel', body: {} }]),
);
export const killSwitch = pulling('KILL_SWITCH', { killSwitch: 1 }, (firm) =>
  firm.send([{ kind: 'killSwitch', body: {} }]),
);

/** 20 mass cancels of nothing, beside another firm's 100,000 orders. They name its book or its product. */
export const emptyMassCancels: Load = (size) => ({
  firms: 2,
  async play(stage) {
    const [resting, count] = [size(100_000), size(20)];
    await stage.firm(0).send(offers(stage.call(), resting));
    await stage.expect({ accepted: resting });
    const filters = times(count, (index) => (index % 2 === 0 ? { instrumentId: stage.call() } : { product: OPTIONS }));
    const cancels = stage.firm(1).encode(filters.map((body) => ({ kind: 'massCancel', body })));
    await stage.timedBurst(cancels, { massCanceled: count });
  },
});

/** The close, with 380,000 sides of quotes: ten firms in 19,000 series. */
export const close: Load = (size) => ({
  firms: 10,
  series: size(19_000),
  async play(stage) {
    const series = size(19_000);
    const sides = 2 * series * stage.firms.length;
    const quotes = stage.firms.map((_, away) =>
      quoting(times(series, (index) => quote(stage.call(index), 1000 - away, 1010 + away))),
    );
    await together(stage, quotes)();
    await stage.expect({ quoted: quotes.flat().length });
    await stage.expectOpenOrders(sides);
    // The venue's clock started at 09:00.
    const closeNow = (): Promise<void> =>
      stage.desk('set-product', { name: OPTIONS, parameters: { hours: '08:30-09:00' } });
    await stage.timedBurst(closeNow, { canceled: sides });
    verify('the reason for the cancels', stage.firm(0).firstCancelReason, 'EXPIRED');
  },
});
