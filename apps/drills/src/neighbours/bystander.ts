import { Worker } from 'node:worker_threads';
import { packagePath } from '@legwork/config';
import { monotonicMs } from '@legwork/exchange';
import type { Progress } from './stage/line.ts';

/** Its first orders wait for the server's code to be compiled, which is no neighbour's doing. */
const WARM_UP_ORDERS = 20;
const LAST_ANSWER_MS = 30_000;

export interface BystanderJob {
  url: string[];
  session: string;
  secret: string;
  instrumentId: number;
}

export interface Wait {
  sentMs: number;
  answeredMs: number;
}

/** A firm that trades a product which the load leaves alone. */
export class Bystander {
  private readonly waits: Wait[] = [];
  private readonly progress: Progress;
  private readonly thread: Worker;
  private readonly exited: Promise<unknown>;

  constructor(job: BystanderJob, progress: Progress) {
    this.progress = progress;
    this.thread = new Worker(packagePath('apps', 'drills', 'dist', 'bystander-thread.js'), { workerData: job });
    this.exited = new Promise((resolve) => this.thread.once('exit', resolve));
    this.thread.on('error', (error) => progress.fail(`the bystander failed: ${error.message}`));
    this.thread.on('message', (wait: Wait) => {
      this.waits.push(wait);
      progress.changed();
    });
  }

  /** Once it has stopped, each has one clearing record. */
  get orders(): number {
    return this.waits.length;
  }

  warmUp(): Promise<void> {
    return this.progress.until(() => this.orders >= WARM_UP_ORDERS);
  }

  /** Of its orders that were answered before a moment. */
  longestWaitMs(beforeMs = Infinity): number {
    return this.waits
      .slice(WARM_UP_ORDERS)
      .reduce(
        (longest, { sentMs, answeredMs }) => Math.max(longest, answeredMs < beforeMs ? answeredMs - sentMs : 0),
        0,
      );
  }

  /** Waits for its last answer, unless the venue is `gone` first. An order with no answer has waited until then. */
  async stop(gone: Promise<unknown>): Promise<void> {
    this.thread.postMessage('stop');
    const giveUp = (): void => void this.thread.terminate();
    const timer = setTimeout(giveUp, LAST_ANSWER_MS);
    void gone.then(giveUp);
    const code = await this.exited;
    clearTimeout(timer);
    const last = this.waits.at(-1);
    if (code !== 0 && last) this.waits.push({ sentMs: last.answeredMs, answeredMs: monotonicMs() });
  }
}
