import type { Engine, Scheduler, Sender } from '@legwork/engine';
import type { Appender } from '@legwork/journal';
import { Batch, Writer } from '@legwork/protocol';
import { monotonicMs } from '../host/clock.ts';
import {
  BATCHES_IN_FLIGHT,
  type CommandBatch,
  type DurableBatch,
  type FromMatcher,
  type Port,
  type ToMatcher,
} from './messages.ts';

/** Ends a batch whose work costs more than the engine counts it at, as on a busy machine. */
const LONGEST_BATCH_MS = 8;

/** Matches, appends, syncs and only then replies. Batches that are matched while one sync runs share the next. */
export class Pipeline {
  private readonly engine: Engine;
  private readonly scheduler: Scheduler;
  private readonly appender: Appender;
  private readonly port: Port<ToMatcher, FromMatcher>;
  private readonly fail: (error: unknown) => void;
  /** Each batch in flight keeps its record in one. */
  private readonly writers = Array.from({ length: BATCHES_IN_FLIGHT }, () => new Writer(1 << 16));
  private nextRun = 0;
  private unsynced: DurableBatch[] = [];
  /** Settles when all that has been submitted is durable. */
  syncing: Promise<void> | undefined;

  constructor(engine: Engine, appender: Appender, port: Pipeline['port'], fail: (error: unknown) => void) {
    this.engine = engine;
    this.scheduler = engine.scheduler();
    this.appender = appender;
    this.port = port;
    this.fail = fail;
  }

  submit({ time, commands, runs }: CommandBatch): void {
    const { engine, scheduler } = this;
    const startedMs = monotonicMs();
    for (let at = 0, start = 0; at < runs.length; at += 2) {
      const end = runs[at + 1] as number;
      scheduler.add(runs[at] as Sender, { id: this.nextRun++, commands: commands.subarray(start, end) });
      start = end;
    }
    const scheduled = scheduler.run(time, () => monotonicMs() - startedMs >= LONGEST_BATCH_MS);
    const { batch, finished, work, hasBacklog, isOnTime, isAtRest } = scheduled;
    const writer = this.writers[batch.sequence % BATCHES_IN_FLIGHT] as Writer;
    writer.length = 0;
    batch.hostTimeMs = Date.now();
    Batch.write(writer, batch);
    const { openOrders, rejects } = engine.takeStats();
    this.unsynced.push({
      kind: 'durable',
      record: writer.written(),
      finished,
      work,
      hasBacklog,
      isOnTime,
      isAtRest,
      nextDue: engine.nextDue,
      openOrders,
      rejects,
      startedMs,
      matchingMs: monotonicMs() - startedMs,
      syncMs: undefined,
    });
    this.syncing ??= this.sync().catch(this.fail);
  }

  private async sync(): Promise<void> {
    for (let batches = this.unsynced; batches[0]; batches = this.unsynced) {
      this.unsynced = [];
      const startedMs = monotonicMs();
      await this.appender.append(batches.map((batch) => batch.record));
      batches[0].syncMs = monotonicMs() - startedMs;
      for (const batch of batches) this.port.post(batch);
    }
    this.syncing = undefined;
  }
}
