// Every trade clears as one record for each leg and side.

import type { ClearingRecord, Price, Side } from '@legwork/protocol';
import type { IsoDate } from '@legwork/rules';
import type { ClearingLabels } from '../../events/encoders.ts';
import type { ContractBook, Position } from '../../state/book.ts';
import type { Efid, Tph } from '../../state/firm.ts';
import { direction, opposite, type Party } from '../../state/order.ts';
import type { TasFill } from '../../state/pending.ts';
import type { Venue } from '../../venue.ts';
import type { Trade } from './prints.ts';
import { countForProtection } from './protection.ts';

export function submit(venue: Venue, record: ClearingRecord, tph: Tph | undefined, labels?: ClearingLabels): void {
  const { clearing, reports, clearingSessions } = venue;
  clearing.add(record, labels);
  if (tph !== undefined && tph.dropCopies.length > 0) reports.cleared(tph.dropCopies, record, labels);
  if (clearingSessions.length > 0) reports.cleared(clearingSessions, record, labels);
}

/** The record that undoes one, in the correction with this number. */
export function reversalOf(record: ClearingRecord, revision: number, correctedOn: IsoDate): ClearingRecord {
  return { ...record, side: opposite(record.side), correction: 'REVERSAL', revision, correctedOn };
}

/** As the clearing house has it. */
export function clearedAs({ record }: TasFill, settlementPrice: Price): ClearingRecord {
  return { ...record, price: settlementPrice + record.price, tasPrice: record.price };
}

/** Takes back what a TAS fill has cleared as, if it has cleared. */
export function reverseTasFill(venue: Venue, fill: TasFill, today: IsoDate): void {
  const { settlementPrice, clearings, session } = fill;
  if (settlementPrice !== undefined)
    submit(venue, reversalOf(clearedAs(fill, settlementPrice), clearings, today), session.tph);
}

/** Look-ups and positions count a TAS fill from its trade, and not from its settlement. */
export function announceTasFill(venue: Venue, fill: TasFill): void {
  if (!fill.announced) venue.notices.post('tasFill', fill.record);
  fill.announced = true;
}

/** Rule 404A(c): a TAS trade is restated and cleared in the future, at the settlement price plus its own. */
export function clearAtSettlement(venue: Venue, fill: TasFill, settlementPrice: Price, today: IsoDate): void {
  const { session, tag, clearings: revision } = fill;
  const record = clearedAs(fill, settlementPrice);
  const { orderId, reportId, tradeId, instrumentId, side, quantity, price } = record;
  const settled = { orderId, reportId, tradeId, instrumentId, side, quantity, price, settlementPrice, revision };
  announceTasFill(venue, fill);
  if (session.isHeardInFix) venue.reports.fix.trade(session, { kind: 'tasSettled', body: settled }, record);
  venue.reports.send(session, 'tasSettled', settled, tag);
  submit(
    venue,
    revision === 0 ? record : { ...record, correction: 'REPLACEMENT', revision, correctedOn: today },
    session.tph,
  );
  Object.assign(fill, { settlementPrice, clearedOn: today, clearings: revision + 1 });
}

export function keepTasFill(venue: Venue, fill: TasFill): void {
  const kept = venue.tasFills.get(fill.record.symbol) ?? [];
  kept.push(fill);
  venue.tasFills.set(fill.record.symbol, kept);
}

export function addToPosition(book: ContractBook, efid: Efid, contracts: number): void {
  for (let position: Position | undefined = book.position(efid); position !== undefined; position = position.ofTph)
    position.net += contracts;
}

export function clear(venue: Venue, party: Party, side: Side, trade: Trade<ContractBook>, reportId = 0): void {
  const { efid, session, tag } = party;
  const { book, quantity } = trade;
  addToPosition(book, efid, direction(side) * quantity);
  // Rule 513A(g) exempts negotiated trades.
  if (book.product.protections.size > 0 && reportId === 0) countForProtection(venue, book, efid, quantity);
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
    correction: 'UNSPECIFIED',
    revision: 0,
    correctedOn: '',
  };
  if (!book.isTas) {
    submit(venue, record, efid.tph, venue.clearing.labelsOf(book, efid));
    return;
  }
  const fill = { session, tag, record, announced: false, settlementPrice: undefined, clearedOn: '', clearings: 0 };
  keepTasFill(venue, fill);
  announceTasFill(venue, fill);
  if (settlement?.businessDay === record.businessDay)
    clearAtSettlement(venue, fill, settlement.price, record.businessDay);
}
