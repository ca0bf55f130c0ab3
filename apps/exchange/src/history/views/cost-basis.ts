// What one firm's position in one contract cost, by the average-cost method.

import type { ClearingRecord, Price } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';

function contractsOf({ side, quantity }: ClearingRecord): number {
  return side === 'BUY' ? quantity : -quantity;
}

/** Amounts are prices times contracts. One that rests on a trade which the journal no longer has is NaN. */
export class CostBasis {
  /** What the firm held before the oldest trade that the journal has. */
  readonly opening: number;
  /** The last batch that has been counted. */
  through: number;
  /** Without the TAS trades that wait for their price. */
  net: number;
  /** Of `net`, so negative for a short position. */
  cost: number;
  /** The business day of the latest trade, and what that day's trades realised. */
  day: IsoDate = '';
  realised = 0;
  /** The TAS trades that wait for their price, by trade id. */
  readonly unsettled = new Map<number, { net: number; price: Price }>();

  constructor(opening = 0, through = 0) {
    this.opening = opening;
    this.through = through;
    this.net = opening;
    this.cost = opening === 0 ? 0 : NaN;
  }

  get tas(): number {
    return [...this.unsettled.values()].reduce((total, { net }) => total + net, 0);
  }

  /** A TAS trade as it trades, or its bust. */
  addTas(record: ClearingRecord): void {
    const { tradeId, price, correction } = record;
    const net = (this.unsettled.get(tradeId)?.net ?? 0) + contractsOf(record);
    if (correction === 'REVERSAL') this.unsettled.delete(tradeId);
    else this.unsettled.set(tradeId, { net, price });
  }

  /** A trade as it clears, at the price that it now has. A busted one has none. */
  add(record: ClearingRecord, price: Price | undefined): void {
    this.unsettled.delete(record.tradeId);
    if (price === undefined) return;
    if (record.businessDay > this.day) [this.day, this.realised] = [record.businessDay, 0];
    const contracts = contractsOf(record);
    const closed = contracts * this.net < 0 ? Math.sign(this.net) * Math.min(record.quantity, Math.abs(this.net)) : 0;
    if (closed !== 0) {
      const released = Math.round(this.cost * (closed / this.net));
      if (record.businessDay === this.day) this.realised += closed * price - released;
      this.cost = closed === this.net ? 0 : this.cost - released;
    }
    this.cost += (contracts + closed) * price;
    this.net += contracts;
  }
}
