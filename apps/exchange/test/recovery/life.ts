// One life of a venue whose file, secrets and data folder outlast it.
import { FeedClient, HttpClient, OrderClient } from '@legwork/client';
import { parseChicagoTime } from '@legwork/rules';
import { pino } from 'pino';
import { ManualClock, startExchange } from '../../src/index.ts';

/** `secret` is that of the desk and of every session. `time` is Chicago's, or a clock. */
export async function startLife(config, secret, time) {
  const clock = typeof time === 'string' ? new ManualClock(parseChicagoTime(time)) : time;
  const logged = [];
  const log = pino({}, { write: (line) => logged.push(JSON.parse(line).msg) });
  const exchange = await startExchange({ config, clock, log });
  const ready = await exchange.ready;
  const { urls, core } = exchange;
  const feed = await new FeedClient({ url: urls.feed, reconnect: false }).connect();
  return {
    exchange,
    ready,
    logged,
    feed,
    desk: new HttpClient({ url: urls.http, token: secret }),
    id: (symbol) => core.publisher.market.symbols.get(symbol)?.definition.id,
    /** The client keeps its reports in `heard`. */
    async login(session, options = {}) {
      const client = new OrderClient({ url: urls.orders, session, secret, reconnect: false, ...options });
      const heard = [];
      client.on('report', (report) => heard.push(report));
      return Object.assign(await client.connect(), { heard });
    },
    /** From now on no creation gets its answer from the quota store. */
    hangQuotaStore() {
      core.quotaStore.reserve = () => new Promise(() => {});
    },
    advanceTo(later) {
      clock.time = parseChicagoTime(later);
      return core.sequencer.sync();
    },
    async stop() {
      const failure = await exchange.stop();
      if (failure) throw failure;
    },
  };
}

/** The bodies of a client's reports of one kind. */
export function heardOf(client, kind) {
  return client.heard.filter((report) => report.kind === kind).map(({ body }) => body);
}

/** Such as "5@1.25". */
export function limit(instrumentId, side, lot, more = {}) {
  const [quantity, price] = lot.split('@');
  return { instrumentId, side, quantity: Number(quantity), price, ...more };
}
