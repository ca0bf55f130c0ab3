import { monotonicMs } from '@legwork/exchange';
import { type Venue, verify } from '@legwork/harness';
import { sum } from '@legwork/rules';
import { type Burst, Firm } from './firm.ts';
import { type FixCounts, FixFirm } from './fix-firm.ts';
import { call, readMetrics } from './http.ts';
import { Progress } from './line.ts';
import type { Servers } from './servers.ts';
import type { Counts, Kind } from './session.ts';
import { Subscriber } from './subscriber.ts';
import { callSymbol, firmNames, fixFirmNames, type Setting } from './venue.ts';

/** The load itself, without its set-up. */
export interface Timed {
  startedMs: number;
  endedMs?: number;
  metricsBefore: Map<string, number>;
  /** To the load's own firms. */
  reports: number;
}

/** What a load plays with. */
export class Stage {
  readonly progress = new Progress();
  readonly venue: Venue;
  readonly servers: Servers;
  readonly firms: Firm[];
  readonly fixFirms: FixFirm[];
  readonly subscriber: Subscriber;
  timing: Timed | undefined;
  private readonly ids: ReadonlyMap<string, number>;

  constructor(setting: Setting, venue: Venue, servers: Servers, ids: ReadonlyMap<string, number>) {
    this.venue = venue;
    this.servers = servers;
    this.ids = ids;
    this.subscriber = new Subscriber(servers.urls.feed, new Set(ids.values()), this.progress);
    this.firms = firmNames(setting).map((name) => new Firm(name, servers.urls.orders, venue.secret, this.progress));
    const { fix = '' } = servers.urls;
    this.fixFirms = fixFirmNames(setting).map((name) => new FixFirm(name, fix, venue.secret, this.progress));
  }

  firm(index: number): Firm {
    const firm = this.firms[index];
    if (!firm) throw new RangeError(`the load has no firm ${index}`);
    return firm;
  }

  /** The instrument id of a product's one future. */
  future(product: string): number {
    return this.idOf(`${product}/Z6`);
  }

  /** The instrument id of a call, counting from the lowest strike. */
  call(index = 0): number {
    return this.idOf(callSymbol(index));
  }

  async desk(action: string, body: object): Promise<void> {
    await call(this.servers.urls.http, { path: `/desk/${action}`, body, token: this.venue.deskToken });
  }

  async expectOpenOrders(count: number): Promise<void> {
    // The bystander has one open half of the time.
    const open = (await readMetrics(this.servers.urls.http)).get('open_orders');
    if (open !== count + 1) verify('the number of open orders', open, count);
  }

  /** Waits for these reports, over all the firms and since the last check, and checks that there were no others. */
  async expect(expected: Counts): Promise<void> {
    const kinds = Object.keys(expected) as Kind[];
    await this.progress.until(() => kinds.every((kind) => this.count(kind) >= (expected[kind] ?? 0)));
    await Promise.all(this.firms.map((firm) => firm.send([])));
    const { counts } = this;
    const none = Object.fromEntries(Object.keys(counts).map((kind) => [kind, 0]));
    verify('the count of reports', counts, { ...none, ...expected });
    this.addReports(sum(Object.values(counts)));
    for (const firm of this.firms) firm.counts = {};
  }

  /** As `expect`, for the FIX firms. */
  async expectFix(expected: FixCounts): Promise<void> {
    const { fixFirms } = this;
    const count = (kind: string): number => sum(fixFirms.map(({ counts }) => counts[kind as keyof FixCounts] ?? 0));
    await this.progress.until(() => Object.entries(expected).every(([kind, wanted]) => count(kind) >= wanted));
    await Promise.all(fixFirms.map((firm) => firm.send([])));
    const kinds = [expected, ...fixFirms.map(({ counts }) => counts)].flatMap((counts) => Object.keys(counts));
    verify('the count of FIX messages', Object.fromEntries(kinds.map((kind) => [kind, count(kind)])), expected);
    this.addReports(sum(Object.values(expected)));
    for (const firm of fixFirms) firm.counts = {};
  }

  /** Over all the firms, since the last check. */
  get counts(): Counts {
    const kinds = this.firms.flatMap((firm) => Object.keys(firm.counts) as Kind[]);
    return Object.fromEntries(kinds.map((kind) => [kind, this.count(kind)]));
  }

  addReports(count: number): void {
    if (this.timing) this.timing.reports += count;
  }

  async timed(load: () => Promise<void>): Promise<void> {
    const metricsBefore = await readMetrics(this.servers.urls.http);
    this.timing = { startedMs: monotonicMs(), metricsBefore, reports: 0 };
    try {
      await load();
    } finally {
      this.timing.endedMs = monotonicMs();
    }
  }

  /** Times a burst, up to the last of the reports that it must cause. */
  timedBurst(burst: Burst, expected: Counts): Promise<void> {
    return this.timed(() => burst().then(() => this.expect(expected)));
  }

  private count(kind: Kind): number {
    return sum(this.firms.map(({ counts }) => counts[kind] ?? 0));
  }

  private idOf(symbol: string): number {
    const id = this.ids.get(symbol);
    if (id === undefined) throw new RangeError(`${symbol} is not listed`);
    return id;
  }
}
