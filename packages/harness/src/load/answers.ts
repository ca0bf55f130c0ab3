/** Counts the requests that have been answered, and lets a drill wait for more. */
export class Answers {
  count = 0;
  private waiting: { count: number; resolve: () => void }[] = [];
  private isOver = false;

  add(): void {
    this.count++;
    if (this.waiting.length > 0) this.wake(this.count);
  }

  /** Resolves once this many more have come, or none will. */
  more(count: number): Promise<void> {
    if (this.isOver) return Promise.resolve();
    return new Promise((resolve) => this.waiting.push({ count: this.count + count, resolve }));
  }

  end(): void {
    this.isOver = true;
    this.wake(Infinity);
  }

  private wake(reached: number): void {
    for (const { count, resolve } of this.waiting) if (count <= reached) resolve();
    this.waiting = this.waiting.filter(({ count }) => count > reached);
  }
}
