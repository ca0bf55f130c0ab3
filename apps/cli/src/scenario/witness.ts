import type {
  ClearingRecord,
  Decimal,
  Decimals,
  FeedClient,
  Fill,
  LastSale,
  OrderClient,
  Report,
} from '@legwork/client';
import type { ExpectedOpening } from '@legwork/protocol';

export type SeenFill = Decimals<Fill>;

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (map.has(key)) map.get(key)?.push(value);
  else map.set(key, [value]);
}

/** With no price, the trade is busted. */
function corrected<Trade extends { tradeId: number; price: Decimal }>(
  trades: readonly Trade[],
  { tradeId }: { tradeId?: number } = {},
  price?: Decimal,
): Trade[] {
  return trades.flatMap((trade) =>
    trade.tradeId !== tradeId ? trade : price === undefined ? [] : { ...trade, price },
  );
}

/** What the clients and the subscriber of one case have received. Expectations are judged from this alone. */
export class Witness {
  readonly sales = new Map<number, Decimals<LastSale>[]>();
  readonly expectedOpenings = new Map<number, Decimals<ExpectedOpening>>();
  readonly requestsForQuotes = new Map<number, number>();
  /** Less those that have been reversed. */
  readonly cleared: Decimals<ClearingRecord>[] = [];
  /** By TPH. */
  readonly reports = new Map<string, Report[]>();

  constructor(feed: FeedClient, clearingHouse: OrderClient) {
    feed.on('lastSale', (sale, book) => append(this.sales, book.id, sale));
    feed.on('expectedOpening', (opening, book) => this.expectedOpenings.set(book.id, opening));
    feed.on('requestForQuotes', ({ quantity }, book) => this.requestsForQuotes.set(book.id, quantity));
    feed.on('corrected', ({ sale, price }, { id }) =>
      this.sales.set(id, corrected(this.sales.get(id) ?? [], sale, price)),
    );
    clearingHouse.on('cleared', (record) => {
      const undone = this.cleared.findIndex(({ tradeId, side }) => tradeId === record.tradeId && side !== record.side);
      if (record.correction === 'REVERSAL' && undone >= 0) this.cleared.splice(undone, 1);
      else this.cleared.push(record);
    });
  }

  follow(tph: string, client: OrderClient): void {
    client.on('report', (report) => append(this.reports, tph, report));
  }

  /** As they now stand. */
  fills(tph: string, kind: 'fill' | 'legFill'): SeenFill[] {
    let fills: SeenFill[] = [];
    for (const report of this.reports.get(tph) ?? []) {
      if (report.kind === kind) fills.push(report.body);
      else if (report.kind === 'corrected') fills = corrected(fills, report.body.fill, report.body.price);
    }
    return fills;
  }

  /** The TPH's fills before any correction. */
  firstHeard(tph: string): SeenFill[] {
    return (this.reports.get(tph) ?? []).flatMap((report) => (report.kind === 'fill' ? report.body : []));
  }
}
