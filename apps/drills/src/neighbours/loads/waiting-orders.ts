// AON and PNP Plus orders, which the venue must look at again when their market moves.
import { connectOrders } from '@legwork/client';
import { formatPrice } from '@legwork/protocol';
import { times } from '../stage/venue.ts';
import type { Load, Plan, Size } from './load.ts';
import { CENT, createSpread, firmsFor, order, quote, quoting, shares, together, vertical } from './requests.ts';

const AON = { allOrNone: true };

/** No number of the bids makes up an offer, even with 500 one-lots beside them. */
function crossedOrders(count: number): { side: 'BUY' | 'SELL'; quantity: number; cents: number }[] {
  return times(count, (index) =>
    index % 2 === 0 ? { side: 'BUY', quantity: 1000, cents: 1100 } : { side: 'SELL', quantity: 1501, cents: 1000 },
  );
}

/** 2,000 crossed AON orders that cannot fill, and then 200 ordinary orders between their prices. */
export const crossedAon: Load = (size) => ({
  firms: firmsFor(size(2000)) + 1,
  async play(stage) {
    const [count, plain] = [size(2000), size(200)];
    const orders = crossedOrders(count).map(({ side, quantity, cents }) =>
      order(stage.call(), side, quantity, cents, AON),
    );
    const crossed = together(stage, shares(orders));
    const ordinary = stage.firm(firmsFor(count)).encode(times(plain, () => order(stage.call(), 'BUY', 1, 1050)));
    await stage.timed(async () => {
      await crossed();
      await ordinary();
      await stage.expect({ accepted: count + plain });
    });
  },
});

/** 1,400 crossed AON orders, from the real client, which sends them again after each lost connection. */
export const resentAon: Load = (size) => ({
  firms: firmsFor(size(1400)),
  async play(stage) {
    const count = size(1400);
    const senders = await Promise.all(
      shares(crossedOrders(count)).map(async (orders, index) => {
        const firm = stage.firm(index);
        await firm.logOut();
        const login = { url: stage.servers.orders, session: firm.name, secret: stage.venue.secret };
        return { orders, client: await connectOrders(login) };
      }),
    );
    try {
      await stage.timed(async () => {
        const answers = senders.flatMap(({ orders, client }) =>
          orders.map(({ side, quantity, cents }) =>
            client.order({ instrumentId: stage.call(), side, quantity, price: formatPrice(cents * CENT), ...AON }),
          ),
        );
        await Promise.race([Promise.all(answers), stage.progress.failed]);
        stage.addReports(answers.length);
      });
    } finally {
      await Promise.all(senders.map(({ client }) => client.close()));
    }
    await stage.expectOpenOrders(count);
  },
});

/** 2,000 AON bids, and then 1,000 ordinary offers within their limit that never add up to one of them. */
export const aonBids: Load = (size) => ({
  firms: firmsFor(size(2000)) + 1,
  async play(stage) {
    const [count, plain] = [size(2000), size(1000)];
    await together(stage, shares(times(count, () => order(stage.call(), 'BUY', 5000, 1100, AON))))();
    await stage.expect({ accepted: count });
    const offers = times(plain, (index) => order(stage.call(), 'SELL', 1, 1000 + (index % 100)));
    await stage.timedBurst(stage.firm(firmsFor(count)).encode(offers), { accepted: plain });
  },
});

/** An AON order in each of 2,000 spreads, at a price that the legs make but for too few; then 1,000 deep in a leg. */
export const aonSpreads: Load = (size) => ({
  firms: 2,
  series: size(2000) + 1,
  async play(stage) {
    const [holder, maker, count, plain] = [stage.firm(0), stage.firm(1), size(2000), size(1000)];
    const [shared, others] = [stage.call(0), times(count, (index) => stage.call(index + 1))];
    const quotes = quoting([quote(shared, 1000, 1010), ...others.map((id) => quote(id, 900, 910))]);
    await maker.send(quotes);
    const spreads = await holder.createSpreads(others.map((id) => vertical(shared, id)));
    await holder.send(spreads.map((spread) => order(spread, 'BUY', 5000, 200, AON)));
    await stage.expect({ quoted: quotes.length, accepted: count });
    const deep = times(plain, (index) => order(shared, 'SELL', 1, 1020 + (index % 50)));
    await stage.timedBurst(maker.encode(deep), { accepted: plain });
  },
});

/** 5,000 PNP Plus bids rest short of the derived offer, and a leg is quoted 100 times. */
function pnpPlus(size: Size, movesOffer: boolean): Plan {
  const [count, quotes] = [size(5000), size(100)];
  return {
    firms: firmsFor(count) + 1,
    series: 2,
    // Otherwise the orders would trade with the legs.
    parameters: { max_legging_legs: '0' },
    async play(stage) {
      const maker = stage.firm(firmsFor(count));
      const spread = await createSpread(maker, vertical(stage.call(0), stage.call(1)));
      await maker.send(quoting([quote(stage.call(0), 1000, 1010), quote(stage.call(1), 900, 910)]));
      await together(stage, shares(times(count, () => order(spread, 'BUY', 1, 200, { type: 'PNP_PLUS' }))))();
      await stage.expect({ quoted: 1, accepted: count, repriced: count });
      const moves = times(quotes, (index) => {
        const move = 1 - (index % 2);
        return quoting([quote(stage.call(0), 1000 + move, movesOffer ? 1010 + move : 1010)]);
      });
      const expected = { quoted: quotes, ...(movesOffer && { repriced: quotes * count }) };
      await stage.timedBurst(maker.encode(moves.flat()), expected);
    },
  };
}

/** Every quote moves every order. */
export const pnpPlusMoved: Load = (size) => pnpPlus(size, true);
/** No quote moves any. */
export const pnpPlusStill: Load = (size) => pnpPlus(size, false);
