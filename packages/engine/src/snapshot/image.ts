import { FeedMessage, type Init, type InstrumentSnapshot, Writer, writeFrame } from '@legwork/protocol';
import { Notices } from '../events/notices.ts';
import { askForQuota } from '../instruments/creation.ts';
import type { Book } from '../state/book.ts';
import { SIDES } from '../state/order.ts';
import type { Venue } from '../venue.ts';

/** The venue as events, for whatever follows its event stream from here on. */
export interface Image {
  sequence: number;
  time: number;
  updates: Uint8Array<ArrayBuffer>;
  notices: Uint8Array<ArrayBuffer>;
}

function snapshotOf(book: Book): Init<InstrumentSnapshot> {
  const { definition, state, statistics, expected: expectedOpening } = book;
  const depth = SIDES.flatMap((side) =>
    [...book.side(side).displayedLevels()].map(({ price, quantity }) => ({ side, price, quantity })),
  );
  return {
    definition,
    state,
    depth,
    statistics,
    expectedOpening,
    settlement: book.isSpread ? undefined : book.settlement,
    priceLimits: book.isSpread ? undefined : book.limits,
    previousClose: book.closes.at(-1),
  };
}

export function imageOf(venue: Venue): Image {
  const updates = new Writer();
  const notices = new Notices();
  notices.post('venue', venue.status);
  for (const tph of venue.tphs.values()) notices.post('firm', tph.status);
  for (const session of venue.sessions) notices.post('session', session.status);
  for (const product of venue.products.values()) {
    writeFrame(updates, FeedMessage, { sequence: product.sequence, kind: 'product', body: product.message });
    for (const use of product.quotaUses(venue.tphs.values())) notices.post('quotaUse', use);
    for (const { state } of product.protections.values()) notices.post('protection', state);
  }
  for (const book of venue.books.values()) {
    writeFrame(updates, FeedMessage, {
      instrumentId: book.id,
      sequence: book.sequence,
      kind: 'snapshot',
      body: snapshotOf(book),
    });
    if (book.isSpread && book.creation) notices.post('creation', book.creation);
  }
  for (const pending of venue.tickets.values()) askForQuota(notices, pending);
  return { sequence: venue.batch, time: venue.latest, updates: updates.take(), notices: notices.writer.take() };
}
