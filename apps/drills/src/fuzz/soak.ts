// A real server under steady load, with readers that stall. Its memory must stay flat.
import { setTimeout as sleep } from 'node:timers/promises';
import { connectFeed, connectOrders, type OrderClient } from '@legwork/client';
import {
  limitOrder,
  median,
  rawFeed,
  rawOrders,
  Server,
  SPX,
  seriesSymbols,
  TRANSPORTS,
  type Transport,
  type Urls,
  urlOn,
  writeVenue,
} from '@legwork/harness';
import { POINT } from '@legwork/protocol';
import { type Command, InvalidArgumentError } from 'commander';

const SERIES = 500;
const BEAT_MS = 20;
const ROUNDS_PER_SECOND = 500;
const STALLED_ORDERS_PER_BEAT = 10;
const SAMPLES = 120;
/** Of the last quarter's median over the second quarter's. The first quarter is the warm-up. */
const MOST_GROWTH = 1.1;
/** A shorter run may not fill the system's own socket buffers. */
const MINUTES_TO_BE_CUT_OFF = 5;

export async function residentMegabytes({ http }: Urls): Promise<number> {
  const metrics = await (await fetch(`${http}/metrics`)).text();
  return Number(/^legwork_process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1]) / 2 ** 20;
}

class Soak {
  acknowledged = 0;
  readonly cutOff = { orders: 0, feed: 0 };
  isOver = false;
  private readonly urls: Urls;
  private readonly secret: string;

  constructor(urls: Urls, secret: string) {
    this.urls = urls;
    this.secret = secret;
  }

  /** Rests an order, replaces it, trades half of it and cancels the rest, so that the books do not grow. */
  async trade(maker: OrderClient, taker: OrderClient): Promise<void> {
    const round = async (instrumentId: number): Promise<void> => {
      const { orderId } = await maker.order({ instrumentId, side: 'SELL', quantity: 4, price: '5.10' });
      await maker.replace(orderId, { quantity: 2, price: '5.00' });
      await taker.order({ instrumentId, side: 'BUY', quantity: 1, price: '5.00', timeInForce: 'IOC' });
      await maker.cancel(orderId);
      this.acknowledged += 4;
    };
    // The pace is by the clock, so that a slow machine gets larger batches and not less load.
    const startMs = performance.now();
    for (let turn = 0; !this.isOver; ) {
      const due = Math.floor(((performance.now() - startMs) * ROUNDS_PER_SECOND) / 1000) + 1;
      // Two rounds at once in one series would trade each other's orders.
      const length = Math.min(SERIES, due - turn);
      await Promise.all([sleep(BEAT_MS), ...Array.from({ length }, () => round(1 + (turn++ % SERIES)))]);
    }
  }

  /** It sends orders and never reads, and comes back each time that it is cut off. */
  async stallOrders(transport: Transport): Promise<void> {
    while (!this.isOver) {
      const connection = await rawOrders(urlOn(transport, this.urls, 'orders'));
      void connection.send({ kind: 'login', body: { session: transport, secret: this.secret } });
      const accepted = await connection.find('loginAccepted');
      let requestId = accepted?.kind === 'loginAccepted' ? accepted.body.lastRequestId : 0;
      const order = { ...limitOrder(1, 'BUY', 1, POINT, 'IOC'), tag: 't'.repeat(64) };
      connection.socket.pause();
      do {
        void connection.send(
          ...Array.from({ length: STALLED_ORDERS_PER_BEAT }, () => ({ ...order, requestId: ++requestId })),
        );
        await sleep(BEAT_MS);
      } while (!connection.isClosed && !this.isOver);
      if (accepted && connection.isClosed) this.cutOff.orders++;
    }
  }

  async stallFeed(transport: Transport): Promise<void> {
    while (!this.isOver) {
      const connection = await rawFeed(urlOn(transport, this.urls, 'feed'));
      connection.socket.pause();
      void connection.send({ kind: 'subscribe', body: {} });
      // Only a write tells a socket that is not read that it has been closed.
      while (!connection.isClosed && !this.isOver)
        await Promise.all([sleep(500), connection.send({ kind: 'heartbeat', body: {} })]);
      if (connection.isClosed) this.cutOff.feed++;
    }
  }

