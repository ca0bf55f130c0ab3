import { DamageError, type Journal } from '@legwork/journal';
import type { AnyEngine } from '../revisions/engines.ts';
import { Replayer } from '../revisions/replayer.ts';

const DAY_MS = 86_400_000;

/** From the newest snapshot that is whole, or else from nothing. */
export async function loadReplayer(journal: Journal, warn: (text: string) => void): Promise<Replayer> {
  for (const sequence of await journal.snapshots()) {
    try {
      return new Replayer(await journal.loadSnapshot(sequence));
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
      warn(`${error.message}; going back to the snapshot before it`);
    }
  }
  return new Replayer();
}

export async function saveSnapshot(journal: Journal, engine: AnyEngine, retentionDays: number): Promise<void> {
  await journal.saveSnapshot(engine.sequence, engine.snapshot());
  await journal.prune(Date.now() - retentionDays * DAY_MS);
}

/**
 * Builds a snapshot from the journal alone, so that the matching thread never pauses for one. It returns its replayer,
 * from which a later one can go on.
 */
export async function snapshotThrough(
  journal: Journal,
  through: number,
  retentionDays: number,
  earlier?: Replayer,
): Promise<Replayer> {
  const replayer = earlier ?? (await loadReplayer(journal, () => {}));
  for await (const record of journal.read(replayer.engine.sequence + 1, through)) replayer.replay(record);
  await saveSnapshot(journal, replayer.engine, retentionDays);
  return replayer;
}
