import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Replayer } from '@legwork/exchange';
import { openJournal } from '@legwork/journal';
import { scratchFolder } from '../../../../test/support/processes.ts';
import { snapshotThrough } from '../../../exchange/src/matching/recovery.ts';

/** Segments from batches 1, 7 and 20, and snapshots after batches 25 and 39. The last batch is 40. */
const KEPT = join(import.meta.dirname, '../../../exchange/test/recovery/format-1/data');

/** One folder, as a command opens it and as a running server does. */
export async function sharedFolder() {
  const location = scratchFolder();
  cpSync(KEPT, location, { recursive: true });
  const [journal, server] = [await openJournal({ location }), await openJournal({ location })];
  // This prunes the oldest snapshot, and a day's retention keeps every segment.
  const snapshotAfter = (sequence) => snapshotThrough(server, sequence, 1, new Replayer());
  return { journal, server, snapshotAfter };
}
