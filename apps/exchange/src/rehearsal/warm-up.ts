import { setTimeout as pause } from 'node:timers/promises';
import { sum } from '@legwork/rules';
import type { Logger } from 'pino';
import { monotonicMs } from '../host/clock.ts';
import type { MatcherThread } from '../matching/thread.ts';
import { rehearse } from './rehearsal.ts';

/** A rehearsal that has not ended so long after its time is not waited for. */
const WIND_DOWN_MS = 500;

/** When a server rehearses, and for how long. It never keeps firms waiting after a long recovery or at a takeover. */
export class WarmUp {
  private readonly matcher: MatcherThread;
  private readonly limitMs: number;
  private readonly log: Logger;
  private endMs: number;
  private rehearsal: Promise<void> | undefined;

  /** The limit runs from now. */
  constructor(matcher: MatcherThread, limitMs: number, log: Logger) {
    this.matcher = matcher;
    this.limitMs = limitMs;
    this.log = log;
    this.endMs = monotonicMs() + limitMs;
  }

  standBy(): void {
    this.endMs = monotonicMs() + this.limitMs;
    this.rehearsal ??= this.rehearse();
  }

  /** Resolves once the server may lead. */
  async lead(): Promise<void> {
    const leftMs = this.endMs - monotonicMs();
    if (this.rehearsal || leftMs <= (2 * this.limitMs) / 3) return this.stop();
    this.rehearsal = this.rehearse();
    await Promise.race([this.rehearsal, pause(leftMs + WIND_DOWN_MS, undefined, { ref: false })]);
  }

  stop(): void {
    this.endMs = 0;
  }

  private async rehearse(): Promise<void> {
    const beganMs = monotonicMs();
    try {
      const { requests, rejects, trades } = await rehearse(this.matcher, () => this.endMs - monotonicMs());
      const counts = { requests: sum([...requests.values()]), rejects: sum([...rejects.values()]), trades };
      this.log.debug({ ...counts, tookMs: Math.round(monotonicMs() - beganMs) }, 'warmed up');
    } catch (error) {
      this.log.warn(`the warm-up failed: ${(error as Error).message}`);
    }
  }
}
