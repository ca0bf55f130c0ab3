import { Engine, type Events } from '@legwork/engine';
import { DamageError, type Journal, JournalError, type JournalRecord } from '@legwork/journal';
import { Batch, decode } from '@legwork/protocol';

const SECTIONS = ['reports', 'updates', 'clearing', 'notices'] as const;
const DAY_MS = 86_400_000;

/** From the newest snapshot that is whole, or else from nothing. */
export async function loadEngine(journal: Journal, warn: (text: string) => void): Promise<Engine> {
  for (const sequence of await journal.snapshots()) {
    try {
      return Engine.restore(await journal.loadSnapshot(sequence));
    } catch (error) {
      if (!(error instanceof DamageError)) throw error;
      warn(`${error.message}; going back to the snapshot before it`);
    }
  }
  return Engine.empty();
}

function difference(recorded: Batch, replayed: Events): string | undefined {
  if (recorded.sequence !== replayed.sequence) return 'number';
  return SECTIONS.find((section) => Buffer.compare(recorded[section], replayed[section]) !== 0);
}

/** Runs a recorded batch again, and checks that it causes the recorded events. */
export function replay(engine: Engine, { sequence, bytes }: JournalRecord): Batch {
  const batch = decode(Batch, bytes);
  const section = difference(batch, engine.run(batch.time, batch.commands));
  if (!section) return batch;
  throw new JournalError(
    `batch ${sequence} does not replay to the ${section} that the journal recorded. If another release wrote it, ` +
      'start that release and stop it cleanly, so that it leaves a snapshot',
  );
}

export async function saveSnapshot(journal: Journal, engine: Engine, retentionDays: number): Promise<void> {
  await journal.saveSnapshot(engine.sequence, engine.snapshot());
  await journal.prune(Date.now() - retentionDays * DAY_MS);
}

/**
 * Builds a snapshot from the journal alone, so that the matching thread never pauses for one. It returns its engine,
 * from which a later one can go on.
 */
export async function snapshotThrough(
  journal: Journal,
  through: number,
  retentionDays: number,
  earlier?: Engine,
): Promise<Engine> {
  const engine = earlier ?? (await loadEngine(journal, () => {}));
  for await (const record of journal.read(engine.sequence + 1, through)) replay(engine, record);
  await saveSnapshot(journal, engine, retentionDays);
  return engine;
}
