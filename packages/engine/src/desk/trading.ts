// The desk's actions on trading. Each takes an instrument's symbol, or a product's name for all its contracts.

import type { Target as Named } from '@legwork/protocol';
import { type AwayMarket, isRejected, type Open, type Rejected, rejected } from '@legwork/protocol';
import { checkRange, firstRejection, legRange, SECOND } from '@legwork/rules';
import { findContract, invalid, unknownInstrument } from '../checks/lookups.ts';
import { haltUntil, hasOpened, openBooks, resumeBooks } from '../day/halts.ts';
import { resetScheduleTimer } from '../day/schedule.ts';
import type { Book } from '../state/book.ts';
import type { Outcome } from '../state/outcome.ts';
import type { Product } from '../state/product.ts';
import type { Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

interface Target {
  name: string;
  product: Product;
  /** Left out, it is the whole product. */
  named: Book | undefined;
  books: Book[];
}

function findTarget(venue: Venue, name: string): Target | Rejected {
  const named = venue.symbols.get(name);
  const product = named?.product ?? venue.products.get(name);
  return product ? { name, product, named, books: named ? [named] : [...product.contracts] } : unknownInstrument(name);
}

function refusal({ name, named }: Target, needed: string): Rejected {
  if (named?.state === 'CLOSED') return rejected('CLOSED', `${name} is closed`);
  if (named?.state !== 'HALTED') return invalid(`${name} is not ${needed}`);
  const cause = named.isSpread ? ', or a leg of it is' : named.isTas ? ', or its future is' : '';
  return rejected('HALTED', `${name} is halted${cause}`);
}

/** With `seconds`, it opens again by itself. */
export function* halt(venue: Venue, { name, seconds }: Named): Steps<Outcome> {
  const target = findTarget(venue, name);
  if (isRejected(target)) return target;
  const { product, named, books } = target;
  const until = seconds === 0 ? Infinity : venue.now + seconds * SECOND;
  yield* haltUntil(venue, product, named, until);
  resetScheduleTimer(venue, product);
  return { count: books.length, reopensAt: seconds === 0 ? 0 : until };
}

/** To queuing. Before the day's rotation it opens with the others, and after that at the desk's word. */
export function* resume(venue: Venue, name: string): Steps<Outcome> {
  const target = findTarget(venue, name);
  if (isRejected(target)) return target;
  const { product, named } = target;
  const halted = target.books.filter((book) => book.hold === 'HALTED');
  if (halted.length === 0 && (named || product.hold !== 'HALTED')) return refusal(target, 'halted');
  yield* resumeBooks(venue, product, halted);
  const reopensAt = product.reopenings.get(named ?? product) ?? product.reopenings.get(product);
  return { count: halted.length, waitsForOpen: hasOpened(product), reopensAt };
}

/** Rules 405A(k) and 405B(g) and (h). A spread still waits for its legs. */
export function* open(venue: Venue, { name, force }: Open): Steps<Outcome> {
  const target = findTarget(venue, name);
  if (isRejected(target)) return target;
  const { product, named } = target;
  const live = target.books.filter((book) => book.state === 'QUEUING' || book.state === 'TRADING');
  if (live.length === 0 && (named || product.hold !== 'RESUMED')) return refusal(target, 'queuing');
  yield* openBooks(venue, product, live, force);
  return live.length;
}

/** NYSE Arca Rule 6.91: other exchanges' best prices improve the derived market. */
export function setAwayMarket(venue: Venue, { symbol, bid, offer }: AwayMarket): Outcome {
  const book = findContract(venue, symbol);
  if (isRejected(book)) return book;
  const range = legRange(book.contract, book.product.parameters);
  const problem = firstRejection([bid, offer], (price) => (price === undefined ? undefined : checkRange(price, range)));
  if (problem) return problem;
  book.awayBid = bid;
  book.awayOffer = offer;
  // Only orders that wait on each other, or follow the derived market, depend on these prices.
  for (const { spread } of book.followers ?? []) venue.agenda.wake(spread);
  return 1;
}
