import type { TradingState } from '@legwork/protocol';
import type { Book, SpreadBook } from '../../state/book.ts';
import { countLooks } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { setCycle } from '../arrival/market-orders.ts';
import { hasWideLeg } from '../markets/markets.ts';

export function setState(venue: Venue, book: Book, state: TradingState): void {
  if (book.state === state) return;
  book.state = state;
  book.expected = undefined;
  book.hasNews = false;
  venue.feed.update(book, 'state', { state });
  venue.agenda.changed(book);
  if (book.isSpread) {
    clearRetry(venue, book);
    return;
  }
  // Policy and Procedure I(b)(vi): queued market orders wait for the next opening.
  setCycle(venue, book, undefined);
  book.mayFillAllOrNone = true;
  countLooks(book.spreads.size);
  for (const spread of book.spreads) venue.agenda.wake(spread);
}

function hasLeg({ legs }: SpreadBook, state: TradingState): boolean {
  return legs.some(({ book }) => book.state === state);
}

/** Rule 406A(a)(ix): a spread trades only while all its legs do, within their Threshold Width. */
export function stateOf(spread: SpreadBook): TradingState {
  if (hasLeg(spread, 'CLOSED')) return 'CLOSED';
  if (spread.hold === 'HALTED' || hasLeg(spread, 'HALTED')) return 'HALTED';
  return spread.hold === 'RESUMED' || hasLeg(spread, 'QUEUING') || hasWideLeg(spread) ? 'QUEUING' : 'TRADING';
}

export function clearRetry(venue: Venue, spread: SpreadBook): void {
  if (spread.retry === undefined) return;
  spread.retry = undefined;
  venue.timers.clear('OPENING_RETRY', spread.id);
}
