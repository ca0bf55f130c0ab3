// CFE Rule 513A(g): an EFID that trades too much too quickly is taken out of the product.

import type { Asker } from '../../state/asker.ts';
import type { ContractBook } from '../../state/book.ts';
import type { Efid } from '../../state/firm.ts';
import type { Order } from '../../state/order.ts';
import { byId } from '../../state/order.ts';
import type { Protection } from '../../state/protection.ts';
import { merged } from '../../state/sorting.ts';
import type { Steps } from '../../state/work.ts';
import { checkpoint } from '../../state/work.ts';
import type { Venue } from '../../venue.ts';
import { cancelAll } from './resting.ts';

export function countForProtection(venue: Venue, { product }: ContractBook, efid: Efid, quantity: number): void {
  const protection = product.protections.get(efid);
  if (protection === undefined || protection.tripped || !protection.count(venue.now, quantity)) return;
  protection.tripped = true;
  venue.agenda.tripped.push(protection);
}

export function announceProtection(venue: Venue, { efid, state }: Protection, asker?: Asker): void {
  venue.reports.broadcast(efid.tph.tradingSessions, 'protection', state, asker);
  venue.notices.post('protection', state);
}

/** Cancels the orders and quotes of each EFID that has just tripped. It runs before the next trade. */
export function* pullTripped(venue: Venue): Steps {
  for (const protection of venue.agenda.tripped.splice(0)) {
    const { efid, product } = protection;
    const lists = efid.tph.tradingSessions.flatMap((session) => session.lists(product));
    const own = lists.filter((list) => list.isOf(efid));
    yield* cancelAll(venue, merged<Order>(own, byId), 'PROTECTION');
    announceProtection(venue, protection);
    if (checkpoint()) yield;
  }
}
