// The matching thread's whole life: recover, take charge, then apply, append, sync and only then reply.
import { type Engine, REVISION } from '@legwork/engine';
import { type Appender, asJournalError, type Journal, type JournalRecord } from '@legwork/journal';
import { Batch, Writer } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { monotonicMs } from '../clock.ts';
import type { CommandBatch, DurableBatch, FromMatcher, Port, Setup, ToMatcher } from './messages.ts';
import { loadReplayer, saveSnapshot } from './recovery.ts';
import { takeCharge } from './take-charge.ts';

type MainPort = Port<ToMatcher, FromMatcher>;

/** Batches that are matched while one sync runs share the next. */
class Pipeline {
  private readonly engine: Engine;
  private readonly appender: Appender;
  private readonly port: MainPort;
  private readonly fail: (error: unknown) => void;
  private readonly writer = new Writer(1 << 16);
  private unsynced: DurableBatch[] = [];
  /** Settles when all that has been submitted is durable. */
  syncing: Promise<void> | undefined;

  constructor(engine: Engine, appender: Appender, port: MainPort, fail: (error: unknown) => void) {
    this.engine = engine;
    this.appender = appender;
    this.port = port;
    this.fail = fail;
  }

  submit({ time, commands }: CommandBatch): void {
    const { engine, writer } = this;
    const startedMs = monotonicMs();
    const { sequence, time: stamp, reports, updates, clearing, notices, revision } = engine.run(time, commands);
    Batch.write(writer, { sequence, time: stamp, commands, reports, updates, clearing, notices, revision });
    const { openOrders, rejects } = engine.takeStats();
    const matchingMs = monotonicMs() - startedMs;
    this.unsynced.push({
      kind: 'durable',
      record: writer.take(),
      nextDue: engine.nextDue,
      openOrders,
      rejects,
      startedMs,
      matchingMs,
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
      // Copied, not transferred: once a thread has given one buffer away, V8 checks every use of every typed array in it.
      for (const batch of batches) this.port.post(batch);
    }
    this.syncing = undefined;
  }
}

/** A promise with its ends in the open. It may reject before anything awaits it. */
function deferred<T>(): { promise: Promise<T>; resolve: (value: T) => void; reject: (error: unknown) => void } {
  const ends = { resolve: (_: T): void => {}, reject: (_: unknown): void => {} };
  const promise = new Promise<T>((resolve, reject) => Object.assign(ends, { resolve, reject }));
  promise.catch(() => {});
  return { promise, ...ends };
}

async function match(port: MainPort, journal: Journal, setup: Setup, retentionDays: number): Promise<void> {
  const [start, stop, failure] = [deferred<Time>(), deferred<undefined>(), deferred<never>()];
  const stopping = new AbortController();
  let pipeline: Pipeline | undefined;
  const fail = (error: unknown): void => {
    pipeline = undefined;
    failure.reject(error);
  };
  port.listen((message) => {
    try {
      if (message.kind === 'batch') pipeline?.submit(message);
      else if (message.kind === 'start') start.resolve(message.time);
      else {
        stopping.abort();
        stop.resolve(undefined);
      }
    } catch (error) {
      // Applied and never appended, so a command that breaks an assertion cannot poison the restart.
      fail(error);
    }
  });

  const warn = (text: string): void => port.post({ kind: 'warning', text });
  const replayer = await loadReplayer(journal, warn);
  const backlog = { batches: 0, bytes: 0 };
  const follower = {
    replay(record: JournalRecord): void {
      replayer.replay(record);
      backlog.batches++;
      backlog.bytes += record.bytes.length;
    },
    standby: (lag: number) => port.post({ kind: 'standby', lag }),
    trouble: (cause: string | undefined) => port.post({ kind: 'trouble', cause }),
    lost: fail,
    warn,
  };
  const appender = await journal.lead(replayer.engine.sequence + 1, follower, stopping.signal).catch((error) => {
    if (error !== stopping.signal.reason) throw error;
  });
  if (!appender) return;
  try {
    const { revision } = replayer;
    const engine = replayer.currentEngine();
    port.post({ kind: 'leading', time: engine.now });
    const now = await Promise.race([start.promise, stop.promise, failure.promise]);
    if (now === undefined) return;
    const { records, expired, warnings } = takeCharge(engine, revision, setup, now);
    await appender.append(records);
    for (const text of warnings) warn(text);
    const running = new Pipeline(engine, appender, port, fail);
    pipeline = running;
    port.post({
      kind: 'ready',
      image: engine.image(),
      nextDue: engine.nextDue,
      openOrders: engine.takeStats().openOrders,
      backlog,
      expired,
      upgradedFrom: revision < REVISION ? revision : undefined,
    });

    await Promise.race([failure.promise, stop.promise]);
    await Promise.race([failure.promise, running.syncing]);
    await saveSnapshot(journal, engine, retentionDays);
  } finally {
    await appender.close();
  }
}

/** Ends by posting `stopped` or `failed`. */
export async function runMatcher(
  port: MainPort,
  open: () => Promise<Journal>,
  setup: Setup,
  retentionDays: number,
): Promise<void> {
  try {
    const journal = await open();
    await match(port, journal, setup, retentionDays).finally(() => journal.close());
    port.post({ kind: 'stopped' });
  } catch (error) {
    const { name, message, stack } = asJournalError(error as Error);
    port.post({ kind: 'failed', name, message, stack });
  }
}
