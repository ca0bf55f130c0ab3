// Which engine wrote a batch or a snapshot, and where to find that engine.
import { createRequire } from 'node:module';
import { packagePath } from '@legwork/config';
import { Engine, type Events, REVISION } from '@legwork/engine';
import { JournalError, type JournalRecord } from '@legwork/journal';
import { Batch, decode, Reader, readFrame, SnapshotRecord } from '@legwork/protocol';
import type { Time } from '@legwork/rules';

/** What the engine of every revision can do. */
export interface AnyEngine extends Pick<Engine, 'sequence' | 'snapshot' | 'image' | 'takeStats'> {
  run(time: Time, commands: Uint8Array, scheduled: boolean): Omit<Events, 'revision'>;
}

interface EngineClass {
  empty(): AnyEngine;
  /** From a snapshot of its own revision, or of an earlier one. */
  restore(snapshot: Uint8Array): AnyEngine;
}

function known(named: number, what: string): number {
  if (named <= REVISION) return Math.max(named, 1);
  throw new JournalError(
    `${what} was written by engine revision ${named}, and this release has revisions 1 to ${REVISION}. Run a later release`,
  );
}

/** Throws a JournalError if a later release wrote it. */
export function readBatch({ sequence, bytes }: JournalRecord): Batch {
  const batch = decode(Batch, bytes);
  if (batch.revision !== REVISION) batch.revision = known(batch.revision, `batch ${sequence}`);
  return batch;
}

/** Throws a JournalError if a later release wrote it. */
export function revisionOfSnapshot(snapshot: Uint8Array): number {
  const { kind, body } = readFrame(new Reader(snapshot), SnapshotRecord);
  if (kind !== 'venue') throw new JournalError("a snapshot does not start with the venue's own record");
  return known(body.revision, `the snapshot after batch ${body.batch}`);
}

/** A frozen engine is loaded the first time that it is needed. */
export function engineOf(revision: number): EngineClass {
  if (revision === REVISION) return Engine;
  const path = packagePath('dist', 'frozen', `revision-${revision}.cjs`);
  return (createRequire(path)(path) as { Engine: EngineClass }).Engine;
}
