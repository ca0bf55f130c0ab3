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
