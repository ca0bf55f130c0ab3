// The timetable: pre-open, rotation, close and expiry.
import { hasExpired, SECOND, tradingDayFrom } from '@legwork/rules';
import { cancel, saw, setState } from './events.ts';
import { endHalts } from './halts.ts';
import { isOutOfHours, remove, summarize } from './listings.ts';
import { workQueue } from './market-orders.ts';
import { isHalted, isSpread, opensBy405A } from './markets.ts';
import { tryToOpen } from './opening.ts';
import { followLimits } from './price-limits.ts';
import { settle } from './settle.ts';
import { settleIfDue } from './settlement.ts';
import { openSpread, openTogether } from './uncross.ts';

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
  if (product.hold !== 'halted') Object.assign(product, { hold: undefined, endsAt: undefined });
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
    if (!day.continuous) Object.assign(book, { hold: undefined, endsAt: undefined });
  }
  if (!day.continuous) Object.assign(product, { hold: undefined, endsAt: undefined });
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

/** 405A(a): TAS books within three seconds of the pre-open, and the others in the three seconds after. */
function queuingFrom(v, product, { preOpen }, isTas) {
  if (!product.p.random_queuing || product.day.continuous) return preOpen;
  const chance = v.oracle.queuingChance(preOpen, v.products.indexOf(product), isTas);
  return preOpen + Math.floor((isTas ? 0 : 3) * SECOND + chance * 3 * SECOND);
}

function startQueuing(v, product, hours) {
  for (const book of contractsOf(v, product).filter((each) => each.state === 'CLOSED' && !isOutOfHours(v, each))) {
    if (v.now < queuingFrom(v, product, hours, Boolean(book.future))) continue;
    setState(v, book, isHalted(book) ? 'HALTED' : 'QUEUING');
    if (v.now > hours.preOpen) saw(v, 'queuing starts at a random moment');
  }
}

export function followTimetable(v, product) {
  settleIfDue(v, product);
  if (v.now >= product.day.close) endDay(v, product);
  removeExpired(v, product);
  followLimits(v, product);
  const hours = product.day.hours.find(({ preOpen, close }) => v.now >= preOpen && v.now < close);
  if (!hours) stopTrading(v, product);
  for (const book of contractsOf(v, product).filter((each) => each.state !== 'CLOSED' && isOutOfHours(v, each))) {
    setState(v, book, 'CLOSED');
    saw(v, 'TAS is out of hours');
  }
  endHalts(v, product);
  if (!hours) return;
  if (product.phase === 'CLOSED') Object.assign(product, { phase: 'PRE_OPEN', begunDay: product.day.date });
  startQueuing(v, product, hours);
  if (product.phase !== 'OPEN' && v.now >= hours.open && opensBy405A({ product })) {
    Object.assign(product, { phase: 'OPEN', rotation: undefined });
    const unheld = contractsOf(v, product).filter(({ hold }) => hold !== 'resumed');
    openTogether(v, unheld, true);
  }
  if (product.phase === 'PRE_OPEN' && v.now >= hours.open) {
    const waiting = v.oracle.rotationOrder(contractsOf(v, product), v.now, v.products.indexOf(product));
    Object.assign(product, { phase: 'ROTATION', rotation: { waiting, due: v.now } });
  }
  if (v.now >= product.rotation?.due) rotate(v, product);
}

/** The next moment at which the timetable of some product has something to do. */
export function nextMoment(v) {
  const moments = (product) => {
    const { day, p, rotation, endsAt } = product;
    return [
      ...[day.lastTrade, rotation?.due, endsAt, ...day.hours.flatMap(Object.values)],
      ...day.hours.flatMap((hours) => [true, false].map((isTas) => queuingFrom(v, product, hours, isTas))),
      ...(p.price_limits ? [day.regularOpen, day.regularClose] : []),
      ...(p.daily_settlement || p.tas_hours !== 'session' ? [day.settlement] : []),
    ];
  };
  const all = [...v.products.flatMap(moments), ...v.books.map(({ endsAt }) => endsAt)];
  return Math.min(...all.filter((time) => time > v.now));
}

export function advance(v, time) {
  const next = () => Math.min(nextMoment(v), ...v.books.flatMap((book) => book.rfq?.deadline ?? book.retry?.due ?? []));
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
    for (const spread of v.books) {
      if (spread.retry?.due !== v.now) continue;
      openSpread(v, spread, spread.retry);
      settle(v);
    }
  }
  v.now = time;
}
