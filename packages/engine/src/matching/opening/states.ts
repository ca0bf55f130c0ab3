import type { TradingState } from '@legwork/protocol';
import type { Book } from '../../state/book.ts';
import { countLooks } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { setCycle } from '../arrival/market-orders.ts';

export function setState(venue: Venue, book: Book, state: TradingState): void {
  if (book.state === state) return;
  book.state = state;
  book.expected = undefined;
  book.hasNews = false;
  venue.feed.update(book, 'state', { state });
  venue.agenda.changed(book);
  if (book.isSpread) return;
  // Policy and Procedure I(b)(vi): queued market orders wait for the next opening.
  setCycle(venue, book, undefined);
  book.mayFillAllOrNone = true;
  countLooks(book.spreads.size);
  for (const spread of book.spreads) venue.agenda.wake(spread);
}
