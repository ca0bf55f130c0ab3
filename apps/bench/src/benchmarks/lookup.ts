import { execFile } from 'node:child_process';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { HttpClient, HttpError } from '@legwork/client';
import {
  commandOf,
  countKinds,
  countOption,
  encodeRequests,
  median,
  type Request,
  rawSession,
  Server,
  SPX,
  seriesSymbols,
  type Urls,
  type Venue,
  verify,
  writeVenue,
} from '@legwork/harness';
import { POINT } from '@legwork/protocol';
import type { Command } from 'commander';
import { addBenchmark, alternate, type Result, Timings } from '../measure.ts';
import { oneAtATime, restingOrders } from '../wire/one-at-a-time.ts';

const ORDERS_PER_WRITE = 100_000;
const WARM_UP_ROUNDS = 4;
const PRICE = 300 * POINT;

interface Options {
  rounds: number;
  orders: number;
  lookUps: number;
  bystanderOrders: number;
}

interface Found {
  orders: { orderId: number; tag: string; life: { event: string }[] }[];
}

/** Of each ten orders, one rests, the next trades with it, and the rest are cancelled. Each has two reports. */
function orderOf(id: number): Request {
  const place = id % 10;
  const [side, price] =
    place === 1 ? (['SELL', PRICE] as const) : (['BUY', place === 2 ? PRICE : PRICE - POINT] as const);
  const timeInForce = place === 1 ? 'DAY' : 'IOC';
  return {
    tag: `order-${id}`,
    kind: 'order',
    body: { instrumentId: 1, side, quantity: 1, price, type: 'LIMIT', timeInForce },
  };
}

async function fill(urls: Urls, { secret }: Venue, orders: number): Promise<void> {
  const session = await rawSession(urls.orders, 'FIRM', secret);
  for (let first = 1; first <= orders; first += ORDERS_PER_WRITE) {
    const length = Math.min(ORDERS_PER_WRITE, orders + 1 - first);
    session.socket.write(
      encodeRequests(
        Array.from({ length }, (_, index) => orderOf(first + index)),
        first,
      ).bytes,
    );
    await session.reach(2 * (first + length - 1));
    session.take();
  }
  await session.close();
}

function check({ orders }: Found, id: number): void {
  const end = id % 10 === 1 || id % 10 === 2 ? ['fill', 'cleared'] : ['canceled'];
  const told = orders.map(({ orderId, tag, life }) => ({ orderId, tag, events: life.map(({ event }) => event) }));
  verify('the order', told, [{ orderId: id, tag: `order-${id}`, events: ['request', 'accepted', ...end] }]);
}

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const startedMs = performance.now();
  await work();
  return performance.now() - startedMs;
}

function megabytesIn(folder: string, pattern: RegExp): number {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => pattern.test(name));
  return names.reduce((bytes, name) => bytes + statSync(join(folder, name)).size, 0) / 2 ** 20;
}

class Desk {
  private readonly client: HttpClient;
  private readonly orders: number;
  private asked = 0;

  constructor(urls: Urls, { deskToken: token }: Venue, orders: number) {
    this.client = new HttpClient({ url: urls.http, token });
    this.orders = orders;
  }

  /** Ids from all over the journal. */
  nextId(): number {
    return 1 + Math.floor(((++this.asked * 0.6180339887) % 1) * this.orders);
  }

  /** It asks again for as long as the index is being built. */
  async lookUp(by: 'id' | 'tag'): Promise<void> {
    const id = this.nextId();
    try {
      check(await this.client.get<Found>('/desk/order', { id: by === 'id' ? String(id) : `order-${id}` }), id);
    } catch (error) {
      if (!(error instanceof HttpError && error.message.includes('being built'))) throw error;
      await this.lookUp(by);
    }
  }

  async timeLookUps(by: 'id' | 'tag', lookUps: number): Promise<{ p50: number; slowest: number }> {
    const times: number[] = [];
    for (let count = 0; count < lookUps; count++) times.push(await millisecondsOf(() => this.lookUp(by)));
    return { p50: median(times), slowest: Math.max(...times) };
  }
}

