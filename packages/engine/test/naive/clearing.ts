// Each side of a trade goes on the tape, and to clearing: at once, or for TAS, once its day has a settlement price.
import { report, saw } from './events.ts';
import { other } from './markets.ts';
import { countFills } from './protection.ts';

/** `party` is an order, or a side of a negotiated trade. */
export function keepFill(v, { session, efid, tag }, book, fill, leg) {
  const kept = { session: session.number, tag, efid, fill, leg, product: book.product.name };
  v.fills.push(kept);
  if (!book.contract) return;
  const { tradeId, packageId, side, quantity, price, condition, orderId, reportId } = fill;
  const clearsIn = book.future || book;
  kept.record = {
    ...{ tradeId, packageId, side, quantity, price, condition, orderId, reportId, efid, tph: session.tph },
    ...{ instrumentId: clearsIn.id, symbol: clearsIn.contract.symbol, businessDay: book.product.day.date, time: v.now },
  };
  countFills(v, book.product, efid);
  if (!book.future) return submit(v, kept, kept.record);
  kept.isTas = true;
  const settled = clearsIn.settlements.find(({ businessDay }) => businessDay === book.product.day.date);
  if (!settled) return;
  clearTas(v, kept, settled.price, book.product);
  saw(v, 'TAS clears at once');
}

export function submit(v, kept, record) {
  kept.cleared = record;
  v.clearing.push(record);
}

export function reverse(v, { cleared }, revision, { day }) {
  v.clearing.push({ ...cleared, side: other(cleared.side), correction: 'REVERSAL', revision, correctedOn: day.date });
}

/** Rule 404A(c). One that has cleared before is reversed first. */
export function clearTas(v, kept, settlementPrice, product) {
  const revision = kept.cleared ? (kept.cleared.revision ?? 0) + 1 : 0;
  if (kept.cleared) reverse(v, kept, revision, product);
  const record = { ...kept.record, price: settlementPrice + kept.fill.price, tasPrice: kept.fill.price };
  const { orderId, reportId, tradeId, instrumentId, side, quantity, price } = record;
  const settled = { orderId, reportId, tradeId, instrumentId, side, quantity, price, settlementPrice, revision };
  report(v, v.sessions[kept.session - 1], 'tasSettled', settled, { tag: kept.tag });
  const replacing = revision > 0 && { correction: 'REPLACEMENT', revision, correctedOn: product.day.date };
  submit(v, kept, { ...record, ...replacing });
  Object.assign(kept, { settlementPrice, clearedOn: product.day.date });
}
