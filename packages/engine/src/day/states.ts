import type { TradingState } from '@legwork/protocol';
import type { Book } from '../state/book.ts';
import type { Venue } from '../state/venue.ts';

export function setState(venue: Venue, book: Book, state: TradingState): void {
  if (book.state === state) return;
  book.state = state;
  book.expected = undefined;
  venue.feed.update(book, 'state', { state });
  venue.agenda.changed(book);
  if (book.isSpread) return;
  // Policy and Procedure I(b)(vi): queued market orders wait for the next opening.
  book.rfq = undefined;
  for (const spread of book.spreads) venue.agenda.wake(spread);
}