async function timeCommand(urls: Urls, venue: Venue, id: number): Promise<number> {
  const words = [commandOf(venue), 'desk', '--url', urls.http, '--json', 'order', String(id)];
  const env = { ...process.env, LEGWORK_DESK_TOKEN: venue.deskToken };
  return millisecondsOf(async () =>
    check(JSON.parse((await promisify(execFile)(process.execPath, words, { env })).stdout), id),
  );
}

/** Another firm sends one order at a time: alone, and while the desk looks orders up. */
async function timeBystander(
  urls: Urls,
  venue: Venue,
  desk: Desk,
  rounds: number,
  orders: number,
): Promise<Record<'alone' | 'besideOneASecond' | 'besideNonstop', Timings['summary']>> {
  const session = await rawSession(urls.orders, 'BYSTANDER', venue.secret);
  let sent = 0;
  const trade = async (): Promise<Timings['summary']> => {
    const timings = new Timings();
    await oneAtATime(session, encodeRequests(restingOrders(orders), 1 + orders * sent++), (elapsedMs) =>
      timings.add(elapsedMs),
    );
    verify("the bystander's answers", countKinds(session.take()), { accepted: orders });
    return timings.summary;
  };
  const tradeBeside = async (work: () => Promise<unknown>): Promise<Timings['summary']> => {
    let isTrading = true;
    const trading = trade().finally(() => (isTrading = false));
    while (isTrading) await work();
    return trading;
  };
  const figures = await alternate(WARM_UP_ROUNDS + rounds, {
    alone: trade,
    besideOneASecond: () => tradeBeside(() => Promise.all([desk.lookUp('tag'), pause(1000)])),
    besideNonstop: () => tradeBeside(() => desk.lookUp('tag')),
  });
  await session.close();
  const medians = Object.entries(figures).map(([name, all]) => [name, Timings.medians(all.slice(WARM_UP_ROUNDS))]);
  return Object.fromEntries(medians);
}

async function run({ rounds, orders, lookUps, bystanderOrders }: Options): Promise<Result> {
  verify('the orders left over from tens', orders % 10, 0);
  const venue = writeVenue(['FIRM', 'BYSTANDER'], {
    products: { SPX: { ...SPX, contracts: seriesSymbols(1) } },
    limits: { messages_per_second: 100_000_000 },
  });
  const data = join(venue.folder, 'data');
  let server = new Server(venue);
  let urls = await server.ready();
  const firstLookUpMs = async (removesIndex: boolean): Promise<number> => {
    await server.stop('SIGTERM');
    if (removesIndex) rmSync(join(data, 'index'), { recursive: true, force: true });
    server = new Server(venue);
    urls = await server.ready();
    return millisecondsOf(() => new Desk(urls, venue, orders).lookUp('id'));
  };

  await fill(urls, venue, orders);
  const afterLoadMs = await millisecondsOf(() => new Desk(urls, venue, orders).lookUp('id'));
  const megabytes = { journal: megabytesIn(data, /^journal/), index: megabytesIn(data, /chapter|ledger/) };
  const afterRestartMs = await firstLookUpMs(false);
  const desk = new Desk(urls, venue, orders);
  const [byIdMs, byTagMs] = [await desk.timeLookUps('id', lookUps), await desk.timeLookUps('tag', lookUps)];
  const commandMs = await timeCommand(urls, venue, desk.nextId());
  const bystanderMicros = await timeBystander(urls, venue, desk, rounds, bystanderOrders);
  const { alone, besideNonstop } = bystanderMicros;
  const withoutIndexMs = await firstLookUpMs(true);
  return {
    orders,
    megabytes,
    byIdMs,
    byTagMs,
    commandMs,
    firstLookUp: { afterLoadMs, afterRestartMs, withoutIndexMs },
    bystanderMicros,
    p99Ratio: besideNonstop.p99 / alone.p99,
    ratio: besideNonstop.p50 / alone.p50,
  };
}

export function addLookup(program: Command): void {
  const description =
    "The time of `desk order` in a long journal. The ratio is another firm's latency during nonstop look-ups to its latency without";
  addBenchmark(program, 'lookup', description, 9, run)
    .option('--orders <count>', 'in the journal, as a multiple of 10', countOption, 10_000_000)
    .option('--look-ups <count>', 'by id, and as many by tag', countOption, 40)
    .option('--bystander-orders <count>', 'in each round', countOption, 3000);
}
