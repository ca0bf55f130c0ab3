import { connect } from 'node:net';
import {
  ClientMessage,
  type Codec,
  FeedMessage,
  FeedRequest,
  FrameSplitter,
  frame,
  type Init,
  ServerMessage,
} from '@legwork/protocol';
import { WebSocket } from 'ws';

interface Socket extends NodeJS.EventEmitter {
  pause(): unknown;
  resume(): unknown;
}

/** A connection with none of the client's good manners: it sends and reads only what it is told to. */
export class RawSocket<In extends { kind?: string }> {
  readonly heard: In[] = [];
  readonly opened: Promise<unknown>;
  readonly closed: Promise<unknown>;
  /** To stop reading, pause it. */
  readonly socket: Socket;
  readonly write: (bytes: Uint8Array) => Promise<unknown>;
  readonly cut: () => void;
  isClosed = false;
  private readonly waiting: (() => void)[] = [];

  /** `read` gives the messages that each chunk completes. */
  constructor(url: string, read: (bytes: Uint8Array) => Iterable<In>) {
    const { protocol, hostname, port } = new URL(url);
    const socket = protocol === 'ws:' ? new WebSocket(url) : connect(Number(port), hostname).setNoDelay(true);
    const isWeb = socket instanceof WebSocket;
    const event = (name: string): Promise<unknown> => new Promise((resolve) => this.socket.once(name, resolve));
    this.socket = socket;
    this.closed = event('close').then(() => {
      this.isClosed = true;
      this.wake();
    });
    this.opened = Promise.race([event(isWeb ? 'open' : 'connect'), this.closed]);
    this.write = (bytes) =>
      new Promise((resolve) => (isWeb ? socket.send(bytes, resolve) : socket.write(bytes, resolve)));
    this.cut = () => void (isWeb ? socket.terminate() : socket.destroy());
    this.socket.on('error', () => {});
    this.socket.on(isWeb ? 'message' : 'data', (bytes: Buffer) => {
      for (const message of read(bytes)) this.heard.push(message);
      this.wake();
    });
  }

  /** The first message that matches, past or future; undefined if the connection closes without one. */
  async find(wanted: In['kind'] | ((message: In) => boolean)): Promise<In | undefined> {
    for (let index = 0; ; index++) {
      const message = this.heard[index] ?? (await this.at(index));
      if (!message || (typeof wanted === 'function' ? wanted(message) : message.kind === wanted)) return message;
    }
  }

  protected async at(index: number): Promise<In | undefined> {
    while (index >= this.heard.length && !this.isClosed) await new Promise<void>((wake) => this.waiting.push(wake));
    return this.heard[index];
  }

  private wake(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }
}

/** In the protobuf protocol. */
export class RawConnection<In extends { kind?: string }, Out> extends RawSocket<In> {
  private readonly outgoing: Codec<Out>;

  constructor(url: string, incoming: Codec<In>, outgoing: Codec<Out>) {
    const splitter = new FrameSplitter(1 << 28);
    super(url, function* (bytes) {
      splitter.push(bytes);
      for (let reader = splitter.next(); reader; reader = splitter.next())
        yield incoming.read(reader, splitter.frameEnd);
    });
    this.outgoing = outgoing;
  }

  /** In one write. Resolves once the system has taken it. */
  send(...messages: Init<Out>[]): Promise<unknown> {
    return this.write(Buffer.concat(messages.map((message) => frame(this.outgoing, message))));
  }
}

export type RawOrders = RawConnection<ServerMessage, ClientMessage>;
export type RawFeed = RawConnection<FeedMessage, FeedRequest>;

export async function rawOrders(url: string): Promise<RawOrders> {
  const connection = new RawConnection(url, ServerMessage, ClientMessage);
  await connection.opened;
  return connection;
}

export async function rawFeed(url: string): Promise<RawFeed> {
  const connection = new RawConnection(url, FeedMessage, FeedRequest);
  await connection.opened;
  return connection;
}

export const TRANSPORTS = ['TCP', 'WebSocket'] as const;
export type Transport = (typeof TRANSPORTS)[number];

export function urlOn(
  transport: Transport,
  urls: Record<'orders' | 'feed' | 'http', string>,
  service: 'orders' | 'feed',
): string {
  return transport === 'TCP' ? urls[service] : `${urls.http.replace(/^http/, 'ws')}/ws/${service}`;
}
