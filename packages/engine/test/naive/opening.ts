// Openings, found by trying every price.
import { limitBand, roundUp, tickAt } from '@legwork/rules';
import { allocate, tradeContracts } from './contracts.ts';
import { cancel, publish, saw, setState } from './events.ts';
import {
  allows,
  best,
  derived,
  derivedBound,
  displayed,
  hasThreshold,
  isSpread,
  marketOrders,
  narrow,
  other,
  SIDES,
  sign,
  sizedBest,
  total,
} from './markets.ts';
import { pullTripped } from './protection.ts';
import { tradeSpreads } from './spreads.ts';

/** 405B(g)(ii)(A): market orders come first. */
const interest = (book, side) => [...(book.takingPart?.[side] ?? []), ...displayed(book, side)];

function volumeAt(book, price) {
  return Math.min(...SIDES.map((side) => total(interest(book, side).filter((order) => allows(side, order.at, price)))));
}

/** The prices from `low` to `high` that trade the most, in rising order. */
function busiest(book, low, high) {
  const { ticks } = book.rules;
  const tried = [];
  for (let price = roundUp(low, tickAt(ticks, low)); price <= high; price += tickAt(ticks, price)) {
    tried.push({ price, quantity: volumeAt(book, price) });
  }
  const quantity = Math.max(0, ...tried.map((each) => each.quantity));
  return { quantity, prices: tried.filter((each) => each.quantity === quantity).map((each) => each.price) };
}

const limitsOf = (book) => SIDES.flatMap((side) => displayed(book, side)).map((order) => order.at);

/** Of prices equally near, the first. */
const nearest = (prices, target) => prices.toSorted((a, b) => Math.abs(a - target) - Math.abs(b - target))[0];

/** The last limit taking part on one side, and the best that would be left. */
function edgeOf(book, side, quantity) {
  const orders = interest(book, side);
  const reached = (index) => total(orders.slice(0, index + 1));
  return {
    last: orders.find((_, index) => reached(index) >= quantity).at,
    resulting: orders.find((order, index) => reached(index) > quantity && order.at !== undefined)?.at,
  };
}

/** 405B(d)(i). */
function contractAuction(book) {
  const { quantity, prices } = busiest(book, Math.min(...limitsOf(book)), Math.max(...limitsOf(book)));
  if (quantity === 0) return undefined;
  const [buy, sell] = SIDES.map((side) => edgeOf(book, side, quantity));
  if (buy.resulting !== undefined && sell.resulting !== undefined) {
    return {
      quantity,
      price: nearest(prices.toReversed(), (buy.resulting + sell.resulting) / 2),
      rule: '405B(d)(i)(A)',
    };
  }
  const onlyBid = buy.resulting !== undefined;
  const price = onlyBid ? (buy.last ?? sell.last ?? buy.resulting) : (sell.last ?? buy.last ?? sell.resulting);
  const rule = `405B(d)(i)(${onlyBid ? 'C' : sell.resulting === undefined ? 'B' : 'D'})`;
  return price === undefined ? undefined : { quantity, price, rule };
}

/** NYSE Arca 6.91(a)(2)(i)(B). */
function spreadAuction(book) {
  const low = Math.max(derivedBound(book, 'BUY'), Math.min(...limitsOf(book)));
  const high = Math.min(derivedBound(book, 'SELL'), Math.max(...limitsOf(book)));
  const { quantity, prices } = busiest(book, low, high);
  if (quantity === 0) return undefined;
  const [bid, offer] = SIDES.map((side) => derived(book, side));
  const middle = bid === undefined || offer === undefined ? (prices[0] + prices.at(-1)) / 2 : (bid + offer) / 2;
  return { quantity, price: nearest(prices, middle), rule: 'spread auction' };
}

/** 405B(g)(ii)(B): the price stays within the quotes that cover the market orders, if one there trades as much. */
function coveredAuction(book) {
  const result = contractAuction(book);
  if (!result) return undefined;
  const [, wanted] = [result.price, ...SIDES.map((side) => boundOf(book, side, result))].sort((a, b) => a - b);
  const { prices } = busiest(book, Math.min(...limitsOf(book)), Math.max(...limitsOf(book)));
  const price = nearest(prices, wanted);
  const exposed = SIDES.find((side) => book.takingPart[side].length > 0 && !isCoveredAt(book, side, price));
  if (!exposed)
    return { ...result, price, rule: price === result.price ? result.rule : 'opening kept within the quotes' };
  book.takingPart[exposed] = [];
  return coveredAuction(book);
}

