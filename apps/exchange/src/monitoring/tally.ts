// What the exchange counts as it runs. The hot paths touch plain numbers, and /metrics reads them when it is scraped.

/** From 5 microseconds to 10 seconds. */
export const LATENCY_BOUNDS_SECONDS: readonly number[] = [
  5e-6, 1e-5, 2.5e-5, 5e-5, 1e-4, 1.5e-4, 2e-4, 3e-4, 5e-4, 7.5e-4, 1e-3, 2e-3, 3e-3, 5e-3, 0.01, 0.025, 0.05, 0.1,
  0.25, 0.5, 1, 2.5, 10,
];

/** A histogram that takes a whole batch's requests in one step. */
export class Latencies {
  /** One for each bound, and a last for anything longer. */
  readonly counts: number[] = Array.from({ length: LATENCY_BOUNDS_SECONDS.length + 1 }, () => 0);
  sumSeconds = 0;

  add(elapsedMs: number, count = 1): void {
    const seconds = Math.max(0, elapsedMs) / 1000;
    let bucket = 0;
    while (seconds > (LATENCY_BOUNDS_SECONDS[bucket] ?? Infinity)) bucket++;
    this.counts[bucket] = (this.counts[bucket] as number) + count;
    this.sumSeconds += seconds * count;
  }

  /** The first bound that `share` of the observations are within. There is none without any, or past the last. */
  percentile(share: number): number | undefined {
    let wanted = Math.ceil(share * this.counts.reduce((total, count) => total + count, 0));
    if (wanted === 0) return undefined;
    return LATENCY_BOUNDS_SECONDS.find((_, bucket) => {
      wanted -= this.counts[bucket] as number;
      return wanted <= 0;
    });
  }
}

export class Counts extends Map<string, number> {
  /** Returns the new count. */
  add(name: string, count = 1): number {
    const total = (this.get(name) ?? 0) + count;
    this.set(name, total);
    return total;
  }

  /** Takes one off, and forgets a name that has none left. */
  remove(name: string): void {
    if (this.add(name, -1) === 0) this.delete(name);
  }
}

export type Role = 'starting' | 'standby' | 'leader' | 'relay' | 'stopping';

export class Tally {
  role: Role = 'starting';
  /** Why the journal is not taking appends. */
  journalTrouble: string | undefined = undefined;
  /** Stored messages that a standby or a relay has yet to read. */
  replicationLag = 0;
  /** Of the last durable batch. */
  sequence = 0;
  openOrders = 0;
  batches = 0;
  journalBytes = 0;
  work = 0;
  largestBatchWork = 0;
  largestBatchBytes = 0;
  updates = 0;
  trades = 0;

  readonly request = new Latencies();
  readonly queueWait = new Latencies();
  readonly matching = new Latencies();
  readonly journalSync = new Latencies();

  readonly requests = new Counts();
  readonly rejects = new Counts();
  readonly logouts = new Counts();
  readonly quotaDecisions = new Counts();
  readonly spreadsCreated = new Counts();
  readonly snapshots = new Counts();
  readonly connections = new Counts();

  /** Why it takes no orders, or for a relay, no subscribers. */
  get notReady(): string | undefined {
    if (this.role === 'leader' || this.role === 'relay') return this.journalTrouble;
    return this.role === 'standby' ? 'this server is a standby' : `this server is ${this.role}`;
  }
}
