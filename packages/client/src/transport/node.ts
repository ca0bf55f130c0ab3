import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { connect, isIP } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { connect as connectTls } from 'node:tls';
import { WebSocket } from 'ws';
import type { Ask, Dial, WireEvents } from './wire.ts';

/** Every reader then sees one kind of array, which keeps the decoders' code specialized. */
function plain(bytes: Buffer): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

function watchClose(socket: NodeJS.EventEmitter, events: WireEvents): void {
  let cause = 'the connection closed';
  socket.on('error', (error: NodeJS.ErrnoException) => {
    cause = error.code === 'ECONNREFUSED' ? 'no server is listening' : error.message || String(error.code);
  });
  socket.on('close', () => events.close(cause));
}

const dialSocket: Dial = (url, events, tls) => {
  const address = { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port) };
  const servername = isIP(address.host) ? undefined : address.host;
  const socket =
    url.protocol === 'tls:'
      ? connectTls({ ...address, ...tls, servername }, events.open)
      : connect(address, events.open);
  socket.setNoDelay(true).on('data', (bytes: Buffer) => events.data(plain(bytes)));
  watchClose(socket, events);
  return { send: (bytes) => void socket.write(bytes), close: () => void socket.destroy() };
};

const dialWebSocket: Dial = (url, events, tls) => {
  const socket = new WebSocket(url, { ...tls, perMessageDeflate: false, maxPayload: 0 });
  socket.on('open', events.open).on('message', (bytes: Buffer) => events.data(plain(bytes)));
  watchClose(socket, events);
  return { send: (bytes) => socket.send(bytes), close: () => socket.terminate() };
};

export const dial: Dial = (url, events, tls) =>
  (url.protocol.startsWith('ws') ? dialWebSocket : dialSocket)(url, events, tls);

/** Node's `fetch` cannot be given a certificate to trust. */
export const ask: Ask = async (url, { body, ...head }, tls) => {
  if (url.protocol !== 'https:' || !tls?.ca) return fetch(url, { ...head, body });
  const answer = await new Promise<IncomingMessage>((resolve, reject) =>
    request(url, { ...head, ...tls }, resolve)
      .on('error', reject)
      .end(body),
  );
  const bytes = new Uint8Array(await buffer(answer));
  return new Response(bytes.length > 0 ? bytes : null, { status: answer.statusCode, statusText: answer.statusMessage });
};
