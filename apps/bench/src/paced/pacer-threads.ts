// A load generator that makes no pauses of its own. One thread sends and another listens. Both sleep in the system
// between events, and use buffers made beforehand, so that neither waits for a timer or for much of a collection.
import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import { type Heard, nowMs, type Round, type Sending } from './messages.ts';

/** The system adds about as much again. */
const NAP_MS = 0.05;
/** Long enough for the sending thread to have heard of the round. */
const LEAD_MS = 10;
const BYTES_PER_REPLY = 128;
/** The tag of a report's sequence, or of an echoed request's id. */
const NUMBERED = 8;

const parent = parentPort as MessagePort;
const NEVER_SET = new Int32Array(new SharedArrayBuffer(4));

/** Each request goes once it is due, whether or not the server keeps up. */
function send({ descriptor, bytes, ends, perSecond, startMs }: Sending): void {
  for (let sent = 0; sent < bytes.length; Atomics.wait(NEVER_SET, 0, 0, NAP_MS)) {
    const due = Math.min(ends.length, Math.ceil(((nowMs() - startMs) / 1000) * perSecond));
    const end = due > 0 ? (ends[due - 1] as number) : 0;
    try {
      if (end > sent) sent += writeSync(descriptor, bytes, sent, end - sent);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }
}

/** What has come on one connection, and when. */
class Inbox {
  readonly bytes: Buffer;
  readonly arrivalsMs: Float64Array;
  length = 0;
  count = 0;
  /** Where the first frame starts that is not yet whole. */
  private next = 0;

  constructor(replies: number) {
    // Filled, so that the system maps their pages now.
    this.bytes = Buffer.alloc((replies + 1000) * BYTES_PER_REPLY, 1);
    this.arrivalsMs = new Float64Array(replies).fill(-1);
  }

  add(chunk: Uint8Array, size: number): void {
    const [{ bytes }, arrivedMs] = [this, nowMs()];
    bytes.set(chunk.subarray(0, size), this.length);
    this.length += size;
    while (this.next + 2 <= this.length) {
      const first = bytes[this.next] as number;
      const start = this.next + (first < 128 ? 1 : 2);
      const end = start + (first < 128 ? first : (first & 127) | ((bytes[this.next + 1] as number) << 7));
      if (end > this.length) break;
      if (bytes[start] === NUMBERED) this.arrivalsMs[this.count++] = arrivedMs;
      this.next = end;
    }
  }
}

async function listen(round: Round, sender: Worker): Promise<Heard> {
  const { url, greeting, bytes, ends, perSecond, replies } = round;
  const { hostname: host, port } = new URL(url);
  const inbox = new Inbox(replies);
  let check = (): void => {};
  const callback = (size: number, chunk: Uint8Array): boolean => {
    inbox.add(chunk, size);
    check();
    return true;
  };
  const socket = connect({
    host,
    port: Number(port),
    noDelay: true,
    onread: { buffer: Buffer.alloc(1 << 16), callback },
  });
  const until = (isDone: () => boolean): Promise<void> =>
    new Promise((resolve, reject) => {
      check = () => isDone() && resolve();
      socket.once('close', () => reject(new Error(`the server closed the connection after ${inbox.count} messages`)));
    });
  await once(socket, 'connect');
  if (greeting) {
    socket.write(greeting.bytes);
    await until(() => inbox.bytes.subarray(0, inbox.length).includes(Buffer.from(greeting.answer)));
  }
  const [startMs, startedAt] = [nowMs() + LEAD_MS, Date.now() + LEAD_MS];
  const descriptor = (socket as Socket & { _handle: { fd: number } })._handle.fd;
  sender.postMessage({ descriptor, bytes, ends, perSecond, startMs } satisfies Sending);
  await until(() => inbox.count >= replies);
  await once(socket.destroy(), 'close');
  return { startMs, startedAt, bytes: inbox.bytes.subarray(0, inbox.length), arrivalsMs: inbox.arrivalsMs };
}

if (workerData === 'sender') parent.on('message', send);
else {
  const sender = new Worker(new URL(import.meta.url), { workerData: 'sender', execArgv: [] });
  await once(sender, 'online');
  parent.on('message', async (round: Round) => parent.postMessage(await listen(round, sender)));
}
