// V8 runs code slowly until it has seen enough of it to compile it. So a server first trades on a made-up venue, with the
// threads, sockets and code that the real one will use. Nothing of it is stored, or shows in the metrics.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { newSecret } from '@legwork/config';
import { blankJournal } from '@legwork/journal';
import { ClientMessage, FeedRequest, frame } from '@legwork/protocol';
import { MemoryQuotaStore } from '@legwork/quota';
import { pino } from 'pino';
import { Core } from '../core/core.ts';
import { shiftedClock } from '../host/clock.ts';
import type { MatcherThread } from '../matching/thread.ts';
import { Tally } from '../monitoring/tally.ts';
import { readInTurns } from '../net/intake.ts';
import type { Turns } from '../net/turns.ts';
import { type Accept, serveSocket } from '../net/wire.ts';
import { FIRMS, REHEARSAL_TIME, rehearsalVenue, Script } from './script.ts';

/** Mostly small writes, since the code for a batch needs as much practice as the code for a request. */
const WRITES_PER_TURN = 1000;
const REQUESTS_PER_WRITE = 8;
const WRITES_PER_BURST = 400;
const BURST = 1000;
const CROWD = 6000;
const QUIET_MS = 10;
/** Trading leaves the last of the time to the compiler, whose work would otherwise meet the first real orders. */
const SHARE_FOR_COMPILER = 0.15;
/** The largest seed. After a small one, a large seed in the real venue would make V8 drop all the engine's code. */
const START = { seed: 2 ** 32 - 1, journalId: 'rehearsal' };

interface Connection {
  /** Resolves when the server next writes, or closes. */
  ask(bytes: Uint8Array): Promise<void>;
  close(): void;
}

/**
 * Over a loopback port that closes after this one connection. The client's end uses no stream: Node's code for writing
 * to a socket would be slower for good, had it met one more kind. So requests are put straight into the server's end.
 */
async function connectTo(accept: Accept, turns?: Turns): Promise<Connection> {
  const server = createServer((socket) => serveSocket(socket, accept));
  if (turns) readInTurns(server, turns);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  let heard = (): void => {};
  const callback = (): boolean => {
    heard();
    return true;
  };
  const { port } = server.address() as AddressInfo;
  const client = connect({ port, host: '127.0.0.1', onread: { buffer: Buffer.alloc(1 << 16), callback } });
  const [[socket]] = (await Promise.all([once(server, 'connection'), once(client, 'connect')]).finally(() =>
    server.close(),
  )) as [[Socket], unknown];
  client.on('error', () => {}).on('close', callback);
  return {
    ask: (bytes) =>
      new Promise((resolve) => {
        heard = resolve;
        if (client.destroyed || socket.readableEnded) resolve();
        else socket.push(bytes);
      }),
    close() {
      socket.destroy();
      client.destroy();
    },
  };
}

/** The compiler's threads are the only busy ones meanwhile. */
async function waitForCompiler(leftMs: () => number): Promise<void> {
  while (leftMs() > 0) {
    const before = process.cpuUsage();
    await pause(QUIET_MS);
    const { user, system } = process.cpuUsage(before);
    if ((user + system) / 1000 < QUIET_MS / 2) return;
  }
}

/** One session's turn. Every other one has a subscriber listening. */
async function trade(core: Core, turn: number, secret: string, goesOn: () => boolean): Promise<void> {
  const { gateway, publisher, sequencer } = core;
  const script = new Script(turn + 1);
  const subscriber = turn % 2 === 0 ? await connectTo(publisher.accept, publisher.turns) : undefined;
  await subscriber?.ask(frame(FeedRequest, { kind: 'subscribe', body: {} }));
  const { ask, close } = await connectTo(gateway.accept);
  await ask(frame(ClientMessage, { kind: 'login', body: { session: FIRMS[turn], secret } }));
  if (turn === 0) await ask(script.crowd(CROWD));
  for (let writes = 1; writes <= WRITES_PER_TURN && goesOn(); writes++)
    await ask(script.next(writes % WRITES_PER_BURST === 0 ? BURST : 1 + (writes % REQUESTS_PER_WRITE)));
  await ask(script.last());
  await Promise.race([sequencer.sync(), core.ended]);
  close();
  subscriber?.close();
}

/** It ends when its script does, or soon after no time is left. Returns what it counted. */
export async function rehearse(matcher: MatcherThread, leftMs: () => number): Promise<Tally> {
  const forCompilerMs = leftMs() * SHARE_FOR_COMPILER;
  const goesOn = (): boolean => leftMs() > forCompilerMs;
  const { secret, hash } = newSecret();
  const config = rehearsalVenue(hash);
  const tally = new Tally();
  const core = new Core({
    ...config,
    unit: 0,
    matcher: matcher.rehearse({ plan: config.plan, chain: undefined, unit: 0, start: START }),
    journal: blankJournal(),
    clock: shiftedClock(REHEARSAL_TIME),
    tally,
    log: pino({ level: 'silent' }),
    openQuotaStore: async () => new MemoryQuotaStore(),
  });
  try {
    await core.ready;
    for (let turn = 0; turn < FIRMS.length && !core.hasEnded && goesOn(); turn++) {
      await trade(core, turn, secret, goesOn);
      await waitForCompiler(leftMs);
    }
  } finally {
    void core.stop();
  }
  const failure = await core.ended;
  if (failure) throw failure;
  return tally;
}
