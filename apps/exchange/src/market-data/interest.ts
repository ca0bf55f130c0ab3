import type { Listing, Market } from '@legwork/client';
import { IDS_PER_UNIT, LIMITS, quoted, type Rejected, rejected, type Subscribe, type Unit } from '@legwork/protocol';
import { rootOf, rootsOf, withParameters } from '@legwork/rules';

/** A subscription, with its names looked up. */
export interface Interest {
  everything: boolean;
  /** Each with all its instruments. */
  products: ReadonlySet<string>;
  /** Those of other products. */
  instruments: ReadonlySet<number>;
  /** The products whose own updates it gets. */
  described: ReadonlySet<string>;
  implied: boolean;
  /** Equal for subscriptions that get the same bytes. */
  key: string;
}

export function covers({ everything, products, instruments }: Interest, { definition }: Listing): boolean {
  return everything || products.has(definition.product) || instruments.has(definition.id);
}

function isOwnSymbol(market: Market, symbol: string): boolean {
  return [...market.products.values()].some(({ name, parameters }) =>
    rootsOf(name, withParameters(parameters)).includes(rootOf(symbol)),
  );
}

/** What belongs to one of `otherUnits` is left out, since the subscriber gets it there. */
export function interestOf(request: Subscribe, market: Market, otherUnits: readonly Unit[]): Interest | Rejected {
  const count = request.products.length + request.instrumentIds.length + request.symbols.length;
  if (count > LIMITS.subscriptions)
    return rejected('TOO_LARGE', `the subscription has ${count} names, and the limit is ${LIMITS.subscriptions}`);
  const products = new Set(request.products.filter((name) => !otherUnits.some((unit) => unit.products.includes(name))));
  for (const name of products)
    if (!market.products.has(name)) return rejected('UNKNOWN_PRODUCT', `${quoted(name)} is not a product`);

  const instruments = new Set<number>();
  const described = new Set(products);
  const foreignRoots = new Set<string>();
  for (const name of [...request.instrumentIds, ...request.symbols]) {
    const { definition } = (typeof name === 'number' ? market.listings.get(name) : market.symbols.get(name)) ?? {};
    if (definition) {
      described.add(definition.product);
      if (!products.has(definition.product))
        for (const id of [definition.id, ...definition.legs.map((leg) => leg.instrumentId)]) instruments.add(id);
    } else if (typeof name === 'number') {
      if (!otherUnits.some((unit) => unit.number === Math.floor(name / IDS_PER_UNIT)))
        return rejected('UNKNOWN_INSTRUMENT', `instrument ${name} is not listed`);
    } else if (!foreignRoots.has(rootOf(name))) {
      // Each unit has a few products, and each product at most three roots.
      const isForeign =
        foreignRoots.size < 3 * otherUnits.flatMap((unit) => unit.products).length && !isOwnSymbol(market, name);
      if (!isForeign) return rejected('UNKNOWN_INSTRUMENT', `${quoted(name)} is not listed`);
      foreignRoots.add(rootOf(name));
    }
  }
  const everything = count === 0;
  const key = JSON.stringify([everything, [...products].sort(), [...instruments].sort(), request.implied]);
  return { everything, products, instruments, described, implied: request.implied, key };
}
