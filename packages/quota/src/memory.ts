import type { QuotaUse, QuotaVerdict } from '@legwork/protocol';
import type { QuotaStore, Reservation } from './store.ts';

interface Period {
  businessDay: string;
  counts: Map<string, number>;
  /** The EFID of each ticket. */
  holds: Map<number, string>;
}

function total({ counts }: Period): number {
  return [...counts.values()].reduce((sum, count) => sum + count, 0);
}

export class MemoryQuotaStore implements QuotaStore {
  readonly healthy = true;
  /** Only the latest business day of each product and TPH is kept. */
  private readonly periods = new Map<string, Period>();

  async reserve({ use, efid, tphQuota, efidQuota }: Reservation): Promise<QuotaVerdict> {
    const period = this.record(use);
    const heldByEfid = [...period.holds.values()].filter((holder) => holder === efid).length;
    if (total(period) + period.holds.size >= tphQuota) return 'TPH_SPENT';
    if ((period.counts.get(efid) ?? 0) + heldByEfid >= efidQuota) return 'EFID_SPENT';
    period.holds.set(use.ticket, efid);
    return 'GRANTED';
  }

  async settle(use: QuotaUse): Promise<void> {
    this.record(use);
  }

  async inspect({
    product,
    businessDay,
    tph,
  }: Parameters<QuotaStore['inspect']>[0]): ReturnType<QuotaStore['inspect']> {
    const period = this.periods.get(JSON.stringify([product, tph]));
    return period?.businessDay === businessDay
      ? { created: total(period), held: period.holds.size }
      : { created: 0, held: 0 };
  }

  async close(): Promise<void> {}

  private record({ product, businessDay, tph, counts, ticket }: QuotaUse): Period {
    const key = JSON.stringify([product, tph]);
    const known = this.periods.get(key);
    const period = known?.businessDay === businessDay ? known : { businessDay, counts: new Map(), holds: new Map() };
    this.periods.set(key, period);
    period.holds.delete(ticket);
    for (const { efid, count } of counts) period.counts.set(efid, Math.max(count, period.counts.get(efid) ?? 0));
    return period;
  }
}
