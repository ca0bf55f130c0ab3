import { type Connect, IDS_PER_UNIT, type SessionDefinition, type Start } from '@legwork/protocol';
import { restateNegotiations } from '../clearing/negotiated.ts';
import { cancelAll } from '../matching/resting.ts';
import { Session } from '../state/session.ts';
import type { Venue } from '../state/venue.ts';

export function addSession(venue: Venue, definition: SessionDefinition): Session {
  const tph = venue.tphs.get(definition.tph);
  const session = new Session(venue.sessions.length + 1, definition, tph);
  venue.sessions.push(session);
  venue.sessionsByName.set(definition.name, session);
  if (!tph) venue.clearingSessions.push(session);
  else (session.tradesFor ? tph.tradingSessions : tph.dropCopies).push(session);
  return session;
}

export function cancelOnDisconnect(venue: Venue, session: Session): void {
  const setting = session.connectedWith;
  session.connectedWith = 'UNSPECIFIED';
  if (setting !== 'ALL' && setting !== 'DAY') return;
  cancelAll(
    venue,
    session.orders().filter((order) => setting === 'ALL' || order.terms.timeInForce === 'DAY'),
    'DISCONNECT',
  );
}

export function connect(
  venue: Venue,
  session: Session,
  { connection, lastReport, cancelOnDisconnect: asked }: Connect,
): void {
  const nextReport = (lastReport ?? session.lastReport) + 1;
  if (nextReport > session.lastReport + 1) {
    venue.notices.post('connected', { connection, lastReport: session.lastReport });
    return;
  }
  const { tph, definition } = session;
  session.connectedWith = [asked, definition.cancelOnDisconnect].find((setting) => setting !== 'UNSPECIFIED') ?? 'DAY';
  if (lastReport === undefined || session.carriedOver)
    for (const order of session.orders()) venue.reports.order('restated', order);
  if (lastReport === undefined) restateNegotiations(venue, session);
  session.carriedOver = false;
  // What is resent then ends with a run, and what is live starts with one.
  venue.reports.endRun();

  const accepted = {
    tph: definition.tph,
    efids: [...(tph?.efids.keys() ?? [])],
    role: definition.role,
    cancelOnDisconnect: session.connectedWith,
    lastRequestId: session.lastRequestId,
    nextReport,
  };
  venue.notices.post('connected', {
    connection,
    accepted,
    lastReport: session.lastReport,
    marks: session.marksFrom(nextReport),
  });
}

/** A server takes charge. The connections of the last one are gone. */
export function start(venue: Venue, { seed, journalId, unit }: Start): void {
  venue.seed = seed;
  venue.orders.index.reseed(seed);
  if (venue.status.journalId === '') {
    venue.status = { ...venue.status, journalId, unit };
    venue.lastInstrumentId =
      venue.lastOrderId =
      venue.lastTradeId =
      venue.lastReportId =
        unit === 0 ? 0 : unit * IDS_PER_UNIT;
    venue.notices.post('venue', venue.status);
  }
  for (const session of venue.sessions) cancelOnDisconnect(venue, session);
}
