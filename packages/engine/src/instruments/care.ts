// Rule 406A(a)(ii)(H): what the Trade Desk needs to judge whether a TPH creates spreads with care.
import { isNearCopy, sortLegs } from '@legwork/rules';
import type { Trader } from '../state/asker.ts';
import type { SpreadBook } from '../state/book.ts';
import type { Efid, Tph } from '../state/firm.ts';
import { countLooks } from '../state/work.ts';
import type { Venue } from '../venue.ts';

const SPREADS_COMPARED_PER_LEG = 200;

/** A near copy differs in one leg at most, so it is among the spreads of any two legs. */
function nearCopyOf(spread: SpreadBook): SpreadBook | undefined {
  const leastUsed = sortLegs(spread.legs, (a, b) => a.book.spreads.size - b.book.spreads.size).slice(0, 2);
  for (const { book } of leastUsed) {
    let compared = 0;
    for (const other of book.spreads) {
      countLooks(spread.legs.length);
      if (other !== spread && other.likeness === spread.likeness && isNearCopy(spread.legs, other.legs)) return other;
      if (++compared === SPREADS_COMPARED_PER_LEG) break;
    }
  }
  return undefined;
}

export function noteCreation(venue: Venue, spread: SpreadBook, { tph, session }: Trader, efid: Efid): void {
  const original = nearCopyOf(spread);
  spread.creation = {
    instrumentId: spread.id,
    tph: tph.name,
    efid: efid.name,
    session: session.definition.name,
    time: venue.now,
    nearCopyOf: original?.id ?? 0,
    ordered: false,
  };
  tph.creations.created++;
  if (original) tph.creations.nearCopies++;
  venue.notices.post('creation', spread.creation);
  venue.notices.post('firm', tph.status);
}

export function noteOrderIn(venue: Venue, { creation }: SpreadBook, tph: Tph): void {
  if (!creation || creation.ordered || creation.tph !== tph.name) return;
  creation.ordered = true;
  tph.creations.ordered++;
  venue.notices.post('creation', creation);
  venue.notices.post('firm', tph.status);
}
