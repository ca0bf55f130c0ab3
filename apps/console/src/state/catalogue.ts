import type { Leg, Listing } from '@legwork/client';
import { findBySymbol } from '@legwork/protocol';
import { nameOfLegs } from '@legwork/rules';
import { contractName, spreadName } from '../words.ts';
import { type Chain, chainOf } from './chain.ts';
import type { Holding } from './prices.ts';

export function reversed(legs: readonly Leg[]): Leg[] {
  return legs.map((leg) => ({ ...leg, ratio: -leg.ratio }));
}

function keyOf(legs: readonly Leg[]): string {
  return legs
    .map(({ instrumentId, ratio }) => `${instrumentId}:${ratio}`)
    .sort()
    .join();
}

/** One product's instruments, in the order in which they are shown. */
export class Shelf {
  /** Futures and their TAS books, or options. */
  contracts: Listing[] = [];
  spreads: Listing[] = [];
  private sorted: Chain | undefined;

  get hasOptions(): boolean {
    return this.contracts[0]?.definition.strike !== undefined;
  }

  get chain(): Chain {
    this.sorted ??= chainOf(this.contracts);
    return this.sorted;
  }

  add(listing: Listing): void {
    this.listOf(listing).push(listing);
  }

  remove(listing: Listing): void {
    const list = this.listOf(listing);
    list.splice(list.indexOf(listing), 1);
  }

  /** A holiday has moved an expiry, so the chain is sorted again. */
  reorder(): void {
    this.sorted = undefined;
  }

  private listOf({ definition }: Listing): Listing[] {
    if (definition.type === 'SPREAD') return this.spreads;
    this.sorted = undefined;
    return this.contracts;
  }
}

/** The listed instruments. Unlike the client's own books, it stays whole while a new snapshot arrives. */
export class Catalogue {
  private readonly listings = new Map<number, Listing>();
  private readonly bySymbol = new Map<string, Listing>();
  private readonly spreadsByLegs = new Map<string, Listing>();
  private readonly shelves = new Map<string, Shelf>();

  constructor(listings: readonly Listing[] = []) {
    for (const listing of listings) this.add(listing);
  }

  add(listing: Listing): void {
    const { id, symbol, product, legs } = listing.definition;
    this.listings.set(id, listing);
    this.bySymbol.set(symbol, listing);
    if (legs.length > 0) this.spreadsByLegs.set(keyOf(legs), listing);
    this.shelf(product).add(listing);
  }

  remove(listing: Listing): void {
    const { id, symbol, product, legs } = listing.definition;
    if (!this.listings.delete(id)) return;
    this.bySymbol.delete(symbol);
    this.spreadsByLegs.delete(keyOf(legs));
    this.shelf(product).remove(listing);
  }

  get(id: number): Listing | undefined {
    return this.listings.get(id);
  }

  /** By any usual spelling of its symbol. */
  find(symbol: string): Listing | undefined {
    return findBySymbol(symbol, this.bySymbol, ({ definition }) => definition);
  }

  shelf(product: string): Shelf {
    const shelf = this.shelves.get(product) ?? new Shelf();
    this.shelves.set(product, shelf);
    return shelf;
  }

  /** The listed spread with these legs, or with every one of them reversed. */
  spreadOf(legs: readonly Leg[]): { listing: Listing; inverted: boolean } | undefined {
    const same = this.spreadsByLegs.get(keyOf(legs));
    const listing = same ?? this.spreadsByLegs.get(keyOf(reversed(legs)));
    return listing && { listing, inverted: !same };
  }

  holdings(legs: readonly Leg[]): Holding[] {
    return legs.flatMap(({ instrumentId, ratio }) => {
      const listing = this.get(instrumentId);
      return listing ? { listing, ratio } : [];
    });
  }

  nameOf(id: number): string {
    const { definition } = this.get(id) ?? {};
    if (!definition) return `Instrument ${id}`;
    return definition.legs.length === 0 ? contractName(definition) : this.nameOfLegs(definition.legs);
  }

  nameOfLegs(legs: readonly Leg[]): string {
    return spreadName(this.holdings(legs).map(({ listing, ratio }) => ({ contract: listing.definition, ratio })));
  }

  /** What traders call these legs, such as "Short iron condor". */
  strategyOf(legs: readonly Leg[]): string {
    return nameOfLegs(legs, (id) => this.get(id)?.definition);
  }
}

/** A trade may come before its instrument's definition, and stays on the screen after its removal. */
export function withName<Row extends { instrumentId: number }>(
  row: Row,
  market: { catalogue: Catalogue },
): Row & { readonly name: string } {
  let kept: string | undefined;
  const name = (): string => {
    if (market.catalogue.get(row.instrumentId)) kept ??= market.catalogue.nameOf(row.instrumentId);
    return kept ?? market.catalogue.nameOf(row.instrumentId);
  };
  name();
  return {
    ...row,
    get name() {
      return name();
    },
  };
}
