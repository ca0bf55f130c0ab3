import { Engine, type Events, REVISION } from '@legwork/engine';
import { JournalError, type JournalRecord } from '@legwork/journal';
import type { Batch } from '@legwork/protocol';
import { type AnyEngine, engineOf, readBatch, revisionOfSnapshot } from './engines.ts';

const SECTIONS = ['reports', 'updates', 'clearing', 'notices'] as const;

function difference(recorded: Batch, replayed: Omit<Events, 'revision'>): string | undefined {
  if (recorded.sequence !== replayed.sequence) return 'number';
  return SECTIONS.find((section) => Buffer.compare(recorded[section], replayed[section]) !== 0);
}

/** Replays each stretch of a journal with the engine that wrote it. One engine hands over to the next by a snapshot. */
export class Replayer {
  revision: number;
  engine: AnyEngine;

  /** Without a snapshot, it starts before batch 1. */
  constructor(snapshot?: Uint8Array) {
    this.revision = snapshot ? revisionOfSnapshot(snapshot) : REVISION;
    this.engine = snapshot ? engineOf(this.revision).restore(snapshot) : Engine.empty();
  }

  /** Runs a recorded batch again, and checks that it causes the recorded events. */
  replay(record: JournalRecord): void {
    const { sequence } = record;
    const batch = readBatch(record);
    const { revision } = batch;
    if (revision < this.revision && this.engine.sequence > 0)
      throw new JournalError(
        `batch ${sequence} is of engine revision ${revision}, after a batch of revision ${this.revision}`,
      );
    this.handOverTo(revision);
    const section = difference(batch, this.engine.run(batch.time, batch.commands, batch.scheduled));
    if (section)
      throw new JournalError(`batch ${sequence} does not replay to the ${section} that the journal recorded`);
  }

  /** This release's engine, in the state that has been reached. */
  currentEngine(): Engine {
    this.handOverTo(REVISION);
    return this.engine as Engine;
  }

  private handOverTo(revision: number): void {
    if (revision === this.revision) return;
    const next = engineOf(revision);
    this.engine = this.engine.sequence === 0 ? next.empty() : next.restore(this.engine.snapshot());
    this.revision = revision;
  }
}
