// One NATS node falls behind, and another loses its disk. Those two are a majority, and neither has the last orders.
import { setTimeout as sleep } from 'node:timers/promises';
import { connectFeed, connectOrders } from '@legwork/client';
import {
  countOption,
  findNats,
  inTime,
  LOAD_DATE,
  type NatsNode,
  runLegwork,
  Server,
  startNatsCluster,
  type Urls,
  VENUE_NAME,
  type Venue,
  versionOf,
  writeVenue,
} from '@legwork/harness';
import { isNatsBefore, streamName } from '@legwork/journal';
import type { Command } from 'commander';
import { reportAudit } from '../audit/findings.ts';

const FIRM = 'ALPHA';
const FUTURE = 'VX/J6';
const ORDERS = { onThreeNodes: 10, onTwoNodes: 50 };
const PATIENT = { waitMs: 60_000, silenceMs: 60_000 };

/** Resolves with the ids of the orders, which all rest. */
async function placeOrders({ secret }: Venue, urls: Urls, count: number): Promise<number[]> {
  const feed = await connectFeed({ url: urls.feed, ...PATIENT });
  const client = await connectOrders({ url: urls.orders, session: FIRM, secret, ...PATIENT });
  const order = { instrumentId: feed.book(FUTURE).id, side: 'BUY', quantity: 1, price: '20.00' } as const;
  const ids: number[] = [];
  while (ids.length < count) ids.push((await client.order(order)).orderId);
  await Promise.all([feed.close(), client.close()]);
  return ids;
}

async function openOrders({ secret }: Venue, urls: Urls): Promise<Set<number>> {
  const client = await connectOrders({ url: urls.orders, session: FIRM, secret, lastReport: 0, ...PATIENT });
  const ids = new Set(client.orders.keys());
  await client.close();
  return ids;
}

/** A server that finds no quorum exits in the end, and is started again as a supervisor would. */
async function supervise(serve: () => Server): Promise<Urls> {
  for (;;) {
    const server = serve();
    try {
      return await server.ready();
    } catch (error) {
      if (!server.lines.some((line) => line.includes('has no quorum'))) throw error;
    }
  }
}

/** Whether one of these comes to lead the journal's stream in that time. */
async function electsLeader(nodes: readonly NatsNode[], seconds: number): Promise<boolean> {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(200)) {
    const groups = (await Promise.all(nodes.map((node) => node.groups()))).flat();
    if (groups.some(({ name, isLeader }) => isLeader && name === streamName(VENUE_NAME))) return true;
  }
  return false;
}

async function lostDisk({ holdSeconds, json }: { holdSeconds: number; json?: boolean }): Promise<void> {
  const canSync = !isNatsBefore(versionOf(findNats()), '2.10');
  const nats = await startNatsCluster({ jetstream: canSync ? 'sync_interval: always' : '' });
  const venue = writeVenue([FIRM], { name: VENUE_NAME, products: { VX: { contracts: [FUTURE] } } });
  const serve = (): Server => new Server(venue, ['--journal', nats.url, '--as-of', LOAD_DATE]);
  const first = serve();
  const before = await first.ready();
  const acknowledged = await placeOrders(venue, before, ORDERS.onThreeNodes);

  const whole = (await nats.settled()).get(streamName(VENUE_NAME)) as NatsNode;
  const [stale, emptied] = nats.nodes.filter((node) => node !== whole) as [NatsNode, NatsNode];
  await stale.kill();
  acknowledged.push(...(await placeOrders(venue, before, ORDERS.onTwoNodes)));
  await Promise.all([first.stop('SIGKILL'), whole.kill(), emptied.loseDisk()]);

  await Promise.all([stale.start(), emptied.start()]);
  const ready = supervise(serve);
  const staleNodeElected = await electsLeader([stale, emptied], holdSeconds);
  await whole.start();
  const kept = await openOrders(venue, await inTime('the start', [], ready));

  const lost = acknowledged.filter((id) => !kept.has(id)).length;
  const faults = lost > 0 ? [`the venue is ready with ${kept.size} of ${acknowledged.length} acknowledged orders`] : [];
  if (staleNodeElected) faults.push('the stale node and the emptied one elected a leader');
  const verify = runLegwork(venue, ['journal', 'verify', nats.url]);
  if (lost === 0 && (await verify.exited) !== 0) faults.push(...verify.lines);
  reportAudit({ acknowledged: acknowledged.length, lost, faults }, { nats: nats.version, staleNodeElected }, json);
}

export function addLostDisk(program: Command): void {
  program
    .command('lost-disk')
    .description('Bring back a stale NATS node and an emptied one before the node that has every order')
    .option('--hold-seconds <count>', 'how long those two are left to elect a leader', countOption, 30)
    .option('--json', 'end with a line of JSON')
    .action(lostDisk);
}
