// The desk's two actions for a bust or an adjustment, made from a tape as the server makes them from its journal.
import { desk } from './flow.ts';
import { standing, statisticsOf, wholeId } from './records.ts';

const printsOf = (tape, id) => tape.sales.filter((sale) => wholeId(sale) === id).sort((a, b) => a.tradeId - b.tradeId);
const instrumentsOf = (prints) => [...new Set(prints.map((sale) => sale.instrumentId))];

/** Mostly a recent trade. Now and then, one that has been corrected before, a rare kind, or any. */
export function someSale(tape, d) {
  const recent = tape.sales.slice(-150);
  const choices = {
    latest: recent.slice(-4),
    corrected: recent.filter((sale) => sale.revision > 0),
    negotiated: recent.filter((sale) => sale.condition === 'BLOCK' || sale.condition === 'ECRP'),
    spread: recent.filter((sale) => sale.symbol.includes(':')),
    tas: recent.filter((sale) => sale.symbol.includes('T/')),
    any: tape.sales,
  };
  return d.pick(choices[d.weighted({ latest: 4, corrected: 1, negotiated: 2, spread: 2, tas: 4, any: 2 })]);
}

export function reviewOf(tape, sale) {
  const tradeId = wholeId(sale);
  return desk('reviewTrade', { product: sale.product, tradeId, instrumentIds: instrumentsOf(printsOf(tape, tradeId)) });
}

/** `lastTradeId` is the venue's when the review began. */
export function correctionOf(tape, d, sale, lastTradeId) {
  const id = wholeId(sale);
  const prints = printsOf(tape, id);
  const { product, businessDay, revision, busted } = sale;
  const fills = tape.fills.filter(({ fill }) => wholeId(fill) === id);
  const trade = {
    ...{ id, product, businessDay, revision, busted },
    prints: prints.map((each) => ({ ...each, sale: { ...each } })),
    fills: fills.map((each) => ({ ...each, fill: { ...each.fill, openQuantity: 0 } })),
  };
  const otherSales = instrumentsOf(prints).map((instrumentId) => {
    const others = standing(tape, { id: instrumentId }).filter((each) => wholeId(each) !== id);
    const between = (first, last) =>
      statisticsOf(
        others.filter(({ tradeId }) => tradeId >= first && tradeId <= last),
        businessDay,
      );
    return { instrumentId, before: between(0, id), after: between(id, lastTradeId) };
  });
  const price = d.chance(0.45)
    ? undefined
    : sale.price + d.int(-3, 3) * d.pick(sale.symbol.includes('T/') ? [100] : [500, 500, 500, 100, 50]);
  return desk('correctTrade', { trade, tradeId: sale.tradeId, price, reason: 'in error', otherSales });
}
