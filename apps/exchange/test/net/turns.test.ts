// What one turn of the event loop may bring, in and out, on real sockets.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { FeedMessage, FeedRequest, frame } from '@legwork/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { Subscriber } from '../../src/market-data/subscriber.ts';
import { Tally } from '../../src/monitoring/tally.ts';
import { Peers } from '../../src/net/peers.ts';
import { FRAME_COST, TURN_BYTES } from '../../src/net/read-budget.ts';
import { serveSocket } from '../../src/net/wire.ts';
import { stopTime, times } from '../support/wire.ts';

const limits = { connections: 100, connections_per_address: 100, send_buffer_kilobytes: 64, login_seconds: 5 };

/** Returns the way to connect, which gives both ends. */
async function listen(Kind = Subscriber) {
  stopTime();
  const peers = new Peers('feed', limits, Object.assign(new Tally(), { role: 'leader' }));
  const source = { limits, subscribe() {}, unsubscribe() {} };
  const server = createServer((socket) =>
    serveSocket(socket, (wire) => {
      const peer = peers.admit(new Kind(wire, source), wire.address);
      server.emit('peer', peer);
      return peer;
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return async () => {
    const client = connect(server.address().port, '127.0.0.1');
    onTestFinished(() => void client.destroy());
    const [[peer]] = await Promise.all([once(server, 'peer'), once(client, 'connect')]);
    return { client, peer };
  };
}

test('a subscriber is not cut off by a burst that comes in one turn, nor by what follows as it reads', async () => {
  const { client, peer } = await (await listen())();
  const [batch, small] = [new Uint8Array(1 << 20), frame(FeedMessage, { kind: 'heartbeat', body: {} })];
  let [sent, read] = [0, 0];
  for (; sent < 30 * batch.length; sent += batch.length) peer.write(batch);
  for await (const bytes of client) {
    read += bytes.length;
    if (read === sent) break;
    if (read > 20 * batch.length) continue;
    peer.write(small);
    sent += small.length;
  }
  expect([peer.logoutReason, read]).toEqual([undefined, sent]);
});

test('a flood from many sockets is decoded a bounded part in each turn, and a quiet one passes it', async () => {
  const FRAMES = 9000;
  const decoded = [];
  const open = await listen(
    class extends Subscriber {
      onFrame(reader, end) {
        decoded.push(this);
        super.onFrame(reader, end);
      }
    },
  );
  const [quiet, flooders] = [await open(), []];
  while (flooders.length < 10) flooders.push(await open());
  const heartbeat = frame(FeedRequest, { kind: 'heartbeat', body: {} });
  for (const { client } of flooders) client.write(Buffer.concat(times(FRAMES, () => heartbeat)));
  quiet.client.write(heartbeat);

  let mostInTurn = 0;
  while (decoded.length <= flooders.length * FRAMES) {
    const before = decoded.length;
    await new Promise(setImmediate);
    mostInTurn = Math.max(mostInTurn, decoded.length - before);
  }
  // A turn may end one round and use up the next.
  const bound = (2 * TURN_BYTES) / FRAME_COST;
  expect(mostInTurn).toBeLessThan(bound);
  expect(decoded.indexOf(quiet.peer)).toBeLessThan(bound);
  expect(flooders.map(({ peer }) => decoded.filter((each) => each === peer).length)).toEqual(times(10, () => FRAMES));
});
