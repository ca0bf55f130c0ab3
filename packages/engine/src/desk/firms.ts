// The desk's actions on firms and their sessions.

import {
  type DeskProtection,
  quoted,
  type Rejected,
  type SessionDefinition,
  type SetFirm,
  type SetLimits,
  type SetSecret,
  type SuspendCreation,
} from '@legwork/protocol';
import { isDailyTime } from '@legwork/rules';
import { setLimits } from '../checks/firm-limits.ts';
import { invalid, unknownEfid, unknownSession, unknownTph } from '../checks/lookups.ts';
import { addSession, makeFix } from '../commands/sessions.ts';
import { setProtection } from '../orders/set-protection.ts';
import { type Efid, NO_LIMITS, Tph } from '../state/firm.ts';
import type { Outcome } from '../state/outcome.ts';
import type { Session } from '../state/session.ts';
import type { Venue } from '../venue.ts';

export function addTph(venue: Venue, name: string): Tph {
  const tph = new Tph(name, venue.tphs.size + 1);
  venue.tphs.set(name, tph);
  return tph;
}

export function addEfid(venue: Venue, tph: Tph, name: string): Efid {
  venue.efidOwners.set(name, tph);
  return tph.addEfid(name);
}

export function setFirm(venue: Venue, { tph: name, efids }: SetFirm): Outcome {
  const known = venue.tphs.get(name);
  if (name === '' || efids.includes('') || (!known && efids.length === 0))
    return invalid('a TPH needs a name and a named EFID');
  for (const efid of efids) {
    const owner = venue.efidOwners.get(efid);
    if (owner && owner !== known) return invalid(`the EFID ${quoted(efid)} belongs to ${owner.name}`);
  }
  const tph = known ?? addTph(venue, name);
  for (const efid of efids) addEfid(venue, tph, efid);
  venue.notices.post('firm', tph.status);
  return 1;
}

/** A resend must be in the form of the first sending, so a session that has spoken FIX keeps its version. */
function checkProtocol(session: Session, { name, fix: asked }: SessionDefinition): Rejected | undefined {
  const version = session.definition.fix?.version;
  if (version === asked?.version) return undefined;
  if (version !== undefined && (asked === undefined || session.lastReport > 0))
    return invalid(`the session ${quoted(name)} speaks FIX ${version} for life; give the new session another name`);
  return session.connectedWith === 'UNSPECIFIED' && !session.fix?.attached
    ? undefined
    : invalid(`the session ${quoted(name)} cannot change its protocol while it is connected`);
}

/** A session's reports are its TPH's, so it keeps its TPH and its role for life. */
export function setSession(venue: Venue, definition: SessionDefinition): Outcome {
  const { name, tph, role } = definition;
  if (name === '' || role === 'UNSPECIFIED') return invalid('a session needs a name and a role');
  if (role === 'CLEARING' && tph !== '') return invalid('a clearing session belongs to no TPH');
  if (role !== 'CLEARING' && !venue.tphs.has(tph)) return unknownTph(tph);
  const resetTime = definition.fix?.resetTime ?? '';
  if (role === 'CLEARING' && definition.fix) return invalid('a clearing session cannot be a FIX session');
  if (resetTime !== '' && !isDailyTime(resetTime)) return invalid(`${quoted(resetTime)} is not a time of day`);
  const known = venue.sessionsByName.get(name);
  const session = known ?? addSession(venue, definition);
  if (session.definition.tph !== tph || session.definition.role !== role) {
    return invalid(`the session ${quoted(name)} cannot change its TPH or its role; give the new session another name`);
  }
  const problem = checkProtocol(session, definition);
  if (problem) return problem;
  if (definition.fix && !session.fix) makeFix(venue, session);
  if (resetTime !== known?.definition.fix?.resetTime) session.fix?.schedule(resetTime, venue.now);
  session.definition = definition;
  venue.notices.post('session', session.status);
  return 1;
}

export function setSecret(venue: Venue, { session: name, secretHash }: SetSecret): Outcome {
  const session = venue.sessionsByName.get(name);
  if (!session) return unknownSession(name);
  session.secretHash = secretHash;
  venue.notices.post('session', session.status);
  return 1;
}

export function setFirmLimits(venue: Venue, { tph: name, efid, limits = NO_LIMITS }: SetLimits): Outcome {
  const tph = venue.tphs.get(name);
  if (!tph) return unknownTph(name);
  const firm = tph.firm(efid);
  if (!firm) return unknownEfid(tph, efid);
  const earlierLimits = firm.limits;
  setLimits(venue, tph, firm, limits);
  return { count: 1, earlierLimits };
}

/** Rule 406A(a)(ii)(H). */
export function suspendCreation(venue: Venue, { tph: name, suspended }: SuspendCreation): Outcome {
  const tph = venue.tphs.get(name);
  if (!tph) return unknownTph(name);
  tph.creationSuspended = suspended;
  venue.notices.post('firm', tph.status);
  return 1;
}

export function setFirmProtection(venue: Venue, { tph: name, protection }: DeskProtection): Outcome {
  const tph = venue.tphs.get(name);
  if (!tph) return unknownTph(name);
  return protection ? (setProtection(venue, tph, protection) ?? 1) : invalid('the action needs a protection');
}
