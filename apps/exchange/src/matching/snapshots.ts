import type { Worker } from 'node:worker_threads';
import type { Logger } from 'pino';
import type { Tally } from '../tally.ts';
import type { Ready, Storage } from './messages.ts';
import { startThread } from './thread.ts';

/** Replaying a batch costs about as much as replaying this many more bytes would. */
const BATCH_OVERHEAD_BYTES = 512;
const LONGEST_INTERVAL_MS = 86_400_000;

/** Has a snapshot built whenever the journal has grown enough, which bounds the time that a restart takes. */
export class Snapshots {
  private readonly storage: Storage;
  private readonly intervalBytes: number;
  private readonly tally: Tally;
  private readonly log: Logger;
  private backlogBytes = 0;
  private lastMs = Date.now();
  private building: Worker | undefined;

  constructor(storage: Storage, intervalBytes: number, tally: Tally, log: Logger) {
    this.storage = storage;
    this.intervalBytes = intervalBytes;
    this.tally = tally;
    this.log = log;
  }

  grew({ batches, bytes }: Ready['backlog'], through: number): void {
    this.backlogBytes += bytes + batches * BATCH_OVERHEAD_BYTES;
    const isDue = this.backlogBytes >= this.intervalBytes || Date.now() - this.lastMs >= LONGEST_INTERVAL_MS;
    if (isDue && !this.building) this.build(through);
  }

  async stop(): Promise<void> {
    this.backlogBytes = -Infinity;
    this.lastMs = Infinity;
    await this.building?.removeAllListeners('exit').terminate();
  }

  private build(through: number): void {
    const startedMs = Date.now();
    this.backlogBytes = 0;
    this.lastMs = startedMs;
    this.building = startThread({ job: 'snapshot', through, ...this.storage })
      .on('error', (error) => this.log.error({ err: error, through }, 'a snapshot failed'))
      .on('exit', (code) => {
        this.building = undefined;
        this.tally.snapshots.add(code === 0 ? 'written' : 'failed');
        if (code === 0) this.log.info({ through, tookMs: Date.now() - startedMs }, 'snapshot written');
      });
  }
}
