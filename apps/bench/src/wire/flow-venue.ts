import { Market } from '@legwork/client';
import {
  caughtUp,
  type RawClient,
  rawSession,
  rawSubscriber,
  Server,
  type Urls,
  type Venue,
  verify,
  writeVenue,
} from '@legwork/harness';
import { ClientMessage, FeedMessage, frame, readFrames, ServerMessage } from '@legwork/protocol';
import { FLOW_PRODUCT } from '../flow/flow-rig.ts';
import { depthOf, type Translation } from '../flow/translate.ts';
import { cpuMicrosWhenIdle } from './cpu.ts';

/** Each round has a session of its own, so that its request ids can start from 1. */
const SESSIONS = Array.from({ length: 64 }, (_, index) => `FIRM${index}`);

/** The flows' one instrument, which is number 1, and every setting at its default but the rate limit and `keys`. */
export function flowVenueFile(keys: Record<string, unknown> = {}, otherProducts: object = {}): Venue {
  const { name, parameters, symbol } = FLOW_PRODUCT;
  return writeVenue(SESSIONS, {
    products: { [name]: { ...parameters, contracts: [symbol] }, ...otherProducts },
    limits: { messages_per_second: 100_000_000 },
    ...keys,
  });
}

/** Each request was answered in its turn, and the trades are the flow's. */
export function verifyReports(reports: Uint8Array, { requestCount, trades }: Translation): void {
  const heard = { answers: 0, trades: [] as number[] };
  for (const { requestId, kind, body } of readFrames(ServerMessage, reports)) {
    if (requestId === heard.answers + 1) heard.answers++;
    if (kind === 'fill' && body.aggressor) heard.trades.push(body.quantity);
  }
  verify('what the session heard', heard, { answers: requestCount, trades: trades.map(([, , quantity]) => quantity) });
}

function verifyBook(updates: Uint8Array, { depth }: Translation): void {
  const market = new Market();
  for (const update of readFrames(FeedMessage, updates)) market.apply(update);
  verify("the subscriber's book", depthOf(market), depth);
}

async function cancelAll(session: RawClient, { requestCount }: Translation): Promise<void> {
  session.socket.write(frame(ClientMessage, { requestId: requestCount + 1, kind: 'massCancel', body: {} }));
  await session.reach(session.count + 1);
  await session.close();
}

/** `legwork serve`, on a file from `flowVenueFile`. */
export class FlowVenue {
  readonly server: Server;
  readonly urls: Urls;
  private readonly venue: Venue;
  private sessions = 0;

  private constructor(venue: Venue, server: Server, urls: Urls) {
    this.venue = venue;
    this.server = server;
    this.urls = urls;
  }

  static start(args: readonly string[] = [], venue = flowVenueFile()): Promise<FlowVenue> {
    return FlowVenue.onceReady(venue, new Server(venue, args));
  }

  static async onceReady(venue: Venue, server: Server): Promise<FlowVenue> {
    return new FlowVenue(venue, server, await server.ready());
  }

  newLogin(): { session: string; secret: string } {
    const session = SESSIONS[this.sessions++];
    if (!session) throw new RangeError(`there can be at most ${SESSIONS.length} rounds`);
    return { session, secret: this.venue.secret };
  }

  newSession(): Promise<RawClient> {
    const { session, secret } = this.newLogin();
    return rawSession(this.urls.orders, session, secret);
  }

  /** For a session that has sent the flow, and has left. */
  async verifyAndEmptyBook(session: string, translation: Translation): Promise<void> {
    await this.server.line(new RegExp(`"session":"${session}".*"msg":"session ended"`));
    const subscriber = await rawSubscriber(this.urls.feed, { products: [FLOW_PRODUCT.name] });
    verifyBook(subscriber.take(), translation);
    await subscriber.close();
    await cancelAll(await rawSession(this.urls.orders, session, this.venue.secret), translation);
  }

  /** Requests a second, all sent at once and all answered, with one subscriber listening. The book is then emptied. */
  async throughput(translation: Translation, requests: Uint8Array): Promise<number> {
    const [session, subscriber] = [await this.newSession(), await rawSubscriber(this.urls.feed)];
    const startedMs = performance.now();
    session.socket.write(requests);
    await session.reach(translation.reports);
    const seconds = (performance.now() - startedMs) / 1000;
    await caughtUp(subscriber);
    const [reports, updates] = [session.take(), subscriber.take()];
    await subscriber.close();
    await cancelAll(session, translation);
    verifyReports(reports, translation);
    verifyBook(updates, translation);
    // What the server has put off would otherwise slow the yardstick's round.
    await cpuMicrosWhenIdle(this.urls);
    return translation.requestCount / seconds;
  }
}
