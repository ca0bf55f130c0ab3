// The routes that a firm calls with a session's secret.
import { HttpClient } from '@legwork/client';
import { verify } from '@legwork/harness';
import type { Load } from './load.ts';
import { makeTrades } from './requests.ts';

const PAGE = 1000;

/** A firm with 50,000 trades asks 200 times for full pages and totals, with as many waiting as it may have. */
export const lookUps: Load = (size) => ({
  firms: 2,
  async play(stage) {
    const trades = size(50_000);
    await makeTrades(stage, trades);
    const { servers, venue } = stage;
    const http = new HttpClient({ url: servers.urls.http, session: stage.firm(0).name, secret: venue.secret });
    const list = async (name: string): Promise<void> => {
      const page = await http.get<Record<string, unknown[]>>(`/firm/${name}`, { limit: String(PAGE) });
      verify(`the number of ${name}`, page[name]?.length, Math.min(trades, PAGE));
    };
    const lookUps = [
      () => list('orders'),
      () => list('trades'),
      async () => verify('the position', (await http.get<{ net: number }[]>('/firm/positions'))[0]?.net, trades),
      // No order is open, so this one reads as much of the journal as a list may.
      async () =>
        verify('the open orders', (await http.get<{ orders: [] }>('/firm/orders', { open: 'true' })).orders, []),
    ];
    const repeat = async (lookUp: () => Promise<void>): Promise<void> => {
      for (let count = 0; count < size(50); count++) await lookUp();
    };
    await stage.timed(async () => void (await Promise.all(lookUps.map(repeat))));
  },
});
