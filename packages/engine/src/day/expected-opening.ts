import { SECOND } from '@legwork/rules';
import type { Book } from '../state/book.ts';
import type { Venue } from '../state/venue.ts';
import { auctionOf } from './auction.ts';

export function setAnnouncementTimer(venue: Venue, book: Book): void {
  book.announcementDue = true;
  venue.timers.set((book.announcedAt ?? 0) + SECOND, 'announcement', book.id, () => {
    book.announcementDue = false;
    venue.agenda.announce(book);
  });
}

/** Rule 405B(c)(ii): at most once a second, and within a second of any change. */
export function announceOpening(venue: Venue, book: Book): void {
  if (book.state !== 'QUEUING' || book.removed || book.announcementDue) return;
  const { opening } = auctionOf(book);
  if (opening?.price === book.expected?.price && opening?.quantity === book.expected?.quantity) return;
  if (book.announcedAt !== undefined && venue.now < book.announcedAt + SECOND) {
    setAnnouncementTimer(venue, book);
    return;
  }
  book.expected = opening;
  book.announcedAt = venue.now;
  venue.feed.update(book, 'expectedOpening', opening ?? {});
}
