import {
  caughtUp,
  countKinds,
  encodeRequests,
  type RawClient,
  type Request,
  rawSession,
  rawSubscriber,
  Server,
  SPX,
  seriesSymbols,
  verify,
  writeVenue,
} from '@legwork/harness';
import { LIMITS, readFrames, ServerMessage } from '@legwork/protocol';
import { cpuMicrosWhenIdle } from '../wire/cpu.ts';
import { type Chain, MAKERS, Quoting, spreadOrders, verticals } from './quoting.ts';

const CUSTOMER = 'CUSTOMER';
/** A little less than a round adds to the journal, so that each round pays for a snapshot. */
const SNAPSHOT_MEGABYTES = 24;

/** Sends the requests at once, and returns what came back by the time that each had an answer. */
async function ask(session: RawClient, requests: readonly Request[]): Promise<Uint8Array> {
  const { count } = session;
  session.socket.write(encodeRequests(requests, count + 1).bytes);
  await session.reach(count + requests.length);
  return session.take();
}

async function placeSpreadOrders(customer: RawClient, chain: Chain): Promise<void> {
  const creations = verticals(chain).map((legs): Request => ({ kind: 'createSpread', body: { legs } }));
  while (creations.length > 0) {
    const some = creations.splice(0, LIMITS.pendingPerTph);
    verify('the answers', countKinds(await ask(customer, some)), { spread: some.length });
  }
  verify('the spread orders', countKinds(await ask(customer, spreadOrders(chain))), { accepted: 2 * chain.spreads });
}

/**
 * Returns a way to measure one round, in microseconds of the server's CPU time for each quote. The round lasts until
 * the server is idle again, so what it does later for those quotes counts too.
 */
export async function quotesInServer(
  chain: Chain,
  build?: string,
): Promise<(quotes: number, perMessage: number) => Promise<number>> {
  const venue = writeVenue([CUSTOMER, ...MAKERS], {
    products: { SPX: { ...SPX, contracts: seriesSymbols(chain.series) } },
    snapshot_megabytes: SNAPSHOT_MEGABYTES,
    limits: { messages_per_second: 100_000_000, send_buffer_kilobytes: 65_536 },
  });
  const urls = await new Server({ ...venue, build }).ready();
  const [customer, ...makers] = await Promise.all(
    [CUSTOMER, ...MAKERS].map((name) => rawSession(urls.orders, name, venue.secret)),
  );
  await placeSpreadOrders(customer as RawClient, chain);
  const subscriber = await rawSubscriber(urls.feed);
  const quoting = new Quoting(chain);

  const play = async (messages: Iterable<[number, Request]>): Promise<number> => {
    const shares = makers.map((): Request[] => []);
    for (const [maker, request] of messages) shares[maker]?.push(request);
    const before = await cpuMicrosWhenIdle(urls);
    const answers = await Promise.all(makers.map((maker, index) => ask(maker, shares[index] ?? [])));
    await caughtUp(subscriber);
    const spent = (await cpuMicrosWhenIdle(urls)) - before;
    for (const reports of answers) quoting.hearReports(readFrames(ServerMessage, reports));
    quoting.hearUpdates(subscriber.take());
    quoting.verify();
    return spent;
  };
  await play(quoting.opening(100));
  return async (quotes, perMessage) => (await play(quoting.next(quotes, perMessage))) / quotes;
}
