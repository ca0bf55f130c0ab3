import {
  formatPrice,
  isRejected,
  type Price,
  type Quote,
  type QuoteRejected,
  type Quotes,
  type Rejected,
  rejected,
  type Side,
} from '@legwork/protocol';
import { checkPrice, firstRejection } from '@legwork/rules';
import { checkProtection, checkRisk } from '../checks/firm-limits.ts';
import { invalid, unknownEfid, unknownInstrument } from '../checks/lookups.ts';
import { checkCutOff, checkQuantity, checkState } from '../checks/order-checks.ts';
import { enter, noteArrival } from '../matching/arrival/enter.ts';
import { noteResponse } from '../matching/arrival/market-orders.ts';
import { checkEntryPrice } from '../matching/markets/reference.ts';
import { settle } from '../matching/reactions/settle.ts';
import { cancel, close, setOpen } from '../matching/trades/resting.ts';
import type { Trader } from '../state/asker.ts';
import type { Book, ContractBook } from '../state/book.ts';
import type { Efid } from '../state/firm.ts';
import { type Order, quoteTerms, SIDES, type Terms } from '../state/order.ts';
import { byProduct, type Work } from '../state/parts.ts';
import { checkpoint, countChange, countLooks, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

const LOOKS_PER_QUOTE = 20;

/** What the quotes of one message have in common. */
interface Quoter {
  trader: Trader;
  efid: Efid;
  account: string;
  terms: Terms;
}

interface Outcome {
  quote: Quote;
  problem: Rejected | undefined;
}

/** A quote in a contract. */
interface Entry extends Outcome {
  book: ContractBook;
}

interface QuoteSide {
  side: Side;
  price: Price;
  size: number;
  /** The last quote's side, if it keeps its priority. */
  kept: Order | undefined;
}

function keepsPriority(old: Order, price: Price, size: number, { trader, efid, terms }: Quoter): boolean {
  const samePrevention = old.terms.prevention === terms.prevention && old.terms.preventByEfid === terms.preventByEfid;
  return (
    old.price === price && size <= old.open && old.session === trader.session && old.efid === efid && samePrevention
  );
}

function sidesOf(quote: Quote, book: ContractBook, quoter: Quoter): QuoteSide[] {
  return SIDES.flatMap((side) => {
    const [price, size] = side === 'BUY' ? [quote.bid, quote.bidQuantity] : [quote.offer, quote.offerQuantity];
    if (price === undefined || size === 0) return [];
    const old = book.quotes(side).get(quoter.trader.tph);
    return { side, price, size, kept: old && keepsPriority(old, price, size, quoter) ? old : undefined };
  });
}

/** Takes out the TPH's last quote, but for the sides that are kept. Only another session needs to be told. */
function withdraw(venue: Venue, book: ContractBook, trader: Trader, sides: readonly QuoteSide[]): void {
  for (const side of SIDES) {
    const old = book.quotes(side).get(trader.tph);
    if (!old || sides.some(({ kept }) => kept === old)) continue;
    if (old.session === trader.session) close(venue, old);
    else cancel(venue, old, 'REQUESTED');
  }
}

/** Whether it takes something from the EFID's last quote and adds nothing, so that it passes even a lowered limit. */
function onlyLowers(sides: readonly QuoteSide[], book: ContractBook, efid: Efid): boolean {
  const changes = SIDES.map((side) => {
    const old = book.quotes(side).get(efid.tph);
    return (sides.find((each) => each.side === side)?.size ?? 0) - (old?.efid === efid ? old.open : 0);
  });
  return Math.max(...changes) <= 0 && Math.min(...changes) < 0;
}

function checkQuoteRisk(sides: readonly QuoteSide[], book: ContractBook, efid: Efid): Rejected | undefined {
  const newOrders = sides.filter(({ kept }) => !kept).length;
  return firstRejection(sides, ({ side, size, kept }) =>
    checkRisk(efid, book, side, size, size - (kept?.open ?? 0), newOrders),
  );
}

function checkQuote(quote: Quote, sides: readonly QuoteSide[], book: ContractBook): Rejected | undefined {
  if ((quote.bid === undefined && quote.bidQuantity > 0) || (quote.offer === undefined && quote.offerQuantity > 0)) {
    return invalid('a side with a quantity needs a price');
  }
  const [bid, offer] = sides;
  if (!bid) return undefined;
  return (
    firstRejection(sides, ({ size }) => checkQuantity(size, book)) ??
    checkState(book) ??
    firstRejection(sides, ({ price }) => checkPrice(price, book.rules)) ??
    (offer && bid.price >= offer.price
      ? rejected(
          'CROSSED_QUOTE',
          `the bid ${formatPrice(bid.price)} is not below the offer ${formatPrice(offer.price)}`,
        )
      : undefined) ??
    firstRejection(sides, ({ side, price }) => checkEntryPrice(book, side, price))
  );
}

function enterSide(
  venue: Venue,
  book: ContractBook,
  { side, price, size, kept }: QuoteSide,
  quoter: Quoter,
): Steps | undefined {
  const { trader, efid, terms } = quoter;
  const order = kept ?? venue.orders.add(++venue.lastOrderId, 0, trader.session, efid, book, side, terms);
  order.price = price;
  order.quantity = size;
  order.notional = undefined;
  order.account = quoter.account;
  order.tag = trader.tag;
  setOpen(venue, order, size);
  if (kept) return undefined;
  book.quotes(side).set(trader.tph, order);
  return enter(venue, order);
}

/** Takes out what the quote replaces, and gives the sides to enter. A rejected quote withdraws the old one too. */
function admitQuote(venue: Venue, quote: Quote, book: ContractBook, quoter: Quoter): QuoteSide[] | Rejected {
  const closed = checkCutOff(book);
  if (closed) return closed;
  const sides = sidesOf(quote, book, quoter);
  const lowers = quoter.efid.tph.restricted && onlyLowers(sides, book, quoter.efid);
  withdraw(venue, book, quoter.trader, sides);
  const problem = checkQuote(quote, sides, book) ?? (lowers ? undefined : checkQuoteRisk(sides, book, quoter.efid));
  if (problem) withdraw(venue, book, quoter.trader, []);
  if (problem || sides.length === 0) return problem ?? sides;

  if (book.rfq) noteResponse(book, book.rfq, quoter.trader.tph, quote);
  noteArrival(venue, book);
  return sides;
}

/** Resting spread orders wait for all of a product's quotes, so that they never meet one new leg and one stale. */
function* enterInProduct(venue: Venue, entries: readonly Entry[], quoter: Quoter): Steps {
  for (const entry of entries) {
    const { quote, book } = entry;
    // Its checks read the firm's limits, which a command in another product may change.
    countChange();
    const sides = admitQuote(venue, quote, book, quoter);
    if (isRejected(sides)) entry.problem = sides;
    else {
      for (const side of sides) {
        // The first side's own fills may have tripped the EFID's protection.
        if (checkProtection(quoter.efid, book)) break;
        const steps = enterSide(venue, book, side, quoter);
        if (steps) yield* steps;
      }
    }
    if (checkpoint(LOOKS_PER_QUOTE)) yield;
  }
  yield* settle(venue);
}

function takesNoQuotes(instrumentId: number, book: Book | undefined): Rejected {
  return book
    ? rejected('ORDER_TYPE', `${book.symbol} is a spread, and takes no quotes`)
    : unknownInstrument(instrumentId);
}

export function enterQuotes(venue: Venue, trader: Trader, request: Quotes): Rejected | Work {
  const efid = trader.tph.efid(request.efid);
  if (!efid) return unknownEfid(trader.tph, request.efid);
  const quoter = { trader, efid, account: request.account, terms: quoteTerms(request) };
  const entries: Entry[] = [];
  const outcomes = request.quotes.map((quote): Outcome => {
    const book = venue.books.get(quote.instrumentId);
    if (!book || book.isSpread) return { quote, problem: takesNoQuotes(quote.instrumentId, book) };
    const entry = { quote, problem: undefined, book };
    entries.push(entry);
    return entry;
  });
  countLooks(LOOKS_PER_QUOTE * (outcomes.length - entries.length));
  const answer = (): void => {
    trader.session.quotingIn = [];
    const refused: QuoteRejected[] = [];
    for (const { quote, problem } of outcomes) {
      if (!problem) continue;
      venue.reports.countReject(problem.reason);
      refused.push({ instrumentId: quote.instrumentId, ...problem });
    }
    venue.reports.answer(trader, 'quoted', { accepted: outcomes.length - refused.length, rejected: refused });
  };
  const work = byProduct(
    entries,
    ({ book }) => book.product,
    (own) => enterInProduct(venue, own, quoter),
    answer,
  );
  if (work) trader.session.quotingIn = work.parts.map(([product]) => product);
  return work;
}
