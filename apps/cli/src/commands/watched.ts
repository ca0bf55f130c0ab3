// What the words after `watch` or `history` stand for: products, symbols, or the legs of one spread.

import { connectFeed, type FeedClient, type LinkOptions, RejectedError, type Subscription } from '@legwork/client';
import { formatLegs, parseLegs } from '@legwork/config';
import { type Leg, venueSymbol } from '@legwork/protocol';
import { contractOf, spreadKey } from '@legwork/rules';

interface Subjects {
  products: string[];
  symbols: string[];
}

const PRODUCT = /^[A-Z][A-Z0-9]{0,5}$/;

async function looking<Found>(link: LinkOptions, at: Subscription, find: (feed: FeedClient) => Found): Promise<Found> {
  const feed = await connectFeed({ ...link, ...at, depth: 1 });
  try {
    return find(feed);
  } finally {
    feed.close();
  }
}

function keyOf(legs: readonly Leg[], feed: FeedClient): string {
  return spreadKey(
    legs.map(({ instrumentId, ratio }) => ({
      contract: contractOf(feed.book(instrumentId).listing.definition),
      ratio,
    })),
  );
}

/** The symbol of the listed spread whose legs the words give, if they are legs. */
export async function spreadWith(words: readonly string[], link: LinkOptions): Promise<string | undefined> {
  if (!/^[+-]?\d+$/.test(words[0] ?? '')) return undefined;
  const legs = parseLegs(words);
  const symbols = legs.map(({ symbol }) => symbol);
  const product = await looking(link, { symbols }, (feed) => feed.book(symbols[0] ?? '').definition.product);
  return looking(link, { products: [product], symbols }, (feed) => {
    const key = keyOf(
      legs.map(({ symbol, ratio }) => ({ instrumentId: feed.book(symbol).id, ratio })),
      feed,
    );
    const spread = feed.books().find(({ listing }) => keyOf(listing.definition.legs, feed) === key);
    if (!spread) throw new RangeError(`no listed spread has the legs ${formatLegs(legs)}`);
    return spread.symbol;
  });
}

/** VXJ26 has the form of a product's name too, so the venue is asked. */
async function isProduct(name: string, link: LinkOptions): Promise<boolean> {
  if (!PRODUCT.test(name)) return false;
  if (venueSymbol(name, new Date().getFullYear()) === name) return true;
  return looking(link, { products: [name] }, () => true).catch((error: Error) =>
    error instanceof RejectedError ? false : Promise.reject(error),
  );
}

export async function subjectsOf(words: readonly string[], link: LinkOptions): Promise<Subjects> {
  const spread = await spreadWith(words, link);
  if (spread) return { products: [], symbols: [spread] };
  const subjects: Subjects = { products: [], symbols: [] };
  for (const name of words.map((word) => word.toUpperCase()))
    subjects[(await isProduct(name, link)) ? 'products' : 'symbols'].push(name);
  return subjects;
}
