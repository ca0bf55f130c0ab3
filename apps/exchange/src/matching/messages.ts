// What passes between the main thread and the matching thread. Commands and events go as whole batches of bytes.

import type { AssumedProduct, VenuePlan } from '@legwork/config';
import type { EngineStats, Image, Scheduled, Sender } from '@legwork/engine';
import type { JournalAddress } from '@legwork/journal';
import type { Time } from '@legwork/rules';

/** One is matched while the other syncs. Whatever arrives meanwhile makes the next one larger. */
export const BATCHES_IN_FLIGHT = 2;

export interface Storage {
  journal: JournalAddress;
  retentionDays: number;
}

/** What a server applies when it takes charge. */
export interface Setup {
  plan: VenuePlan;
  /** Series to list, less those that have expired. */
  chain: readonly string[] | undefined;
  chainProducts?: readonly AssumedProduct[];
  unit: number;
  /** For a run that must repeat exactly. By default both are random. */
  start?: { seed: number; journalId: string };
}

/** The commands that have come since the last. The matching thread answers each with one batch, of what it chose to run. */
export interface CommandBatch {
  kind: 'batch';
  time: Time;
  commands: Uint8Array;
  /** For each run of one sender's commands: the sender, and where the run ends. Runs are numbered from 0. */
  runs: (Sender | number)[];
}

export interface DurableBatch extends EngineStats, Omit<Scheduled, 'batch'> {
  kind: 'durable';
  /** A Batch message, as the journal has it. */
  record: Uint8Array;
  nextDue: Time | undefined;
  startedMs: number;
  matchingMs: number;
  /** Set on the first of the batches that one sync covered. */
  syncMs: number | undefined;
}

export interface Ready {
  kind: 'ready';
  image: Image;
  nextDue: Time | undefined;
  openOrders: number;
  /** The journal since the last snapshot. */
  backlog: { batches: number; bytes: number };
  /** Contracts of the chain and of the venue file that were left out. */
  expired: number;
  /** The engine revision of the journal's last batch, if it was an earlier one. */
  upgradedFrom: number | undefined;
}

export type ToMatcher = CommandBatch | { kind: 'start'; time: Time } | { kind: 'stop' } | { kind: 'alive' };

export type FromMatcher =
  | DurableBatch
  | Ready
  | { kind: 'standby'; lag: number }
  | { kind: 'leading'; time: Time }
  | { kind: 'trouble'; cause: string | undefined }
  /** Asks for `alive`. */
  | { kind: 'probe' }
  | { kind: 'warning'; text: string }
  | { kind: 'failed'; name: string; message: string; stack: string | undefined }
  | { kind: 'stopped' };

/** One end of the channel between the threads. */
export interface Port<In, Out> {
  /** It takes the message, and copies a batch's bytes, so the caller may then use their memory again. */
  post(message: Out): void;
  listen(listener: (message: In) => void): void;
}
