import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Replayer } from '@legwork/exchange';
import { openJournal } from '@legwork/journal';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { snapshotThrough } from '../../../exchange/src/matching/recovery.ts';
import { verifyJournal } from '../../src/journal/verify.ts';

/** Segments from batches 1, 7 and 20, and snapshots after batches 25 and 39. The last batch is 40. */
const KEPT = join(import.meta.dirname, '../../../exchange/test/recovery/format-1/data');

/** One folder, as the check opens it and as a running server does. */
async function sharedFolder() {
  const location = scratchFolder();
  cpSync(KEPT, location, { recursive: true });
  const [journal, server] = [await openJournal({ location }), await openJournal({ location })];
  // This prunes the oldest snapshot, and a day's retention keeps every segment.
  const snapshotAfter = (sequence) => snapshotThrough(server, sequence, 1, new Replayer());
  return { journal, server, snapshotAfter };
}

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
