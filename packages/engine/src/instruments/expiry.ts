// When contracts stop trading for good.
import { type Contract, expiryOf, futureExpiry, hasExpired, spreadPriceRules, spreadRank } from '@legwork/rules';
import type { ContractBook, SpreadBook } from '../state/book.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { removeBook } from './listing.ts';

/** What it costs to work out an expiry, or a spread's price checks. */
export const LOOKS_TO_DERIVE = 100;

/** The futures that a product's options are on, if the venue has them. */
export function futuresOf(venue: Venue, { parameters: { kind, underlying = '' } }: Product): Product | undefined {
  const futures = kind === 'futures_options' ? venue.products.get(underlying) : undefined;
  return futures?.parameters.kind === 'futures' ? futures : undefined;
}

export function withItsOptions(venue: Venue, product: Product): Product[] {
  return [product, ...[...venue.products.values()].filter((other) => futuresOf(venue, other) === product)];
}

/** The product whose daily settlement prices this one takes, if the venue has it. */
export function settlementSourceOf(venue: Venue, product: Product): Product | undefined {
  const source = venue.products.get(product.parameters.settles_as ?? '');
  return source?.parameters.kind === 'futures' && source.parameters.settles_as === undefined ? source : undefined;
}

/** The product whose schedule acts on this one too. */
export function leaderOf(venue: Venue, product: Product): Product | undefined {
  return futuresOf(venue, product) ?? settlementSourceOf(venue, product);
}

export function withItsFollowers(venue: Venue, product: Product): Product[] {
  return [product, ...[...venue.products.values()].filter((other) => leaderOf(venue, other) === product)];
}

/** An option on a future stops when that future does, if not before. */
export function hasStopped(venue: Venue, product: Product, contract: Contract): boolean {
  if (hasExpired(contract, product.day, venue.now)) return true;
  const futures = futuresOf(venue, product);
  if (!futures) return false;
  const future = { expiry: futureExpiry(contract.month, futures.parameters), amSettled: false };
  return hasExpired(future, futures.day, venue.now);
}

export function* removeExpired(venue: Venue, product: Product): Steps {
  for (const each of withItsOptions(venue, product)) {
    for (const book of each.contracts) {
      if (hasStopped(venue, each, book.contract)) yield* removeBook(venue, book, 'EXPIRED');
      if (checkpoint(LOOKS_TO_DERIVE)) yield;
    }
    if (each.rotation) each.rotation.waiting = each.rotation.waiting.filter((book) => !book.removed);
  }
}

/** Brings expiries in line with the calendar. Each instrument keeps its id and its orders. */
export function* moveExpiries(venue: Venue, product: Product): Steps {
  const spreads = new Map<SpreadBook, string>();
  const move = (book: ContractBook): void => {
    const expiry = expiryOf(book.contract, book.product.parameters, futuresOf(venue, book.product)?.parameters);
    if (expiry === book.contract.expiry) return;
    for (const spread of book.spreads) if (!spreads.has(spread)) spreads.set(spread, spread.definition.expiry);
    book.contract.expiry = expiry;
    venue.feed.update(book, 'expiry', { expiry });
  };
  for (const book of withItsOptions(venue, product).flatMap((each) => [...each.contracts])) {
    move(book);
    if (checkpoint(LOOKS_TO_DERIVE)) yield;
  }
  for (const [spread, before] of spreads) {
    // Its legs may now expire in another order, which decides its price checks.
    spread.rules = spreadPriceRules(spread, spread.product.parameters);
    spread.rank = spreadRank(spread.legs, spread.product.parameters);
    venue.agenda.changed(spread);
    const { expiry } = spread.definition;
    if (expiry !== before) venue.feed.update(spread, 'expiry', { expiry });
    if (checkpoint(LOOKS_TO_DERIVE)) yield;
  }
}
