// Clients that do as little as they can while they are timed, since they share the machine with the server.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import {
  ClientMessage,
  encode,
  FeedMessage,
  FeedRequest,
  FrameSplitter,
  frame,
  HEARTBEAT_MS,
  type Init,
  type Reader,
  readFrames,
  ServerMessage,
  type Subscribe,
  Writer,
  writeFrame,
} from '@legwork/protocol';
import type { Request } from '../rig.ts';

const HEARTBEAT = frame(ClientMessage, { kind: 'heartbeat', body: {} });
/** The tag of a message's first field: a report's sequence, or an update's instrument. Session messages lack it. */
const NUMBERED = 8;

function isNext({ bytes, position }: Reader, start: Uint8Array): boolean {
  return start.every((byte, index) => bytes[position + index] === byte);
}

/** Counts the numbered messages that it receives, and keeps every byte to be checked afterwards. */
export class RawClient {
  readonly socket: Socket;
  count = 0;
  /** Called for each numbered message. */
  onMessage: (() => void) | undefined;
  private readonly chunks: Buffer[] = [];
  private readonly splitter = new FrameSplitter(1 << 28);
  private awaited: Uint8Array | undefined;
  private waiting: { isDone(): boolean; resolve(): void; reject(error: Error): void } | undefined;

  constructor(url: string) {
    const { hostname, port } = new URL(url);
    this.socket = connect(Number(port), hostname).setNoDelay(true);
    this.socket.on('data', (chunk: Buffer) => this.receive(chunk)).on('error', () => {});
    this.socket.on('close', () =>
      this.waiting?.reject(new Error(`the server closed the connection after ${this.count} messages`)),
    );
  }

  /** Resolves once it has received this many numbered messages in all. */
  reach(count: number): Promise<void> {
    return this.until(() => this.count >= count);
  }

  until(isDone: () => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      if (isDone()) resolve();
      else this.waiting = { isDone, resolve, reject };
    });
  }

  /** Resolves at the next session message that starts with these bytes. */
  hear(start: Uint8Array): Promise<void> {
    this.awaited = start;
    return this.until(() => this.awaited === undefined);
  }

  /** Since the last `take`. */
  get received(): Uint8Array {
    const { buffer, byteOffset, length } = Buffer.concat(this.chunks);
    return new Uint8Array(buffer, byteOffset, length);
  }

  take(): Uint8Array {
    const { received } = this;
    this.chunks.length = 0;
    return received;
  }

  async close(): Promise<void> {
    if (!this.socket.closed) await once(this.socket.destroy(), 'close');
  }

  private receive(chunk: Buffer): void {
    const { splitter } = this;
    this.chunks.push(chunk);
    splitter.push(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length));
    for (let reader = splitter.next(); reader; reader = splitter.next()) {
      if (reader.bytes[reader.position] === NUMBERED) {
        this.count++;
        this.onMessage?.();
      } else if (this.awaited !== undefined && isNext(reader, this.awaited)) this.awaited = undefined;
    }
    if (!this.waiting?.isDone()) return;
    this.waiting.resolve();
    this.waiting = undefined;
  }
}

export async function rawSession(url: string, session: string, secret: string): Promise<RawClient> {
  const client = new RawClient(url);
  client.socket.write(frame(ClientMessage, { kind: 'login', body: { session, secret } }));
  await client.hear(encode(ServerMessage, { kind: 'resendComplete', body: {} }));
  client.take();
  client.count = 0;
  const timer = setInterval(() => client.socket.write(HEARTBEAT), HEARTBEAT_MS).unref();
  client.socket.on('close', () => clearInterval(timer));
  return client;
}

/** Resolves once the subscriber has all that the venue has sent it. */
export function caughtUp(subscriber: RawClient): Promise<void> {
  const body = { id: Date.now() };
  subscriber.socket.write(frame(FeedRequest, { kind: 'ping', body }));
  return subscriber.hear(encode(FeedMessage, { kind: 'pong', body }));
}

export async function rawSubscriber(url: string, body: Init<Subscribe> = {}): Promise<RawClient> {
  const subscriber = new RawClient(url);
  subscriber.socket.write(frame(FeedRequest, { kind: 'subscribe', body }));
  // Its tag alone, since its time is not known.
  await subscriber.hear(encode(FeedMessage, { kind: 'snapshotEnd', body: {} }).subarray(0, -1));
  return subscriber;
}

/** Frames, numbered from `firstId`. `ends` has where each ends. */
export function encodeRequests(requests: readonly Request[], firstId = 1): { bytes: Uint8Array; ends: number[] } {
  const writer = new Writer();
  const ends = requests.map((request, index) => {
    request.requestId = firstId + index;
    writeFrame(writer, ClientMessage, request);
    return writer.length;
  });
  return { bytes: writer.take(), ends };
}

export function countKinds(reports: Uint8Array): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { kind = '', sequence } of readFrames(ServerMessage, reports))
    if (sequence > 0) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
}
