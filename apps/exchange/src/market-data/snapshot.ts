import type { Listing, Market } from '@legwork/client';
import { countThrough, FeedMessage, type Writer, writeFrame } from '@legwork/protocol';
import type { Audience } from './audiences.ts';
import type { BestLevels } from './best-levels.ts';
import type { Catalogue } from './catalogue.ts';
import type { ImpliedPublisher } from './implied-publisher.ts';
import type { Interest } from './interest.ts';

const SLICE_BYTES = 16_384;

export interface SnapshotParts {
  market: Market;
  catalogue: Catalogue;
  implied: ImpliedPublisher;
  bestLevels: BestLevels;
}

/** The subscription's listing with the next id. */
function listingAfter(id: number, interest: Interest, { market, catalogue }: SnapshotParts): Listing | undefined {
  if (interest.everything) return catalogue.after(id);
  let next: Listing | undefined;
  for (const product of interest.products) {
    const listing = catalogue.after(id, product);
    if (listing && listing.definition.id < (next?.definition.id ?? Infinity)) next = listing;
  }
  const { instruments } = interest;
  const end = countThrough(instruments, next?.definition.id ?? Infinity);
  for (let at = countThrough(instruments, id); at < end; at++) {
    const listing = market.listings.get(instruments[at] as number);
    if (listing) return listing;
  }
  return next;
}

export function writeProducts(slice: Writer, { everything, described }: Interest, market: Market): void {
  for (const product of market.products.values()) {
    if (everything || described.has(product.name))
      writeFrame(slice, FeedMessage, { sequence: product.sequence, kind: 'product', body: product });
  }
}

/** Fills a slice with the audience's next instruments, those listed meanwhile too. Returns whether more may follow. */
export function writeListings(slice: Writer, audience: Audience, parts: SnapshotParts): boolean {
  const { interest } = audience;
  const { depth } = interest;
  do {
    const listing = listingAfter(audience.through, interest, parts);
    if (!listing) return false;
    const { id: instrumentId, type } = listing.definition;
    const sequence = depth === 0 ? listing.sequence : parts.bestLevels.sequenceOf(listing, depth);
    const body = listing.snapshotOfBest(depth || Infinity);
    writeFrame(slice, FeedMessage, { instrumentId, sequence, kind: 'snapshot', body });
    if (interest.implied && type === 'SPREAD')
      writeFrame(slice, FeedMessage, { instrumentId, kind: 'implied', body: parts.implied.forSnapshot(listing) });
    audience.through = instrumentId;
  } while (slice.length < SLICE_BYTES);
  return true;
}
