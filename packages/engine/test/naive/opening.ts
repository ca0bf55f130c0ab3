// Openings, found by trying every price.
import { roundUp, tickAt } from '@legwork/rules';
import { allocate, tradeContracts } from './contracts.ts';
import { cancel, publish, saw, setState } from './events.ts';
import {
  allows,
  derived,
  derivedBound,
  displayed,
  hasThreshold,
  isSpread,
  narrow,
  other,
  SIDES,
  sizedBest,
  total,
  waiting,
} from './markets.ts';
import { tradeSpreads } from './spreads.ts';

/** 405B(g)(ii)(A): market orders come first. */
const interest = (book, side) => [...waiting(book, 'queue', side), ...displayed(book, side)];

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

export const auction = (book) => (isSpread(book) ? spreadAuction(book) : contractAuction(book));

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

export function open(v, book) {
  const result = auction(book);
  if (result) {
    const [buys, sells] = SIDES.map((side) => sharesOf(book, side, result.quantity));
    while (buys.length > 0) {
      const quantity = Math.min(buys[0][1], sells[0][1]);
      (isSpread(book) ? tradeSpreads : tradeContracts)(v, buys[0][0], sells[0][0], result.price, quantity, 'OPENING');
      for (const shares of [buys, sells]) {
        shares[0][1] -= quantity;
        if (shares[0][1] === 0) shares.shift();
      }
    }
    saw(v, result.rule);
  }
  book.hold = undefined;
  setState(v, book, 'TRADING');
}

const quotesAgainst = (book, side) => displayed(book, other(side)).filter((order) => order.type === 'QUOTE');

/** 405B(g)(ii)(B): the market orders that opposite quotes within the Threshold Width cannot fill. */
function unfillable(book, side) {
  const own = sizedBest(book, side);
  const inWidth = ({ at }) => !hasThreshold(book) || (side === 'BUY' ? narrow(book, own, at) : narrow(book, at, own));
  const size = total(quotesAgainst(book, side).filter(inWidth));
  const [filled, stuck] = [[], []];
  for (const order of waiting(book, 'queue', side)) (total([...filled, order]) <= size ? filled : stuck).push(order);
  return stuck;
}

/** Opens a contract, unless a market order holds it up. 405B(h) lets the desk force it. */
export function tryToOpen(v, book, attempt) {
  const stuck = SIDES.flatMap((side) => unfillable(book, side));
  if (stuck.length === 0 || attempt === 'force') {
    for (const order of stuck) {
      if (hasThreshold(book)) order.place = 'passed';
      else cancel(v, order, 'UNFILLED');
      saw(v, 'forced opening');
    }
    if (attempt === 'retry') saw(v, 'delayed opening');
    return open(v, book);
  }
  book.hold = 'delayed';
  for (const side of attempt === 'first' ? SIDES : []) {
    const quantity = total(waiting(book, 'queue', side));
    if (total(quotesAgainst(book, side)) < quantity) publish(v, book, 'requestForQuotes', { quantity });
  }
}
