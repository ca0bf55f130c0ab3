import { announceOpening } from '../day/expected-opening.ts';
import type { ContractBook } from '../state/book.ts';
import { byId, byPriority, termsOf } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { ringAlarms } from './alarms.ts';
import { enter } from './enter.ts';
import { bindsSpreads, isWithinThreshold } from './markets.ts';
import { reviewContract, reviewSpread } from './review.ts';

/** Rule 406A(a)(ix): a futures spread queues and reopens as a leg passes its Threshold Width. */
function watchThreshold(venue: Venue, book: ContractBook): void {
  const within = isWithinThreshold(book);
  if (within === book.wasWithinThreshold) return;
  book.wasWithinThreshold = within;
  for (const spread of book.spreads) venue.agenda.wake(spread);
}

function noteContractChange(venue: Venue, book: ContractBook): void {
  if (book.aside || book.restingAllOrNone > 0) venue.agenda.contracts.add(book);
  if (book.state === 'QUEUING') venue.agenda.announce(book);
  if (book.spreads.size === 0) return;
  ringAlarms(venue, book);
  if (bindsSpreads(book)) watchThreshold(venue, book);
}

/** Puts on the agenda whatever depends on the books that have changed. */
function noteChanges(venue: Venue): void {
  const { agenda } = venue;
  for (let book = agenda.changedBooks.pop(); book; book = agenda.changedBooks.pop()) {
    book.changed = false;
    if (book.removed) continue;
    if (book.isSpread) agenda.wake(book);
    else noteContractChange(venue, book);
  }
}

/** By entry time. Stops that these trigger follow in the next wave. */
function runStops(venue: Venue): void {
  const { triggeredStops } = venue.agenda;
  while (triggeredStops.length > 0) {
    for (const order of triggeredStops.splice(0).sort(byPriority)) {
      order.terms = termsOf({ ...order.terms, type: 'LIMIT', stopPrice: undefined }, order.price);
      venue.reports.order('triggered', order);
      enter(venue, order);
    }
  }
  noteChanges(venue);
}

function runContracts(venue: Venue): void {
  const { contracts } = venue.agenda;
  if (contracts.size === 0) return;
  const books = [...contracts].sort(byId);
  contracts.clear();
  for (const book of books) reviewContract(venue, book);
  noteChanges(venue);
}

function runSpreads(venue: Venue): void {
  const { spreads } = venue.agenda;
  for (let spread = spreads.pop(); spread; spread = spreads.pop()) {
    spread.awake = false;
    reviewSpread(venue, spread);
    noteChanges(venue);
  }
}

function announce(venue: Venue): void {
  const { queuing } = venue.agenda;
  for (const book of [...queuing].sort(byId)) announceOpening(venue, book);
  queuing.clear();
}

/** After an order come the stops that it triggered, then queued market orders, then resting spread orders, until nothing trades. */
export function settle(venue: Venue): void {
  noteChanges(venue);
  while (venue.agenda.mayTrade) {
    runStops(venue);
    runContracts(venue);
    runSpreads(venue);
  }
  if (venue.agenda.queuing.size > 0) announce(venue);
  venue.agenda.isBusy = false;
}
