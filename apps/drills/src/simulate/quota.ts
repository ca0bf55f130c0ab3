import type { QuotaUse, QuotaVerdict } from '@legwork/protocol';
import { MemoryQuotaStore, type QuotaStore, type Reservation } from '@legwork/quota';
import type { World } from './time.ts';

const USUAL_MS = 1;

/** A quota store across a network, which hangs and is flushed as Redis can be. */
export class SimulatedQuotaStore implements QuotaStore {
  private readonly world: World;
  private readonly channel: (arrive: () => void) => void;
  private store = new MemoryQuotaStore();
  private backAtMs = 0;

  constructor(world: World) {
    this.world = world;
    this.channel = world.channel(USUAL_MS);
  }

  get healthy(): boolean {
    return this.world.nowMs >= this.backAtMs;
  }

  hang(ms: number): void {
    this.backAtMs = this.world.nowMs + ms;
  }

  flush(): void {
    this.store = new MemoryQuotaStore();
  }

  /** During an outage the place may be held although the answer is lost. */
  async reserve(reservation: Reservation): Promise<QuotaVerdict> {
    await new Promise<void>(this.channel);
    const verdict = await this.store.reserve(reservation);
    await this.world.wait(this.world.delay(USUAL_MS));
    return this.healthy ? verdict : 'UNAVAILABLE';
  }

  async settle(use: QuotaUse): Promise<void> {
    await new Promise<void>(this.channel);
    if (!this.healthy) await this.world.wait(this.backAtMs - this.world.nowMs);
    await this.store.settle(use);
  }

  inspect(of: Parameters<QuotaStore['inspect']>[0]): ReturnType<QuotaStore['inspect']> {
    return this.store.inspect(of);
  }

  async close(): Promise<void> {}
}
