import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { NATS, sharedNats, startNats } from '../../../../test/support/nats.ts';
import { needs } from '../../../../test/support/needs.ts';
import { freePort, scratchFolder, startProgram } from '../../../../test/support/processes.ts';
import { packFrame } from '../../src/format.ts';
import {
  checkChoiceOfJournal,
  DamageError,
  DeposedError,
  moveJournal,
  openJournal,
  parseNatsAddress,
  streamName,
} from '../../src/index.ts';
import { expected, fill, journalContract, lead, range, readAll, recordOf } from '../support/contract.ts';

/** No standby takes over within a test. */
const FOR_EVER_MS = 600_000;
const QUIET = { copied() {}, trouble() {}, warn() {} };

async function open(location, name, leaseMs = FOR_EVER_MS) {
  const journal = await openJournal({ location, name, leaseMs });
  onTestFinished(() => journal.close());
  return journal;
}

/** A way to a node on which either direction can be held up. */
async function startLine(url) {
  const pairs = [];
  const held = { requests: false, replies: false };
  const apply = () => {
    for (const { near, far } of pairs) {
      near[held.requests ? 'pause' : 'resume']();
      far[held.replies ? 'pause' : 'resume']();
    }
  };
  const server = createServer((near) => {
    const far = connect(Number(new URL(url).port), '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ])
      from
        .on('data', (bytes) => to.write(bytes))
        .on('error', () => {})
        .on('close', () => to.end());
    pairs.push({ near, far });
    apply();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return { url: `nats://127.0.0.1:${server.address().port}`, hold: (what) => apply(Object.assign(held, what)) };
}

/** Wants the lead, and keeps what it hears meanwhile. */
function contend(journal, from = 1, signal = undefined) {
  const heard = { sequences: [], lags: [], troubles: [], lost: [] };
  const follower = {
    replay: ({ sequence }) => heard.sequences.push(sequence),
    standby: (lag) => heard.lags.push(lag),
    trouble: (cause) => heard.troubles.push(cause),
    lost: (error) => heard.lost.push(error),
    warn() {},
  };
  return { ...heard, appender: journal.lead(from, follower, signal) };
}

describe('an address', () => {
  test('gives its credentials apart from what may be shown', () => {
    expect(parseNatsAddress('nats://venue:p%40ss%2C@a:4222,tls://b')).toEqual({
      urls: ['nats://a:4222', 'tls://b'],
      tls: true,
      credentials: { user: 'venue', pass: 'p@ss,' },
    });
    expect(parseNatsAddress('nats://t0ken@a').credentials).toEqual({ token: 't0ken' });
  });

  test.each([
    ['http://u:hunter2@a', /address 1 .* not that of a NATS server/],
    ['nats://u:hunter2,x@a', /Percent-encode/],
    ['nats://u:1/hunter2@a', /Percent-encode/],
    ['nats://a,u:hunter2@b', /address 2/],
    ['nats://u:hunter2%@a', /%25/],
    ['nats://u:hunter2@a,nats://u:other@b', /different credentials/],
  ])('%s is refused without being quoted', (text, cause) => {
    expect(() => parseNatsAddress(text)).toThrow(cause);
    expect(() => parseNatsAddress(text)).not.toThrow(/hunter2/);
  });

  test("a unit's stream is not that of a venue with a like name", () => {
    expect(['cfe.vx', 'cfe_vx'].map(streamName)).toEqual(['legwork_cfe_vx', 'legwork_cfe__vx']);
  });
});

needs(NATS).describe('a journal on NATS', () => {
  const nats = sharedNats();

  journalContract(() => {
    const name = randomUUID();
    return () => openJournal({ location: nats.url, name });
  });

  test('of several that start together one leads, and each that resigns hands over to one other', async () => {
    const name = randomUUID();
    const journals = await Promise.all(nats.nodes.map(({ url }) => open(url, name)));
    const waiting = new Set(journals.map((journal) => contend(journal)));
    for (const sequence of range(1, 3)) {
      const winner = await Promise.race([...waiting].map((each) => each.appender.then(() => each)));
      waiting.delete(winner);
      expect(winner.sequences).toEqual(range(1, sequence - 1));
      await (await winner.appender).append([recordOf(sequence)]);
      for (const standby of waiting)
        await expect.poll(() => [standby.sequences, standby.lags.at(-1)]).toEqual([range(1, sequence), 0]);
      await (await winner.appender).close();
    }
    expect(await readAll(journals[0])).toEqual(expected(1, 3));
  });

  test('a standby that is told to stop ends with the reason, and writes nothing', async () => {
    const name = randomUUID();
    const { appender } = await lead(await open(nats.url, name));
    const stopping = new AbortController();
    const standby = contend(await open(nats.url, name), 1, stopping.signal);
    await expect.poll(() => standby.lags.length).toBeGreaterThan(0);
    stopping.abort();
    await expect(standby.appender).rejects.toBe(stopping.signal.reason);
    await appender.append([recordOf(1)]);
    await appender.close();
  });

  test('an append that is stored and has no answer is stored once, and waits with a cause', async () => {
    const name = randomUUID();
    const line = await startLine(nats.nodes[0].url);
    const [leader, reader] = [contend(await open(line.url, name)), await open(nats.url, name)];
    const appender = await leader.appender;
    await appender.append([recordOf(1)]);
    const appending = appender.append([recordOf(2)]);
    line.hold({ replies: true });
    await expect.poll(() => readAll(reader)).toEqual(expected(1, 2));
    await expect.poll(() => leader.troubles.at(-1)).toMatch(/no quorum/);
    line.hold({ replies: false });
    await appending;
    await appender.append([recordOf(3)]);
    expect([await readAll(reader), leader.troubles.at(-1)]).toEqual([expected(1, 3), undefined]);
    await appender.close();
  });

  test('a leader that is cut off is replaced, and what it sent late is refused', async () => {
    const name = randomUUID();
    const line = await startLine(nats.nodes[0].url);
    const old = await contend(await open(line.url, name, 1000)).appender;
    await old.append([recordOf(1)]);
    await old.append([recordOf(2)]);
    line.hold({ requests: true });
    const late = old.append([recordOf(99)]).catch((error) => error);
    const journal = await open(nats.url, name);
    const { appender, replayed } = await lead(journal);
    line.hold({ requests: false });
    expect([replayed, await late]).toEqual([expected(1, 2), expect.any(DeposedError)]);
    await expect(old.append([recordOf(99)])).rejects.toThrow(DeposedError);
    await appender.append([recordOf(3)]);
    expect(await readAll(journal)).toEqual(expected(1, 3));
    await appender.close();
  });

  test('an idle leader learns from its heartbeat that it has been deposed', async () => {
    const journal = await open(nats.url, randomUUID());
    const leader = contend(journal);
    await leader.appender;
    const usurp = async () => {
      const last = await journal.stream.last();
      return journal.stream.publish({ ...last, position: last.position + 1, writer: 'ab'.repeat(12) });
    };
    await expect.poll(usurp).toBe(true);
    await expect.poll(() => leader.lost).toEqual([expect.any(DeposedError)]);
  });

  test('a follower fetches what it missed while its connection was down', async () => {
    const name = randomUUID();
    const { appender } = await lead(await open(nats.url, name));
    const journal = await open(nats.url, name);
    const standby = contend(journal);
    await expect.poll(() => standby.lags.length).toBeGreaterThan(0);
    for (const sequence of range(1, 300)) {
      if (sequence % 100 === 1) await journal.stream.connection.nats.reconnect();
      await appender.append([recordOf(sequence)]);
    }
    await appender.close();
    await (await standby.appender).close();
    expect(standby.sequences).toEqual(range(1, 300));
  });

  test('the first parts of an append that was never finished are dropped', async () => {
    const journal = await open(nats.url, randomUUID());
    await fill(journal, 1, 3);
    const last = await journal.stream.last();
    for (const part of [0, 1]) {
      const body = packFrame(4, [recordOf(99)], 0).subarray(20 * part, 20 * part + 20);
      await journal.stream.publish({ ...last, position: last.position + 1 + part, part, parts: 3, body });
    }
    expect([await readAll(journal), await readAll(journal, 4)]).toEqual([expected(1, 3), []]);
    await fill(journal, 4, 6);
    expect([await readAll(journal), await readAll(journal, 4)]).toEqual([expected(1, 6), expected(4, 6)]);
  });

  test('a long idle spell is searched past, not read', async () => {
    const journal = await open(nats.url, randomUUID());
    await fill(journal, 1, 3);
    const last = await journal.stream.last();
    for (const hundred of range(0, 14))
      await Promise.all(
        range(1, 100).map((at) => journal.stream.publish({ ...last, position: last.position + 100 * hundred + at })),
      );
    await fill(journal, 4, 6);
    const gets = vi.spyOn(journal.stream, 'get');
    expect(await readAll(journal)).toEqual(expected(1, 6));
    expect(gets.mock.calls.length).toBeLessThan(200);
  });

  test('a message from anything else is damage', async () => {
    const name = randomUUID();
    const journal = await open(nats.url, name);
    await fill(journal, 1, 3);
    await journal.stream.connection.client.publish(`${streamName(name)}.append`, 'hello');
    await expect(readAll(journal)).rejects.toThrow(/message \d+ of stream .* not written by Legwork/);
    await expect(lead(journal)).rejects.toThrow(DamageError);
  });

  test.each([
    [{ num_replicas: 1 }, /has 1 of the 3 replicas/],
    [{ num_replicas: 3, max_age: 3_600e9 }, /discard old messages/],
  ])('a stream that was made with %o is refused', async (config, cause) => {
    const name = randomUUID();
    const journal = await open(nats.url, name);
    await journal.stream.connection.manager.streams.add({ name: streamName(name), ...config });
    await expect(lead(journal)).rejects.toThrow(cause);
  });

  test('a pruned folder moves whole, even after a move that was cut short, and is then never served', async () => {
    const folder = scratchFolder();
    const source = await openJournal({ location: folder, name: '', segmentBytes: 2000 });
    await fill(source, 1, 120);
    for (const sequence of [80, 110]) await source.saveSnapshot(sequence, recordOf(sequence));
    await source.prune(Infinity);
    const firstBatch = await source.firstSequence();
    const target = await open(nats.url, randomUUID());
    await expect(checkChoiceOfJournal(folder, target)).rejects.toThrow(/is empty, and .* holds a journal/);

    const { appender } = await lead(source, 121);
    await expect(moveJournal(folder, target, QUIET)).rejects.toThrow(/in use by another server/);
    await appender.close();

    vi.spyOn(target, 'saveSnapshot').mockRejectedValueOnce(new Error('cut short'));
    await expect(moveJournal(folder, target, QUIET)).rejects.toThrow('cut short');
    await expect(lead(target, firstBatch)).rejects.toThrow(/has not finished/);
    expect(existsSync(join(folder, 'moved.txt'))).toBe(false);

    expect(firstBatch).toBeGreaterThan(1);
    expect(await moveJournal(folder, target, QUIET)).toEqual({ firstBatch, lastBatch: 120, snapshots: 2 });
    await fill(target, 121, 123);
    expect(await readAll(target, await target.firstSequence())).toEqual(expected(firstBatch, 123));
    expect(await target.snapshots()).toEqual([110, 80]);
    await checkChoiceOfJournal(folder, target);
    await expect(checkChoiceOfJournal(folder, source)).rejects.toThrow(/was moved onto a stream/);
    await expect(moveJournal(folder, await open(nats.url, randomUUID()), QUIET)).rejects.toThrow(/was moved/);
  });

  test('nothing moves onto a stream that has a journal', async () => {
    const folder = scratchFolder();
    const target = await open(nats.url, randomUUID());
    await expect(moveJournal(folder, target, QUIET)).rejects.toThrow(/holds no journal/);
    await fill(await open(folder, ''), 1, 9);
    await fill(target, 1, 3);
    await expect(moveJournal(folder, target, QUIET)).rejects.toThrow(/already holds a journal/);
    expect(await readAll(target)).toEqual(expected(1, 3));
  });

  test('a password is used and never shown, and a small largest payload is kept to', async () => {
    const { url } = await startNats('max_payload: 16384\nauthorization { user: venue, password: "p@ss" }');
    const refusal = await open(url.replace('//', '//venue:hunter2@'), 'a').catch((error) => error.message);
    expect(refusal).toBe(`cannot connect to NATS at ${url}: Authorization Violation`);
    const journal = await open(url.replace('//', '//venue:p%40ss@'), 'a');
    expect(journal.location).toBe(`stream legwork_a at ${url}`);
    const large = recordOf(1, 100_000);
    const { appender } = await lead(journal);
    await appender.append([large]);
    await journal.saveSnapshot(1, large);
    await appender.close();
    const hex = Buffer.from(large).toString('hex');
    expect([await readAll(journal), Buffer.compare(await journal.loadSnapshot(1), large)]).toEqual([[[1, hex]], 0]);
  });

  test('a server that is absent, or is alone, is named', async () => {
    const port = await freePort();
    const url = `nats://127.0.0.1:${port}`;
    await expect(open(url, 'a')).rejects.toThrow(`cannot connect to NATS at ${url}`);
    const args = ['--addr', '127.0.0.1', '--port', String(port), '--jetstream', '--store_dir', scratchFolder()];
    await startProgram(NATS.path, args).line(/Server is ready/);
    await expect(open(url, 'a')).rejects.toThrow(/is not in a cluster; the journal needs 3 JetStream nodes/);
  });
});
