// Time that passes only from one event to the next, in an order that the seed decides.
import { createHash } from 'node:crypto';
import { setImmediate as settled } from 'node:timers/promises';
import type { Dice } from '@legwork/harness';

const EPOCH_MS = Date.UTC(2026, 2, 16, 14);
const LONGEST_RUN_MS = 1_800_000;

/** As much of a Node timer as the product uses. */
class Timer {
  isCancelled = false;

  unref(): this {
    return this;
  }
}

/** Returns the way to put the old values back. */
function override(target: object, values: Record<string, unknown>): () => void {
  const before = Object.keys(values).map((key) => [key, Object.getOwnPropertyDescriptor(target, key)] as const);
  for (const [key, value] of Object.entries(values)) Object.defineProperty(target, key, { value, configurable: true });
  return () => {
    for (const [key, old] of before) {
      if (old) Object.defineProperty(target, key, old);
      else Reflect.deleteProperty(target, key);
    }
  };
}

export class World {
  readonly dice: Dice;
  nowMs = 0;
  /** The soonest is last. */
  private readonly events: { atMs: number; run: () => void }[] = [];
  private readonly trace = createHash('sha256');

  constructor(dice: Dice) {
    this.dice = dice;
  }

  /** Events of one moment run in the order in which they were set. */
  at(atMs: number, run: () => void): void {
    this.events.splice(this.events.findLastIndex((event) => event.atMs > atMs) + 1, 0, { atMs, run });
  }

  /** About `usualMs`, and now and then far longer. */
  delay(usualMs: number): number {
    return usualMs * this.dice.fraction() * (this.dice.chance(0.02) ? 40 : 2);
  }

  wait(ms: number): Promise<void> {
    return new Promise((resolve) => this.at(this.nowMs + ms, resolve));
  }

  /** A one-way channel: what is put in runs after a delay, and in order. */
  channel(usualMs: number): (arrive: () => void) => void {
    let lastMs = 0;
    return (arrive) => {
      lastMs = Math.max(lastMs, this.nowMs + this.delay(usualMs));
      this.at(lastMs, arrive);
    };
  }

  /** Adds to the trace. */
  note(what: string, bytes: Uint8Array | string = ''): void {
    this.trace.update(`${this.nowMs} ${what} `).update(bytes);
  }

  get traceHash(): string {
    return this.trace.copy().digest('hex').slice(0, 16);
  }

  /** Runs events until the story ends. Meanwhile the process's timers, clocks and Math.random are this world's. */
  async run<T>(story: () => Promise<T>): Promise<T> {
    const cancel = (timer: unknown): void =>
      void (timer instanceof Timer && Object.assign(timer, { isCancelled: true }));
    const restore = [
      override(globalThis, {
        setTimeout: (run: () => void, ms = 0) => this.timer(run, Math.max(1, ms)),
        setInterval: (run: () => void, ms: number) => this.timer(run, ms, true),
        setImmediate: (run: () => void) => this.timer(run, 0),
        clearTimeout: cancel,
        clearInterval: cancel,
        clearImmediate: cancel,
      }),
      override(Date, { now: () => EPOCH_MS + Math.floor(this.nowMs) }),
      override(performance, { now: () => this.nowMs, timeOrigin: EPOCH_MS }),
      override(Math, { random: this.dice.fork().fraction }),
    ];
    try {
      let isOver = false;
      const outcome = story();
      void Promise.allSettled([outcome]).then(() => {
        isOver = true;
      });
      for (await settled(); !isOver; await settled()) {
        const event = this.events.pop();
        if (!event || event.atMs > LONGEST_RUN_MS) throw new Error('the simulation is stuck');
        this.nowMs = event.atMs;
        event.run();
      }
      return await outcome;
    } finally {
      for (const putBack of restore) putBack();
    }
  }

  private timer(run: () => void, ms: number, repeats = false, timer = new Timer()): Timer {
    this.at(this.nowMs + ms, () => {
      if (timer.isCancelled) return;
      if (repeats) this.timer(run, ms, true, timer);
      run();
    });
    return timer;
  }
}
