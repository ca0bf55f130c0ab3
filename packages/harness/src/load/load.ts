// Real clients that trade without pause through whatever befalls the venue, and keep all that they are told.
import { type Dial, FeedSession, type SessionOptions } from '@legwork/client';
import type { LastSale } from '@legwork/protocol';
import { Dice } from '../dice.ts';
import { Answers } from './answers.ts';
import { FixFirms } from './fix-firms.ts';
import type { FixTrader } from './fix-trader.ts';
import { Tradables } from './tradables.ts';
import { Trader, Witness } from './trader.ts';

/** The first has its Day orders cancelled on disconnect. Each has one session of its own name. */
export const LOAD_FIRMS = ['ALPHA', 'BETA', 'GAMMA'];
export const LOAD_DATE = '2026-03-16';
const SERIES = Array.from({ length: 16 }, (_, index) => `SPXW260320C0${6600 + 5 * index}000`);
const REQUESTS_IN_FLIGHT = 4;
const FIX_REQUESTS_IN_FLIGHT = 2;
/** FIX firms wait for the others after so many answers, so that the others' outages do not swell a run. */
const MOST_FIX_LEAD = 30;
const PATIENCE_MS = 60_000;

/** The `products` of a venue file for the load. The venue's clock must run from LOAD_DATE. */
export function loadProducts(quota = 1_000_000): Record<string, unknown> {
  return { SPX: { contracts: SERIES, quota_per_tph: quota, quota_per_efid: quota } };
}

export interface LoadOptions {
  /** Every address at which the venue may be found. */
  orders: readonly string[];
  feed: readonly string[];
  /** With these, FIX firms trade too. The venue must have LOAD_FIX_SESSIONS. */
  fix?: readonly string[];
  /** Of every session, `clearing` too. */
  secret: string;
  seed: number;
  dial?: Dial;
}

export class Load {
  readonly options: LoadOptions;
  readonly traders: Trader[];
  readonly fix: FixFirms;
  readonly clearing: Witness;
  readonly feed: FeedSession;
  /** The last sales that market data showed. */
  readonly sales: LastSale[] = [];
  /** Why clients gave up. */
  readonly faults: string[] = [];
  private readonly answers = new Answers();
  private readonly tradables = new Tradables();
  private trading: Promise<void>[] = [];
  /** FIX answers since the last native one. */
  private fixLead = 0;
  private isStopping = false;

  constructor(options: LoadOptions) {
    const dice = new Dice(options.seed);
    const { fix: urls = [], secret, dial } = options;
    this.options = options;
    this.traders = LOAD_FIRMS.map((name, index) => {
      const cancelOnDisconnect = index === 0 ? 'DAY' : 'NONE';
      return new Trader({ ...this.loginOf(name), cancelOnDisconnect }, dice.fork(), this.tradables);
    });
    this.fix = new FixFirms({ urls, secret, dial }, dice, this.tradables);
    for (const witness of this.fix.witnesses) witness.onFailure = ({ message }) => this.giveUp(message);
    this.clearing = new Witness(this.loginOf('clearing'));
    this.feed = this.newFeed();
    this.feed.on('message', ({ kind, body }) => kind === 'lastSale' && this.sales.push(body));
    for (const { session } of this.witnesses) session.on('closed', (error) => error && this.giveUp(error.message));
    this.feed.on('closed', (error) => error && this.giveUp(error.message));
  }

  /** The requests in the native protocol that have been answered. */
  get acknowledged(): number {
    return this.answers.count;
  }

  get witnesses(): Witness[] {
    return [...this.traders, this.clearing];
  }

  /** Resolves once everyone has logged in, on a venue that has not traded before. */
  async start(): Promise<this> {
    const { fix, feed } = this;
    await Promise.all([feed.subscribe(), ...this.witnesses.map(({ session }) => session.connect()), fix.logOn()]);
    for (const [index, symbol] of SERIES.entries()) {
      const id = feed.market.symbols.get(symbol)?.definition.id ?? 0;
      this.tradables.series.push({ id, symbol, value: (60 - 2 * index) * 10_000, legs: [] });
    }
    const keepUp = (inFlight: number, step: () => Promise<void>): Promise<void>[] =>
      Array.from({ length: inFlight }, () => this.repeat(step));
    this.trading = [
      ...this.traders.flatMap((trader) => keepUp(REQUESTS_IN_FLIGHT, () => this.trade(trader))),
      ...fix.traders.flatMap((trader) => keepUp(FIX_REQUESTS_IN_FLIGHT, () => this.tradeInFix(trader))),
    ];
    return this;
  }

  /** Resolves once this many more requests have been answered, or a client has given up. */
  progress(count = 1): Promise<void> {
    return this.answers.more(count);
  }

  /** Sends no more, waits for every answer, and logs out. The venue must be up, or on its way. */
  async stop(): Promise<void> {
    this.isStopping = true;
    this.answers.end();
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      timer = setTimeout(() => reject(new Error(`a client still waited after ${PATIENCE_MS / 1000} s`)), PATIENCE_MS);
    });
    await Promise.race([this.finish(), late]).catch((error: Error) => this.giveUp(error.message));
    clearTimeout(timer);
    this.feed.close();
    this.fix.cut();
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
    await trader.act();
    this.fixLead = 0;
    this.answers.add();
  }

  private async tradeInFix(trader: FixTrader): Promise<void> {
    await trader.act();
    this.fix.answers.add();
    if (++this.fixLead > MOST_FIX_LEAD) await this.progress();
  }

  private async repeat(step: () => Promise<void>): Promise<void> {
    try {
      while (!this.isStopping) await step();
    } catch (error) {
      this.giveUp((error as Error).message);
    }
  }

  /** One by one, so that the others hear what a cancel on disconnect causes. The FIX sessions come back to hear it. */
  private async finish(): Promise<void> {
    await Promise.all(this.trading);
    await this.fix.logOut();
    for (const { session } of this.witnesses) {
      await session.sync();
      await session.close();
    }
    await this.fix.logOut();
    await this.feed.sync();
  }

  private giveUp(cause: string): void {
    if (!this.faults.includes(cause)) this.faults.push(cause);
    this.answers.end();
    this.fix.answers.end();
  }
}
