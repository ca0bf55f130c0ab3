import { write, writeSync } from 'node:fs';

const MOST_WAITING_BYTES = 1 << 20;
const RETRY_MS = 20;
const NOTHING: Buffer = Buffer.alloc(0);

function pause(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/**
 * Writes lines to a file descriptor, and drops them sooner than wait or fail. pino's own destination will not do: it
 * throws on a full disk, and retries for ever at exit.
 */
export class Outlet {
  /** Lines, since the start. */
  dropped = 0;
  private readonly fd: number;
  private readonly describeGap: (lines: number, cause: string) => string;
  /** What has been begun. It is never dropped, so that no line is left torn. */
  private begun = NOTHING;
  private readonly waiting: string[] = [];
  private waitingBytes = 0;
  private gap: { lines: number; cause: string } | undefined;
  private state: 'idle' | 'writing' | 'resting' = 'idle';

  /** `describeGap` makes the line that stands in place of the dropped ones. */
  constructor(fd: number, describeGap: (lines: number, cause: string) => string) {
    this.fd = fd;
    this.describeGap = describeGap;
  }

  write(line: string): void {
    this.waiting.push(line);
    this.waitingBytes += Buffer.byteLength(line);
    while (this.waitingBytes > MOST_WAITING_BYTES) this.dropOldest('its reader fell behind');
    if (this.state === 'idle') this.send();
  }

  /** For the end of the process. A slow reader has until the deadline, on the clock of `performance.now`. */
  flush(deadlineMs: number): void {
    if (this.state === 'writing') {
      // Another thread has these bytes, and will not be heard from again.
      this.begun = NOTHING;
      pause(RETRY_MS);
    }
    while (this.refill()) {
      try {
        this.begun = this.begun.subarray(writeSync(this.fd, this.begun));
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN' || performance.now() > deadlineMs) return;
        pause(1);
      }
    }
  }

  private send(): void {
    this.state = this.refill() ? 'writing' : 'idle';
    if (this.state === 'idle') return;
    write(this.fd, this.begun, (error, bytes) => {
      if (error) return this.rest(error);
      this.begun = this.begun.subarray(bytes);
      this.send();
    });
  }

  private rest(error: NodeJS.ErrnoException): void {
    // EAGAIN is a reader that is only behind, so its lines wait.
    if (error.code !== 'EAGAIN') while (this.waiting.length > 0) this.dropOldest(error.message);
    this.state = 'resting';
    setTimeout(() => this.send(), RETRY_MS).unref();
  }

  /** Returns whether there is anything to write. */
  private refill(): boolean {
    if (this.begun.length > 0) return true;
    const notice = this.gap ? this.describeGap(this.gap.lines, this.gap.cause) : '';
    this.begun = Buffer.from(notice + this.waiting.splice(0).join(''));
    this.waitingBytes = 0;
    this.gap = undefined;
    return this.begun.length > 0;
  }

  private dropOldest(cause: string): void {
    this.waitingBytes -= Buffer.byteLength(this.waiting.shift() ?? '');
    this.dropped++;
    this.gap ??= { lines: 0, cause };
    this.gap.lines++;
  }
}
