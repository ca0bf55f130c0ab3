import { type MassCancel, type Rejected, rejected } from '@legwork/protocol';
import { unknownEfid, unknownProduct } from '../checks/lookups.ts';
import { checkCutOff } from '../checks/order-checks.ts';
import { close } from '../matching/trades/resting.ts';
import { massCancel } from '../orders/mass-cancel.ts';
import { byProduct, type Work } from '../state/parts.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, look, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import type { FixTrader } from './naming.ts';

/** As when a quote is withdrawn, its sides get no reports of their own. */
function cancelQuotes(venue: Venue, trader: FixTrader, request: MassCancel): Rejected | Work {
  const only = venue.products.get(request.product);
  if (!only && request.product !== '') return unknownProduct(request.product);
  const efid = request.efid === '' ? undefined : trader.tph.efid(request.efid);
  if (!efid && request.efid !== '') return unknownEfid(trader.tph, request.efid);
  const problem = only && checkCutOff({ product: only });
  if (problem) return problem;
  const quotes = [...(trader.session.fix?.quotes ?? [])].filter(
    ([product, { size }]) => size > 0 && product === (only ?? product),
  );
  let count = 0;
  function* part(_: unknown, product: Product): Steps {
    for (const quote of product.cutOff ? [] : (trader.session.fix?.quotes.get(product) ?? [])) {
      const isNamed = efid === undefined || quote.efid === efid;
      if (isNamed) {
        close(venue, quote);
        count++;
      }
      if (isNamed ? checkpoint() : look()) yield;
    }
  }
  const answer = (): void => venue.reports.answer(trader, 'massCanceled', { count });
  return byProduct(quotes, ([product]) => product, part, answer);
}

export function fixMassCancel(venue: Venue, trader: FixTrader, request: MassCancel): Rejected | Work {
  if (trader.fix.quotesOnly) return cancelQuotes(venue, trader, request);
  const { instrumentId, product, side, efid } = request;
  trader.session.fix?.dropHeld(
    rejected('CLOSED', 'a mass cancel came before the spread was created'),
    (order, held) =>
      instrumentId === 0 &&
      (product === '' || product === held.product) &&
      (side === 'UNSPECIFIED' || side === order.side) &&
      (efid === '' || trader.tph.efid(efid) === trader.tph.efid(order.efid)),
  );
  return massCancel(venue, trader, request);
}
