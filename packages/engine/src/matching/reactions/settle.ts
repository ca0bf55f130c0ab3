import type { Book, ContractBook } from '../../state/book.ts';
import { UNTOUCHED } from '../../state/ladder.ts';
import { byId, byPriority, type Order, reaches, SIDES, termsOf } from '../../state/order.ts';
import { sorted } from '../../state/sorting.ts';
import { checkpoint, checkpointIfChanged, countLooks, look, meter, type Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { enter } from '../arrival/enter.ts';
import { bindsSpreads, isWithinThreshold } from '../markets/markets.ts';
import { checkTriggeredStop } from '../markets/reference.ts';
import { announceOpening } from '../opening/expected-opening.ts';
import { stateOf } from '../opening/states.ts';
import { noteLastMarkets } from '../trades/closing.ts';
import { cancel, lift } from '../trades/resting.ts';
import { ringAlarms, sleepsOn } from './alarms.ts';
import { noteChangeToAllOrNone, reviewContract, reviewSpread } from './review.ts';

/** A command that has changed more books may pause while it looks at their alarms. */
const BOOKS_AT_ONCE = 4;

/** Rule 406A(a)(ix): a futures spread queues and reopens as a leg passes its Threshold Width. */
function watchThreshold(venue: Venue, book: ContractBook): void {
  const within = isWithinThreshold(book);
  if (within === book.wasWithinThreshold) return;
  book.wasWithinThreshold = within;
  countLooks(book.spreads.size);
  for (const spread of book.spreads) venue.agenda.wake(spread);
}

function noteContractChange(venue: Venue, book: ContractBook): void {
  if (book.restingAllOrNone > 0) noteChangeToAllOrNone(book);
  if (book.aside || book.mayFillAllOrNone) venue.agenda.contracts.add(book);
  if (book.state === 'QUEUING') venue.agenda.announce(book);
  if (book.settlesItself) venue.agenda.repriced.push(book);
  if (!book.isLeg) return;
  ringAlarms(venue, book);
  if (bindsSpreads(book)) watchThreshold(venue, book);
}

/** Puts on the agenda whatever depends on a book that has changed. */
function noteChange(venue: Venue, book: Book): void {
  book.changed = false;
  if (book.removed) return;
  if (!book.isSpread) noteContractChange(venue, book);
  else if (book.state !== 'TRADING' || stateOf(book) !== 'TRADING' || !sleepsOn(book)) venue.agenda.wake(book);
  book.bids.touched = UNTOUCHED;
  book.offers.touched = UNTOUCHED;
}

function* noteChanges(venue: Venue): Steps {
  const { changedBooks } = venue.agenda;
  for (let book = changedBooks.pop(); book; book = changedBooks.pop()) {
    noteChange(venue, book);
    if (look(2)) yield;
  }
}

function* liftTriggeredStops(venue: Venue): Steps<Order[]> {
  const { stopTrades } = venue.agenda;
  const stops: Order[] = [];
  for (const [book, { low, high }] of stopTrades) {
    for (const side of SIDES) {
      const [waiting, price] = [book.ladder('STOPS', side), side === 'BUY' ? high : low];
      for (let level = waiting.top; level?.first && reaches(side, price, level.price); level = waiting.top) {
        stops.push(level.first);
        lift(venue, level.first);
        if (checkpoint()) yield;
      }
    }
  }
  stopTrades.clear();
  return stops;
}

function trigger(venue: Venue, order: Order): Steps | undefined {
  const { book, side, price } = order;
  const problem = book.isSpread ? undefined : checkTriggeredStop(book, side, price);
  if (problem) return void cancel(venue, order, problem.reason === 'PRICE_LIMIT' ? 'PRICE_LIMIT' : 'LIMIT_CHECK');
  order.setTerms(termsOf({ ...order.terms, type: 'LIMIT', stopPrice: undefined }, price));
  venue.reports.order('triggered', order);
  return enter(venue, order);
}

/** By entry time. Stops that these trigger follow in the next wave. */
function* runStops(venue: Venue): Steps {
  while (venue.agenda.stopTrades.size > 0) {
    for (const order of yield* sorted([yield* liftTriggeredStops(venue)], byPriority)) {
      // An earlier stop may have tripped its EFID's protection.
      const steps = order.open > 0 ? trigger(venue, order) : undefined;
      if (steps) yield* steps;
      if (checkpoint()) yield;
    }
  }
  yield* noteChanges(venue);
}

/** Empties `books`. */
function* forEachById<B extends Book>(books: Set<B>, visit: (book: B) => Steps): Steps {
  const inOrder = yield* sorted([books], byId);
  books.clear();
  for (const book of inOrder) {
    const before = meter.changes;
    yield* visit(book);
    if (checkpointIfChanged(before)) yield;
  }
}

function* runSpreads(venue: Venue): Steps {
  const { spreads, changedBooks } = venue.agenda;
  for (let spread = spreads.pop(); spread; spread = spreads.pop()) {
    const before = meter.changes;
    spread.awake = false;
    yield* reviewSpread(venue, spread);
    if (checkpointIfChanged(before)) yield;
    if (changedBooks.length > 0) yield* noteChanges(venue);
  }
}

/** Most changes to a leg ring no alarm. Returns whether that is all there was, so that `settle` has nothing to do. */
export function settlesAtOnce(venue: Venue): boolean {
  const { agenda } = venue;
  if (!agenda.isBusy) return true;
  const { changedBooks } = agenda;
  if (changedBooks.length > BOOKS_AT_ONCE) return false;
  for (let book = changedBooks.pop(); book !== undefined; book = changedBooks.pop()) noteChange(venue, book);
  agenda.isBusy = agenda.mayTrade || agenda.queuing.size > 0;
  if (!agenda.isBusy) noteLastMarkets(venue);
  return !agenda.isBusy;
}

/** After an order come the stops that it triggered, then queued market orders, then resting spread orders, until nothing trades. */
export function* settle(venue: Venue): Steps {
  const { agenda } = venue;
  if (checkpoint()) yield;
  if (agenda.changedBooks.length > 0) yield* noteChanges(venue);
  while (agenda.mayTrade) {
    if (agenda.stopTrades.size > 0) yield* runStops(venue);
    if (agenda.contracts.size > 0) {
      yield* forEachById(agenda.contracts, (book) => reviewContract(venue, book));
      yield* noteChanges(venue);
    }
    yield* runSpreads(venue);
  }
  if (agenda.queuing.size > 0) yield* forEachById(agenda.queuing, (book) => announceOpening(venue, book));
  noteLastMarkets(venue);
  agenda.isBusy = false;
}
