import {
  type CancelAhead,
  type Disconnect,
  IDS_PER_UNIT,
  rejected,
  type SessionDefinition,
  type Start,
} from '@legwork/protocol';
import { ordersOf } from '../orders/kill-switch.ts';
import { cancelSelection, type Selection } from '../orders/mass-cancel.ts';
import { FixSession } from '../state/fix-session.ts';
import type { Work } from '../state/parts.ts';
import { Session } from '../state/session.ts';
import type { Venue } from '../venue.ts';

export function addSession(venue: Venue, definition: SessionDefinition): Session {
  const tph = venue.tphs.get(definition.tph);
  const session = new Session(venue.sessions.length + 1, definition, tph);
  venue.sessions.push(session);
  venue.sessionsByName.set(definition.name, session);
  if (!tph) venue.clearingSessions.push(session);
  else (session.tradesFor ? tph.tradingSessions : tph.dropCopies).push(session);
  session.isHeardInFix = (tph?.fixCopies.length ?? 0) > 0;
  if (definition.fix) makeFix(venue, session);
  return session;
}

/** Its first FIX message will be number 1. */
export function makeFix(venue: Venue, session: Session): void {
  const { tph } = session;
  session.fix = new FixSession(session.number, venue.orders.index.clientIds);
  session.fix.restart(session.lastReport);
  session.isHeardInFix = true;
  if (!tph || session.tradesFor) return;
  tph.fixCopies = tph.dropCopies.filter(({ fix }) => fix);
  for (const each of tph.tradingSessions) each.isHeardInFix = true;
}

/** The orders that go with the sessions' connections. */
function goingWith(sessions: readonly Session[]): Selection {
  const cancelling = sessions.filter(({ connectedWith }) => connectedWith === 'ALL' || connectedWith === 'DAY');
  const ofAll = new Set(cancelling.filter(({ connectedWith }) => connectedWith === 'ALL'));
  return { sessions: cancelling, has: (list, session) => list.isDay || ofAll.has(session) };
}

function endConnections(venue: Venue, sessions: readonly Session[], finish: () => void): Work {
  const going = goingWith(sessions);
  const overtaken = rejected('CLOSED', 'the session disconnected before the spread was created');
  for (const { fix, connectedWith } of going.sessions)
    fix?.dropHeld(overtaken, ({ timeInForce }) => connectedWith === 'ALL' || !['GTC', 'GTD'].includes(timeInForce));
  for (const session of sessions) session.connectedWith = 'UNSPECIFIED';
  return cancelSelection(venue, going, 'DISCONNECT', finish);
}

export function disconnect(venue: Venue, session: Session, body: Disconnect): Work {
  return endConnections(venue, [session], () => venue.notices.post('disconnected', body));
}

/** Only the cancels of a disconnect or a kill switch. The command itself follows, in its turn. */
export function cancelAhead(venue: Venue, session: Session, { killSwitch }: CancelAhead): Work {
  const tph = session.tradesFor;
  return killSwitch && tph
    ? cancelSelection(venue, ordersOf(tph, tph.firm(killSwitch.efid)), 'KILL_SWITCH', () => {})
    : cancelSelection(venue, goingWith([session]), 'DISCONNECT', () => {});
}

/** A server takes charge. The connections of the last one are gone. */
export function start(venue: Venue, { seed, journalId, unit }: Start): Work {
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
  for (const { fix } of venue.sessions) if (fix) fix.attached = false;
  return endConnections(venue, venue.sessions, () => {});
}
