import type { SessionOptions } from '@legwork/client';
import { type Dice, Witness } from '@legwork/harness';
import type { Instrument } from '@legwork/protocol';
import { NativeAccount } from '../accounts/native-account.ts';
import { efidsOf } from '../setting.ts';
import type { Board } from './board.ts';

const MOST_OPEN_ORDERS = 60;
/** The least that VXM takes. */
const BLOCK_SIZE = 2000;

/** Sends orders, quotes and blocks at random. */
export class NativeFirm extends Witness {
  readonly account: NativeAccount;
  private readonly dice: Dice;
  private readonly board: Board;

  constructor(options: SessionOptions, dice: Dice, board: Board) {
    super(options);
    this.account = new NativeAccount(options.session);
    this.dice = dice;
    this.board = board;
    this.session.on('report', (report) => this.account.take(report));
  }

  /** Resolves at the answer. */
  act(contra: NativeFirm): Promise<unknown> {
    const { dice, board, session, open } = this;
    const roll = dice.below(100);
    if (roll < 3 && contra !== this) return this.block(contra);
    if (roll < 13) return this.quote(dice.pick(board.contracts));
    if (open.size === 0 || (roll >= 30 && open.size < MOST_OPEN_ORDERS)) return this.order(board.pick(dice));
    const { orderId, instrumentId } = dice.pick([...open.values()]);
    if (roll >= 22) return session.request('cancel', { orderId });
    const price = board.near(dice, board.get(instrumentId));
    return session.request('replace', { orderId, quantity: 1 + dice.below(12), price });
  }

  /** Buys and sells at one price, and so trades with itself if with nobody else. */
  cross(instrumentId: number): Promise<unknown> {
    const { dice, board, session } = this;
    const terms = {
      instrumentId,
      quantity: 1,
      price: board.near(dice, board.get(instrumentId)),
      type: 'LIMIT',
    } as const;
    return Promise.all([
      session.request('order', { ...terms, side: 'BUY', timeInForce: 'DAY' }),
      session.request('order', { ...terms, side: 'SELL', timeInForce: 'IOC' }),
    ]);
  }

  private async order(instrument: Instrument): Promise<void> {
    const { dice, session } = this;
    const efid = dice.pick(efidsOf(this.account.tph));
    const { kind, body } = await session.request('order', {
      instrumentId: instrument.id,
      side: dice.pick(['BUY', 'SELL'] as const),
      quantity: 1 + dice.below(9),
      price: this.board.near(dice, instrument),
      type: 'LIMIT',
      timeInForce: dice.pick(['DAY', 'DAY', 'DAY', 'GTC', 'IOC'] as const),
      efid,
    });
    if (kind === 'rejected' && body.reason === 'PROTECTION')
      await session.request('setProtection', { product: instrument.product, efid, reset: true });
  }

  private quote(instrument: Instrument): Promise<unknown> {
    const { dice, board } = this;
    const [bid, offer] = [board.near(dice, instrument), board.near(dice, instrument)].sort((a, b) => a - b);
    const sizes = { bidQuantity: 1 + dice.below(9), offerQuantity: 1 + dice.below(9) };
    return this.session.request('quotes', { quotes: [{ instrumentId: instrument.id, bid, offer, ...sizes }] });
  }

  /** In a future or a TAS book, or in both legs of a spread of those. */
  private async block(contra: NativeFirm): Promise<void> {
    const { dice, board } = this;
    const { id, legs: ofSpread } = dice.pick(
      [...board.contracts, ...board.spreads].filter(({ product }) => product !== 'SPX'),
    );
    const legs = (ofSpread[0] ? ofSpread : [{ instrumentId: id, ratio: 1 }]).map(({ instrumentId, ratio }) => ({
      instrumentId,
      side: ratio > 0 ? ('BUY' as const) : ('SELL' as const),
      quantity: BLOCK_SIZE * Math.abs(ratio),
      price: board.near(dice, board.get(instrumentId)),
    }));
    const contraTph = contra.account.tph;
    const { kind, body } = await this.session.request('reportTrade', { condition: 'BLOCK', contraTph, legs });
    if (kind === 'negotiation')
      await contra.session.request('answerTrade', { reportId: body.reportId, answer: 'CONFIRM' });
  }
}
