import { type Dice, type FixOptions, type FixTags, fixTime, type HeardFix, tagsText } from '@legwork/harness';
import { formatPrice, type Instrument } from '@legwork/protocol';
import { FixAccount } from '../accounts/fix-account.ts';
import { efidsOf, QUOTE_ID } from '../setting.ts';
import type { Board } from './board.ts';
import { FixListener } from './fix-listener.ts';

const MOST_OPEN_ORDERS = 60;
/** TimeInForce. */
const [DAY, GTC, IOC] = [0, 1, 3];

/** Trades, replaces and cancels at random. In 4.4 it quotes too, and orders spreads by their legs, mostly reversed. */
export class FixFirm extends FixListener {
  readonly account: FixAccount;
  private readonly dice: Dice;
  private readonly board: Board;
  /** The last report of each open order. */
  private readonly open = new Map<string | undefined, HeardFix>();

  constructor(options: FixOptions, dice: Dice, board: Board) {
    super(options, options.senderCompId);
    this.account = new FixAccount(this.tph);
    this.dice = dice;
    this.board = board;
  }

  /** Resolves at the answer. */
  act(): Promise<unknown> {
    const { dice, board, open } = this;
    const roll = dice.below(100);
    if (this.is44 && dice.chance(0.1)) this.quote(dice.pick(board.contracts));
    if (open.size === 0 || (roll >= 20 && open.size < MOST_OPEN_ORDERS)) return this.order(board.pick(dice));
    const order = dice.pick([...open.values()]);
    const naming = { 41: order[11], 54: order[54], 55: order[55] };
    const instrument = board.get(Number(order[48]));
    if (roll >= 10 || (this.is44 && instrument.type === 'SPREAD')) return this.ask('F', naming);
    return this.ask('G', { ...naming, 38: 1 + dice.below(12), 40: 2, 44: formatPrice(board.near(dice, instrument)) });
  }

  protected override hear(message: HeardFix): void {
    super.hear(message);
    this.account.take(message);
    if (message.kind !== '8' || message[442] === '2' || message[11] === QUOTE_ID) return;
    if (Number(message[151]) > 0) this.open.set(message[37], message);
    else this.open.delete(message[37]);
  }

  private get is44(): boolean {
    return this.options.version === '4.4';
  }

  private ask(type: string, tags: FixTags, groups = ''): Promise<HeardFix> {
    const handling = this.is44 || type === 'F' ? undefined : 1;
    return this.request(
      type,
      String(this.asked.length + 1),
      tagsText({ ...tags, 21: handling, 60: fixTime() }) + groups,
    );
  }

  /** It waits for no acknowledgement. */
  private quote(instrument: Instrument): void {
    const { dice, board } = this;
    const [bid, offer] = [board.near(dice, instrument), board.near(dice, instrument)]
      .sort((a, b) => a - b)
      .map((price) => formatPrice(price));
    const entry = `299=1|55=${instrument.symbol}|132=${bid}|133=${offer}|134=${1 + dice.below(9)}|135=${1 + dice.below(9)}|`;
    this.session.request('i', `117=${QUOTE_ID}|296=1|302=1|295=1|${entry}`);
  }

  private order(instrument: Instrument): Promise<unknown> {
    const { dice, board } = this;
    const [efid, price] = [dice.pick(efidsOf(this.tph)), board.near(dice, instrument)];
    const party = this.is44 ? `453=1|448=${efid}|447=D|452=1|` : `76=${efid}|`;
    const terms = { 38: 1 + dice.below(9), 40: 2, 54: 1 + dice.below(2), 59: dice.pick([DAY, DAY, DAY, GTC, IOC]) };
    if (!this.is44 || instrument.type !== 'SPREAD')
      return this.ask('D', { ...terms, 44: formatPrice(price), 55: instrument.symbol }, party);
    const sign = dice.pick([1, -1, -1]);
    const legs = instrument.legs.map(
      ({ instrumentId, ratio }) =>
        `600=${board.get(instrumentId).symbol}|623=${Math.abs(ratio)}|624=${sign * ratio > 0 ? 1 : 2}|`,
    );
    const groups = `${party}555=${legs.length}|${legs.join('')}`;
    return this.ask('AB', { ...terms, 44: formatPrice(sign * price), 55: '[N/A]' }, groups);
  }
}
