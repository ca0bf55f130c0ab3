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
import { checkCreationWindow, checkOptionSpread, defineSpread, isReverse, type SpreadDefinition } from '@legwork/rules';
import { present } from '../assert.ts';
import { unknownEfid } from '../checks/lookups.ts';
import type { Notices } from '../events/notices.ts';
import type { Trader } from '../state/asker.ts';
import { type BookLeg, SpreadBook } from '../state/book.ts';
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

function legsOfRequest(venue: Venue, { legs }: CreateSpread): RequestedSpread | Rejected {
  countLooks(LOOKS_PER_LEG * legs.length);
  return resolveLegs(venue, legs);
}

/** Legs keep their form for as long as they are listed. */
function legsOfPending(venue: Venue, { request, legs, product, key }: PendingCreation): RequestedSpread | Rejected {
  if (!legs || legs.some((leg) => leg.book.removed)) return legsOfRequest(venue, request);
  countLooks(LOOKS_PER_LEG * legs.length);
  return { legs, product, key };
}

/** Gives the spread if it exists, and otherwise the definition that it may be created with. */
function checkRequest(
  venue: Venue,
  { legs, product, key }: RequestedSpread,
  efid: Efid,
): SpreadBook | SpreadDefinition<BookLeg> | Rejected {
  const { parameters } = product;
  if (parameters.kind === 'futures')
    return rejected('DESK_ONLY', `only the Trade Desk creates spreads in ${product.name}`);
  const outOfHours = checkCreationWindow(venue.now, product.phase !== 'CLOSED' && !product.cutOff, parameters);
  if (outOfHours) return outOfHours;
  // (ii)(G): one that exists is given whatever the parameters and quotas.
  const existing = product.spreads.get(key);
  if (existing) return existing;
  if (efid.tph.creationSuspended)
    return rejected('CREATION_SUSPENDED', `the Trade Desk has suspended creation by ${efid.tph.name}`);
  const definition = defineSpread(legs);
  return (
    checkOptionSpread(definition, product.spreads.size, parameters) ??
    quotaRefusal(ownVerdict(product, efid), product, efid) ??
    definition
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
  const queue = venue.pendingCreations.get(pending.key);
  if (queue) queue.push(pending);
  else venue.pendingCreations.set(pending.key, [pending]);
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
  const requested = legsOfRequest(venue, request);
  if (isRejected(requested)) return requested;
  const checked = checkRequest(venue, requested, efid);
  if (isRejected(checked)) return checked;
  if (checked instanceof SpreadBook) {
    answer(venue, trader, efid, requested, checked, false);
    return undefined;
  }
  const problem = checkPending(trader.tph);
  if (problem) return problem;
  const { legs, product, key } = requested;
  // Only the first request for a spread takes a place in a quota. The others wait to see whether it is created.
  const ticket = venue.pendingCreations.has(key) ? 0 : ++venue.lastTicket;
  const pending = { trader, efid, request, ticket, product, businessDay: product.day.date, key, legs };
  addPendingCreation(venue, pending);
  if (ticket !== 0) askForQuota(venue.notices, pending);
  return undefined;
}

function create(venue: Venue, pending: PendingCreation, verdict: QuotaVerdict): Rejected | undefined {
  const { trader, efid, request, product } = pending;
  const requested = legsOfPending(venue, pending);
  if (isRejected(requested)) return requested;
  const checked = checkRequest(venue, requested, efid);
  if (isRejected(checked)) return checked;
  // A request that came from a snapshot keeps its saved key, so another for the same spread may not have waited behind it.
  if (checked instanceof SpreadBook) return requestSpread(venue, trader, request);
  const refusal = quotaRefusal(verdict, product, efid);
  if (refusal) return refusal;
  const spread = listSpread(venue, product, checked, requested.key);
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
