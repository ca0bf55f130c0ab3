import { expect, test, vi } from 'vitest';
import { verifyJournal } from '../../src/journal/verify.ts';
import { sharedFolder } from '../support/shared-folder.ts';

test('a snapshot that is pruned during the check is not damage', async () => {
  const { journal, server, snapshotAfter } = await sharedFolder();
  vi.spyOn(journal, 'loadSnapshot').mockImplementationOnce(async (sequence) => {
    await snapshotAfter(40);
    return server.loadSnapshot(sequence);
  });
  expect(await verifyJournal(journal, false)).toMatchObject({ firstBatch: 1, lastBatch: 40, snapshots: 2 });
});

test('nor is a segment', async () => {
  const { journal, server } = await sharedFolder();
  vi.spyOn(journal, 'read').mockImplementationOnce(async function* (from) {
    await server.prune(Infinity);
    yield* server.read(from);
  });
  expect(await verifyJournal(journal, false)).toMatchObject({ firstBatch: 20, lastBatch: 40, replayed: 15 });
});

test('a check that pruning overtakes every time says so', async () => {
  const { journal, server, snapshotAfter } = await sharedFolder();
  let next = 26;
  vi.spyOn(journal, 'loadSnapshot').mockImplementation(async (sequence) => {
    if (sequence < next) await snapshotAfter(next++);
    return server.loadSnapshot(sequence);
  });
  await expect(verifyJournal(journal, false)).rejects.toThrow(/pruned the journal during each of 3 checks/);
});
