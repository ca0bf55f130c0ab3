// The venue counts from its start. Rates and percentiles come from the differences between polls.
import type { Status } from './desk-answers.ts';

export const STAGES = { request: 'Request', queueWait: 'Queue', matching: 'Matching', journalSync: 'Journal' } as const;
export type Stage = keyof typeof STAGES;
export const PERCENTILES = [50, 90, 99] as const;
/** Percentiles are taken over this many polls, since one second may hold few requests. */
export const WINDOW = 10;
const MOST_READINGS = 300;

export interface Reading {
  time: number;
  perSecond: { requests: number; trades: number; rejects: number };
  /** In seconds, one for each of PERCENTILES; none where there were no requests. */
  latency: Record<Stage, (number | undefined)[]>;
}

export function total(counts: Record<string, number> | number[]): number {
  return Object.values(counts).reduce((sum, each) => sum + each, 0);
}

/** Interpolated within its bucket, as Prometheus does. Past the last bound, it is that bound. */
export function percentileOf(counts: number[], bounds: readonly number[], percent: number): number | undefined {
  let rank = (total(counts) * percent) / 100;
  if (rank === 0) return undefined;
  for (const [index, high] of bounds.entries()) {
    const [low, inBucket] = [bounds[index - 1] ?? 0, counts[index] ?? 0];
    if (rank <= inBucket) return low + ((high - low) * rank) / inBucket;
    rank -= inBucket;
  }
  return bounds.at(-1);
}

export class Readings {
  readonly items: Reading[] = [];
  private polls: { status: Status; polledMs: number }[] = [];

  add(status: Status, polledMs: number): void {
    // A venue that has restarted counts from zero again.
    this.polls = this.polls.filter((poll) => total(poll.status.requests) <= total(status.requests)).slice(-WINDOW);
    const [first, last] = [this.polls[0], this.polls.at(-1)];
    this.polls.push({ status, polledMs });
    if (!first || !last) return;

    const rate = (of: (each: Status) => number): number =>
      Math.max(0, ((of(status) - of(last.status)) * 1000) / (polledMs - last.polledMs));
    const percentiles = (stage: Stage): (number | undefined)[] => {
      const counts = status.latency[stage].map((count, index) => count - (first.status.latency[stage][index] ?? 0));
      return PERCENTILES.map((percent) => percentileOf(counts, status.latency.boundsSeconds, percent));
    };
    this.items.push({
      time: status.time,
      perSecond: {
        requests: rate((each) => total(each.requests)),
        trades: rate((each) => each.trades),
        rejects: rate((each) => total(each.rejects)),
      },
      latency: {
        request: percentiles('request'),
        queueWait: percentiles('queueWait'),
        matching: percentiles('matching'),
        journalSync: percentiles('journalSync'),
      },
    });
    if (this.items.length > MOST_READINGS) this.items.shift();
  }
}
