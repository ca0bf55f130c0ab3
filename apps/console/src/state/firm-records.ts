import type { Decimal, HttpClient, Side } from '@legwork/client';
import type { DeskAnswers } from '@legwork/exchange';
import { parseMoment } from '@legwork/rules';
import { failureOf, type Outcome } from '../words.ts';
import type { Cost } from './desk-answers.ts';
import type { MarketData } from './market-data.ts';
import { Packages, ROWS_PER_PACKAGE } from './packages.ts';

const MOST_FILLS = 100;
/** How often it looks for what the firm's other sessions have traded, if anything has traded. */
const POLL_MS = 2000;
const LEAST_REST_MS = 200;

export interface OwnFill {
  time: number;
  tradeId: number;
  packageId?: number;
  orderId?: number;
  name: string;
  side: Side;
  quantity: number;
  price: Decimal;
}

type PastFill = Omit<OwnFill, 'time' | 'name'> & { time: string; symbol: string; status: string };

/** The firm's fills and positions, from the venue's look-ups. One look-up waits at a time, however fast fills come. */
export class FirmRecords {
  readonly fills = new Packages<OwnFill>(MOST_FILLS);
  /** Undefined until the venue has first answered. */
  costs: Cost[] | undefined;
  /** Why the last look-up failed. */
  trouble: Outcome | undefined;
  private isDue = false;
  private isBusy = false;
  private isClosed = false;
  /** The market's count of changes at the last look-up. */
  private seen: number | undefined;
  /** The costs at the last look-up of the fills. */
  private filledAt = '';
  private readonly timer: ReturnType<typeof setInterval>;
  private readonly http: HttpClient;
  private readonly market: MarketData;
  private readonly redraw: () => void;

  constructor(http: HttpClient, market: MarketData, redraw: () => void) {
    this.http = http;
    this.market = market;
    this.redraw = redraw;
    this.timer = setInterval(() => this.poll(), POLL_MS);
  }

  async refresh(): Promise<void> {
    this.isDue = true;
    if (this.isBusy) return;
    this.isBusy = true;
    // Fills are named by the catalogue.
    await this.market.firstSnapshot;
    while (this.isDue && !this.isClosed) {
      const startedMs = performance.now();
      this.isDue = false;
      this.trouble = await this.lookUp().then(() => undefined, failureOf);
      this.redraw();
      // It rests for as long as it took, which leaves the other firms their turns.
      await new Promise((resolve) => setTimeout(resolve, Math.max(LEAST_REST_MS, performance.now() - startedMs)));
    }
    this.isBusy = false;
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.timer);
  }

  /** Not before the first look-up, which waits for the login. */
  private poll(): void {
    if (this.seen !== undefined && (this.trouble || this.seen !== this.market.changes)) void this.refresh();
  }

  private async lookUp(): Promise<void> {
    this.seen = this.market.changes;
    const { costs, ready } = await this.http.get<DeskAnswers['costs']>('/firm/costs');
    if (ready) this.costs = costs;
    else this.isDue = true;
    const summary = JSON.stringify(costs);
    if (summary === this.filledAt || this.isClosed) return;
    const query = { spreads: 'true', limit: String(MOST_FILLS * ROWS_PER_PACKAGE) };
    const { trades } = await this.http.get<{ trades: PastFill[] }>('/firm/trades', query);
    for (const { status, ...fill } of trades) {
      if (status === 'BUSTED') this.fills.correct(fill.tradeId, undefined);
      else this.fills.add({ ...fill, time: parseMoment(fill.time, ''), name: this.market.nameOf(fill.symbol) });
    }
    this.filledAt = summary;
  }
}
