// What a correction does to each side of a trade: its report, its order's totals, its position and its clearing.

import type { ClearingRecord, Fill, FixOrder, PastFill, Price } from '@legwork/protocol';
import { rootOf } from '@legwork/rules';
import { present } from '../../assert.ts';
import { fixOrderOf } from '../../events/fix-reports.ts';
import {
  addToPosition,
  announceTasFill,
  clearAtSettlement,
  reversalOf,
  reverseTasFill,
  submit,
} from '../../matching/trades/clearing.ts';
import { direction } from '../../state/order.ts';
import type { TasFill } from '../../state/pending.ts';
import type { Session } from '../../state/session.ts';
import type { Steps } from '../../state/work.ts';
import { checkpoint, countLooks } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import type { Correction } from './sales.ts';

/** One fill, and its price from now on. A busted fill has none. */
interface Change {
  session: Session;
  past: PastFill;
  fill: Fill;
  price: Price | undefined;
  /** Counted for each print, so that a FIX correction refers to a report that was sent. */
  revision: number;
}

/** Nothing returns to the book. A FIX order shrinks by a busted fill, since its CumQty and LeavesQty must add up. */
function correctOrder(venue: Venue, { session, past, fill, price }: Change): FixOrder | undefined {
  const open = session.tph && venue.orders.index.byId(session.tph, fill.orderId);
  const change = fill.quantity * ((price ?? 0) - fill.price);
  if (open) {
    const shrinks = price === undefined && session.fix !== undefined;
    if (open.terms.type !== 'QUOTE' && (shrinks || price !== undefined)) {
      open.notional = (open.notional ?? 0) + change;
      if (shrinks) open.quantity -= fill.quantity;
    }
    return fixOrderOf(open);
  }
  const ended = session.fix?.past.ended(fill.orderId) ?? past.order;
  if (!ended?.order) return undefined;
  const filled = Math.max(0, ended.order.filled - (price === undefined ? fill.quantity : 0));
  ended.order = { ...ended.order, filled };
  ended.notional = filled === 0 ? '' : String(Number(ended.notional) + change);
  if (ended.canceled === 'UNSPECIFIED' && filled < ended.order.quantity) ended.canceled = 'DESK';
  return ended;
}

function clearAgain(venue: Venue, { product }: Correction, { session, past, price, revision }: Change): void {
  if (!past.cleared) return;
  const correctedOn = product.day.date;
  submit(venue, reversalOf(past.cleared, revision, correctedOn), session.tph);
  if (price !== undefined)
    submit(venue, { ...past.cleared, price, correction: 'REPLACEMENT', revision, correctedOn }, session.tph);
}

/** One that is no longer kept has cleared, and the journal says on what price. */
function tasFillOf(venue: Venue, future: string, { session, past, fill }: Change): TasFill | undefined {
  const fills = venue.tasFills.get(future) ?? [];
  countLooks(fills.length);
  const kept = fills.find(({ record }) => record.tradeId === fill.tradeId && record.side === fill.side);
  if (kept || !past.cleared) return kept;
  const { price, revision } = past.cleared;
  const record: ClearingRecord = {
    ...past.cleared,
    price: fill.price,
    tasPrice: undefined,
    correction: 'UNSPECIFIED',
    revision: 0,
    correctedOn: '',
  };
  return {
    session,
    tag: past.tag,
    record,
    announced: true,
    settlementPrice: price - fill.price,
    clearedOn: '',
    clearings: revision + 1,
  };
}

function correctTasFill(venue: Venue, { product, trade }: Correction, tas: TasFill, price: Price | undefined): void {
  const { record, settlementPrice } = tas;
  const today = product.day.date;
  announceTasFill(venue, tas);
  reverseTasFill(venue, tas, today);
  if (price !== undefined) {
    tas.record = { ...record, price };
    if (settlementPrice !== undefined) clearAtSettlement(venue, tas, settlementPrice, today);
    return;
  }
  venue.notices.post('tasFill', reversalOf(record, trade.revision + 1, today));
  const others = venue.tasFills.get(record.symbol)?.filter((other) => other !== tas) ?? [];
  if (others.length > 0) venue.tasFills.set(record.symbol, others);
  else venue.tasFills.delete(record.symbol);
}

function correctClearing(venue: Venue, correction: Correction, symbol: string, change: Change): void {
  const { product } = correction;
  const { session, past, fill, price } = change;
  const isTas = rootOf(symbol) === product.parameters.tas_root;
  const tas = isTas ? tasFillOf(venue, product.name + symbol.slice(symbol.indexOf('/')), change) : undefined;
  if (tas) correctTasFill(venue, correction, tas, price);
  else clearAgain(venue, correction, change);
  const book = venue.books.get(fill.instrumentId);
  const efid = session.tph?.efid(past.efid);
  if (price === undefined && efid && book?.isSpread === false)
    addToPosition(book, efid, -direction(fill.side) * fill.quantity);
}

/** Each spread's fill is followed by its legs', as when it traded. It returns how many fills changed. */
export function* correctFills(venue: Venue, correction: Correction): Steps<number> {
  const { trade, prices, text } = correction;
  const { businessDay } = trade;
  const symbols = new Map(trade.prints.map(({ instrumentId, symbol }) => [instrumentId, symbol]));
  const revisions = new Map(trade.prints.map(({ sale, revision }) => [sale?.tradeId, revision]));
  const orders = new Map<number, FixOrder | undefined>();
  let count = 0;
  for (const past of trade.fills) {
    const fill = present(past.fill, "a trade's fill");
    const price = prices && (prices.get(fill.tradeId) ?? fill.price);
    if (price === fill.price) continue;
    const { leg, tag, efid, account } = past;
    const revision = (revisions.get(fill.tradeId) ?? 0) + 1;
    const change = { session: venue.session(past.session), past, fill, price, revision };
    const symbol = symbols.get(fill.instrumentId) ?? '';
    if (!leg && fill.orderId !== 0) orders.set(fill.orderId, correctOrder(venue, change));
    const body = { fill, leg, busted: price === undefined, price, text, revision, businessDay };
    if (change.session.isHeardInFix)
      venue.reports.fix.corrected(change.session, body, orders.get(fill.orderId), {
        symbol,
        businessDay,
        efid,
        account,
      });
    venue.reports.send(change.session, 'corrected', body, tag);
    correctClearing(venue, correction, symbol, change);
    count++;
    if (checkpoint()) yield;
  }
  return count;
}
