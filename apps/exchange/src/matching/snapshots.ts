import type { Worker } from 'node:worker_threads';
import type { Logger } from 'pino';
import type { Tally } from '../monitoring/tally.ts';
import type { Ready, Storage } from './messages.ts';
import { startThread } from './thread.ts';

/** Replaying a batch costs about as much as replaying this many more bytes would. */
const BATCH_OVERHEAD_BYTES = 512;
const LONGEST_INTERVAL_MS = 86_400_000;
/** A busy venue's next snapshot finds the thread's state loaded and its code compiled. A quiet one gets the memory back. */
const IDLE_THREAD_MS = 60_000;

/** Has a snapshot built whenever the journal has grown enough, which bounds the time that a restart takes. */
export class Snapshots {
  private readonly storage: Storage;
  private readonly intervalBytes: number;
  private readonly tally: Tally;
  private readonly log: Logger;
  private backlogBytes = 0;
  private lastMs = Date.now();
  private thread: Worker | undefined;
  /** The batch that a snapshot is being built for. */
  private building: number | undefined;
  private idle: NodeJS.Timeout | undefined;

  constructor(storage: Storage, intervalBytes: number, tally: Tally, log: Logger) {
    this.storage = storage;
    this.intervalBytes = intervalBytes;
    this.tally = tally;
    this.log = log;
  }

  grew({ batches, bytes }: Ready['backlog'], through: number | undefined): void {
    this.backlogBytes += bytes + batches * BATCH_OVERHEAD_BYTES;
    const isDue = this.backlogBytes >= this.intervalBytes || Date.now() - this.lastMs >= LONGEST_INTERVAL_MS;
    if (isDue && through !== undefined && this.building === undefined) this.build(through);
  }

  async stop(): Promise<void> {
    this.backlogBytes = -Infinity;
    this.lastMs = Infinity;
    await this.endThread();
  }

  private build(through: number): void {
    clearTimeout(this.idle);
    this.backlogBytes = 0;
    this.lastMs = Date.now();
    this.building = through;
    this.thread ??= startThread({ job: 'snapshot', ...this.storage })
      .on('message', () => this.built())
      .on('error', (error) => this.log.error({ err: error, through: this.building }, 'a snapshot failed'))
      .on('exit', () => {
        this.thread = undefined;
        this.building = undefined;
        this.tally.snapshots.add('failed');
      });
    this.thread.postMessage(through);
  }

  private built(): void {
    this.tally.snapshots.add('written');
    this.log.info({ through: this.building, tookMs: Date.now() - this.lastMs }, 'snapshot written');
    this.building = undefined;
    this.idle = setTimeout(() => void this.endThread(), IDLE_THREAD_MS);
  }

  private async endThread(): Promise<void> {
    const { thread } = this;
    clearTimeout(this.idle);
    this.thread = undefined;
    await thread?.removeAllListeners('message').removeAllListeners('exit').terminate();
  }
}
