// Rule 406A(a)(ii): option spreads are created on request. One that passes every other check waits for the quota
// store, and is checked again when the store's decision comes back as a command.
import {
  type CreateSpread,
  isRejected,
  LIMITS,
  type QuotaDecision,
  type QuotaVerdict,
  type Rejected,
  rejected,
} from '@legwork/protocol';
import { checkCreationWindow, checkOptionSpread, defineSpread, isReverse } from '@legwork/rules';
import { present } from '../assert.ts';
import { unknownEfid } from '../checks/lookups.ts';
import type { Notices } from '../events/notices.ts';
import type { Trader } from '../state/asker.ts';
import type { SpreadBook } from '../state/book.ts';
import type { Efid, Tph } from '../state/firm.ts';
import type { PendingCreation } from '../state/pending.ts';
import type { Product } from '../state/product.ts';
import { checkpoint, countChange, countLooks, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';
import { noteCreation } from './care.ts';
import { type RequestedSpread, resolveLegs } from './legs.ts';
import { listSpread } from './listing.ts';

/** What the checks of one leg cost. */
const LOOKS_PER_LEG = 100;

function quotaRefusal(verdict: QuotaVerdict, { name, parameters }: Product, efid: Efid): Rejected | undefined {
  const spent = (firm: string, quota: number): Rejected =>
    rejected('QUOTA', `${firm} has used its quota of ${quota} new ${name} spreads for the business day`);
  if (verdict === 'GRANTED') return undefined;
  if (verdict === 'TPH_SPENT') return spent(`TPH ${efid.tph.name}`, parameters.quota_per_tph);
  if (verdict === 'EFID_SPENT') return spent(`EFID ${efid.name}`, parameters.quota_per_efid);
  return rejected('QUOTA_UNAVAILABLE', 'the quota store did not answer, so nothing was created');
}

/** The engine's own counts, which hold even if the store has lost its own. */
function ownVerdict(product: Product, efid: Efid): QuotaVerdict {
  if (product.createdBy(efid.tph) >= product.parameters.quota_per_tph) return 'TPH_SPENT';
  return product.createdBy(efid) >= product.parameters.quota_per_efid ? 'EFID_SPENT' : 'GRANTED';
}

function checkRequest(venue: Venue, { legs }: CreateSpread, efid: Efid): RequestedSpread | Rejected {
  countLooks(LOOKS_PER_LEG * legs.length);
  const spread = resolveLegs(venue, legs);
  if (isRejected(spread)) return spread;
  const { product } = spread;
  const { parameters } = product;
  if (parameters.kind === 'futures')
    return rejected('DESK_ONLY', `only the Trade Desk creates spreads in ${product.name}`);
  const outOfHours = checkCreationWindow(venue.now, product.phase !== 'CLOSED' && !product.cutOff, parameters);
  // (ii)(G): one that exists is given whatever the parameters and quotas.
  if (outOfHours || product.spreads.has(spread.key)) return outOfHours ?? spread;
  if (efid.tph.creationSuspended)
    return rejected('CREATION_SUSPENDED', `the Trade Desk has suspended creation by ${efid.tph.name}`);
  return (
    checkOptionSpread(defineSpread(spread.legs), product.spreads.size, parameters) ??
    quotaRefusal(ownVerdict(product, efid), product, efid) ??
    spread
  );
}

/** (ii)(F)(1). An order that named the spread by its legs is answered as an order. */
function answer(
  venue: Venue,
  trader: Trader,
  efid: Efid,
  requested: RequestedSpread,
  spread: SpreadBook,
  created: boolean,
): void {
  const { product } = spread;
  if (trader.fix?.legs.length) return;
  const body = {
    instrument: spread.definition,
    created,
    inverted: isReverse(requested.legs, spread.legs),
    tphCount: product.createdBy(trader.tph),
    efidCount: product.createdBy(efid),
    tphQuota: product.parameters.quota_per_tph,
    efidQuota: product.parameters.quota_per_efid,
  };
  if (trader.session.fix) venue.reports.fix.answer(trader, { kind: 'spread', body }, spread);
  else venue.reports.answer(trader, 'spread', body);
}

export function askForQuota(notices: Notices, { product, efid, ticket }: PendingCreation): void {
  const { quota_per_tph: tphQuota, quota_per_efid: efidQuota } = product.parameters;
  notices.post('quotaWanted', { use: product.quotaUse(efid.tph, ticket), efid: efid.name, tphQuota, efidQuota });
}

export function addPendingCreation(venue: Venue, pending: PendingCreation): void {
  const queue = venue.pendingCreations.get(pending.key) ?? [];
  queue.push(pending);
  venue.pendingCreations.set(pending.key, queue);
  if (pending.ticket !== 0) venue.tickets.set(pending.ticket, pending);
  pending.trader.tph.pending++;
}

export function checkPending({ name, pending }: Tph): Rejected | undefined {
  if (pending < LIMITS.pendingPerTph) return undefined;
  return rejected('RATE_LIMIT', `${name} has its limit of ${LIMITS.pendingPerTph} requests waiting for an answer`);
}

export function requestSpread(venue: Venue, trader: Trader, request: CreateSpread): Rejected | undefined {
  const efid = trader.tph.efid(request.efid);
  if (!efid) return unknownEfid(trader.tph, request.efid);
  const requested = checkRequest(venue, request, efid);
  if (isRejected(requested)) return requested;
  const { product, key } = requested;
  const existing = product.spreads.get(key);
  if (existing) {
    answer(venue, trader, efid, requested, existing, false);
    return undefined;
  }
  const problem = checkPending(trader.tph);
  if (problem) return problem;
  // Only the first request for a spread takes a place in a quota. The others wait to see whether it is created.
  const ticket = venue.pendingCreations.has(key) ? 0 : ++venue.lastTicket;
  const pending = { trader, efid, request, ticket, product, businessDay: product.day.date, key };
  addPendingCreation(venue, pending);
  if (ticket !== 0) askForQuota(venue.notices, pending);
  return undefined;
}

function create(
  venue: Venue,
  { trader, efid, request, product }: PendingCreation,
  verdict: QuotaVerdict,
): Rejected | undefined {
  const requested = checkRequest(venue, request, efid);
  if (isRejected(requested)) return requested;
  // A request that came from a snapshot keeps its saved key, so another for the same spread may not have waited behind it.
  if (product.spreads.has(requested.key)) return requestSpread(venue, trader, request);
  const refusal = quotaRefusal(verdict, product, efid);
  if (refusal) return refusal;
  const spread = listSpread(venue, product, defineSpread(requested.legs));
  for (const firm of [trader.tph, efid]) product.created.set(firm, product.createdBy(firm) + 1);
  noteCreation(venue, spread, trader, efid);
  answer(venue, trader, efid, requested, spread, true);
  return undefined;
}

/** `goOn` does whatever waited for a request, which has been answered or has had to wait again. */
export function* decideQuota(
  venue: Venue,
  { ticket, verdict }: QuotaDecision,
  goOn: (venue: Venue, trader: Trader, isRejected: boolean) => Steps,
): Steps {
  const first = venue.tickets.get(ticket);
  if (!first) return;
  const queue = present(venue.pendingCreations.get(first.key), "a ticket's queue");
  venue.tickets.delete(ticket);
  venue.pendingCreations.delete(first.key);
  for (const pending of queue) {
    const { trader, product } = pending;
    countChange();
    trader.tph.pending--;
    // A decision is good only for the business day in which it was asked for.
    const decided = pending === first && pending.businessDay === product.day.date;
    const problem = decided ? create(venue, pending, verdict) : requestSpread(venue, trader, pending.request);
    if (problem) venue.reports.reject(trader, problem);
    if (pending === first) venue.notices.post('quotaUse', product.quotaUse(trader.tph, ticket));
    yield* goOn(venue, trader, problem !== undefined);
    if (checkpoint()) yield;
  }
}
