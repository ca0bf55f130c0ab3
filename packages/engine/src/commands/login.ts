// A session's login, and the restating of its open orders.
import type { Connect, Restatement } from '@legwork/protocol';
import { restateNegotiation } from '../negotiated/negotiated.ts';
import { byId } from '../state/order.ts';
import { OrderList } from '../state/order-list.ts';
import { byProduct, type Work } from '../state/parts.ts';
import type { PendingTrade } from '../state/pending.ts';
import type { Session } from '../state/session.ts';
import { merged } from '../state/sorting.ts';
import { checkpoint, type Steps } from '../state/work.ts';
import type { Venue } from '../venue.ts';

/** A shorter restatement is not worth looking for in the journal. */
const REPORTS_WORTH_REUSING = 100;

/** The last restatement, if the session has had no report since and the journal still has it. */
function reusable(
  { restatement, lastReport, carriedOver }: Session,
  { oldestBatch }: Connect,
): Restatement | undefined {
  const isKept = restatement !== undefined && oldestBatch > 0 && oldestBatch <= restatement.batch;
  return isKept && restatement.lastReport === lastReport && !carriedOver ? restatement : undefined;
}

function accept(venue: Venue, session: Session, connection: number, nextReport: number, restated: number): void {
  const { tph, definition, connectedWith: cancelOnDisconnect, lastRequestId, lastReport } = session;
  // What is resent then ends with a run, and what is live starts with one.
  venue.reports.endRun();
  const efids = [...(tph?.efids.keys() ?? [])];
  const accepted = { tph: definition.tph, efids, role: definition.role, cancelOnDisconnect, lastRequestId, nextReport };
  venue.notices.post('connected', { connection, accepted, lastReport, marks: session.marksFrom(nextReport), restated });
}

/** What a login may have to restate. */
export function openInterestOf(session: Session, { lastReport }: Connect): (OrderList | PendingTrade)[] {
  if (lastReport !== undefined) return session.carriedOver ? session.lists() : [];
  return [...session.lists(), ...(session.tradesFor?.negotiations ?? [])];
}

function restate(venue: Venue, session: Session, request: Connect, nextReport: number): Work {
  const { batch } = venue;
  const firstReport = session.lastReport + 1;
  let count = 0;
  function* part(items: (OrderList | PendingTrade)[]): Steps {
    const lists = items.filter((item) => item instanceof OrderList);
    for (const order of merged(lists, byId)) {
      venue.reports.order('restated', order);
      count++;
      if (checkpoint()) yield;
    }
    for (const item of items) {
      if (item instanceof OrderList) continue;
      restateNegotiation(venue, session, item);
      count++;
      if (checkpoint()) yield;
    }
  }
  const finish = (): void => {
    const { lastReport } = session;
    // A product that was done early may have had a fill since.
    const isWhole = request.lastReport === undefined && lastReport + 1 - firstReport === count;
    if (isWhole && count >= REPORTS_WORTH_REUSING) session.restatement = { firstReport, lastReport, batch };
    accept(venue, session, request.connection, nextReport, count);
  };
  const items = openInterestOf(session, request);
  session.carriedOver = false;
  return byProduct(items, (item) => item.product, part, finish);
}

export function connect(venue: Venue, session: Session, request: Connect): Work {
  const { connection, lastReport, cancelOnDisconnect: asked } = request;
  const nextReport = (lastReport ?? session.lastReport) + 1;
  if (nextReport > session.lastReport + 1) {
    venue.notices.post('connected', { connection, lastReport: session.lastReport });
    return undefined;
  }
  // The connection before this one still hears the runs so far.
  venue.reports.endRun();
  const settings = [asked, session.definition.cancelOnDisconnect];
  session.connectedWith = settings.find((setting) => setting !== 'UNSPECIFIED') ?? 'DAY';
  const earlier = lastReport === undefined ? reusable(session, request) : undefined;
  if (!earlier) return restate(venue, session, request, nextReport);
  accept(venue, session, connection, earlier.firstReport, 0);
  return undefined;
}
