/** A token bucket: `burst` at once, refilled at `perSecond`. */
export class Allowance {
  private readonly perSecond: number;
  private readonly burst: number;
  private tokens: number;
  private filledMs = 0;

  constructor(perSecond: number, burst: number) {
    this.perSecond = perSecond;
    this.burst = burst;
    this.tokens = burst;
  }

  refill(nowMs: number): this {
    this.tokens = Math.min(this.burst, this.tokens + ((nowMs - this.filledMs) * this.perSecond) / 1000);
    this.filledMs = nowMs;
    return this;
  }

  take(): boolean {
    if (this.tokens < 1) return false;
    this.tokens--;
    return true;
  }

  giveBack(): void {
    this.tokens++;
  }
}

const MAX_TRACKED = 10_000;

/** An allowance for each key, such as an address. The least recently used are forgotten. */
export class Allowances {
  private readonly perSecond: number;
  private readonly burst: number;
  private readonly byKey = new Map<string, Allowance>();

  constructor(perSecond: number, burst: number) {
    this.perSecond = perSecond;
    this.burst = burst;
  }

  of(key: string, nowMs: number): Allowance {
    const { byKey } = this;
    const allowance = byKey.get(key) ?? new Allowance(this.perSecond, this.burst);
    byKey.delete(key);
    byKey.set(key, allowance);
    if (byKey.size > MAX_TRACKED) byKey.delete(byKey.keys().next().value as string);
    return allowance.refill(nowMs);
  }
}
