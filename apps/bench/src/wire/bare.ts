// The least that a Node server could do, for Legwork to be measured against. It runs as a process of its own.
import { fdatasyncSync, openSync, writeSync } from 'node:fs';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import {
  isMainThread,
  type MessagePort,
  parentPort,
  receiveMessageOnPort,
  Worker,
  workerData,
} from 'node:worker_threads';

const PREALLOCATED_BYTES = 32 << 20;

function listen(name: string, server: Server): void {
  server.listen(0, '127.0.0.1', () => console.log(`${name} tcp://127.0.0.1:${(server.address() as AddressInfo).port}`));
}

/** The worker writes whatever has arrived to a preallocated file, syncs it, and passes it back. */
function syncAndReturn(path: string): void {
  const file = openSync(path, 'w');
  writeSync(file, new Uint8Array(PREALLOCATED_BYTES));
  fdatasyncSync(file);
  let position = 0;
  const port = parentPort as MessagePort;
  port.on('message', (first: Uint8Array<ArrayBuffer>) => {
    const chunks = [first];
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) chunks.push(next.message);
    const bytes = chunks.length === 1 ? first : new Uint8Array(Buffer.concat(chunks));
    position = (position + writeSync(file, bytes, 0, bytes.length, position)) % PREALLOCATED_BYTES;
    fdatasyncSync(file);
    port.postMessage(bytes, [bytes.buffer]);
  });
}

function echo(path: string): void {
  const worker = new Worker(new URL(import.meta.url), { workerData: path });
  let client: Socket | undefined;
  worker.on('message', (bytes: Uint8Array) => client?.write(bytes));
  const serve = (socket: Socket): void => {
    client = socket.setNoDelay(true).on('error', () => {});
    socket.on('data', (chunk: Buffer) => {
      const bytes = new Uint8Array(chunk);
      worker.postMessage(bytes, [bytes.buffer]);
    });
  };
  listen('echo', createServer(serve));
}

/** What comes in on one port is written to every socket on the other, and then back. SIGUSR2 prints its CPU time. */
function fanOut(): void {
  const subscribers: Socket[] = [];
  const subscribe = (socket: Socket): void =>
    console.log(`subscribers ${subscribers.push(socket.setNoDelay(true).on('error', () => {}))}`);
  const publish = (socket: Socket): void => {
    socket
      .setNoDelay(true)
      .on('error', () => {})
      .on('data', (bytes: Buffer) => {
        socket.write(bytes);
        for (const subscriber of subscribers) subscriber.write(bytes);
      });
  };
  listen('feed', createServer(subscribe));
  listen('source', createServer(publish));
  process.on('SIGUSR2', () => console.log(`cpu ${process.cpuUsage().user + process.cpuUsage().system}`));
}

if (!isMainThread) syncAndReturn(workerData as string);
else if (process.argv[2] === 'echo') echo(process.argv[3] ?? '');
else fanOut();