/** It leaves the market orders that take part in `takingPart`. */
export function auction(book) {
  if (isSpread(book)) return spreadAuction(book);
  book.takingPart = { BUY: covered(book, 'BUY'), SELL: covered(book, 'SELL') };
  return coveredAuction(book);
}

/** 405B(e): each side's share of the opening, by the product's allocation. */
function sharesOf(book, side, quantity) {
  const orders = interest(book, side);
  let rest = quantity;
  return [...new Set(orders.map((order) => order.at))].flatMap((price) => {
    const level = orders.filter((order) => order.at === price);
    const shares = rest > 0 ? allocate(level, rest) : [];
    rest -= Math.min(rest, total(level));
    return shares;
  });
}

export function open(v, book, result = auction(book)) {
  if (result) {
    const [buys, sells] = SIDES.map((side) => sharesOf(book, side, result.quantity));
    while (buys.length > 0) {
      const quantity = Math.min(buys[0][1], sells[0][1]);
      (isSpread(book) ? tradeSpreads : tradeContracts)(
        v,
        buys[0][0],
        sells[0][0],
        result.price,
        quantity,
        'OPENING',
        '405B',
      );
      for (const shares of [buys, sells]) {
        shares[0][1] -= quantity;
        if (shares[0][1] === 0) shares.shift();
      }
    }
    saw(v, result.rule);
    pullTripped(v);
  }
  book.hold = undefined;
  setState(v, book, 'TRADING');
}

const quotesAgainst = (book, side) => displayed(book, other(side)).filter((order) => order.type === 'QUOTE');

function isNear(book, side, from, price) {
  if (hasThreshold(book)) return side === 'BUY' ? narrow(book, from, price) : narrow(book, price, from);
  return from !== undefined && sign(side) * (price - from) <= (limitBand(false, from, book.product.p) ?? Infinity);
}

/** The side's own best price. If that crosses, or there is no width: the opposite best, or a quote through it. */
function widthFrom(book, side) {
  const [own, against] = [sizedBest(book, side), best(book, other(side))];
  if (hasThreshold(book) && !(sign(side) * (own - against) >= 0)) return own;
  const prices = [against, ...quotesAgainst(book, other(side)).map((quote) => quote.at)];
  return prices.sort((a, b) => sign(side) * (b - a))[0];
}

const nearQuotes = (book, side) =>
  quotesAgainst(book, side).filter(({ at }) => isNear(book, side, widthFrom(book, side), at));
const worstQuote = (book, side) => nearQuotes(book, side).at(-1)?.at ?? widthFrom(book, side);

/** 405B(g)(ii)(B): the market orders that quotes can fill, with all that are ahead of them. */
function covered(book, side) {
  const size = total(hasThreshold(book) ? nearQuotes(book, side) : quotesAgainst(book, side));
  const orders = marketOrders(book, side);
  return orders.filter((_, index) => total(orders.slice(0, index + 1)) <= size);
}

const isCoveredAt = (book, side, price) =>
  allows(side, worstQuote(book, side), price) || isNear(book, side, widthFrom(book, side), price);

function boundOf(book, side, { price, quantity }) {
  if (book.takingPart[side].length === 0) return sign(side) * Infinity;
  const isOutbid = sign(side) * (edgeOf(book, side, quantity).resulting - worstQuote(book, side)) > 0;
  return isOutbid && isCoveredAt(book, side, price) ? sign(side) * Infinity : worstQuote(book, side);
}

/** Opens a contract, unless a market order holds it up. 405B(h) lets the desk force it. */
export function tryToOpen(v, book, attempt) {
  const result = auction(book);
  const stuck = SIDES.flatMap((side) =>
    marketOrders(book, side).filter((order) => !book.takingPart[side].includes(order)),
  );
  if (stuck.length === 0 || attempt === 'force') {
    for (const order of stuck) {
      if (hasThreshold(book)) order.place = 'passed';
      else cancel(v, order, 'UNFILLED');
      saw(v, 'forced opening');
    }
    if (attempt === 'retry') saw(v, 'delayed opening');
    return open(v, book, result);
  }
  book.hold = 'delayed';
  for (const side of attempt === 'first' ? SIDES : []) {
    const quantity = total(marketOrders(book, side));
    if (total(quotesAgainst(book, side)) < quantity) publish(v, book, 'requestForQuotes', { quantity });
  }
}
