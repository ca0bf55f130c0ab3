// Real clients that trade without pause through whatever befalls the venue, and keep all that they are told.
import { type Dial, FeedSession, type SessionOptions } from '@legwork/client';
import type { LastSale } from '@legwork/protocol';
import { Dice } from '../dice.ts';
import { type Tradable, Trader, Witness } from './trader.ts';

/** The first has its Day orders cancelled on disconnect. Each has one session of its own name. */
export const LOAD_FIRMS = ['ALPHA', 'BETA', 'GAMMA'];
export const LOAD_DATE = '2026-03-16';
const SERIES = Array.from({ length: 16 }, (_, index) => `SPXW260320C0${6600 + 5 * index}000`);
const REQUESTS_IN_FLIGHT = 4;
const PATIENCE_MS = 60_000;

/** The `products` of a venue file for the load. The venue's clock must run from LOAD_DATE. */
export function loadProducts(quota = 1_000_000): Record<string, unknown> {
  return { SPX: { contracts: SERIES, quota_per_tph: quota, quota_per_efid: quota } };
}

export interface LoadOptions {
  /** Every address at which the venue may be found. */
  orders: readonly string[];
  feed: readonly string[];
  /** Of every session, `clearing` too. */
  secret: string;
  seed: number;
  dial?: Dial;
}

export class Load {
  readonly options: LoadOptions;
  readonly traders: Trader[];
  readonly clearing: Witness;
  readonly feed: FeedSession;
  /** The last sales that market data showed. */
  readonly sales: LastSale[] = [];
  /** Why clients gave up. */
  readonly faults: string[] = [];
  /** The requests that have been answered. */
  acknowledged = 0;
  private readonly series: Tradable[] = [];
  private trading: Promise<void>[] = [];
  private waiting: { count: number; resolve: () => void }[] = [];
  private isStopping = false;

  constructor(options: LoadOptions) {
    const dice = new Dice(options.seed);
    const spreads: Tradable[] = [];
    this.options = options;
    this.traders = LOAD_FIRMS.map((name, index) => {
      const cancelOnDisconnect = index === 0 ? 'DAY' : 'NONE';
      return new Trader({ ...this.loginOf(name), cancelOnDisconnect }, dice.fork(), this.series, spreads);
    });
    this.clearing = new Witness(this.loginOf('clearing'));
    this.feed = this.newFeed();
    this.feed.on('message', ({ kind, body }) => kind === 'lastSale' && this.sales.push(body));
    for (const { session } of this.witnesses) session.on('closed', (error) => error && this.giveUp(error.message));
    this.feed.on('closed', (error) => error && this.giveUp(error.message));
  }

  get witnesses(): Witness[] {
    return [...this.traders, this.clearing];
  }

  /** Resolves once everyone has logged in, on a venue that has not traded before. */
  async start(): Promise<this> {
    await Promise.all([this.feed.subscribe(), ...this.witnesses.map(({ session }) => session.connect())]);
    for (const [index, symbol] of SERIES.entries())
      this.series.push({
        id: this.feed.market.symbols.get(symbol)?.definition.id ?? 0,
        value: (60 - 2 * index) * 10_000,
      });
    this.trading = this.traders.flatMap((trader) =>
      Array.from({ length: REQUESTS_IN_FLIGHT }, () => this.trade(trader)),
    );
    return this;
  }

  /** Resolves once this many more requests have been answered, or a client has given up. */
  progress(count = 1): Promise<void> {
    if (this.faults.length > 0) return Promise.resolve();
    return new Promise((resolve) => this.waiting.push({ count: this.acknowledged + count, resolve }));
  }

  /** Sends no more, waits for every answer, and logs out. The venue must be up, or on its way. */
  async stop(): Promise<void> {
    this.isStopping = true;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error(`a client still waited after ${PATIENCE_MS / 1000} s`)), PATIENCE_MS);
    });
    await Promise.race([this.finish(), late]).catch((error: Error) => this.giveUp(error.message));
    clearTimeout(timer);
    this.feed.close();
    await Promise.all(this.witnesses.map(({ session }) => session.close()));
  }

  newFeed(): FeedSession {
    return new FeedSession({ url: this.options.feed, dial: this.options.dial, waitMs: PATIENCE_MS });
  }

  private loginOf(session: string): SessionOptions {
    const { orders: url, secret, dial } = this.options;
    return { url, session, secret, dial, lastReport: 0, waitMs: PATIENCE_MS };
  }

  private async trade(trader: Trader): Promise<void> {
    try {
      while (!this.isStopping) {
        await trader.act();
        this.acknowledged++;
        if (this.waiting.length > 0) this.wake(this.acknowledged);
      }
    } catch (error) {
      this.giveUp((error as Error).message);
    }
  }

  /** One by one, so that the others hear what the first one's cancel on disconnect causes. */
  private async finish(): Promise<void> {
    await Promise.all(this.trading);
    for (const { session } of this.witnesses) {
      await session.sync();
      await session.close();
    }
    await this.feed.sync();
  }

  private giveUp(cause: string): void {
    if (!this.faults.includes(cause)) this.faults.push(cause);
    this.wake(Infinity);
  }

  private wake(reached: number): void {
    for (const { count, resolve } of this.waiting) if (count <= reached) resolve();
    this.waiting = this.waiting.filter(({ count }) => count > reached);
  }
}
