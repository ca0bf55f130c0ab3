// What anyone may ask of market data.
import { FeedSession } from '@legwork/client';
import { verify } from '@legwork/harness';
import { LIMITS } from '@legwork/protocol';
import { call } from '../stage/http.ts';
import { callSymbol, OPTIONS, times } from '../stage/venue.ts';
import type { Load } from './load.ts';
import { makeTrades, order } from './requests.ts';

const PAGE = 1000;

/** Thirty callers each ask ten times for a full page of 50,000 trades as CSV, and for their bars. */
export const history: Load = (size) => ({
  firms: 2,
  async play(stage) {
    const trades = size(50_000);
    await makeTrades(stage, trades);
    const get = (route: string, query: string): Promise<string> =>
      call(stage.servers.urls.http, { path: `/market/${route}?symbol=${callSymbol(0)}&${query}` });
    const ask = async (): Promise<void> => {
      for (let count = 0; count < size(10); count++) {
        const lines = (await get('trades', `limit=${PAGE}&format=csv`)).trim().split('\n');
        verify('the number of trades', lines.length - 1, Math.min(trades, PAGE));
        verify('the volume', JSON.parse(await get('bars', 'interval=1d')).bars[0].volume, trades);
      }
    };
    await stage.timed(async () => void (await Promise.all(times(size(30), ask))));
  },
});

/** There is a subscriber at every depth, and each of 20,000 bids is a new best, which moves every level down. */
export const bestLevels: Load = (size) => ({
  firms: 1,
  async play(stage) {
    const count = size(20_000);
    const sessions = times(
      size(LIMITS.depth),
      () => new FeedSession({ url: stage.servers.urls.feed, reconnect: false }),
    );
    try {
      await Promise.all(sessions.map((each, index) => each.subscribe({ products: [OPTIONS], depth: index + 1 })));
      const bids = stage.firm(0).encode(times(count, (index) => order(stage.call(), 'BUY', 1, 1000 + index)));
      await stage.timed(async () => {
        await bids();
        await stage.expect({ accepted: count });
        await Promise.all(sessions.map((each) => each.sync()));
      });
      const depths = sessions.map(({ market }) => market.find(stage.call())?.bids.levels().length);
      verify(
        'the depths',
        depths,
        times(sessions.length, (index) => index + 1),
      );
    } finally {
      for (const each of sessions) each.close();
    }
  },
});
