// Servers that are warm, at a steady rate.
import { join } from 'node:path';
import { countKinds, encodeRequests, SPX, scratchFolder, seriesSymbols, verify } from '@legwork/harness';
import type { Timings } from '../measure.ts';
import { BareServer } from '../wire/bare-program.ts';
import { cpuMicrosWhenIdle } from '../wire/cpu.ts';
import { FlowVenue, flowVenueFile } from '../wire/flow-venue.ts';
import { restingOrders } from '../wire/one-at-a-time.ts';
import type { Pacer } from './pacer.ts';

/** Times one round. */
export type Contender = () => Promise<Timings>;

const WRITTEN = /"msg":"snapshot written"/;
const ORDERS_PER_SERIES = 50;
/** So many add about twice that to the journal. */
const MESSAGES_PER_MEGABYTE = 20_000;

/** `parent` is the folder, and so the disk, that it writes in. */
export async function bareServer(pacer: Pacer, parent: string): Promise<Contender> {
  const url = await new BareServer('echo', join(scratchFolder(parent), 'log')).said('echo');
  return async () => (await pacer.toEcho(url)).timings();
}

export function emptyVenue(pacer: Pacer, venue: FlowVenue): Contender {
  return async () => {
    const waits = await pacer.toVenue(venue);
    await cpuMicrosWhenIdle(venue.urls);
    return waits.timings();
  };
}

/** Snapshots fall due in every round, and only the requests count that waited while one was being built. */
export async function fullVenue(pacer: Pacer, parent: string, orders: number, messages: number): Promise<Contender> {
  if (messages < MESSAGES_PER_MEGABYTE)
    throw new RangeError(`a round needs at least ${MESSAGES_PER_MEGABYTE} messages to cause a snapshot`);
  const series = Math.ceil(orders / ORDERS_PER_SERIES);
  const keys = { data: scratchFolder(parent), snapshot_megabytes: Math.ceil(messages / MESSAGES_PER_MEGABYTE) };
  const venue = await FlowVenue.start([], flowVenueFile(keys, { SPX: { ...SPX, contracts: seriesSymbols(series) } }));
  const session = await venue.newSession();
  session.socket.write(encodeRequests(restingOrders(orders, series, 2)).bytes);
  await session.reach(orders);
  verify('the resting orders', countKinds(session.take()), { accepted: orders });
  await session.close();
  await cpuMicrosWhenIdle(venue.urls);

  return async () => {
    const { server } = venue;
    const before = server.lines.length;
    const waits = await pacer.toVenue(venue);
    await server.line(WRITTEN, before);
    await cpuMicrosWhenIdle(venue.urls);
    const snapshots = server.lines
      .filter((line) => WRITTEN.test(line))
      .map((line) => JSON.parse(line) as { time: number; tookMs: number });
    const timings = waits.timings((dueAt, answeredAt) =>
      snapshots.some(({ time, tookMs }) => answeredAt >= time - tookMs && dueAt <= time),
    );
    verify('whether any request met a snapshot', timings.count > 0, true);
    return timings;
  };
}
