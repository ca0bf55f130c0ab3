import { Replayer } from '@legwork/exchange';
import { DamageError, type Journal, JournalError } from '@legwork/journal';
import { count, progress } from '../output.ts';

const MOST_CHECKS = 3;

export interface Verified {
  firstBatch: number;
  lastBatch: number;
  replayed: number;
  snapshots: number;
  openOrders: number;
}

/**
 * Checks every checksum, replays as far back as the journal allows, and compares each snapshot with the replayed
 * state. With `fromNewest` it replays only what follows the newest snapshot, as a start does. Throws a JournalError.
 */
export async function verifyJournal(journal: Journal, fromNewest: boolean): Promise<Verified> {
  for (let checks = 1; ; checks++) {
    const oldest = await oldestKept(journal);
    try {
      return await checkOnce(journal, fromNewest);
    } catch (error) {
      // A running server may have pruned what the check was about to read.
      if ((await oldestKept(journal)) === oldest) throw error;
      if (checks === MOST_CHECKS)
        throw new JournalError(
          `a server pruned the journal during each of ${checks} checks, so this may not be damage: ${(error as Error).message}`,
        );
    }
  }
}

async function oldestKept(journal: Journal): Promise<string> {
  return `batch ${await journal.firstSequence()}, snapshot ${(await journal.snapshots()).at(-1)}`;
}

async function checkOnce(journal: Journal, fromNewest: boolean): Promise<Verified> {
  const firstBatch = await journal.firstSequence();
  const snapshots = new Map<number, Uint8Array>();
  for (const sequence of await journal.snapshots()) snapshots.set(sequence, await journal.loadSnapshot(sequence));
  const starts = [...snapshots.keys(), 0].filter((sequence) => sequence + 1 >= firstBatch);
  const start = fromNewest ? starts[0] : starts.at(-1);
  if (start === undefined)
    throw new DamageError(
      `${journal.location} has no snapshot to replay from: it starts at batch ${firstBatch}, and so needs a snapshot of batch ${firstBatch - 1} or later`,
    );
  const replayer = new Replayer(snapshots.get(start));

  const report = progress();
  let lastBatch = firstBatch - 1;
  for await (const record of journal.read(firstBatch)) {
    lastBatch = record.sequence;
    report(() => `checked ${count(lastBatch - firstBatch)} batches`);
    if (lastBatch <= start) continue;
    replayer.replay(record);
    const snapshot = snapshots.get(lastBatch);
    if (snapshot && Buffer.compare(snapshot, replayer.engine.snapshot()) !== 0) {
      throw new DamageError(
        `the snapshot after batch ${lastBatch} in ${journal.location} is not the state that the journal replays to`,
      );
    }
  }
  const newest = Math.max(0, ...snapshots.keys());
  if (lastBatch < newest)
    throw new DamageError(
      `the journal in ${journal.location} ends at batch ${lastBatch}, and a snapshot shows that it reached ${newest}: the later batches are missing`,
    );
  if (lastBatch === 0) throw new DamageError(`${journal.location} holds no journal`);
  return {
    firstBatch,
    lastBatch,
    replayed: lastBatch - start,
    snapshots: snapshots.size,
    openOrders: replayer.engine.takeStats().openOrders,
  };
}
