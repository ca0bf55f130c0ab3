// A halt, the queuing that follows it, and the reopening: at the desk's word, or at a set time.

import type { Hold } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { futureSymbol } from '@legwork/rules';
import { openContract, updateSpreadState } from '../matching/opening/opening.ts';
import { setState } from '../matching/opening/states.ts';
import { forceSpreadOpen, openTogether } from '../matching/opening/uncross.ts';
import type { Book, ContractBook, SpreadBook } from '../state/book.ts';
import type { Product } from '../state/product.ts';
import type { Steps } from '../state/work.ts';
import { checkpoint, countLooks } from '../state/work.ts';
import type { Venue } from '../venue.ts';

function tasBookOf(venue: Venue, book: Book): ContractBook | undefined {
  const root = book.product.parameters.tas_root;
  if (book.isSpread || book.isTas || root === undefined) return undefined;
  const tas = venue.symbols.get(futureSymbol(root, book.contract.month));
  return tas?.isSpread ? undefined : tas;
}

export function hasOpened({ phase }: Product): boolean {
  return phase === 'OPEN' || phase === 'ROTATION';
}

function setHold(venue: Venue, product: Product, hold: Hold): void {
  product.hold = hold;
  if (hold === 'UNSPECIFIED') product.reopenings.delete(product);
  venue.feed.product(product);
}

/** The product's own hold lasts until none of its contracts has it. One that has closed waits for no opening. */
function liftHold(venue: Venue, product: Product, hold: Hold, next: Hold): void {
  if (product.hold !== hold) return;
  for (const book of product.contracts)
    if (book.hold === hold && (hold === 'HALTED' || book.state !== 'CLOSED')) return;
  setHold(venue, product, next);
}

/** A contract that was halted by itself does not reopen sooner because its product is halted too, even if it queues. */
function timeProductHalt(product: Product, until: Time): void {
  const { reopenings } = product;
  for (const book of product.contracts) {
    const own = reopenings.get(book) ?? (book.hold === 'HALTED' && product.hold !== 'HALTED' ? Infinity : until);
    if (book.hold === 'UNSPECIFIED' || own <= until) reopenings.delete(book);
    else reopenings.set(book, own);
  }
  if (until === Infinity) reopenings.delete(product);
  else reopenings.set(product, until);
}

/** A future's halt covers its TAS book, and a product's covers whatever is listed during it. `until` may be Infinity. */
export function* haltUntil(venue: Venue, product: Product, named: Book | undefined, until: Time): Steps {
  if (named) product.reopenings.set(named, until);
  else {
    timeProductHalt(product, until);
    setHold(venue, product, 'HALTED');
  }
  for (const book of named ? [named] : product.contracts) {
    book.hold = 'HALTED';
    for (const each of [book, tasBookOf(venue, book)])
      if (each && each.state !== 'CLOSED') setState(venue, each, 'HALTED');
    if (checkpoint()) yield;
  }
}

function* resumeBook(venue: Venue, book: Book, hold: Hold): Steps {
  book.hold = hold;
  if (book.product.reopenings.get(book) === Infinity) book.product.reopenings.delete(book);
  if (book.isSpread) yield* updateSpreadState(venue, book) ?? [];
  else if (book.state === 'HALTED' && !book.isHalted) setState(venue, book, 'QUEUING');
  const tas = tasBookOf(venue, book);
  if (tas && tas.hold !== 'HALTED') yield* resumeBook(venue, tas, hold);
  if (checkpoint()) yield;
}

/** One that has a time to reopen keeps it. */
export function* resumeBooks(venue: Venue, product: Product, halted: readonly Book[]): Steps {
  const hold = hasOpened(product) ? 'RESUMED' : 'UNSPECIFIED';
  for (const book of halted) yield* resumeBook(venue, book, hold);
  liftHold(venue, product, 'HALTED', hold);
}

function* openSpreadBook(venue: Venue, spread: SpreadBook, force: boolean): Steps {
  spread.hold = 'UNSPECIFIED';
  venue.agenda.wake(spread);
  if (force && spread.product.opensByRule405A) yield* forceSpreadOpen(venue, spread);
}

/** A future that was resumed brings its TAS book with it. */
export function* openBooks(venue: Venue, product: Product, books: readonly Book[], force: boolean): Steps {
  const contracts = new Set<ContractBook>();
  for (const book of books) {
    product.reopenings.delete(book);
    if (book.isSpread) yield* openSpreadBook(venue, book, force);
    else contracts.add(book);
    const tas = book.hold === 'RESUMED' ? tasBookOf(venue, book) : undefined;
    if (tas?.hold === 'RESUMED') contracts.add(tas);
    if (checkpoint()) yield;
  }
  for (const book of contracts) {
    product.reopenings.delete(book);
    if (book.state === 'CLOSED') book.hold = 'UNSPECIFIED';
  }
  if (product.opensByRule405A) yield* openTogether(venue, contracts, false);
  else {
    for (const book of contracts) {
      yield* openContract(venue, book, force ? 'force' : 'first');
      if (checkpoint()) yield;
    }
  }
  liftHold(venue, product, 'RESUMED', 'UNSPECIFIED');
}

/** Ends the halts whose time has come. */
export function* reopenDue(venue: Venue, product: Product): Steps {
  const { reopenings } = product;
  const isDue = (held: Product | Book): boolean => (reopenings.get(held) ?? Infinity) <= venue.now;
  const due = [...reopenings.keys()].filter(isDue);
  if (due.length === 0) return;
  const isProductDue = isDue(product);
  countLooks(product.contracts.size + product.spreads.size);
  const books = product
    .books()
    .filter((book) => isDue(book) || (isProductDue && !book.isSpread && !reopenings.has(book)));
  for (const held of due) reopenings.delete(held);
  if (isProductDue) setHold(venue, product, 'UNSPECIFIED');
  yield* resumeBooks(
    venue,
    product,
    books.filter((book) => book.hold === 'HALTED'),
  );
  yield* openBooks(
    venue,
    product,
    books.filter((book) => book.hold === 'RESUMED' && book.state === 'QUEUING'),
    false,
  );
}
