import { ConnectionError, type HttpClient, RejectedError } from '@legwork/client';
import type { Dice } from '@legwork/harness';
import { formatPrice, type Price } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import type { Account, Execution } from '../accounts/account.ts';
import { type Instruction, settlementKey } from '../evidence.ts';
import { DAYS, MONTHS } from '../setting.ts';
import type { Parties } from './parties.ts';

/** Wider than the firms trade, so that an adjustment makes a high or a low, and a second one unmakes it. */
const ADJUSTMENT_TICKS = 8;
/** One correction in so many is made while a firm trades in the same book. */
const CROWDED_EVERY = 7;
const SETTLEMENT_RANGE = 1500;
/** An adjustment may also be to the price that the trade has, or to one that its legs cannot add up to. */
const FAIR_REFUSALS = /^TRADE_FINAL|^TICK|^PRICE_RANGE|already$/;

type Aim = (execution: Execution, today: IsoDate) => boolean;

/** The Trade Desk, which keeps a record of what it asked for. */
export class Desk {
  readonly instructions: Instruction[] = [];
  readonly settlements = new Map<string, Price>();
  private readonly http: HttpClient;
  private readonly parties: Parties;
  private readonly dice: Dice;
  private readonly aims: Aim[];
  private turn = 0;

  constructor(http: HttpClient, parties: Parties, dice: Dice) {
    this.http = http;
    this.parties = parties;
    this.dice = dice;
    const isTas = ({ instrumentId }: Execution): boolean => parties.board.get(instrumentId).type === 'TAS';
    const inFix = (tph: string, part: string) => (each: Execution) => each.tph === tph && each.part === part;
    // They are odd in number, so each is busted in one round of them, and adjusted in the next.
    this.aims = [
      ({ part }) => part === 'simple',
      ({ part }) => part === 'spread',
      ({ part }) => part === 'leg',
      ({ part }) => part === 'block',
      isTas,
      inFix('DELTA', 'spread'),
      inFix('DELTA', 'leg'),
      inFix('EPSILON', 'simple'),
      ({ amendments }) => amendments.length > 0,
      ({ day }, today) => day < today,
      (each, today) => isTas(each) && each.day < today,
    ];
  }

  post(action: string, body: object): Promise<unknown> {
    return this.http.post(`/desk/${action}`, body);
  }

  /** For both futures products. */
  async setFutures(parameters: Record<string, string>): Promise<void> {
    for (const name of ['VX', 'VXM']) await this.post('set-product', { name, parameters });
  }

  async settle(businessDay: IsoDate, month: string): Promise<void> {
    const symbol = `VX/${month}`;
    const price = (MONTHS[month] as Price) + this.dice.below(2 * SETTLEMENT_RANGE) - SETTLEMENT_RANGE;
    await this.post('settle', { symbol, businessDay, price: formatPrice(price) });
    this.settlements.set(settlementKey(businessDay, symbol), price);
  }

  /** Busts or adjusts a trade of the next kind. Only a kill may leave it without an answer. */
  async correct(today: IsoDate, mayBeCut = false): Promise<void> {
    const { dice, aims, instructions } = this;
    const { board } = this.parties;
    const turn = this.turn++;
    const target = this.find(aims[turn % aims.length] as Aim, today);
    if (!target) return;
    const { tradeId, instrumentId } = target;
    const price = turn % 2 === 0 ? board.near(dice, board.get(instrumentId), ADJUSTMENT_TICKS) : undefined;
    const instruction: Instruction = { tradeId, price, reason: `case ${turn}`, outcome: 'done' };
    const body = { tradeId, reason: instruction.reason };
    instructions.push(instruction);
    try {
      const answer =
        price === undefined ? this.post('bust', body) : this.post('adjust', { ...body, price: formatPrice(price) });
      await (turn % CROWDED_EVERY === 0 && !mayBeCut ? this.parties.crowd(instrumentId, answer) : answer);
    } catch (error) {
      if (error instanceof RejectedError && FAIR_REFUSALS.test(error.message)) instruction.outcome = 'refused';
      else if (error instanceof ConnectionError && mayBeCut) instruction.outcome = 'cut';
      else throw new Error(`${JSON.stringify(instruction)} failed with ${(error as Error).message}`);
    }
  }

  /** Often the newest or the oldest, which a day's last or open price comes from. */
  private find(aim: Aim, today: IsoDate): Execution | undefined {
    const { dice } = this;
    const accounts: Account[] = [...this.parties.nativeFirms, ...this.parties.fixFirms].map(({ account }) => account);
    const earliest = DAYS[DAYS.indexOf(today) - 1] ?? '';
    const found = accounts.flatMap(({ executions }) =>
      executions.filter((each) => each.day >= earliest && (!each.isBusted || dice.chance(0.2)) && aim(each, today)),
    );
    if (dice.chance(0.6)) return dice.pick(found);
    found.sort((a, b) => a.tradeId - b.tradeId);
    return dice.chance(0.7) ? found.at(-1) : found.find(({ day }) => day === found.at(-1)?.day);
  }
}