  async sampleMegabytes(minutes: number): Promise<number[]> {
    const samples: number[] = [];
    while (samples.length < SAMPLES) {
      await sleep((minutes * 60_000) / SAMPLES);
      samples.push(await residentMegabytes(this.urls));
    }
    this.isOver = true;
    return samples;
  }
}

export function judgeMemory(samples: readonly number[]): { quarters: number[]; growth: number; flat: boolean } {
  const size = samples.length / 4;
  const quarters = [0, 1, 2, 3].map((quarter) => median(samples.slice(quarter * size, (quarter + 1) * size)));
  const growth = (quarters[3] as number) / (quarters[1] as number);
  return { quarters: quarters.map(Math.round), growth: Number(growth.toFixed(3)), flat: growth <= MOST_GROWTH };
}

async function soak({ minutes, json }: { minutes: number; json?: boolean }): Promise<void> {
  const venue = writeVenue(['maker', 'taker', ...TRANSPORTS], {
    products: { SPX: { ...SPX, contracts: seriesSymbols(SERIES) } },
    limits: { send_buffer_kilobytes: 1024 },
    snapshot_megabytes: 32,
    retention_days: 0,
  });
  const server = new Server(venue);
  const urls = await server.ready();
  const { secret } = venue;
  // These read, and do not reconnect: the run fails if a stalled reader costs one of them its connection.
  const logIn = (session: string): Promise<OrderClient> =>
    connectOrders({ url: urls.orders, session, secret, reconnect: false });
  const [maker, taker] = await Promise.all([logIn('maker'), logIn('taker')]);
  const feed = await connectFeed({ url: urls.feed, reconnect: false });
  const sales = new Set<number>();
  let duplicated = 0;
  feed.on('lastSale', ({ tradeId }) => {
    if (sales.has(tradeId)) duplicated++;
    sales.add(tradeId);
  });

  const run = new Soak(urls, secret);
  const stalled = TRANSPORTS.flatMap((transport) => [run.stallOrders(transport), run.stallFeed(transport)]);
  const [samples] = await Promise.all([run.sampleMegabytes(minutes), run.trade(maker, taker), ...stalled]);
  await feed.sync();
  await server.stop();

  const { acknowledged, cutOff } = run;
  const { quarters, growth, flat } = judgeMemory(samples);
  const lost = acknowledged / 4 - sales.size;
  const peak = Math.round(Math.max(...samples));
  if (json)
    console.log(
      JSON.stringify({ minutes, acknowledged, lost, duplicated, cutOff, megabytes: { quarters, peak }, growth, flat }),
    );
  else {
    console.log(`${acknowledged} requests acknowledged; of their trades, ${lost} lost and ${duplicated} duplicated`);
    console.log(`stalled readers cut off: ${cutOff.orders} of orders, ${cutOff.feed} of the feed`);
    console.log(`resident MB by quarter: ${quarters.join(', ')}, at most ${peak}: ${flat ? 'flat' : 'growing'}`);
  }
  const neverCut = minutes >= MINUTES_TO_BE_CUT_OFF && Math.min(cutOff.orders, cutOff.feed) === 0;
  if (neverCut) console.error('a kind of stalled reader was never cut off');
  if (!flat || neverCut || lost !== 0 || duplicated !== 0) process.exitCode = 1;
}

function minutesOption(text: string): number {
  if (/^\d{1,4}(\.\d+)?$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above zero.');
}

export function addSoak(program: Command): void {
  program
    .command('soak')
    .description("Trade steadily beside readers that stall, and fail unless the server's memory is flat")
    .option('--minutes <count>', 'how long it runs', minutesOption, 10)
    .option('--json', 'print the figures as one line of JSON')
    .action(soak);
}
