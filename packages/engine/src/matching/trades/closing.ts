// CFE Rule 1202(p): what the day's trading says about a future's settlement price.

import type { LastSale, Price } from '@legwork/protocol';
import type { Time } from '@legwork/rules';
import { SECOND } from '@legwork/rules';
import type { Closing, ContractBook } from '../../state/book.ts';
import type { Product } from '../../state/product.ts';
import type { Venue } from '../../venue.ts';
import type { Trade } from './prints.ts';

const WINDOW: Time = 30 * SECOND;

/** The product whose average the book's trades count in, if any does. Rule 1702(p) lets it be another. */
function settlerOf(venue: Venue, { product, isTas }: ContractBook): Product | undefined {
  const { settles_as, daily_settlement } = product.parameters;
  if (isTas) return undefined;
  const source = settles_as === undefined ? undefined : venue.products.get(settles_as);
  if (source?.parameters.daily_settlement !== undefined && source.parameters.settles_as === undefined) return source;
  return daily_settlement === undefined ? undefined : product;
}

function closingOf(book: ContractBook, { day: { date } }: Product): Closing {
  if (book.closing?.businessDay !== date)
    book.closing = { businessDay: date, twiceMidpoint: undefined, volume: 0, notional: 0n, firstTradeId: 0 };
  return book.closing;
}

/** Where the book's trades are added up, if this is one of the last seconds before the settlement time. */
function closingInWindow(venue: Venue, book: ContractBook): Closing | undefined {
  const settler = settlerOf(venue, book);
  if (settler === undefined) return undefined;
  const { settlement } = settler.day;
  return venue.now < settlement && venue.now >= settlement - WINDOW ? closingOf(book, settler) : undefined;
}

function add(closing: Closing, quantity: number, price: Price): void {
  closing.volume += quantity;
  closing.notional += BigInt(quantity * price);
}

/** For an execution of a simple order. */
export function countForSettlement(venue: Venue, { id, book, quantity, price }: Trade<ContractBook>): void {
  const closing = closingInWindow(venue, book);
  if (closing === undefined) return;
  closing.firstTradeId ||= id;
  add(closing, quantity, price);
}

/** A correction counts only if both it and the trade fall in the window. A busted sale has no `price`. */
export function recountForSettlement(venue: Venue, book: ContractBook, sale: LastSale, price: Price | undefined): void {
  const closing = closingInWindow(venue, book);
  if (!closing?.firstTradeId || sale.tradeId < closing.firstTradeId) return;
  add(closing, -sale.quantity, sale.price);
  if (price !== undefined) add(closing, sale.quantity, price);
}

/** The desk has moved the window, so the trades that were counted may not be in it. */
export function restartAverages({ futures }: Product): void {
  for (const { closing } of futures) if (closing) Object.assign(closing, { volume: 0, notional: 0n, firstTradeId: 0 });
}

/** Called as a command ends, when its books are as subscribers see them. */
export function noteLastMarkets(venue: Venue): void {
  const { repriced } = venue.agenda;
  for (let book = repriced.pop(); book !== undefined; book = repriced.pop()) {
    const [bid, offer] = [book.bids.best, book.offers.best];
    const settler = settlerOf(venue, book) ?? book.product;
    if (bid !== undefined && offer !== undefined && book.state === 'TRADING' && venue.now < settler.day.settlement)
      closingOf(book, settler).twiceMidpoint = bid + offer;
  }
}
