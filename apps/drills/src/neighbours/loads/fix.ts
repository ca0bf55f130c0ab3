// Loads on the FIX port.
import { fixTime, rawFix, verify } from '@legwork/harness';
import { LIMITS } from '@legwork/protocol';
import type { Burst } from '../stage/firm.ts';
import type { FixFirm, FixRequest } from '../stage/fix-firm.ts';
import type { Stage } from '../stage/stage.ts';
import { callSymbol, times } from '../stage/venue.ts';
import type { Load } from './load.ts';
import { order } from './requests.ts';

const [BUY, SELL] = [1, 2];
/** The most that one connection may have to one instrument. */
const SUBSCRIPTIONS = 8;

/** One-lots at 10.00. */
function orders(side: number, count: number): FixRequest[] {
  const terms = `55=${callSymbol(0)}|54=${side}|38=1|40=2|44=10|60=${fixTime()}`;
  return times(count, (index) => ['D', `11=${index}|${terms}`]);
}

function fromEach(stage: Stage, requestsOf: (index: number) => FixRequest[]): Burst {
  const bursts = stage.fixFirms.map((firm, index) => firm.encode(requestsOf(index)));
  return async () => void (await Promise.all(bursts.map((burst) => burst())));
}

async function restOffers(stage: Stage, each: number): Promise<void> {
  await fromEach(stage, () => orders(SELL, each))();
  await stage.expectFix({ accepted: each * stage.fixFirms.length });
}

/** 20 sessions each send 10,000 orders at full speed. Half of them buy what the others sell. */
export const fixOrders: Load = (size) => ({
  firms: 0,
  fixFirms: 2 * size(10),
  async play(stage) {
    const count = size(10_000) * stage.fixFirms.length;
    const burst = fromEach(stage, (index) => orders(index % 2 === 0 ? BUY : SELL, size(10_000)));
    await stage.timed(() => burst().then(() => stage.expectFix({ accepted: count, fill: count })));
  },
});

/** A session asks for all of its 10,000 messages 99 times at once. */
export const fixResends: Load = (size) => ({
  firms: 0,
  fixFirms: 1,
  async play(stage) {
    const [resting, count] = [size(10_000), size(99)];
    await restOffers(stage, resting);
    const burst = fromEach(stage, () => times(count, () => ['2', { 7: 1, 16: 0 }]));
    await stage.timed(() => burst().then(() => stage.expectFix({ resent: count * resting })));
  },
});

/** A session reads nothing while its 100,000 orders fill, and then catches up. */
export const fixUnread: Load = (size) => ({
  firms: 1,
  fixFirms: 1,
  async play(stage) {
    const count = size(100_000);
    await restOffers(stage, count);
    const sweep = stage.firm(0).encode(times(count, () => order(stage.call(), 'BUY', 1, 1000)));
    await stage.timed(async () => {
      await stage.fixFirms[0]?.stallDuring(sweep);
      await stage.expect({ accepted: count, fill: count });
      await stage.expectFix({ fill: count });
    });
  },
});

/** Five sessions each ask for the status of their 40,000 orders, all at once. */
export const fixMassStatus: Load = (size) => ({
  firms: 0,
  fixFirms: 5,
  async play(stage) {
    const each = size(40_000);
    await restOffers(stage, each);
    const burst = fromEach(stage, () => [['AF', { 584: 'all', 585: 7 }]]);
    await stage.timed(() => burst().then(() => stage.expectFix({ status: each * stage.fixFirms.length })));
  },
});

/** Four sessions each subscribe eight times to the whole of a book with 20,000 levels, which then all go at once. */
export const fixDepth: Load = (size) => ({
  firms: 1,
  fixFirms: 4,
  async play(stage) {
    const [firm, levels] = [stage.firm(0), size(20_000)];
    await firm.send(times(levels, (index) => order(stage.call(), 'SELL', 1, 1000 + index)));
    await stage.expect({ accepted: levels });
    const wanted = `263=1|264=0|265=1|267=2|269=0|269=1|146=1|55=${callSymbol(0)}`;
    const subscribe = fromEach(stage, () => times(SUBSCRIPTIONS, (index) => ['V', `262=${index}|${wanted}`]));
    const entries = levels * SUBSCRIPTIONS * stage.fixFirms.length;
    await stage.timed(async () => {
      await subscribe();
      await stage.expectFix({ entries });
      await firm.send([{ kind: 'massCancel', body: {} }]);
      await stage.expect({ canceled: levels, massCanceled: 1 });
      await stage.expectFix({ entries });
    });
  },
});

/** 5,000 connections, 100 at a time, each send a huge BodyLength or 256 KB that is not FIX. The venue must close each. */
export const fixGarbage: Load = (size) => ({
  firms: 0,
  fixFirms: 1,
  async play(stage) {
    const { login } = stage.fixFirms[0] as FixFirm;
    const inputs = ['8=FIX.4.4\x019=999999999\x01', '8=FIX', '\xff'].map((start) =>
      Buffer.alloc(4 * LIMITS.frameBytes, start, 'latin1'),
    );
    const pester = async (): Promise<void> => {
      for (let count = 0; count < size(50); count++) {
        const connection = await rawFix(login);
        void connection.write(inputs[count % inputs.length] as Buffer);
        await connection.closed;
        verify('what a stranger was sent', connection.heard, []);
      }
    };
    await stage.timed(async () => void (await Promise.all(times(100, pester))));
  },
});
