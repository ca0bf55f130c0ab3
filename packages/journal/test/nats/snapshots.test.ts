import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NATS, sharedNats } from '../../../../test/support/nats.ts';
import { needs } from '../../../../test/support/needs.ts';
import { DamageError, openJournal, streamName } from '../../src/index.ts';
import { range, recordOf } from '../support/contract.ts';

/** Of several chunks, at this cluster's largest payload. */
const LARGE = 100_000;

async function open(location, name = randomUUID()) {
  const journal = await openJournal({ location, name });
  onTestFinished(() => journal.close());
  await journal.createIfMissing();
  return { journal, name, store: `OBJ_${streamName(name)}`, streams: journal.stream.connection.manager.streams };
}

/** Does it once, when the next load has its first chunk. */
function duringLoad(streams, act) {
  const ask = streams.getMessage.bind(streams);
  const spy = vi.spyOn(streams, 'getMessage').mockImplementation(async (stream, query) => {
    const message = await ask(stream, query);
    if (!message?.subject.includes('.C.')) return message;
    spy.mockRestore();
    await act();
    return message;
  });
}

needs(NATS).describe('snapshots on NATS', () => {
  const nats = sharedNats(() => 'max_payload: 16384');

  test('each is listed and read whole while a replica is behind', async () => {
    const { name, store } = await open(nats.url);
    const leaders = await nats.settled();
    const { journal } = await open(leaders.get(store).url, name);
    const behind = nats.nodes.find((node) => node !== leaders.get(store) && node !== leaders.get('meta'));
    for (const sequence of range(1, 20)) {
      const bytes = recordOf(sequence, 10 * LARGE);
      process.kill(behind.pid, 'SIGSTOP');
      await journal.saveSnapshot(sequence, bytes).finally(() => process.kill(behind.pid, 'SIGCONT'));
      const [loaded, listed] = await Promise.all([journal.loadSnapshot(sequence), journal.snapshots()]);
      expect([Buffer.compare(loaded, bytes), listed]).toEqual([0, range(1, sequence).reverse()]);
    }
  });

  test.each([1, 7, 13])('one that has lost chunk %i of 13 is damaged, and the others are not', async (position) => {
    const { journal, store, streams } = await open(nats.url);
    for (const sequence of [1, 2]) await journal.saveSnapshot(sequence, recordOf(sequence, LARGE));
    await streams.deleteMessage(store, position);
    await expect(journal.loadSnapshot(1)).rejects.toThrow(
      new DamageError(`snapshot 1 of ${journal.location} fails its digest`),
    );
    expect(await journal.snapshots()).toEqual([2, 1]);
    expect(Buffer.compare(await journal.loadSnapshot(2), recordOf(2, LARGE))).toBe(0);
  });

  test('one that is replaced as it is read comes back as the new one', async () => {
    const { journal, streams } = await open(nats.url);
    await journal.saveSnapshot(1, recordOf(1, LARGE));
    duringLoad(streams, () => journal.saveSnapshot(1, recordOf(2, LARGE)));
    expect(Buffer.compare(await journal.loadSnapshot(1), recordOf(2, LARGE))).toBe(0);
  });

  test('one that is pruned as it is read is missing', async () => {
    const { journal, streams } = await open(nats.url);
    for (const sequence of [1, 2, 3]) await journal.saveSnapshot(sequence, recordOf(sequence, LARGE));
    duringLoad(streams, () => journal.prune(0));
    await expect(journal.loadSnapshot(1)).rejects.toThrow(/snapshot 1 of .* is missing/);
  });

  test('a list costs no more as more have been pruned', async () => {
    const { journal, streams } = await open(nats.url);
    const gets = vi.spyOn(streams, 'getMessage');
    const requests = [];
    for (const sequence of range(1, 20)) {
      await journal.saveSnapshot(sequence, recordOf(sequence));
      await journal.prune(0);
      gets.mockClear();
      expect(await journal.snapshots()).toEqual(sequence === 1 ? [1] : [sequence, sequence - 1]);
      requests.push(gets.mock.calls.length);
    }
    expect(requests.at(-1)).toBe(requests[3]);
  });
});
