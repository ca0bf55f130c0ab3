// Loads on the gateway.
import { verify } from '@legwork/harness';
import { times } from '../stage/venue.ts';
import type { Load } from './load.ts';
import { offers, order, together } from './requests.ts';

/** 50 logins without `last_report`, each of which has 40,000 open orders restated. */
export const logins: Load = (size) => ({
  firms: 1,
  async play(stage) {
    const [firm, resting, count] = [stage.firm(0), size(40_000), size(50)];
    await firm.send(offers(stage.call(), resting));
    await stage.expect({ accepted: resting });
    const comeAndGo = async (): Promise<void> => {
      for (let login = 0; login < count; login++) {
        await firm.logOut();
        await firm.logIn();
      }
    };
    await stage.timedBurst(comeAndGo, { restated: count * resting });
  },
});

/** 50 resends from report 0 are abandoned. Each must look through another firm's 200,000 orders for its reports. */
export const abandonedResends: Load = (size) => ({
  firms: 2,
  async play(stage) {
    const [firm, between, count] = [stage.firm(0), size(200_000), size(50)];
    await firm.send(offers(stage.call(), 1));
    await stage.firm(1).send(offers(stage.call(), between));
    await firm.send(offers(stage.call(), 1));
    await stage.expect({ accepted: between + 2 });
    const { lastReport } = firm;
    await stage.timed(async () => {
      for (let login = 0; login < count; login++) {
        firm.cut();
        await firm.logIn({ lastReport: 0 }, 'loginAccepted');
      }
      firm.cut();
      firm.counts = {};
      await firm.logIn({ lastReport: 0 });
      verify('the last report of a whole resend', firm.lastReport, lastReport);
      await stage.expect({ accepted: 2 });
    });
  },
});

/** 40 sessions each send 10,000 orders at full speed. Half of them buy what the others sell. */
export const manySessions: Load = (size) => ({
  firms: 2 * size(20),
  async play(stage) {
    const each = size(10_000);
    const orders = stage.firms.map((_, index) =>
      times(each, () => order(stage.call(), index % 2 === 0 ? 'BUY' : 'SELL', 1, 1000)),
    );
    const count = each * stage.firms.length;
    await stage.timedBurst(together(stage, orders), { accepted: count, fill: count });
  },
});
