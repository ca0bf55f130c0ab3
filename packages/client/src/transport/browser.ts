import type { Ask, Dial } from './wire.ts';

/** A browser chooses for itself which certificates to trust. */
export const ask: Ask = (url, request) => fetch(url, request);

export const dial: Dial = (url, events) => {
  const socket = new WebSocket(url);
  socket.binaryType = 'arraybuffer';
  socket.onopen = () => events.open();
  socket.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => events.data(new Uint8Array(data));
  socket.onclose = () => events.close('the connection closed');
  return { send: (bytes) => socket.send(bytes), close: () => socket.close() };
};
