// One quote in one contract. It replaces both sides of its TPH's last quote there.
import { formatPrice, type Price, type Quote, type Rejected, rejected, type Side } from '@legwork/protocol';
import { checkPrice } from '@legwork/rules';
import { checkProtection, checkRisk } from '../checks/firm-limits.ts';
import { invalid } from '../checks/lookups.ts';
import { checkCutOff, checkQuantity, checkState } from '../checks/order-checks.ts';
import { enter, noteArrival } from '../matching/arrival/enter.ts';
import { noteResponse } from '../matching/arrival/market-orders.ts';
import { checkEntryPrice } from '../matching/markets/reference.ts';
import { cancel, close, setOpen } from '../matching/trades/resting.ts';
import type { Trader } from '../state/asker.ts';
import type { ContractBook } from '../state/book.ts';
import type { Efid } from '../state/firm.ts';
import type { Order, Terms } from '../state/order.ts';
import type { StandingQuote } from '../state/standing-quote.ts';
import type { Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** What the quotes of one message have in common. */
export interface Quoter {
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

/** A side with no price or no quantity is left out. */
type Sides = Record<'bid' | 'offer', QuoteSide | undefined>;

function keepsPriority(old: Order, price: Price, size: number, { trader, efid, terms }: Quoter): boolean {
  if (old.price !== price || size > old.open || old.session !== trader.session || old.efid !== efid) return false;
  return old.terms.prevention === terms.prevention && old.terms.preventByEfid === terms.preventByEfid;
}

function sideOf(
  side: Side,
  price: Price | undefined,
  size: number,
  old: Order | undefined,
  quoter: Quoter,
): QuoteSide | undefined {
  if (price === undefined || size === 0) return undefined;
  return { side, price, size, kept: old !== undefined && keepsPriority(old, price, size, quoter) ? old : undefined };
}

/** Takes out a side of the TPH's last quote. Only another session needs to be told. */
function withdraw(venue: Venue, old: Order | undefined, { session }: Trader): void {
  if (old === undefined) return;
  if (old.session === session) close(venue, old);
  else cancel(venue, old, 'REQUESTED');
}

/** Whether it takes something from the EFID's last quote and adds nothing, so that it passes even a lowered limit. */
function onlyLowers({ bid, offer }: Sides, last: StandingQuote, efid: Efid): boolean {
  const change = (side: QuoteSide | undefined, old: Order | undefined): number =>
    (side?.size ?? 0) - (old?.efid === efid ? old.open : 0);
  const changes = [change(bid, last.bid), change(offer, last.offer)];
  return Math.max(...changes) <= 0 && Math.min(...changes) < 0;
}

function checkUncrossed({ bid, offer }: Sides): Rejected | undefined {
  if (bid === undefined || offer === undefined || bid.price < offer.price) return undefined;
  return rejected(
    'CROSSED_QUOTE',
    `the bid ${formatPrice(bid.price)} is not below the offer ${formatPrice(offer.price)}`,
  );
}

function checkQuote(quote: Quote, sides: Sides, book: ContractBook): Rejected | undefined {
  const { bid, offer } = sides;
  if ((quote.bid === undefined && quote.bidQuantity > 0) || (quote.offer === undefined && quote.offerQuantity > 0))
    return invalid('a side with a quantity needs a price');
  if (bid === undefined && offer === undefined) return undefined;
  return (
    (bid && checkQuantity(bid.size, book)) ??
    (offer && checkQuantity(offer.size, book)) ??
    checkState(book) ??
    (bid && checkPrice(bid.price, book.rules)) ??
    (offer && checkPrice(offer.price, book.rules)) ??
    checkUncrossed(sides) ??
    (bid && checkEntryPrice(book, 'BUY', bid.price)) ??
    (offer && checkEntryPrice(book, 'SELL', offer.price))
  );
}

function isNew(side: QuoteSide | undefined): boolean {
  return side !== undefined && side.kept === undefined;
}

function checkQuoteRisk({ bid, offer }: Sides, book: ContractBook, efid: Efid): Rejected | undefined {
  const newOrders = Number(isNew(bid)) + Number(isNew(offer));
  return (
    (bid && checkRisk(efid, book, 'BUY', bid.size, bid.size - (bid.kept?.open ?? 0), newOrders)) ??
    (offer && checkRisk(efid, book, 'SELL', offer.size, offer.size - (offer.kept?.open ?? 0), newOrders))
  );
}

function enterSide(venue: Venue, book: ContractBook, quoted: QuoteSide | undefined, quoter: Quoter): Steps | undefined {
  const { trader, efid, terms } = quoter;
  // The first side's own fills may have tripped the EFID's protection.
  if (quoted === undefined || checkProtection(efid, book) !== undefined) return undefined;
  const { side, price, size, kept } = quoted;
  const order = kept ?? venue.orders.add(++venue.lastOrderId, 0, trader.session, efid, book, side, terms);
  order.price = price;
  order.quantity = size;
  order.notional = undefined;
  order.account = quoter.account;
  order.tag = trader.tag;
  setOpen(venue, order, size);
  if (kept !== undefined) return undefined;
  book.quoteOf(trader.tph).set(side, order);
  return enter(venue, order);
}

function* inTurn(first: Steps, then: () => Steps | undefined): Steps {
  yield* first;
  yield* then() ?? [];
}

function enterSides(venue: Venue, book: ContractBook, { bid, offer }: Sides, quoter: Quoter): Steps | undefined {
  const steps = enterSide(venue, book, bid, quoter);
  if (steps === undefined) return enterSide(venue, book, offer, quoter);
  return inTurn(steps, enterSide.bind(undefined, venue, book, offer, quoter));
}

/** A rejected quote withdraws the old one too. The caller runs the steps, if there are any. */
export function enterQuote(
  venue: Venue,
  quote: Quote,
  book: ContractBook,
  quoter: Quoter,
): Rejected | Steps | undefined {
  const closed = checkCutOff(book);
  if (closed !== undefined) return closed;
  const { trader, efid } = quoter;
  const last = book.quoteOf(trader.tph);
  const bid = sideOf('BUY', quote.bid, quote.bidQuantity, last.bid, quoter);
  const offer = sideOf('SELL', quote.offer, quote.offerQuantity, last.offer, quoter);
  const sides = { bid, offer };
  const lowers = trader.tph.restricted && onlyLowers(sides, last, efid);
  if (bid?.kept === undefined) withdraw(venue, last.bid, trader);
  if (offer?.kept === undefined) withdraw(venue, last.offer, trader);

  const problem = checkQuote(quote, sides, book) ?? (lowers ? undefined : checkQuoteRisk(sides, book, efid));
  if (problem !== undefined) {
    withdraw(venue, last.bid, trader);
    withdraw(venue, last.offer, trader);
    return problem;
  }
  if (bid === undefined && offer === undefined) return undefined;
  if (book.rfq !== undefined) noteResponse(book, book.rfq, trader.tph, quote);
  noteArrival(venue, book);
  // The new sides take the old ones' memory, which the processor has at hand.
  venue.orders.recycle();
  return enterSides(venue, book, sides, quoter);
}
