// Matching in a contract's own book.
import { sum } from '@legwork/rules';
import { cancel, fill, newTrade, print, saw } from './events.ts';
import { allows, best, left, other, resting, sign, total } from './markets.ts';
import { pullTripped } from './protection.ts';

const byAge = (a, b) => (a.priority < b.priority ? [a, b] : [b, a]);
export const isProRata = (order) => order.place !== 'queue' && order.book.product.p.allocation === 'pro_rata';

/** The newer of two orders is the incoming one, and rules. */
export function isSelfTrade(a, b) {
  const [, newer] = byAge(a, b);
  if (newer.prevention === 'UNSPECIFIED' || a.session.tph !== b.session.tph) return false;
  return !newer.preventByEfid || a.efid === b.efid;
}

function prevent(v, taker, maker) {
  const [older, newer] = byAge(taker, maker);
  const losers = { NEWEST: [newer], OLDEST: [older], BOTH: [older, newer] }[newer.prevention];
  saw(v, `prevention ${newer.prevention}`);
  for (const order of [maker, taker]) if (losers.includes(order)) cancel(v, order, 'SELF_TRADE');
}

/** Shares `quantity` among the orders at one price, which are in time order. Gives [order, share] pairs. */
export function allocate(orders, quantity) {
  const plain = orders.filter((order) => !order.allOrNone);
  if (isProRata(orders[0]) && total(plain) > quantity) {
    const shares = plain.map((order) => Math.floor((quantity * left(order)) / total(plain)));
    const odd = quantity - sum(shares);
    return plain.map((order, index) => [order, shares[index] + (index < odd ? 1 : 0)]).filter(([, share]) => share > 0);
  }
  const shares = [];
  let rest = quantity;
  for (const order of isProRata(orders[0]) ? [...plain, ...orders.filter((each) => each.allOrNone)] : orders) {
    if (rest === 0 || (order.allOrNone && left(order) > rest)) continue;
    shares.push([order, Math.min(rest, left(order))]);
    rest -= Math.min(rest, left(order));
  }
  return shares;
}

export function tradeContracts(v, taker, maker, price, quantity, condition = 'REGULAR', auction = undefined) {
  const trade = newTrade(v, taker.book, price, quantity, condition);
  fill(v, taker, trade, !auction);
  fill(v, maker, trade, false);
  print(v, trade, auction ? undefined : taker.side);
  saw(v, 'contract trade');
}

/**
 * Trades with the orders at one price, up to the first that self-trade prevention stops. It stops too, and returns true,
 * when a protection has taken orders away: at once, or under pro rata, once the level has been shared.
 */
export function tradeWithLevel(v, taker, level, trade) {
  // Under pro rata every displayed order has a part in the trade, however small its share.
  const own = level.find((maker) => isProRata(maker) && !maker.allOrNone && isSelfTrade(taker, maker));
  if (own) return prevent(v, taker, own);
  if (isProRata(level[0]) && level.length > 1 && total(level) > left(taker)) saw(v, 'pro rata');
  for (const [maker, share] of allocate(level, left(taker))) {
    if (isSelfTrade(taker, maker)) return pullTripped(v) || prevent(v, taker, maker);
    const isShared = isProRata(maker);
    trade(maker, share);
    if (!isShared && pullTripped(v)) return true;
  }
  return pullTripped(v);
}

/** An AON order that is priced through the display stands at the displayed price, and only for a better order. */
export function standsAt(taker, maker) {
  const shown = best(taker.book, taker.side);
  if (!maker.allOrNone || !(sign(taker.side) * (shown - maker.at) > 0)) return maker.at;
  return taker.type === 'MARKET' || sign(taker.side) * (taker.at - shown) > 0 ? shown : undefined;
}

/** The other side's orders by price, without the prices at which only AON orders too large for `taker` rest. */
export function levelsAgainst(taker, priceWith = standsAt) {
  const makers = resting(taker.book, other(taker.side)).filter((maker) => priceWith(taker, maker) !== undefined);
  return [...new Set(makers.map((maker) => maker.at))]
    .map((price) => makers.filter((maker) => maker.at === price))
    .filter((level) => level.some((maker) => !maker.allOrNone || left(maker) <= left(taker)));
}

/** Takes the best level, if there is one within `limit`. */
export function takeLevel(v, taker, limit) {
  const [level] = levelsAgainst(taker);
  if (!level || !allows(taker.side, limit, level[0].at)) return false;
  if (level[0].at !== resting(taker.book, level[0].side)[0].at) saw(v, 'AON passed over');
  const trade = (maker, share) => {
    if (standsAt(taker, maker) !== maker.at) saw(v, 'AON trades at the displayed price');
    tradeContracts(v, taker, maker, standsAt(taker, maker), share);
  };
  for (let makers = level; taker.place !== 'gone' && makers?.[0].at === level[0].at; [makers] = levelsAgainst(taker)) {
    if (tradeWithLevel(v, taker, makers, trade)) break;
  }
  return true;
}
