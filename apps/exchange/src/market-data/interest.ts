import { createHash } from 'node:crypto';
import type { Listing, Market } from '@legwork/client';
import {
  countThrough,
  IDS_PER_UNIT,
  LIMITS,
  quoted,
  type Rejected,
  rejected,
  type Subscribe,
  type Unit,
  venueSymbol,
} from '@legwork/protocol';
import { rootOf } from '@legwork/rules';
import type { Catalogue } from './catalogue.ts';

/** Where only a symbol's root is wanted. */
const ANY_YEAR = 0;

/** A subscription, with its names looked up. */
export interface Interest {
  everything: boolean;
  /** Each with all its instruments. */
  products: ReadonlySet<string>;
  /** Those of other products, in order. With their legs they may be tens of thousands, which a Set is slow to hold. */
  instruments: Float64Array;
  /** The products whose own updates it gets. */
  described: ReadonlySet<string>;
  implied: boolean;
  /** How many of each side's best levels it gets; 0 for all. */
  depth: number;
  /** Equal for subscriptions that get the same bytes. */
  key: string;
}

export function covers({ everything, products, instruments }: Interest, { definition }: Listing): boolean {
  if (everything || products.has(definition.product)) return true;
  return instruments[countThrough(instruments, definition.id) - 1] === definition.id;
}

function sortedOnce(ids: readonly number[]): Float64Array {
  const sorted = new Float64Array(ids).sort();
  let count = 0;
  for (const id of sorted) if (count === 0 || id !== sorted[count - 1]) sorted[count++] = id;
  return sorted.slice(0, count);
}

/** What belongs to one of `otherUnits` is left out, since the subscriber gets it there. */
export function interestOf(
  request: Subscribe,
  market: Market,
  catalogue: Catalogue,
  otherUnits: readonly Unit[],
): Interest | Rejected {
  const { implied, depth } = request;
  if (depth > LIMITS.depth)
    return rejected('TOO_LARGE', `the depth is ${depth}, and the limit is ${LIMITS.depth}; 0 asks for every level`);
  const count = request.products.length + request.instrumentIds.length + request.symbols.length;
  if (count > LIMITS.subscriptions)
    return rejected('TOO_LARGE', `the subscription has ${count} names, and the limit is ${LIMITS.subscriptions}`);
  const products = new Set(request.products.filter((name) => !otherUnits.some((unit) => unit.products.includes(name))));
  for (const name of products)
    if (!market.products.has(name)) return rejected('UNKNOWN_PRODUCT', `${quoted(name)} is not a product`);

  const ids: number[] = [];
  const described = new Set(products);
  const foreignRoots = new Set<string>();
  for (const name of [...request.instrumentIds, ...request.symbols]) {
    const { definition } = market.find(name) ?? {};
    if (definition) {
      described.add(definition.product);
      if (products.has(definition.product)) continue;
      ids.push(definition.id);
      for (const leg of definition.legs) ids.push(leg.instrumentId);
    } else if (typeof name === 'number') {
      if (!otherUnits.some((unit) => unit.number === Math.floor(name / IDS_PER_UNIT)))
        return rejected('UNKNOWN_INSTRUMENT', `instrument ${name} is not listed`);
    } else {
      const symbol = venueSymbol(name, ANY_YEAR);
      if (foreignRoots.has(rootOf(symbol))) continue;
      // Each unit has a few products, and each product at most three roots.
      const isForeign =
        foreignRoots.size < 3 * otherUnits.flatMap((unit) => unit.products).length && !catalogue.isOwnSymbol(symbol);
      if (!isForeign) return rejected('UNKNOWN_INSTRUMENT', `${quoted(name)} is not listed`);
      foreignRoots.add(rootOf(symbol));
    }
  }
  const everything = count === 0;
  const instruments = sortedOnce(ids);
  const names = JSON.stringify([everything, [...products].sort(), implied, depth]);
  const key = createHash('sha256').update(names).update(instruments).digest('base64');
  return { everything, products, instruments, described, implied, depth, key };
}
