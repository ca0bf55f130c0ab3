// The timetable: pre-open, rotation, close and expiry.
import { hasExpired, SECOND, tradingDayFrom } from '@legwork/rules';
import { cancel, saw, setState } from './events.ts';
import { remove, summarize } from './listings.ts';
import { workQueue } from './market-orders.ts';
import { isHalted, isSpread } from './markets.ts';
import { tryToOpen } from './opening.ts';
import { settle } from './settle.ts';

const contractsOf = (v, product) => v.books.filter((book) => book.product === product && !isSpread(book));
const spreadsOf = (v, product) => v.books.filter((book) => book.product === product && isSpread(book));
const booksOf = (v, product) => [...contractsOf(v, product), ...spreadsOf(v, product)];

function removeExpired(v, product) {
  for (const book of contractsOf(v, product)) {
    if (hasExpired(book.contract, product.day, v.now)) remove(v, book, 'EXPIRED');
  }
}

function stopTrading(v, product) {
  Object.assign(product, { phase: 'CLOSED', rotation: undefined });
  if (product.hold !== 'halted') product.hold = undefined;
  for (const book of booksOf(v, product)) {
    setState(v, book, 'CLOSED');
    if (book.hold !== 'halted') book.hold = undefined;
  }
}

function endDay(v, product) {
  const { day } = product;
  stopTrading(v, product);
  for (const book of booksOf(v, product)) {
    for (const order of book.orders) {
      const stays = order.timeInForce === 'GTC' || (order.timeInForce === 'GTD' && order.expireDate >= day.next);
      if (stays) saw(v, `${order.timeInForce} carried over`);
      else cancel(v, order, 'EXPIRED');
    }
    summarize(v, book);
    book.away = {};
    if (!day.continuous) book.hold = undefined;
  }
  if (!day.continuous) product.hold = undefined;
  // Rule 406A(a)(ii)(J).
  for (const spread of product.p.kind === 'futures' ? [] : spreadsOf(v, product)) {
    if ((spread.firstDay || day.lastOfWeek) && spread.orders.length === 0) {
      saw(v, spread.firstDay ? 'spread removed on its first day' : 'spread removed at the end of a week');
      remove(v, spread, 'UNUSED');
    }
    spread.firstDay = false;
  }
  product.day = tradingDayFrom(day.next, product.p);
}

/** 405B(c)(iii): one contract every tenth of a second, or all at once under a continuous schedule. */
function rotate(v, product) {
  const { rotation } = product;
  rotation.waiting = rotation.waiting.filter((book) => v.books.includes(book));
  for (const book of rotation.waiting.splice(0, product.day.continuous ? Number.POSITIVE_INFINITY : 1)) {
    if (book.state === 'QUEUING' && book.hold !== 'resumed') tryToOpen(v, book, 'force');
  }
  rotation.due += SECOND / 10;
  if (rotation.waiting.length === 0) Object.assign(product, { phase: 'OPEN', rotation: undefined });
}

export function followTimetable(v, product) {
  if (v.now >= product.day.close) endDay(v, product);
  removeExpired(v, product);
  const hours = product.day.hours.find(({ preOpen, close }) => v.now >= preOpen && v.now < close);
  if (!hours) return stopTrading(v, product);
  if (product.phase === 'CLOSED') {
    product.phase = 'PRE_OPEN';
    for (const book of contractsOf(v, product)) setState(v, book, isHalted(book) ? 'HALTED' : 'QUEUING');
  }
  if (product.phase === 'PRE_OPEN' && v.now >= hours.open) {
    const waiting = v.oracle.rotationOrder(contractsOf(v, product), v.now, v.products.indexOf(product));
    Object.assign(product, { phase: 'ROTATION', rotation: { waiting, due: v.now } });
  }
  if (v.now >= product.rotation?.due) rotate(v, product);
}

/** The next moment at which the timetable of some product has something to do. */
export function nextMoment(v) {
  const moments = ({ day, rotation }) => [day.lastTrade, rotation?.due, ...day.hours.flatMap(Object.values)];
  return Math.min(...v.products.flatMap(moments).filter((time) => time > v.now));
}

export function advance(v, time) {
  const next = () => Math.min(nextMoment(v), ...v.books.flatMap((book) => book.rfq?.deadline ?? []));
  while (next() <= time) {
    v.now = next();
    for (const product of v.products) {
      followTimetable(v, product);
      settle(v);
    }
    for (const book of v.books) {
      if (book.rfq?.deadline !== v.now) continue;
      workQueue(v, book, true);
      settle(v);
    }
  }
  v.now = time;
}
