import type { QuotaUse, QuotaVerdict } from '@legwork/protocol';
import { ByAccount } from './by-account.ts';
import type { QuotaStore, Reservation } from './store.ts';

interface Places {
  created: number;
  held: number;
}

/** One TPH's places in one product and business day. */
class Period {
  readonly businessDay: string;
  /** Over all its EFIDs. */
  created = 0;
  /** By ticket, the places of the EFID that holds one. */
  readonly holds = new Map<number, Places>();
  private readonly efids = new Map<string, Places>();

  constructor(businessDay: string) {
    this.businessDay = businessDay;
  }

  placesOf(efid: string): Places {
    const places = this.efids.get(efid) ?? { created: 0, held: 0 };
    this.efids.set(efid, places);
    return places;
  }

  settle({ ticket, counts }: QuotaUse): void {
    const holder = this.holds.get(ticket);
    if (holder) holder.held--;
    this.holds.delete(ticket);
    for (const { efid, count } of counts) {
      const places = this.placesOf(efid);
      const more = Math.max(0, count - places.created);
      places.created += more;
      this.created += more;
    }
  }
}

export class MemoryQuotaStore implements QuotaStore {
  readonly healthy = true;
  /** Only the latest business day of each product and TPH is kept. */
  private readonly periods = new ByAccount<Period>();

  async reserve({ use, efid, tphQuota, efidQuota }: Reservation): Promise<QuotaVerdict> {
    const period = this.record(use);
    const places = period.placesOf(efid);
    if (period.created + period.holds.size >= tphQuota) return 'TPH_SPENT';
    if (places.created + places.held >= efidQuota) return 'EFID_SPENT';
    places.held++;
    period.holds.set(use.ticket, places);
    return 'GRANTED';
  }

  async settle(use: QuotaUse): Promise<void> {
    this.record(use);
  }

  async inspect(of: Parameters<QuotaStore['inspect']>[0]): ReturnType<QuotaStore['inspect']> {
    const period = this.periods.get(of);
    return period?.businessDay === of.businessDay
      ? { created: period.created, held: period.holds.size }
      : { created: 0, held: 0 };
  }

  async close(): Promise<void> {}

  private record(use: QuotaUse): Period {
    const known = this.periods.get(use);
    const period = known?.businessDay === use.businessDay ? known : this.periods.set(use, new Period(use.businessDay));
    period.settle(use);
    return period;
  }
}
