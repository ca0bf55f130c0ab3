// What a request names, or the rejection that says it does not exist.
import { quoted, type Rejected, rejected } from '@legwork/protocol';
import type { ContractBook } from '../state/book.ts';
import type { Tph } from '../state/firm.ts';
import type { Venue } from '../venue.ts';

export function invalid(text: string): Rejected {
  return rejected('INVALID_REQUEST', text);
}

export function unknownInstrument(name: number | string): Rejected {
  return rejected(
    'UNKNOWN_INSTRUMENT',
    `${typeof name === 'number' ? `instrument ${name}` : quoted(name)} is not listed`,
  );
}

export function unknownProduct(name: string): Rejected {
  return rejected('UNKNOWN_PRODUCT', `${quoted(name)} is not a product`);
}

export function unknownTph(name: string): Rejected {
  return rejected('UNKNOWN_FIRM', `${quoted(name)} is not a TPH`);
}

export function unknownSession(name: string): Rejected {
  return rejected('UNKNOWN_FIRM', `${quoted(name)} is not a session`);
}

export function unknownEfid(tph: Tph, name: string): Rejected {
  return rejected('UNKNOWN_EFID', `${quoted(name)} is not an EFID of ${tph.name}`);
}

/** By id or by symbol. */
export function findContract(venue: Venue, name: number | string): ContractBook | Rejected {
  const book = typeof name === 'number' ? venue.books.get(name) : venue.symbols.get(name);
  if (!book) return unknownInstrument(name);
  return book.isSpread ? rejected('UNKNOWN_INSTRUMENT', `${book.symbol} is a spread, not a contract`) : book;
}
