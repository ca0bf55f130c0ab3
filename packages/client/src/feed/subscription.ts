import type { Init, Subscribe } from '@legwork/protocol';
import { FLAG, listOf, PRODUCT, TEXT, WHOLE } from '../checks.ts';
import { type Fields, shapeOf } from '../shape.ts';
import type { LinkOptions } from '../transport/link.ts';
import { LINK_FIELDS } from '../transport/options.ts';

/** With nothing named, everything. */
export type Subscription = Init<Subscribe>;
export type FeedOptions = LinkOptions & Subscription;

const SUBSCRIPTION: Fields = {
  products: { check: listOf(PRODUCT), selects: true, spellings: 'productNames', synonyms: 'roots underlyings' },
  instrumentIds: { check: listOf(WHOLE), selects: true, or: 'symbols' },
  symbols: {
    check: listOf(TEXT),
    selects: true,
    or: 'instrumentIds',
    synonyms: 'tickers instruments contracts subscription subscribe filter',
  },
  implied: { check: FLAG },
  depth: { check: WHOLE, spellings: 'maxDepth topOfBook', synonyms: 'levels top bbo' },
};

/** A program may subscribe again with the options that it connected with. */
const IGNORED = Object.fromEntries(Object.keys(LINK_FIELDS).map((key) => [key, { check: () => undefined }]));

export const subscriptionOf = shapeOf<Subscription>({ ...IGNORED, ...SUBSCRIPTION });
export const feedOptionsOf = shapeOf<FeedOptions>({ ...LINK_FIELDS, ...SUBSCRIPTION });
