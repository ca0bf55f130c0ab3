// What follows every order: everything in the venue is looked at again until nothing changes.
import { enter, match, rest, restingPrice, sweepBand } from './entry.ts';
import { cancel, changes, describe, report, saw, setState, tentatively } from './events.ts';
import { servePassedOver, workQueue } from './market-orders.ts';
import {
  allows,
  hasThreshold,
  implied,
  isSpread,
  opensBy405A,
  other,
  resting,
  SIDES,
  spreadState,
  waiting,
} from './markets.ts';
import { open, tryToOpen } from './opening.ts';
import { stopProblem } from './reference.ts';
import { noteMarkets } from './settlement.ts';
import { openSpread, openTogether, spreadsInOrder } from './uncross.ts';

const byPriority = (a, b) => a.priority - b.priority;

/** By entry time. Stops that these trigger come after them all. */
function runStops(v) {
  for (const stop of v.books.flatMap((book) => waiting(book, 'triggered')).sort(byPriority)) {
    if (stop.place === 'gone') continue;
    const problem = stopProblem(v, stop);
    if (problem) {
      cancel(v, stop, problem);
      saw(v, `stop canceled ${problem}`);
      continue;
    }
    Object.assign(stop, { type: 'LIMIT', stopPrice: undefined });
    report(v, stop.session, 'triggered', describe(stop), { tag: stop.tag });
    saw(v, 'stop triggered');
    enter(v, stop);
  }
}

function canTrade(v, order) {
  const prices = [
    resting(order.book, other(order.side))[0]?.at,
    isSpread(order.book) ? implied(order.book, other(order.side)) : undefined,
  ];
  if (!prices.some((price) => price !== undefined && allows(order.side, order.at, price))) return false;
  let can = false;
  tentatively(v, order.book, () => {
    can = changes(v, () => match(v, order, order.at));
  });
  return can;
}

/** One resting order that can now trade does so: the first by price and time, and of a bid and an offer the newer. */
function wakeOne(v, book) {
  if (!isSpread(book) && !book.orders.some((order) => order.allOrNone)) return;
  const firsts = SIDES.flatMap((side) => resting(book, side).find((order) => canTrade(v, order)) ?? []);
  const order = firsts.sort(byPriority).at(-1);
  if (!order) return;
  match(v, order, order.at);
  saw(v, order.allOrNone ? 'AON woken' : isSpread(book) ? 'spread order woken' : 'order fills a resting AON');
}

function reviewContract(v, book) {
  const { hadArrival } = book;
  book.hadArrival = false;
  if (book.hold === 'delayed' && opensBy405A(book)) openTogether(v, [book], false);
  else if (book.hold === 'delayed') tryToOpen(v, book, 'retry');
  if (book.state !== 'TRADING') return;
  if (!hasThreshold(book)) {
    // The desk may have taken the Threshold Width away.
    book.rfq = undefined;
    for (const place of ['passed', 'queue']) {
      for (const order of SIDES.flatMap((side) => waiting(book, place, side))) sweepBand(v, order);
    }
  }
  if (hadArrival) servePassedOver(v, book);
  if (book.rfq) workQueue(v, book);
  while (changes(v, () => wakeOne(v, book)));
}

function followLegs(v, spread) {
  const state = spreadState(spread);
  if (state === 'QUEUING' && spread.state === 'TRADING') saw(v, 'spread queues on width');
  if (state !== 'TRADING') {
    spread.retry = undefined;
    setState(v, spread, state);
  } else if (spread.state !== 'TRADING') {
    if (!opensBy405A(spread)) open(v, spread);
    else if (!spread.retry) openSpread(v, spread);
  }
}

/** The oldest PNP Plus order that is out of place moves, and trades with what it passes. */
function repriceOne(v, spread) {
  const order = waiting(spread, 'book').find((each) => each.at !== restingPrice(each));
  if (!order) return;
  order.priority = ++v.lastPriority;
  order.place = 'incoming';
  if (spread.state === 'TRADING') match(v, order, order.price);
  if (order.place !== 'gone') rest(v, order);
  saw(v, 'PNP Plus follows');
}

function reviewSpread(v, spread) {
  const live = () => spread.state === 'TRADING' || spread.state === 'QUEUING';
  while (
    changes(v, () => followLegs(v, spread)) ||
    changes(v, () => spread.state === 'TRADING' && wakeOne(v, spread)) ||
    changes(v, () => live() && repriceOne(v, spread))
  );
}

/** Stops, then queued market orders, then resting spread orders, repeated until nothing happens. */
export function settle(v) {
  const contracts = v.books.filter((book) => !isSpread(book));
  const spreads = spreadsInOrder(v);
  const round = () => {
    while (changes(v, () => runStops(v)));
    for (const book of contracts) reviewContract(v, book);
    while (spreads.some((spread) => changes(v, () => reviewSpread(v, spread))));
  };
  while (changes(v, round));
  noteMarkets(v);
}
