// Every trade clears as one record for each leg and side.
import type { ClearingRecord, Price, Side } from '@legwork/protocol';
import type { ContractBook } from '../../state/book.ts';
import type { Tph } from '../../state/firm.ts';
import { direction, type Party } from '../../state/order.ts';
import type { TasFill } from '../../state/pending.ts';
import type { Venue } from '../../venue.ts';
import type { Trade } from './prints.ts';

function submit(venue: Venue, record: ClearingRecord, tph: Tph | undefined): void {
  venue.clearing.add(record);
  if (tph) venue.reports.broadcast(tph.dropCopies, 'cleared', record);
  venue.reports.broadcast(venue.clearingSessions, 'cleared', record);
}

/** Rule 404A(c): a TAS trade is restated and cleared in the future, at the settlement price plus its own. */
export function clearAtSettlement(venue: Venue, { session, tag, record }: TasFill, settlementPrice: Price): void {
  const { orderId, reportId, tradeId, instrumentId, side, quantity } = record;
  const price = settlementPrice + record.price;
  const settled = { orderId, reportId, tradeId, instrumentId, side, quantity, price, settlementPrice };
  if (session.isHeardInFix) venue.reports.fix.trade(session, { kind: 'tasSettled', body: settled }, record);
  venue.reports.send(session, 'tasSettled', settled, tag);
  submit(venue, { ...record, price, tasPrice: record.price }, session.tph);
}

export function holdTasFill(venue: Venue, fill: TasFill): void {
  const waiting = venue.tasFills.get(fill.record.symbol) ?? [];
  waiting.push(fill);
  venue.tasFills.set(fill.record.symbol, waiting);
}

export function clear(venue: Venue, party: Party, side: Side, trade: Trade<ContractBook>, reportId = 0): void {
  const { efid, session, tag } = party;
  const { book, quantity } = trade;
  book.position(efid).net += direction(side) * quantity;
  book.position(efid.tph).net += direction(side) * quantity;
  const { id: instrumentId, symbol, settlement } = book.clearsIn;
  const record: ClearingRecord = {
    tradeId: trade.id,
    packageId: trade.packageId,
    businessDay: book.product.day.date,
    time: venue.now,
    instrumentId,
    symbol,
    side,
    quantity,
    price: trade.price,
    tph: efid.tph.name,
    efid: efid.name,
    account: party.account,
    orderId: party.id,
    reportId,
    condition: trade.condition,
    tasPrice: undefined,
  };
  if (!book.isTas) submit(venue, record, efid.tph);
  else if (settlement?.businessDay === record.businessDay)
    clearAtSettlement(venue, { session, tag, record }, settlement.price);
  else holdTasFill(venue, { session, tag, record });
}
