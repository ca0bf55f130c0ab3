// The desk's actions on trading. Each takes an instrument's symbol, or a product's name for all its contracts.
import { type AwayMarket, isRejected, type Open, rejected } from '@legwork/protocol';
import { checkRange, firstRejection, legRange } from '@legwork/rules';
import { openContract, updateSpreadState } from '../day/opening.ts';
import { setState } from '../day/states.ts';
import { findContract, invalid, unknownInstrument } from '../entry/lookups.ts';
import type { Book } from '../state/book.ts';
import type { Venue } from '../state/venue.ts';
import type { Outcome } from './products.ts';

/** Acts on the named books that `applies` to, and refuses if there is none. */
function actOn(
  venue: Venue,
  name: string,
  needed: string,
  applies: (book: Book) => boolean,
  act: (book: Book) => void,
): Outcome {
  const named = venue.symbols.get(name);
  const books: Iterable<Book> | undefined = named ? [named] : venue.products.get(name)?.contracts;
  if (!books) return unknownInstrument(name);
  const chosen = [...books].filter(applies);
  if (chosen.length === 0) {
    if (named?.state === 'CLOSED') return rejected('CLOSED', `${name} is closed`);
    return named?.state === 'HALTED'
      ? rejected('HALTED', `${name} is halted, or a leg of it is`)
      : invalid(`${name} is not ${needed}`);
  }
  for (const book of chosen) act(book);
  return chosen.length;
}

export function halt(venue: Venue, name: string): Outcome {
  return actOn(
    venue,
    name,
    'listed',
    () => true,
    (book) => {
      book.hold = 'HALTED';
      if (book.state !== 'CLOSED') setState(venue, book, 'HALTED');
    },
  );
}

/** To queuing. Before the day's rotation it opens with the others, and after that at the desk's word. */
export function resume(venue: Venue, name: string): Outcome {
  return actOn(
    venue,
    name,
    'halted',
    (book) => book.hold === 'HALTED',
    (book) => {
      const { phase } = book.product;
      book.hold = phase === 'OPEN' || phase === 'ROTATION' ? 'RESUMED' : 'UNSPECIFIED';
      if (book.isSpread) updateSpreadState(venue, book);
      else if (book.state === 'HALTED') setState(venue, book, 'QUEUING');
    },
  );
}

/** Rule 405B(g) and (h). A spread still waits for its legs. */
export function open(venue: Venue, { name, force }: Open): Outcome {
  return actOn(
    venue,
    name,
    'queuing',
    (book) => book.state === 'QUEUING' || book.state === 'TRADING',
    (book) => {
      if (!book.isSpread) openContract(venue, book, force ? 'force' : 'first');
      else {
        book.hold = 'UNSPECIFIED';
        venue.agenda.wake(book);
      }
    },
  );
}

/** NYSE Arca Rule 6.91: other exchanges' best prices improve the derived market. */
export function setAwayMarket(venue: Venue, { symbol, bid, offer }: AwayMarket): Outcome {
  const book = findContract(venue, symbol);
  if (isRejected(book)) return book;
  const range = legRange(book.contract, book.product.parameters);
  const problem = firstRejection([bid, offer], (price) => (price === undefined ? undefined : checkRange(price, range)));
  if (problem) return problem;
  book.awayBid = bid;
  book.awayOffer = offer;
  for (const { spread } of book.watchers) venue.agenda.wake(spread);
  return 1;
}
