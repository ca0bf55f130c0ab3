// Dispatch of a FIX session's commands.
import {
  type ClientMessage,
  type Command,
  type FixInquiry,
  type FixRequest,
  isRejected,
  LIMITS,
  type Rejected,
  rejected,
} from '@legwork/protocol';
import { assert } from '../assert.ts';
import { execute, READ_ONLY, takeRequestId } from '../commands/requests.ts';
import type { FixSession } from '../state/fix-session.ts';
import type { Work } from '../state/parts.ts';
import type { Session } from '../state/session.ts';
import type { Venue } from '../venue.ts';
import { placeByLegs, waitBehind } from './held-orders.ts';
import { fixMassCancel } from './mass-cancels.ts';
import { type FixTrader, inUse, reject } from './naming.ts';
import { amendNamed } from './orders.ts';
import { reportAll, reportStatus } from './status.ts';

function answerInquiry(venue: Venue, session: Session, fix: FixSession, { connection, first }: FixInquiry): void {
  const { numbering } = fix;
  const { lastReport, lastRequestId } = session;
  fix.attached = true;
  // The resend goes between the reports so far and the next.
  venue.reports.endRun();
  const marks = first > 0 ? session.marksFrom(numbering.base + first) : [];
  venue.notices.post('fixStanding', {
    session: session.number,
    connection,
    numbering,
    lastReport,
    lastRequestId,
    marks,
  });
}

function isKnown(fix: FixSession, clientOrderId: string): boolean {
  return (fix.openOrder(clientOrderId) ?? fix.past.orderIdOf(clientOrderId)) !== undefined;
}

function onOrder(
  venue: Venue,
  trader: FixTrader,
  fix: FixSession,
  command: Command,
  message: ClientMessage,
): Rejected | Work {
  const { tag, fix: request } = trader;
  const behind = message.kind === 'order' ? undefined : fix.heldById.get(request.original);
  const holder = fix.held.size > 0 ? fix.heldById.get(tag) : undefined;
  if (holder !== undefined && (holder !== behind || message.kind !== 'cancel')) return inUse(tag);
  // PossResend: what has been done is not done again, and the firm hears how its order stands.
  if (request.possibleResend && tag !== request.original && isKnown(fix, tag))
    return void reportStatus(venue, trader, { original: tag, orderId: 0 });
  if (behind !== undefined) return waitBehind(fix, behind, command);
  if (message.kind !== 'order') return amendNamed(venue, trader, message);
  if (fix.openOrder(tag) !== undefined) return inUse(tag);
  if (request.possibleResend && fix.past.isFull)
    return rejected(
      'DUPLICATE_REQUEST',
      `PossResend (97) is set, and only the last ${LIMITS.pastOrders} ClOrdIDs are kept to check it against`,
    );
  return request.legs.length > 0 ? placeByLegs(venue, trader, command, message.body) : execute(venue, trader, message);
}

function onRequest(venue: Venue, trader: FixTrader, fix: FixSession, command: Command): Rejected | Work {
  const { kind, body } = command;
  if (kind === 'orderStatus') {
    if (body.all) return reportAll(venue, trader, body);
    const held = fix.heldById.get(trader.fix.original);
    return held ? waitBehind(fix, held, command) : void reportStatus(venue, trader, trader.fix);
  }
  assert(kind === 'request', 'a FIX command is known');
  if (body.kind === 'order' || body.kind === 'cancel' || body.kind === 'replace')
    return onOrder(venue, trader, fix, command, body);
  return body.kind === 'massCancel' ? fixMassCancel(venue, trader, body.body) : execute(venue, trader, body);
}

export function handleFixCommand(venue: Venue, command: Command, request: FixRequest): Work {
  const { kind, body } = command;
  const session = venue.session(command.session);
  const reports = venue.reports.fix;
  const fix = reports.numbersOf(session);
  if (kind === 'fixMessage' && body.restarts) fix.restart(session.lastReport);
  if (request.received > 0) fix.numbering.received = request.received;

  if (kind === 'fixMessage') reports.number(session, { kind, body });
  else if (kind === 'fixNumbers') reports.number(session, { kind, body }, body.count);
  else if (kind === 'fixInquiry') answerInquiry(venue, session, fix, body);
  else if (kind === 'fixLeave') fix.attached = false;
  else {
    assert(kind === 'request' || kind === 'refused' || kind === 'orderStatus', 'a FIX command is known');
    const { requestId, tag } = body;
    const tph = session.tradesFor;
    const outcome =
      takeRequestId(session, requestId) ??
      (kind === 'refused'
        ? rejected(body.reason, body.text)
        : tph === undefined
          ? READ_ONLY
          : onRequest(venue, { session, requestId, tag, tph, fix: request }, fix, command));
    if (outcome === undefined || !isRejected(outcome)) return outcome;
    const stated = kind === 'request' && body.kind === 'order' ? body.body : request.stated;
    reject(venue, { session, requestId, tag, fix: { ...request, stated } }, outcome);
  }
  return undefined;
}
