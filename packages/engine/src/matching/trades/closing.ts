// CFE Rule 1202(p): what the day's trading says about a future's settlement price.

import type { Time } from '@legwork/rules';
import { SECOND } from '@legwork/rules';
import type { Closing, ContractBook } from '../../state/book.ts';
import type { Venue } from '../../venue.ts';
import type { Trade } from './prints.ts';

const WINDOW: Time = 30 * SECOND;

function closingOf(book: ContractBook): Closing {
  const { date } = book.product.day;
  if (book.closing?.businessDay !== date)
    book.closing = { businessDay: date, twiceMidpoint: undefined, volume: 0, notional: 0n };
  return book.closing;
}

export function isInSettlementWindow({ product: { day } }: ContractBook, time: Time): boolean {
  return time < day.settlement && time >= day.settlement - WINDOW;
}

/** For an execution of a simple order. A negative quantity takes one back. */
export function countForSettlement(
  venue: Venue,
  { book, quantity, price }: Pick<Trade<ContractBook>, 'book' | 'quantity' | 'price'>,
): void {
  if (!book.settlesItself || !isInSettlementWindow(book, venue.now)) return;
  const closing = closingOf(book);
  closing.volume += quantity;
  closing.notional += BigInt(quantity * price);
}

/** Called as a command ends, when its books are as subscribers see them. */
export function noteLastMarkets(venue: Venue): void {
  const { repriced } = venue.agenda;
  for (let book = repriced.pop(); book !== undefined; book = repriced.pop()) {
    const [bid, offer] = [book.bids.best, book.offers.best];
    if (bid !== undefined && offer !== undefined && book.state === 'TRADING' && venue.now < book.product.day.settlement)
      closingOf(book).twiceMidpoint = bid + offer;
  }
}
