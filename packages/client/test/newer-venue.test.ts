// Clients against a venue of a later release, whose enums have more values, and against one of the first release.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { ClientMessage, FeedMessage, FeedRequest, frame, readFrames, ServerMessage } from '@legwork/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { block, delimited, group, number } from '../../protocol/test/support/wire-bytes.ts';
import { connectFeed, connectOrders } from '../src/index.ts';

const NEWER = 200;
const framed = (...fields) => Uint8Array.from(delimited(fields.flat()));

/** It answers each message with the frames that `script` has for its kind. */
async function scriptedVenue(codec, script) {
  const server = createServer((socket) =>
    socket
      .on('error', () => {})
      .on('data', (bytes) => {
        for (const { kind } of readFrames(codec, bytes)) {
          if (kind === 'logout') socket.end();
          else socket.write(Buffer.concat(script[kind] ?? []));
        }
      }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: `tcp://127.0.0.1:${server.address().port}`, reconnect: false };
}

test('an order client reads an unknown reason as UNSPECIFIED, with its text', async () => {
  const venue = await scriptedVenue(ClientMessage, {
    login: [
      framed(block(32, number(3, NEWER), number(6, 1))),
      frame(ServerMessage, { kind: 'resendComplete', body: {} }),
    ],
    cancel: [framed(number(1, 1), number(3, 1), group(99), block(10, number(1, NEWER), block(2, Buffer.from('why'))))],
  });
  const client = await connectOrders({ ...venue, session: 'a', secret: 'b' });
  await expect(client.cancel(7)).rejects.toMatchObject({ reason: 'UNSPECIFIED', text: 'why' });
  await client.close();
});

test('a venue of the first release is sent nothing that it would misread', async () => {
  const session = (kind, body) => frame(ServerMessage, { kind, body });
  const venue = await scriptedVenue(ClientMessage, {
    login: [session('loginAccepted', { nextReport: 1 }), session('resendComplete', {})],
    order: [frame(ServerMessage, { sequence: 1, requestId: 1, kind: 'accepted', body: { orderId: 7 } })],
  });
  const client = await connectOrders({ ...venue, session: 'a', secret: 'b' });
  const order = { symbol: 'VX/J6', side: 'BUY', quantity: 1, price: '20.00' };
  await expect(client.order(order)).rejects.toThrow('cannot be found by this older venue');
  expect((await client.order({ ...order, instrumentId: 1 })).orderId).toBe(7);
  await expect(client.replace(7, { price: '19.00' })).rejects.toThrow('replace needs quantity');
  await client.close();
});

test('a subscriber keeps depth of an unknown side out of its book', async () => {
  const depth = (sequence, side) =>
    framed(number(1, 1), number(2, sequence), block(3, number(1, side), number(2, 20_000), number(3, 5)));
  const venue = await scriptedVenue(FeedRequest, {
    subscribe: [
      frame(FeedMessage, { kind: 'snapshotBegin', body: {} }),
      framed(number(1, 1), number(2, 1), block(6, number(1, 1), number(4, NEWER), number(10, -1))),
      depth(2, NEWER),
      depth(3, 1),
      frame(FeedMessage, { kind: 'snapshotEnd', body: {} }),
    ],
  });
  const feed = await connectFeed(venue);
  const { bid, offer } = feed.book(1);
  expect([bid, offer]).toEqual([{ price: '1.00', quantity: 5 }, undefined]);
  feed.close();
});
