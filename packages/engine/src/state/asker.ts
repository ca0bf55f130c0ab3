import type { ClientMessage, FixRequest } from '@legwork/protocol';
import type { Tph } from './firm.ts';
import type { Session } from './session.ts';

/** The part of a client's message that its answer echoes. */
export type RequestHeader = Pick<ClientMessage, 'requestId' | 'tag'>;

/** A request, and the session that is owed its answer. */
export interface Asker extends RequestHeader {
  session: Session;
  /** Set on a FIX session's request. */
  fix?: FixRequest;
}

/** An asker that may trade. */
export interface Trader extends Asker {
  tph: Tph;
}
