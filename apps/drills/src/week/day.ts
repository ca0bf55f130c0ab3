// One business day. A server's clock starts at 09:00, so the desk moves the products' hours around that time.
import type { Dice } from '@legwork/harness';
import { POINT } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import {
  DAYS,
  efidsOf,
  FIX_FIRMS,
  FRIDAY_BEFORE,
  IDLE_FUTURE,
  MARCH_EXPIRY,
  MONTHS,
  OPTION_SPREADS,
  PRODUCTS,
  SERIES,
} from './setting.ts';
import type { NativeFirm } from './stage/native-firm.ts';
import type { Stage } from './stage/stage.ts';

/** In one day. */
export interface Size {
  requests: number;
  corrections: number;
  /** While the firms trade and the desk corrects. */
  kills: number;
}

/** A day has this many stretches of trading, and each has its share of the requests and corrections. */
const STRETCHES = 4;
/** They wait in line at the server, so a kill after the first cuts some of the others. */
const CORRECTIONS_AT_A_KILL = 6;
/** Requests around a kill or a halt. */
const BURST = 30;
const PROTECTION = { product: 'VX', contracts: 15, intervalMs: 60_000 };
const REGULAR_HOURS = { hours: '08:30-15:00', extended_close: '16:00', settlement_time: '15:00' };

export class Day {
  readonly date: IsoDate;
  private readonly stage: Stage;
  private readonly size: Size;
  private readonly dice: Dice;

  constructor(date: IsoDate, stage: Stage, size: Size, dice: Dice) {
    this.date = date;
    this.stage = stage;
    this.size = size;
    this.dice = dice;
  }

  /** Up to the settlement time. */
  async trade(): Promise<void> {
    const { desk } = this.stage;
    await this.prepare();
    await desk.setFutures({ hours: '12:00-15:00' });
    await this.bid('VX/K6', 22 * POINT);
    await this.stretch();
    await desk.setFutures(REGULAR_HOURS);
    await this.bid(IDLE_FUTURE, 30 * POINT);
    await this.settleYesterdayAgain();
    await this.stretch();
    for (let kill = 0; kill < this.size.kills; kill++) await this.crash();
    await this.stretch();
    await this.circuitBreaker();
    await this.stretch();
  }

  /** The venue computes the prices, the desk overrides one, and then corrects trades that have cleared at them. */
  async settle(): Promise<void> {
    const { desk } = this.stage;
    await desk.setFutures({ settlement_time: '09:00' });
    await desk.settle(this.date, 'J6');
    await this.stretch();
  }

  /** The desk goes on correcting after the close. */
  async close(): Promise<void> {
    const { desk } = this.stage;
    await desk.setFutures({ hours: '08:30-09:00', extended_close: '09:00' });
    await desk.setFutures(REGULAR_HOURS);
    for (const hours of ['08:30-09:00', '08:30-15:15'])
      await desk.post('set-product', { name: 'SPX', parameters: { hours } });
    await this.correct(0);
  }

  private get firm(): NativeFirm {
    return this.stage.parties.nativeFirms[0] as NativeFirm;
  }

  private async prepare(): Promise<void> {
    const { parties, desk } = this.stage;
    const { feed, board } = parties;
    await parties.sync();
    const series = Object.keys(SERIES).map((symbol) => feed.market.symbols.get(symbol)?.definition.id ?? 0);
    for (const ratios of OPTION_SPREADS) {
      const legs = ratios.map((ratio, at) => ({ instrumentId: series[at], ratio }));
      await this.firm.session.request('createSpread', { legs });
    }
    await feed.sync();
    board.renew(feed.market);
    if (this.date !== DAYS[0]) return;
    for (const month of Object.keys(MONTHS)) await desk.settle(FRIDAY_BEFORE, month);
    await this.firm.session.request('setProtection', PROTECTION);
    for (const tph of Object.keys(FIX_FIRMS)) await desk.post('set-protection', { tph, ...PROTECTION });
  }

  /** A wild bid. The EFID has no protection, whose reject would come first. */
  private async bid(symbol: string, price: number): Promise<void> {
    const { session, account } = this.firm;
    const instrumentId = this.stage.parties.feed.market.symbols.get(symbol)?.definition.id;
    const terms = { instrumentId, price, quantity: 1, efid: efidsOf(account.tph)[1] };
    await session.request('order', { ...terms, side: 'BUY', type: 'LIMIT', timeInForce: 'IOC' }, symbol);
  }

  /** The firms share so many requests among the corrections. */
  private async correct(requests: number): Promise<void> {
    const { parties, desk } = this.stage;
    const count = Math.ceil(this.size.corrections / STRETCHES);
    for (let done = 0; done < count; done++)
      await Promise.all([desk.correct(this.date), parties.trade(requests / count)]);
  }

  /** The firms send half of their requests by themselves, and the rest while the desk corrects. */
  async stretch(): Promise<void> {
    const { parties, desk } = this.stage;
    const half = this.size.requests / STRETCHES / 2;
    await parties.trade(half);
    await this.correct(half);
    for (const tph of Object.keys(FIX_FIRMS)) await desk.post('set-protection', { tph, product: 'VX', reset: true });
  }

  /** On Wednesday, March has expired since. May is left alone, so the engine forgets its TAS trades at the close. */
  private async settleYesterdayAgain(): Promise<void> {
    const yesterday = DAYS[DAYS.indexOf(this.date) - 1];
    if (!yesterday) return;
    for (const month of yesterday < MARCH_EXPIRY ? ['H6', 'J6'] : ['J6'])
      await this.stage.desk.settle(yesterday, month);
  }

  private async crash(): Promise<void> {
    const { stage, date, dice } = this;
    const { parties, desk } = stage;
    const corrections = Array.from({ length: CORRECTIONS_AT_A_KILL }, () => desk.correct(date, true));
    const restart = async (): Promise<void> => {
      await parties.answers.more(1 + dice.below(BURST / 2));
      await Promise.all([stage.kill(), ...corrections]);
      await stage.start(date);
    };
    await Promise.race(corrections);
    await Promise.all([restart(), parties.trade(BURST)]);
    await parties.sync();
  }

  /** The firms are refused during the halt, and then queue for an auction. */
  private async circuitBreaker(): Promise<void> {
    const { parties, desk } = this.stage;
    await desk.post('circuit-breaker', { level: 1 });
    await Promise.all([desk.correct(this.date), parties.trade(BURST)]);
    for (const name of Object.keys(PRODUCTS)) await desk.post('resume', { name });
    await parties.trade(2 * BURST);
    for (const name of Object.keys(PRODUCTS)) await desk.post('open', { name, force: true });
  }
}
