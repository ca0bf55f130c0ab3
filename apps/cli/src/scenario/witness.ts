import type { ClearingRecord, Decimals, FeedClient, Fill, LastSale, OrderClient, Report } from '@legwork/client';
import type { ExpectedOpening } from '@legwork/protocol';

export type SeenFill = Decimals<Fill>;

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  if (map.has(key)) map.get(key)?.push(value);
  else map.set(key, [value]);
}

/** What the clients and the subscriber of one case have received. Expectations are judged from this alone. */
export class Witness {
  readonly sales = new Map<number, Decimals<LastSale>[]>();
  readonly expectedOpenings = new Map<number, Decimals<ExpectedOpening>>();
  readonly requestsForQuotes = new Map<number, number>();
  readonly cleared: Decimals<ClearingRecord>[] = [];
  /** By TPH. */
  readonly reports = new Map<string, Report[]>();

  constructor(feed: FeedClient, clearingHouse: OrderClient) {
    feed.on('lastSale', (sale, book) => append(this.sales, book.id, sale));
    feed.on('expectedOpening', (opening, book) => this.expectedOpenings.set(book.id, opening));
    feed.on('requestForQuotes', ({ quantity }, book) => this.requestsForQuotes.set(book.id, quantity));
    clearingHouse.on('cleared', (record) => this.cleared.push(record));
  }

  follow(tph: string, client: OrderClient): void {
    client.on('report', (report) => append(this.reports, tph, report));
  }

  fills(tph: string, kind: 'fill' | 'legFill'): SeenFill[] {
    return (this.reports.get(tph) ?? []).flatMap((report) => (report.kind === kind ? report.body : []));
  }
}
