import { monotonicMs } from '../host/clock.ts';
import type { Sequencer } from '../matching/sequencer.ts';
import type { Tally } from '../monitoring/tally.ts';

/** The bytes of requests that one session may have on their way through the engine, with what the journal adds to each. */
const WINDOW = 128 * 1024;
const BYTES_PER_REQUEST = 8;

/** A connection's commands in one run. */
interface Share {
  run: number;
  count: number;
  weight: number;
}

/** What one connection has waiting for the matching thread. Past a bound, its socket waits. */
export class InFlight {
  /** When the bytes in hand were read. */
  readMs = 0;
  private readonly sequencer: Sequencer;
  private readonly tally: Tally;
  private readonly onRoom: () => void;
  private share: Share = { run: -1, count: 0, weight: 0 };
  private weight = 0;

  constructor({ sequencer, tally }: { sequencer: Sequencer; tally: Tally }, onRoom: () => void) {
    this.sequencer = sequencer;
    this.tally = tally;
    this.onRoom = onRoom;
  }

  get isFull(): boolean {
    return this.weight >= WINDOW;
  }

  /** For the command that the sequencer last took. Only a request has a `kind`, and is counted in the metrics. */
  add(bytes: number, kind: string | undefined): void {
    if (this.share.run !== this.sequencer.openRun) this.openShare();
    this.share.weight += bytes + BYTES_PER_REQUEST;
    this.weight += bytes + BYTES_PER_REQUEST;
    if (kind === undefined) return;
    this.share.count++;
    this.tally.requests.add(kind);
  }

  private openShare(): void {
    const { sequencer, tally, readMs } = this;
    const share = { run: sequencer.openRun, count: 0, weight: 0 };
    this.share = share;
    sequencer.afterRun((startedMs) => {
      tally.queueWait.add(startedMs - readMs, share.count);
      tally.request.add(monotonicMs() - readMs, share.count);
      this.weight -= share.weight;
      if (!this.isFull) this.onRoom();
    });
  }
}
