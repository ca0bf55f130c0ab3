import { isRejected, type Leg, type Rejected, type SymbolLeg } from '@legwork/protocol';
import { checkForm, spreadKey } from '@legwork/rules';
import { present } from '../assert.ts';
import { findContract } from '../checks/lookups.ts';
import type { BookLeg } from '../state/book.ts';
import type { Product } from '../state/product.ts';
import type { Venue } from '../venue.ts';

/** Legs that have the form of a spread. */
export interface RequestedSpread {
  legs: BookLeg[];
  product: Product;
  key: string;
}

export function resolveLegs(venue: Venue, requested: readonly (Leg | SymbolLeg)[]): RequestedSpread | Rejected {
  const legs: BookLeg[] = [];
  for (const leg of requested) {
    const book = findContract(venue, 'symbol' in leg ? leg.symbol : leg.instrumentId);
    if (isRejected(book)) return book;
    legs.push({ book, contract: book.contract, ratio: leg.ratio });
  }
  return checkForm(legs) ?? { legs, product: present(legs[0], 'a first leg').book.product, key: spreadKey(legs) };
}
