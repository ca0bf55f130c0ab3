// CFE Rule 513A(g): a firm sets, resets and lifts its protection.
import { LIMITS, type Rejected, type SetProtection } from '@legwork/protocol';
import { invalid, unknownEfid, unknownProduct } from '../checks/lookups.ts';
import { announceProtection } from '../matching/trades/protection.ts';
import type { Asker } from '../state/asker.ts';
import type { Tph } from '../state/firm.ts';
import { Protection } from '../state/protection.ts';
import type { Venue } from '../venue.ts';

function checkRequest({ contracts, intervalMs, reset, lift }: SetProtection): Rejected | undefined {
  const sets = contracts > 0 || intervalMs > 0;
  if ([sets, reset, lift].filter(Boolean).length !== 1)
    return invalid('give exactly one of: contracts with interval_ms, reset, or lift');
  if (!sets || (contracts >= 1 && contracts <= LIMITS.quantity && intervalMs >= 1 && intervalMs <= LIMITS.protectionMs))
    return undefined;
  return invalid(`a protection is of 1 to ${LIMITS.quantity} contracts, in 1 to ${LIMITS.protectionMs} ms`);
}

/** Any change starts the count again. New figures leave a tripped protection tripped. Without an asker, the desk acts. */
export function setProtection(venue: Venue, tph: Tph, request: SetProtection, asker?: Asker): Rejected | undefined {
  const product = venue.products.get(request.product);
  if (!product) return unknownProduct(request.product);
  const efid = tph.efid(request.efid);
  if (!efid) return unknownEfid(tph, request.efid);
  const problem = checkRequest(request);
  if (problem) return problem;
  const known = product.protections.get(efid);
  const figures = request.reset ? known : request;
  if (!figures) return invalid(`${efid.name} has no protection in ${product.name} to reset`);
  const protection = new Protection(product, efid, figures.contracts, figures.intervalMs);
  protection.tripped = request.contracts > 0 && known?.tripped === true;
  if (request.lift) product.protections.delete(efid);
  else product.protections.set(efid, protection);
  announceProtection(venue, protection, asker);
  return undefined;
}
