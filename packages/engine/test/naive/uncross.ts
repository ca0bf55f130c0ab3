// The opening of Rule 405A, found by trying every price.
import { roundUp, SECOND, sum } from '@legwork/rules';
import { tradeContracts } from './contracts.ts';
import { match } from './entry.ts';
import { cancel, changes, saw, setState } from './events.ts';
import {
  allows,
  best,
  displayed,
  implied,
  impliedBound,
  isSpread,
  left,
  marketOrders,
  opensBy405A,
  other,
  SIDES,
  spreadState,
  total,
  waiting,
} from './markets.ts';
import { pullTripped } from './protection.ts';
import { tradeSpreads } from './spreads.ts';

const byExpiry = (a, b) => a.contract.expiry.localeCompare(b.contract.expiry);

function sortKeys(spread) {
  const keys = [spread.legs.length, sum(spread.legs.map(({ ratio }) => Math.abs(ratio)))];
  if (!opensBy405A(spread)) return [...keys, 0, spread.id];
  const legs = spread.legs.toSorted(byExpiry);
  const runningSums = legs.map((_, index) => sum(legs.slice(0, index + 1).map(({ ratio }) => Math.abs(ratio))));
  const sides = legs.map(({ ratio }) => (ratio > 0 ? 0 : 1));
  return [...keys, 1, ...runningSums, ...sides, ...legs.map(({ contract }) => Date.parse(contract.expiry)), spread.id];
}

/** The order in which spreads open, and in which they get a leg that they compete for. */
export function spreadsInOrder(v) {
  const compare = ([a], [b]) => a.map((key, index) => key - b[index]).find(Boolean);
  const keyed = v.books.filter(isSpread).map((spread) => [sortKeys(spread), spread]);
  return keyed.sort(compare).map(([, spread]) => spread);
}

/** (c): the prices that trade the most, and of those, the ones that leave the least imbalance. */
function survivors(v, book) {
  const sides = SIDES.map((side) => displayed(book, side));
  const tried = [];
  for (let price = best(book, 'SELL'); price <= best(book, 'BUY'); price += book.rules.ticks.low) {
    const [bid, offered] = sides.map((orders) => total(orders.filter(({ side, at }) => allows(side, at, price))));
    tried.push({ price, volume: Math.min(bid, offered), imbalance: Math.abs(bid - offered) });
  }
  const most = Math.max(...tried.map(({ volume }) => volume));
  const busiest = tried.filter(({ volume }) => volume === most);
  const least = Math.min(...busiest.map(({ imbalance }) => imbalance));
  if (busiest.some(({ imbalance }) => imbalance > least)) saw(v, '405A imbalance decides');
  return busiest.filter(({ imbalance }) => imbalance === least).map(({ price }) => price);
}

/** By price and time, whatever the allocation, and with no self-trade prevention. */
function openAt(v, book, price, isOpening) {
  setState(v, book, 'TRADING');
  const trade = isSpread(book) ? tradeSpreads : tradeContracts;
  while (price <= best(book, 'BUY') && price >= best(book, 'SELL')) {
    const [buy, sell] = SIDES.map((side) => displayed(book, side)[0]);
    trade(v, buy, sell, price, Math.min(left(buy), left(sell)), isOpening ? 'OPENING' : 'REGULAR', '405A');
    saw(v, `405A ${isSpread(book) ? 'spread' : 'contract'} ${isOpening ? 'opening' : 'reopening'}`);
  }
  if (pullTripped(v)) saw(v, 'protection waits for an auction');
}

function uncrossContract(v, book, isOpening) {
  book.hold = undefined;
  for (const order of SIDES.flatMap((side) => marketOrders(book, side))) {
    cancel(v, order, 'UNFILLED');
    saw(v, '405A cancels a market order');
  }
  const prices = survivors(v, book);
  const middle = (prices[0] + prices.at(-1)) / 2;
  openAt(v, book, prices.length > 0 ? roundUp(middle, book.rules.ticks.low) : undefined, isOpening);
}

/** (d) and (i). Tells whether it opened. */
function uncrossSpread(v, spread, { tries, isOpening }) {
  const [bid, offer] = SIDES.map((side) => impliedBound(spread, side));
  const middle = roundUp((bid + offer) / 2, spread.rules.ticks.low);
  const [price] = survivors(v, spread).sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
  const isOutside = price < bid || price > offer;
  if (isOutside && tries > 0) {
    setState(v, spread, 'QUEUING');
    spread.retry = { tries: tries - 1, isOpening, due: v.now + spread.product.p.opening_retry_seconds * SECOND };
    saw(v, '405A spread tries again');
    return false;
  }
  if (isOutside) saw(v, '405A spread opens with no auction');
  else if (spread.retry) saw(v, '405A retry succeeds');
  openAt(v, spread, isOutside ? undefined : price, isOpening);
  return true;
}

/** In time order. If the book is still crossed, each order comes in again, and so meets only older ones. */
function release(v, spread) {
  const isCrossed = best(spread, 'BUY') >= best(spread, 'SELL');
  const reachesLegs = ({ side, at }) =>
    spread.legs.length <= spread.product.p.max_legging_legs && allows(side, at, implied(spread, other(side)));
  const orders = waiting(spread, 'book').filter((order) => isCrossed || reachesLegs(order));
  for (const order of isCrossed ? orders : []) order.place = 'incoming';
  for (const order of orders) {
    if (order.place !== 'gone' && changes(v, () => match(v, order, order.at))) saw(v, '405A releases a spread order');
    if (order.place !== 'gone') order.place = 'book';
  }
}

const firstTry = ({ product }, isOpening) => ({ tries: product.p.opening_retries, isOpening });

export function openSpread(v, spread, attempt = firstTry(spread, false)) {
  if (uncrossSpread(v, spread, attempt)) release(v, spread);
}

/** (b). The stops wait for what follows every command. */
export function openTogether(v, books, isOpening) {
  const contracts = books.filter(({ state }) => state === 'QUEUING').sort((a, b) => byExpiry(a, b) || a.id - b.id);
  for (const book of contracts) uncrossContract(v, book, isOpening);
  const opened = spreadsInOrder(v)
    .filter(({ legs }) => legs.some(({ book }) => contracts.includes(book)))
    .filter((spread) => spreadState(spread) === 'TRADING' && uncrossSpread(v, spread, firstTry(spread, isOpening)));
  for (const spread of opened) release(v, spread);
}
