import {
  formatPrice,
  type Price,
  type Quote,
  type QuoteRejected,
  type Quotes,
  type Rejected,
  rejected,
  type Side,
} from '@legwork/protocol';
import { checkPrice, firstRejection } from '@legwork/rules';
import type { Trader } from '../events/reports.ts';
import { enter, noteArrival } from '../matching/enter.ts';
import { noteResponse } from '../matching/market-orders.ts';
import { cancel, close, setOpen } from '../matching/resting.ts';
import { settle } from '../matching/settle.ts';
import type { ContractBook } from '../state/book.ts';
import type { Efid } from '../state/firm.ts';
import { type Order, quoteTerms, SIDES, type Terms } from '../state/order.ts';
import type { Venue } from '../state/venue.ts';
import { invalid, unknownEfid, unknownInstrument } from './lookups.ts';
import { checkAgainstMarket, checkCutOff, checkQuantity, checkState } from './order-checks.ts';
import { checkRisk } from './risk.ts';

/** What the quotes of one message have in common. */
interface Quoter {
  trader: Trader;
  efid: Efid;
  account: string;
  terms: Terms;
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
    firstRejection(sides, ({ side, price }) => checkAgainstMarket(book, side, price))
  );
}

function enterSide(venue: Venue, book: ContractBook, { side, price, size, kept }: QuoteSide, quoter: Quoter): void {
  const { trader, efid, terms } = quoter;
  const order = kept ?? venue.orders.add(++venue.lastOrderId, 0, trader.session, efid, book, terms);
  order.side = side;
  order.price = price;
  order.quantity = size;
  order.account = quoter.account;
  order.tag = trader.tag;
  setOpen(venue, order, size);
  if (kept) return;
  book.quotes(side).set(trader.tph, order);
  enter(venue, order);
}

/** Replaces both sides at once. A rejected quote still withdraws the old one, so that no stale price is left. */
function enterQuote(venue: Venue, quote: Quote, quoter: Quoter): Rejected | undefined {
  const book = venue.books.get(quote.instrumentId);
  if (!book) return unknownInstrument(quote.instrumentId);
  if (book.isSpread) return rejected('ORDER_TYPE', `${book.symbol} is a spread, and takes no quotes`);
  if (book.product.cutOff) return checkCutOff(book);

  const sides = sidesOf(quote, book, quoter);
  const lowers = quoter.efid.tph.restricted && onlyLowers(sides, book, quoter.efid);
  withdraw(venue, book, quoter.trader, sides);
  const problem = checkQuote(quote, sides, book) ?? (lowers ? undefined : checkQuoteRisk(sides, book, quoter.efid));
  if (problem) withdraw(venue, book, quoter.trader, []);
  if (problem || sides.length === 0) return problem;

  if (book.rfq) noteResponse(book, book.rfq, quoter.trader.tph, quote);
  noteArrival(venue, book);
  for (const side of sides) enterSide(venue, book, side, quoter);
  return undefined;
}

/** Resting spread orders wait for the whole message, so that they never meet one new leg and one stale. */
export function enterQuotes(venue: Venue, trader: Trader, request: Quotes): Rejected | undefined {
  const efid = trader.tph.efid(request.efid);
  if (!efid) return unknownEfid(trader.tph, request.efid);
  const quoter = { trader, efid, account: request.account, terms: quoteTerms(request) };
  const refused: QuoteRejected[] = [];
  for (const quote of request.quotes) {
    const problem = enterQuote(venue, quote, quoter);
    if (!problem) continue;
    venue.reports.countReject(problem.reason);
    refused.push({ instrumentId: quote.instrumentId, ...problem });
  }
  settle(venue);
  venue.reports.answer(trader, 'quoted', { accepted: request.quotes.length - refused.length, rejected: refused });
  return undefined;
}
