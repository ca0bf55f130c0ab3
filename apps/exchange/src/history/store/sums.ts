// Running totals: of one chapter as it is written, and of what a look-up gathers.

import type { RejectReason } from '@legwork/protocol';
import {
  addToStatistics,
  type ChapterTotals,
  type ClearingRecord,
  type LastSale,
  type MinuteSales,
  type RejectCount,
  type Traded,
} from '@legwork/protocol';
import { type IsoDate, MINUTE } from '@legwork/rules';

/** What one side adds to its firm's purchases and sales. A reversal takes away from the side that it undoes. */
export function tradedIn({ tph, efid, instrumentId, businessDay, side, quantity, correction }: ClearingRecord): Traded {
  const isReversal = correction === 'REVERSAL';
  const contracts = isReversal ? -quantity : quantity;
  const isBuy = (side === 'BUY') !== isReversal;
  return { tph, efid, instrumentId, businessDay, bought: isBuy ? contracts : 0, sold: isBuy ? 0 : contracts };
}

/** By EFID, contract and business day. */
export class TradedSums {
  private readonly rows = new Map<string, Traded>();

  get all(): Traded[] {
    return [...this.rows.values()];
  }

  add(traded: Traded, businessDay = traded.businessDay): void {
    const key = `${traded.instrumentId} ${businessDay} ${traded.efid}`;
    const known = this.rows.get(key);
    if (known === undefined) this.rows.set(key, { ...traded, businessDay });
    else {
      known.bought += traded.bought;
      known.sold += traded.sold;
    }
  }

  keepOnly(isKept: (traded: Traded) => boolean): void {
    for (const [key, traded] of this.rows) if (!isKept(traded)) this.rows.delete(key);
  }
}

export class Sums {
  readonly traded = new TradedSums();
  private readonly sales = new Map<string, MinuteSales>();
  private readonly rejects = new Map<string, RejectCount>();

  get totals(): ChapterTotals {
    return { traded: this.traded.all, sales: [...this.sales.values()], rejects: [...this.rejects.values()] };
  }

  get businessDays(): IsoDate[] {
    const { traded, sales } = this.totals;
    return [
      ...new Set([...traded, ...sales.flatMap(({ statistics }) => statistics ?? [])].map((each) => each.businessDay)),
    ];
  }

  addSale(instrumentId: number, businessDay: IsoDate, sale: LastSale): void {
    const start = sale.time - (sale.time % MINUTE);
    const key = `${instrumentId} ${businessDay} ${start}`;
    const { statistics, trades = 0 } = this.sales.get(key) ?? {};
    this.sales.set(key, {
      instrumentId,
      start,
      statistics: addToStatistics(statistics, sale, businessDay),
      trades: trades + 1,
    });
  }

  addRejects(session: number, reason: RejectReason, more = 1): void {
    const key = `${session} ${reason}`;
    this.rejects.set(key, { session, reason, count: (this.rejects.get(key)?.count ?? 0) + more });
  }
}
