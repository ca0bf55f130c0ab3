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

/** Each round has a session of its own, so that its request ids can start from 1. */
const SESSIONS = Array.from({ length: 64 }, (_, index) => `FIRM${index}`);

/** `legwork serve` with the flows' one instrument, and every setting at its default but the rate limit. */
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

  static async start(args: readonly string[] = [], nodeArgs: readonly string[] = []): Promise<FlowVenue> {
    const { name, parameters, symbol } = FLOW_PRODUCT;
    const venue = writeVenue(SESSIONS, {
      products: { [name]: { ...parameters, contracts: [symbol] } },
      limits: { messages_per_second: 100_000_000 },
    });
    const server = new Server(venue, args, {}, nodeArgs);
    return new FlowVenue(venue, server, await server.ready());
  }

  newSession(): Promise<RawClient> {
    const session = SESSIONS[this.sessions++];
    if (!session) throw new RangeError(`there can be at most ${SESSIONS.length} rounds`);
    return rawSession(this.urls.orders, session, this.venue.secret);
  }

  /** `send` sends the flow, with one subscriber listening. What both heard is then checked, and the book emptied. */
  async play<Figure>(
    { requestCount, trades, depth }: Translation,
    send: (session: RawClient) => Promise<Figure>,
  ): Promise<Figure> {
    const [session, subscriber] = [await this.newSession(), await rawSubscriber(this.urls.feed)];
    const figure = await send(session);
    await caughtUp(subscriber);
    const [reports, updates] = [session.take(), subscriber.take()];
    await subscriber.close();
    const resting = session.count;
    session.socket.write(frame(ClientMessage, { requestId: requestCount + 1, kind: 'massCancel', body: {} }));
    await session.reach(resting + 1);
    await session.close();

    const heard = { answers: 0, trades: [] as number[] };
    for (const { requestId, kind, body } of readFrames(ServerMessage, reports)) {
      if (requestId === heard.answers + 1) heard.answers++;
      if (kind === 'fill' && body.aggressor) heard.trades.push(body.quantity);
    }
    verify('what the session heard', heard, {
      answers: requestCount,
      trades: trades.map(([, , quantity]) => quantity),
    });
    const market = new Market();
    for (const update of readFrames(FeedMessage, updates)) market.apply(update);
    verify("the subscriber's book", depthOf(market), depth);
    return figure;
  }

  /** Requests a second, all sent at once and all answered. */
  throughput(translation: Translation, requests: Uint8Array): Promise<number> {
    return this.play(translation, async (session) => {
      const startedMs = performance.now();
      session.socket.write(requests);
      await session.reach(translation.reports);
      return translation.requestCount / ((performance.now() - startedMs) / 1000);
    });
  }
}
