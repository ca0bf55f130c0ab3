import { setTimeout } from 'node:timers/promises';
import { connectFeed, connectOrders, type FeedClient, type OrderClient } from '@legwork/client';
import {
  type ChainProduct,
  newSecret,
  parseVenueFile,
  type Series,
  USUAL_FIX_PORT,
  type VenueConfig,
} from '@legwork/config';
import type { Exchange } from '@legwork/exchange';
import { SPX_SAFEGUARDS, type Time, VX_SAFEGUARDS, withParameters } from '@legwork/rules';
import { ChainMarket } from './chain-market.ts';
import { Makers } from './makers.ts';
import { Takers } from './takers.ts';

/** The second is for the console, so that it and `legwork trade` can be logged in together. */
export const USER_SESSIONS = ['demo', 'console'] as const;
/** They need no secret, so that any FIX engine on this machine can log on as it is. */
export const FIX_SESSIONS = { '4.4': 'demo-fix', '4.2': 'demo-fix42' } as const;
const MAKERS = ['MAKER1', 'MAKER2', 'MAKER3'];
const TAKERS = ['FUND1', 'FUND2', 'FUND3'];
const QUOTE_EVERY_MS = 1000;
const TRADE_EVERY_MS = 200;

export const DEMO_CALENDAR = withParameters([]);

export interface DemoVenue {
  config: VenueConfig;
  deskToken: string;
  /** The user's. */
  secret: string;
  simulatedSecret: string;
}

function demoProducts(chain: readonly ChainProduct[] | undefined): Record<string, object> {
  const options = chain ?? [{ name: 'SPX', values: SPX_SAFEGUARDS }];
  const products = Object.fromEntries(
    options.map(({ name, values }) => [name, { preset: 'SPX', ...values, hours: 'continuous' }]),
  );
  // A stock may have one of the futures' roots.
  if (products.VX || products.VXT) return products;
  return { ...products, VX: { ...VX_SAFEGUARDS, hours: 'continuous', list_months: 6, list_calendars: true } };
}

/** Its secrets are new at each start. A chain's products take the place of SPX. */
export function demoVenue(chain?: readonly ChainProduct[]): DemoVenue {
  const [desk, user, simulated] = [newSecret(), newSecret(), newSecret()];
  const sessions = Object.fromEntries(
    USER_SESSIONS.map((name) => [name, { secret_hash: user.hash, cancel_on_disconnect: 'none' }]),
  );
  const fixSessions = Object.fromEntries(
    Object.entries(FIX_SESSIONS).map(([fix, name]) => [
      name,
      { fix, allow_from: '127.0.0.1', reset_on_logon: true, cancel_on_disconnect: 'none' },
    ]),
  );
  const others = [...MAKERS, ...TAKERS].map((name) => [
    name,
    { sessions: { [name]: { secret_hash: simulated.hash } } },
  ]);
  const file = {
    name: 'demo',
    desk_token_hash: desk.hash,
    retention_days: 0,
    fix_port: USUAL_FIX_PORT,
    products: demoProducts(chain),
    firms: {
      DEMO: { efids: ['DEMO1', 'DEMO2'], sessions: { ...sessions, ...fixSessions } },
      ...Object.fromEntries(others),
    },
  };
  return {
    config: parseVenueFile(JSON.stringify(file), 'demo'),
    deskToken: desk.secret,
    secret: user.secret,
    simulatedSecret: simulated.secret,
  };
}

export interface Simulation {
  feed: FeedClient;
  /** Settles when the simulated firms have stopped. */
  running: Promise<unknown>;
  stop(): Promise<void>;
}

/** The simulated firms are ordinary clients of the gateway. It resolves once their first orders are in the books. */
export async function simulate(
  { urls }: Exchange,
  secret: string,
  chain: readonly Series[] | undefined,
  now: Time,
): Promise<Simulation> {
  const feed = await connectFeed({ url: urls.feed, implied: true });
  const logIn = (names: readonly string[]): Promise<OrderClient[]> =>
    Promise.all(names.map((session) => connectOrders({ url: urls.orders, session, secret })));
  const [makerClients, takerClients] = [await logIn(MAKERS), await logIn(TAKERS)];
  const makers = new Makers(makerClients, feed, chain && new ChainMarket(chain, feed, now));
  await makers.quote();
  await feed.sync();
  const takers = new Takers(takerClients, feed);
  await takers.open();

  let isStopped = false;
  const repeat = async (everyMs: number, step: () => Promise<void>): Promise<void> => {
    for (; !isStopped; await setTimeout(everyMs, undefined, { ref: false })) await step();
  };
  return {
    feed,
    running: Promise.all([repeat(QUOTE_EVERY_MS, () => makers.quote()), repeat(TRADE_EVERY_MS, () => takers.act())]),
    async stop() {
      isStopped = true;
      feed.close();
      await Promise.all([...makerClients, ...takerClients].map((client) => client.close()));
    },
  };
}
