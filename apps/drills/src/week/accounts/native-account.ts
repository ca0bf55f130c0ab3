import type { Fill, FillCorrected, ServerMessage } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { businessDayAt, efidsOf } from '../setting.ts';
import { Account, type Execution } from './account.ts';

/** From a native trading session's reports. */
export class NativeAccount extends Account {
  /** By order. Quotes and blocks use the firm's first EFID. */
  private readonly efids = new Map<number, string>();
  private lastFill: Execution | undefined;

  take({ kind, body, time }: ServerMessage): void {
    if (kind === 'accepted') this.efids.set(body.orderId, body.efid);
    else if (kind === 'fill') this.lastFill = this.fill(body, body.reportId ? 'block' : 'simple', time);
    else if (kind === 'legFill') this.legFill(body, time);
    else if (kind === 'corrected') this.correct(body, time);
    else if (kind === 'tasSettled') {
      const execution = this.find(body.tradeId, body.side);
      if (execution?.isBusted === false && execution.quantity === body.quantity) execution.settled = body.price;
      else this.oddities.push(`trade ${body.tradeId} was settled, and no such fill stands`);
    }
  }

  private fill(fill: Fill, part: Execution['part'], time: Time): Execution {
    const { tradeId, side, orderId, instrumentId, quantity, price } = fill;
    const efid = this.efids.get(orderId) ?? (efidsOf(this.tph)[0] as string);
    return this.add({ tradeId, side, efid, orderId, instrumentId, quantity, price, day: businessDayAt(time), part });
  }

  /** Only the legs that follow a fill show that it is a spread's. */
  private legFill(fill: Fill, time: Time): void {
    const spread = this.lastFill;
    const leg = this.fill(fill, 'leg', time);
    if (spread?.tradeId !== fill.packageId) this.oddities.push(`leg ${fill.tradeId} does not follow its spread`);
    else Object.assign(spread, { part: 'spread', legs: [...spread.legs, leg] });
  }

  private correct({ fill, busted, price, text, businessDay }: FillCorrected, time: Time): void {
    const known = fill && this.find(fill.tradeId, fill.side);
    if (known && known.price === fill.price && known.quantity === fill.quantity && known.day === businessDay)
      this.amend(known, { reason: text, price: busted ? undefined : price, time });
    else this.oddities.push(`a correction is of ${JSON.stringify(fill)} on ${businessDay}, which does not stand`);
  }
}
