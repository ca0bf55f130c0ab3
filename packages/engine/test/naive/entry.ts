// What an accepted order does: it trades, then rests, waits or is cancelled.
import { bandWidth, limitBand, roundDown, roundUp } from '@legwork/rules';
import { takeLevel } from './contracts.ts';
import { cancel, describe, report, saw, tentatively } from './events.ts';
import { beforeLimitOrder, enterMarketOrder, sweep } from './market-orders.ts';
import { allows, best, derived, hasThreshold, implied, isSpread, left, other, sign } from './markets.ts';
import { pullTripped } from './protection.ts';
import { takeSpreadStep } from './spreads.ts';

export const isImmediate = (order) => order.timeInForce === 'IOC' || order.timeInForce === 'FOK';

/** Trades as far as `limit`. An order that must fill whole does so, or does nothing. */
export function match(v, order, limit, step = isSpread(order.book) ? takeSpreadStep : takeLevel) {
  if (isSpread(order.book))
    order.book.derivedAtStart = { BUY: derived(order.book, 'BUY'), SELL: derived(order.book, 'SELL') };
  const takeAll = () => {
    while (order.place !== 'gone' && step(v, order, limit));
    return left(order) === 0;
  };
  if (!order.allOrNone && order.timeInForce !== 'FOK') takeAll();
  else saw(v, `${order.allOrNone ? 'AON' : 'FOK'} ${tentatively(v, order.book, takeAll) ? 'filled' : 'not filled'}`);
  pullTripped(v);
}

/** Where a PNP Plus order rests: at its limit, or one tick short of the derived market. */
export function restingPrice(order) {
  const opposite =
    order.type === 'PNP_PLUS' && order.book.state === 'TRADING' ? derived(order.book, other(order.side)) : undefined;
  if (opposite === undefined || !allows(order.side, order.price, opposite)) return order.price;
  const tick = order.book.rules.ticks.low;
  return order.side === 'BUY' ? roundDown(opposite - 1, tick) : roundUp(opposite + 1, tick);
}

/** A market order outside Policy and Procedure I goes no further than the band from the best price on arrival. */
export function sweepBand(v, order) {
  const { book, side } = order;
  const prices = [best(book, other(side)), isSpread(book) ? implied(book, other(side)) : undefined];
  const [from] = prices.filter((price) => price !== undefined).sort((a, b) => sign(side) * (a - b));
  if (from !== undefined) {
    let limit = from + sign(side) * (limitBand(isSpread(book), from, book.product.p) ?? Number.POSITIVE_INFINITY);
    if (side === 'SELL' && book.rules.bias === 'debit') limit = Math.max(limit, -book.rules.buffer);
    if (side === 'BUY' && book.rules.bias === 'credit') limit = Math.min(limit, book.rules.buffer);
    if (side === 'BUY') limit = Math.min(limit, book.rules.maxValue ?? limit);
    match(v, order, limit);
    if (order.filled > 0) saw(v, isSpread(book) ? 'market spread order' : 'banded market order');
  }
  if (order.place !== 'gone') cancel(v, order, 'UNFILLED');
}

/** 513A(e): within the Threshold Width and the band, and it never waits. */
function sweepAndCancel(v, order) {
  const { book, side } = order;
  const { market_order_band, tick } = book.product.p;
  const from = best(book, other(side));
  const limit = from + sign(side) * bandWidth(market_order_band, from, tick);
  if (from !== undefined) sweep(v, order, limit);
  if (order.place === 'gone') return;
  if (sign(side) * (best(book, other(side)) - limit) > 0) saw(v, 'market order stops at its band');
  cancel(v, order, 'UNFILLED');
}

export function enter(v, order) {
  const { book } = order;
  order.priority = ++v.lastPriority;
  order.at = order.price;
  order.place = 'incoming';
  book.hadArrival = book.state === 'TRADING';
  if (order.type === 'STOP_LIMIT') order.place = 'stops';
  else if (book.state !== 'TRADING') order.place = order.type === 'MARKET' ? 'queue' : 'book';
  else if (order.type !== 'MARKET') enterLimitOrder(v, order);
  else if (book.product.p.market_order_band && !isSpread(book)) sweepAndCancel(v, order);
  else if (hasThreshold(book) && !isSpread(book)) enterMarketOrder(v, order);
  else sweepBand(v, order);
}

function enterLimitOrder(v, order) {
  beforeLimitOrder(v, order);
  match(v, order, order.price);
  if (order.place === 'gone') return;
  if (isImmediate(order)) cancel(v, order, 'UNFILLED');
  else rest(v, order);
}

export function rest(v, order) {
  const moved = order.at !== restingPrice(order);
  order.place = 'book';
  order.at = restingPrice(order);
  if (moved) report(v, order.session, 'repriced', describe(order), { tag: order.tag });
}
