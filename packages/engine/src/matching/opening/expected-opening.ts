import { SECOND } from '@legwork/rules';
import type { Book } from '../../state/book.ts';
import type { Steps } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { auctionOf } from './auction.ts';
import { marketOrderCount } from './quote-cover.ts';

/** With more price levels and market orders than this, a book's opening is worked out only once a second. */
const DEEP_BOOK = 200;

export function setAnnouncementTimer(venue: Venue, book: Book): void {
  book.announcementDue = true;
  venue.timers.set(book.product, 'ANNOUNCEMENT', book.id, (book.announcedAt ?? 0) + SECOND, () => {
    book.announcementDue = false;
    venue.agenda.announce(book);
    return undefined;
  });
}

function isDeep(book: Book): boolean {
  return book.bids.size + book.offers.size + (book.isSpread ? 0 : marketOrderCount(book)) > DEEP_BOOK;
}

/** Rule 405B(c)(ii): at most once a second, and within a second of any change. Rule 405A only withdraws one. */
export function* announceOpening(venue: Venue, book: Book): Steps {
  const { hasNews } = book;
  book.hasNews = false;
  if (book.state !== 'QUEUING' || book.removed || book.announcementDue) return;
  const isSilent = book.product.opensByRule405A;
  if (isSilent && book.expected === undefined) return;
  if (hasNews && isDeep(book)) {
    book.announcedAt = venue.now;
    setAnnouncementTimer(venue, book);
    return;
  }
  const opening = isSilent ? undefined : (yield* auctionOf(book)).opening;
  if (opening?.price === book.expected?.price && opening?.quantity === book.expected?.quantity) return;
  if (book.announcedAt !== undefined && venue.now < book.announcedAt + SECOND) {
    setAnnouncementTimer(venue, book);
    return;
  }
  book.expected = opening;
  book.announcedAt = venue.now;
  venue.feed.update(book, 'expectedOpening', opening ?? {});
}
