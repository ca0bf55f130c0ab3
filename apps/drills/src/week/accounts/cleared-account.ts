import type { ClearingRecord, Price } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';

type Party = Pick<ClearingRecord, 'tradeId' | 'side' | 'tph' | 'efid' | 'quantity'> & { orderId?: number };
type Cleared = Party & Pick<ClearingRecord, 'businessDay' | 'symbol' | 'price' | 'tasPrice' | 'correction'>;

export function sideFact(
  { tradeId, side, tph, efid, orderId = 0, quantity }: Party,
  day: IsoDate,
  symbol: string,
): string {
  return `trade ${tradeId} of ${day}: ${tph} ${efid}, order ${orderId}, ${side} ${quantity} ${symbol}`;
}

export function priceFact(price: Price, tasPrice?: Price): string {
  return ` at ${price}${tasPrice === undefined ? '' : ` (TAS ${tasPrice})`}`;
}

/** The facts that clearing records leave standing. A reversal that undoes nothing stands as a fact of its own. */
export function standingRecords(records: readonly Cleared[]): string[] {
  const counts = new Map<string, number>();
  const strays: string[] = [];
  for (const record of records) {
    const isReversal = record.correction === 'REVERSAL';
    const party: Party = isReversal ? { ...record, side: record.side === 'BUY' ? 'SELL' : 'BUY' } : record;
    const fact = sideFact(party, record.businessDay, record.symbol) + priceFact(record.price, record.tasPrice);
    const count = (counts.get(fact) ?? 0) + (isReversal ? -1 : 1);
    if (count < 0) strays.push(`a stray reversal of ${fact}`);
    else counts.set(fact, count);
  }
  return [...strays, ...[...counts].flatMap(([fact, count]) => Array<string>(count).fill(fact))];
}
