// A message of quotes, which has one answer.
import { isRejected, type Quote, type QuoteRejected, type Quotes, type Rejected, rejected } from '@legwork/protocol';
import { unknownEfid, unknownInstrument } from '../checks/lookups.ts';
import { settle, settlesAtOnce } from '../matching/reactions/settle.ts';
import type { Trader } from '../state/asker.ts';
import type { Book, ContractBook } from '../state/book.ts';
import { quoteTerms } from '../state/order.ts';
import { byProduct, type Work } from '../state/parts.ts';
import { BOOKS_PER_PREFETCH, prefetchQuotes } from '../state/prefetch.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, countChange, countLooks, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { enterQuote, type Quoter } from './quote.ts';

const LOOKS_PER_QUOTE = 20;
const NOWHERE: readonly Product[] = [];

interface Outcome {
  quote: Quote;
  book: Book | undefined;
  problem: Rejected | undefined;
}

/** A quote in a contract. */
interface Entry extends Outcome {
  book: ContractBook;
}

function isEntry(outcome: Outcome): outcome is Entry {
  return outcome.problem === undefined;
}

function lookUp(venue: Venue, quote: Quote): Outcome {
  const book = venue.books.get(quote.instrumentId);
  if (book === undefined) return { quote, book, problem: unknownInstrument(quote.instrumentId) };
  const problem = book.isSpread ? rejected('ORDER_TYPE', `${book.symbol} is a spread, and takes no quotes`) : undefined;
  return { quote, book, problem };
}

/** Resting spread orders wait for all of a product's quotes, so that they never meet one new leg and one stale. */
function* enterInProduct(venue: Venue, entries: readonly Entry[], quoter: Quoter, then?: () => void): Steps {
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index] as Entry;
    if (entries.length > 1 && index % BOOKS_PER_PREFETCH === 0) prefetchQuotes(entries, index, quoter.trader.tph);
    // Its checks read the firm's limits, which a command in another product may change.
    countChange();
    const outcome = enterQuote(venue, entry.quote, entry.book, quoter);
    if (outcome !== undefined) {
      if (isRejected(outcome)) entry.problem = outcome;
      else yield* outcome;
    }
    if (checkpoint(LOOKS_PER_QUOTE)) yield;
  }
  if (!settlesAtOnce(venue)) yield* settle(venue);
  if (then === undefined) return;
  // The end counts as a change, as the end of a part does.
  countChange();
  then();
}

function answer(venue: Venue, trader: Trader, outcomes: readonly Outcome[]): void {
  trader.session.quotingIn = NOWHERE;
  const refused: QuoteRejected[] = [];
  for (const { quote, problem } of outcomes) {
    if (problem === undefined) continue;
    venue.reports.countReject(problem.reason);
    refused.push({ instrumentId: quote.instrumentId, ...problem });
  }
  venue.reports.quoted(trader, outcomes.length - refused.length, refused);
}

export function enterQuotes(venue: Venue, trader: Trader, request: Quotes): Rejected | Work {
  const efid = trader.tph.efid(request.efid);
  if (efid === undefined) return unknownEfid(trader.tph, request.efid);
  const quoter = { trader, efid, account: request.account, terms: quoteTerms(request) };
  const outcomes = request.quotes.map((quote) => lookUp(venue, quote));
  const entries = outcomes.every(isEntry) ? outcomes : outcomes.filter(isEntry);
  countLooks(LOOKS_PER_QUOTE * (outcomes.length - entries.length));
  const finish = (): void => answer(venue, trader, outcomes);

  const product = entries[0]?.book.product;
  if (product !== undefined && entries === outcomes && entries.every(({ book }) => book.product === product)) {
    trader.session.quotingIn = product.alone;
    return enterInProduct(venue, entries, quoter, finish);
  }
  const work = byProduct(
    entries,
    ({ book }) => book.product,
    (own) => enterInProduct(venue, own, quoter),
    finish,
  );
  if (work) trader.session.quotingIn = work.parts.map(([product]) => product);
  return work;
}
