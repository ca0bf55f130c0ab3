// The desk halts, resumes and opens an instrument, or a whole product. A halt may end by itself, at its `endsAt`.
import { chicagoTime, earlyCloseOn, MINUTE, SECOND } from '@legwork/rules';
import { saw, setState } from './events.ts';
import { isHalted, isSpread, opensBy405A, spreadState } from './markets.ts';
import { tryToOpen } from './opening.ts';
import { openSpread, openTogether } from './uncross.ts';

export const named = (v, name) =>
  v.books.filter((book) => book.definition.symbol === name || (book.product.name === name && !isSpread(book)));

const tasBooksOf = (v, future) => v.books.filter((book) => book.future === future);
const productOf = (v, name) => v.products.find((product) => product.name === name);
const holdAfterHalt = ({ phase }) => (['ROTATION', 'OPEN'].includes(phase) ? 'resumed' : undefined);

/** A product's hold lasts as long as any of its contracts has it. One that is closed waits for no opening. */
function moveOn(v, product, from, hold) {
  const hasIt = (book) => book.hold === from && (from === 'halted' || book.state !== 'CLOSED');
  if (product.hold === from && !named(v, product.name).some(hasIt))
    Object.assign(product, { hold, endsAt: hold && product.endsAt });
}

function haltUntil(v, name, endsAt) {
  const product = productOf(v, name);
  if (product) Object.assign(product, { hold: 'halted', endsAt });
  for (const book of named(v, name)) {
    if (!product) book.endsAt = endsAt;
    else if (book.hold && book.endsAt > endsAt) saw(v, "a contract's halt outlasts its product's");
    else book.endsAt = undefined;
    book.hold = 'halted';
    for (const each of [book, ...tasBooksOf(v, book)]) if (each.state !== 'CLOSED') setState(v, each, 'HALTED');
    saw(v, tasBooksOf(v, book).length > 0 ? 'halt of a future with TAS' : 'halt');
  }
}

export const halt = (v, { name, seconds }) => haltUntil(v, name, seconds ? v.now + seconds * SECOND : Infinity);

function resumeBooks(v, product, books) {
  for (const book of books.filter(({ hold }) => hold === 'halted')) {
    for (const each of [book, ...tasBooksOf(v, book).filter((tas) => tas.hold !== 'halted')]) {
      each.hold = holdAfterHalt(product);
      if (each.endsAt === Infinity) each.endsAt = undefined;
      if (each.state === 'HALTED' && !isHalted(each)) setState(v, each, isSpread(each) ? spreadState(each) : 'QUEUING');
    }
  }
  moveOn(v, product, 'halted', holdAfterHalt(product));
}

function openBooks(v, product, books, force) {
  const along = (book) => tasBooksOf(v, book).filter((tas) => book.hold === 'resumed' && tas.hold === 'resumed');
  const all = [...new Set(books.flatMap((book) => [book, ...along(book)]))];
  const contracts = all.filter((book) => !isSpread(book) && book.state === 'QUEUING');
  for (const book of all) Object.assign(book, { endsAt: undefined }, book.state === 'CLOSED' && { hold: undefined });
  for (const spread of all.filter(isSpread)) {
    spread.hold = undefined;
    if (!force || !opensBy405A(spread) || spread.state === 'TRADING' || spreadState(spread) !== 'TRADING') continue;
    openSpread(v, spread, { ...spread.retry, tries: 0 });
    saw(v, '405A spread forced');
  }
  if (opensBy405A({ product })) openTogether(v, contracts, false);
  else for (const book of contracts) tryToOpen(v, book, force ? 'force' : 'first');
  moveOn(v, product, 'resumed', undefined);
}

const productBehind = (v, name) => productOf(v, name) ?? named(v, name)[0].product;

export const resume = (v, { name }) => resumeBooks(v, productBehind(v, name), named(v, name));

export function reopen(v, { name, force }) {
  const live = named(v, name).filter(({ state }) => state === 'QUEUING' || state === 'TRADING');
  openBooks(v, productBehind(v, name), live, force);
}

export function endHalts(v, product) {
  const endOf = (book) => book.endsAt ?? (isSpread(book) ? undefined : product.endsAt);
  const books = v.books.filter((book) => book.product === product && endOf(book) <= v.now);
  if (product.endsAt <= v.now) Object.assign(product, { hold: undefined, endsAt: undefined });
  if (books.length === 0) return;
  for (const { hold } of books) if (hold) saw(v, `a timed halt ends, ${hold}`);
  for (const book of books) book.endsAt = undefined;
  resumeBooks(v, product, books);
  const waiting = books.filter(({ hold, state }) => hold === 'resumed' && state === 'QUEUING');
  openBooks(v, product, waiting, false);
}

/** Rule 417A. */
export function circuitBreaker(v, { level }) {
  for (const product of v.products.filter(({ p, phase }) => p.circuit_breaker && phase !== 'CLOSED')) {
    const { day, p, breaker } = product;
    const last = earlyCloseOn(day.date, p) ? 11 * 60 + 25 : 14 * 60 + 25;
    const isInHours = v.now > chicagoTime(day.date, 8 * 60 + 30) && v.now <= chicagoTime(day.date, last);
    if (breaker?.date === day.date && breaker.level >= level) saw(v, 'circuit breaker spent');
    else if (level < 3 && !day.continuous && !isInHours) saw(v, 'circuit breaker out of hours');
    else {
      const end = level < 3 ? v.now + p.circuit_breaker * MINUTE : day.continuous ? day.close : Infinity;
      const isInForce = product.hold === 'halted' || (product.hold && product.endsAt < Infinity);
      product.breaker = { date: day.date, level };
      haltUntil(v, product.name, Math.max(end, isInForce ? product.endsAt : 0));
      saw(v, `circuit breaker ${level}`);
    }
  }
}
