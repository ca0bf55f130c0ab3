import type { Time } from '@legwork/rules';
import { chicagoClock, formatChicagoTime } from '@legwork/rules';

/** The source of the venue's time. The engine never lets its own time step back, whatever a clock says. */
export interface Clock {
  now(): Time;
  /** Whether it moves by itself, so that timers are worth setting. */
  readonly runs: boolean;
  /** Called at start with the journal's last time. */
  resumeFrom(time: Time): void;
  /** Why it cannot start a journal that has reached this time, if it cannot. */
  obstacle?(time: Time): string | undefined;
}

const DRIFT_MS = 5;

/** Milliseconds that never step, and that compare between threads. */
export function monotonicMs(): number {
  return performance.timeOrigin + performance.now();
}

/** The host's clock, to the microsecond. */
export function hostClock(): Clock {
  let originMs = performance.timeOrigin;
  return {
    runs: true,
    resumeFrom() {},
    now() {
      const elapsedMs = performance.now();
      const wallMs = Date.now();
      if (Math.abs(originMs + elapsedMs - wallMs) > DRIFT_MS) originMs = wallMs - elapsedMs;
      return Math.floor((originMs + elapsedMs) * 1000);
    },
  };
}

/** Runs from `start`, or from where the journal left off if that is later on the same date. */
export function shiftedClock(start: Time): Clock {
  const elapsed = (): Time => Math.floor(performance.now() * 1000);
  let offset = start - elapsed();
  return {
    runs: true,
    now: () => offset + elapsed(),
    obstacle(time) {
      const [asked, reached] = [chicagoClock(offset + elapsed()).date, chicagoClock(time).date];
      if (reached <= asked) return undefined;
      return `--as-of ${chicagoClock(start).date} cannot be honoured: the journal has reached ${formatChicagoTime(time)}, Chicago time, and a venue's time never goes back. Give --as-of ${reached} to go on from there, or start with a new data folder`;
    },
    resumeFrom(time) {
      offset = Math.max(offset, time - elapsed());
    },
  };
}

export class ManualClock implements Clock {
  readonly runs = false;
  time: Time;

  constructor(time: Time) {
    this.time = time;
  }

  now(): Time {
    return this.time;
  }

  resumeFrom(time: Time): void {
    this.time = Math.max(this.time, time);
  }
}
