// The desk's actions on trading. Each takes an instrument's symbol, or a product's name for all its contracts.
import { type AwayMarket, type Hold, isRejected, type Open, type Rejected, rejected } from '@legwork/protocol';
import { checkRange, firstRejection, futureSymbol, legRange } from '@legwork/rules';
import { findContract, invalid, unknownInstrument } from '../checks/lookups.ts';
import { openContract, updateSpreadState } from '../matching/opening/opening.ts';
import { setState } from '../matching/opening/states.ts';
import type { Book, ContractBook } from '../state/book.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import type { Outcome } from './products.ts';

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

function tasBookOf(venue: Venue, book: Book): ContractBook | undefined {
  const root = book.product.parameters.tas_root;
  if (book.isSpread || book.isTas || root === undefined) return undefined;
  const tas = venue.symbols.get(futureSymbol(root, book.contract.month));
  return tas?.isSpread ? undefined : tas;
}

/** The product's own hold lasts until none of its contracts has it. */
function liftHold(product: Product, hold: Hold, next: Hold): void {
  if (product.hold !== hold) return;
  for (const book of product.contracts) if (book.hold === hold) return;
  product.hold = next;
}

/** A future's halt covers its TAS book, and a product's covers whatever is listed during it. */
export function* halt(venue: Venue, name: string): Steps<Outcome> {
  const target = findTarget(venue, name);
  if (isRejected(target)) return target;
  if (!target.named) target.product.hold = 'HALTED';
  for (const book of target.books) {
    book.hold = 'HALTED';
    for (const each of [book, tasBookOf(venue, book)])
      if (each && each.state !== 'CLOSED') setState(venue, each, 'HALTED');
    if (checkpoint()) yield;
  }
  return target.books.length;
}

function* resumeBook(venue: Venue, book: Book, hold: Hold): Steps {
  book.hold = hold;
  if (book.isSpread) yield* updateSpreadState(venue, book) ?? [];
  else if (book.state === 'HALTED' && !book.isHalted) setState(venue, book, 'QUEUING');
  const tas = tasBookOf(venue, book);
  if (tas && tas.hold !== 'HALTED') yield* resumeBook(venue, tas, hold);
  if (checkpoint()) yield;
}

/** To queuing. Before the day's rotation it opens with the others, and after that at the desk's word. */
export function* resume(venue: Venue, name: string): Steps<Outcome> {
  const target = findTarget(venue, name);
  if (isRejected(target)) return target;
  const { product, named } = target;
  const halted = target.books.filter((book) => book.hold === 'HALTED');
  if (halted.length === 0 && (named || product.hold !== 'HALTED')) return refusal(target, 'halted');
  const hold = product.phase === 'OPEN' || product.phase === 'ROTATION' ? 'RESUMED' : 'UNSPECIFIED';
  for (const book of halted) yield* resumeBook(venue, book, hold);
  liftHold(product, 'HALTED', hold);
  return halted.length;
}

function* openBook(venue: Venue, book: Book, force: boolean): Steps {
  if (book.isSpread) {
    book.hold = 'UNSPECIFIED';
    venue.agenda.wake(book);
    return;
  }
  const tas = book.hold === 'RESUMED' ? tasBookOf(venue, book) : undefined;
  yield* openContract(venue, book, force ? 'force' : 'first');
  if (tas?.hold === 'RESUMED') yield* openBook(venue, tas, force);
  if (checkpoint()) yield;
}

/** Rule 405B(g) and (h). A spread still waits for its legs. */
export function* open(venue: Venue, { name, force }: Open): Steps<Outcome> {
  const target = findTarget(venue, name);
  if (isRejected(target)) return target;
  const { product, named } = target;
  const live = target.books.filter((book) => book.state === 'QUEUING' || book.state === 'TRADING');
  if (live.length === 0 && (named || product.hold !== 'RESUMED')) return refusal(target, 'queuing');
  for (const book of live) yield* openBook(venue, book, force);
  liftHold(product, 'RESUMED', 'UNSPECIFIED');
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
