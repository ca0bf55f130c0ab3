// A chain's books do not fit in the processor's caches. Reading many in a short loop overlaps the waits for memory.
import type { Listing, Market } from '@legwork/client';
import { FeedMessageField, Reader } from '@legwork/protocol';

/** Fewer books than this stay in the caches. */
const MANY_LISTINGS = 1000;
const BOOKS_PER_PREFETCH = 64;
const INSTRUMENT_TAG = FeedMessageField.instrumentId << 3;
/** What is read is added up here, or the compiler would leave the reading out. */
const SUM = new Float64Array(1);

/** Reads the books that the updates from `from` on will change, and decides nothing. Returns where it stopped. */
export function prefetchBooks({ listings }: Market, updates: Uint8Array, from: number): number {
  if (listings.size < MANY_LISTINGS) return updates.length;
  const reader = new Reader(updates);
  const ids: number[] = [];
  let last = 0;
  for (reader.position = from; !reader.done && ids.length < BOOKS_PER_PREFETCH; ) {
    const end = reader.endOfBlock();
    const id = updates[reader.position++] === INSTRUMENT_TAG ? reader.uint() : last;
    if (id !== last) ids.push(id);
    last = id;
    reader.position = end;
  }
  const found: Listing[] = [];
  for (const id of ids) {
    const listing = listings.get(id);
    if (listing !== undefined) found.push(listing);
  }
  let sum = 0;
  for (const { bids, offers } of found) sum += (bids.best ?? 0) + (offers.best ?? 0);
  SUM[0] = sum;
  return reader.position;
}
