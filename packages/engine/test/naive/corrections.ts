// Rule 416. A correction rewrites the tape, and all else is read off the tape again. Of the desk's action it uses only
// the trade's id, the price and the reason.
import assert from 'node:assert';
import { BLOCK_TICK, businessDayBefore, legRange, SECOND, sum } from '@legwork/rules';
import { clearTas, reverse, submit } from './clearing.ts';
import { publish, report, saw } from './events.ts';
import { bookWithId } from './orders.ts';
import { setsPrices, standing, statisticsOf, wholeId } from './records.ts';

export function reviewTrade(v, { product, tradeId }) {
  const reviewed = v.products.find(({ name }) => name === product);
  reviewed.review = { tradeId, businessDay: reviewed.day.date, from: v.sales.length, lastTradeId: v.lastTradeId };
}

/** What the legs come to for all the units of the spread, at the prices that `priceOf` gives. */
function costOfLegs(fills, priceOf) {
  const [{ fill: whole }] = fills;
  const legs = fills.filter(({ fill, leg }) => leg && fill.orderId === whole.orderId).map(({ fill }) => fill);
  return sum(legs.map((fill) => (fill.side === whole.side ? 1 : -1) * fill.quantity * priceOf(fill)));
}

/** The rules leave the legs' new prices free, if they add up. They are the engine's, and so is a refusal. */
function movedLegs(v, [whole, ...legs], fills, price, tick) {
  const prices = v.oracle.correctedPrices();
  if (!prices) return undefined;
  const cost = costOfLegs(fills, ({ tradeId }) => prices.get(tradeId));
  assert.equal(cost, price * whole.quantity, 'the legs add up to the new net price');
  for (const leg of legs) assert((prices.get(leg.tradeId) - leg.price) % tick === 0, 'a leg moves on its tick');
  saw(v, 'net price adjusted');
  return new Map([...prices, [whole.tradeId, price]]);
}

/** By trade id, or nothing if the adjustment is refused. */
function newPrices(v, { p }, sales, fills, tradeId, price) {
  const named = sales.find((sale) => sale.tradeId === tradeId);
  const isTas = fills.some((each) => each.isTas);
  const legTick = isTas ? p.tas_tick : p.leg_tick;
  if (price === named.price) return undefined;
  if (named.tradeId === sales[1]?.packageId) return movedLegs(v, sales, fills, price, legTick);
  const tick = !setsPrices(named) ? BLOCK_TICK : isTas || named.packageId ? legTick : p.tick.low;
  const { low, high } = legRange({ type: isTas ? 'TAS' : 'FUTURE' }, p);
  if (price % tick !== 0 || price < low || price > high) return undefined;
  const prices = new Map([[tradeId, price]]);
  if (named.condition !== 'SPREAD') return prices;
  const net = costOfLegs(fills, (fill) => prices.get(fill.tradeId) ?? fill.price) / sales[0].quantity;
  if (!Number.isInteger(net)) return undefined;
  saw(v, 'net price follows a leg');
  return prices.set(sales[0].tradeId, net);
}

function correctSales(v, sales, prices) {
  const changed = sales.filter((sale) => !prices || (prices.get(sale.tradeId) ?? sale.price) !== sale.price);
  const earlier = changed.map((sale) => ({ ...sale }));
  for (const sale of changed) Object.assign(sale, prices ? { price: prices.get(sale.tradeId) } : { busted: true });
  for (const sale of earlier.filter(({ unpublished }) => !unpublished)) {
    const book = bookWithId(v, sale.instrumentId);
    if (!book) continue;
    const statistics = statisticsOf(standing(v, book), sale.businessDay);
    const close = standing(v, book).findLast((each) => setsPrices(each) && each.businessDay < book.product.day.date);
    const previousClose = close && { businessDay: close.businessDay, price: close.price };
    const price = prices?.get(sale.tradeId);
    publish(v, book, 'corrected', { sale, busted: !prices, price, statistics, previousClose });
  }
}

function correctFill(v, product, kept, price, about) {
  const { fill, leg, tag, cleared, isTas, settlementPrice } = kept;
  const busted = price === undefined;
  const body = { ...about, fill: { ...fill, openQuantity: 0 }, leg, busted, price };
  report(v, v.sessions[kept.session - 1], 'corrected', body, { tag });
  Object.assign(kept, busted ? { busted } : { fill: { ...fill, price } });
  if (isTas) saw(v, `TAS ${busted ? 'busted' : 'adjusted'} ${cleared ? 'after' : 'before'} it cleared`);
  if (!cleared) return;
  if (isTas && !busted) {
    kept.isFinal ||= kept.clearedOn < businessDayBefore(product.day.date, product.p);
    return clearTas(v, kept, settlementPrice, product);
  }
  const revision = isTas ? (cleared.revision ?? 0) + 1 : about.revision;
  reverse(v, kept, revision, product);
  if (!busted)
    submit(v, kept, { ...cleared, price, correction: 'REPLACEMENT', revision, correctedOn: product.day.date });
}

export function correctTrade(v, { trade: { id }, tradeId, price, reason }) {
  const sales = v.sales.filter((sale) => wholeId(sale) === id).sort((a, b) => a.tradeId - b.tradeId);
  const fills = v.fills.filter(({ fill }) => wholeId(fill) === id);
  const [{ businessDay, busted, revision: earlier = 0 }] = sales;
  const product = v.products.find(({ name }) => name === sales[0].product);
  const { review, day, begunDay, p } = product;
  product.review = undefined;
  if (review.businessDay !== day.date) return saw(v, 'review ended by the close');
  if (busted) return saw(v, 'a bust is final');
  if (businessDay < businessDayBefore(begunDay, p)) return saw(v, 'too old to correct');
  const prices = price === undefined ? undefined : newPrices(v, product, sales, fills, tradeId, price);
  if (price !== undefined && !prices) return saw(v, 'adjustment refused');

  const about = { text: reason, revision: earlier + 1, businessDay };
  for (const sale of sales) sale.revision = about.revision;
  correctSales(v, sales, prices);
  for (const kept of fills) {
    const next = prices && (prices.get(kept.fill.tradeId) ?? kept.fill.price);
    if (next !== kept.fill.price) correctFill(v, product, kept, next, about);
  }
  const kind = !setsPrices(sales[0]) ? 'negotiated' : sales.length > 1 ? 'spread' : 'simple';
  saw(v, `${kind} trade ${prices ? 'adjusted' : 'busted'}`);
  if (earlier > 0) saw(v, 'corrected again');
  if (businessDay < day.date) saw(v, "an earlier day's trade corrected");
  if (v.sales.slice(review.from).some((later) => later.instrumentId === sales[0].instrumentId))
    saw(v, 'trades during a review');
  if (v.now < day.settlement && sales[0].time >= day.settlement - 30 * SECOND)
    saw(v, 'corrected in the last 30 seconds');
}
