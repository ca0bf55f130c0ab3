import { type ClientMessage, isRejected, type Refused, type Rejected, rejected } from '@legwork/protocol';
import { invalid } from '../checks/lookups.ts';
import { requestSpread } from '../instruments/creation.ts';
import { answerTrade, reportTrade } from '../negotiated/negotiated.ts';
import { setKillSwitch } from '../orders/kill-switch.ts';
import { massCancel } from '../orders/mass-cancel.ts';
import { cancelOrder, placeOrder, replaceOrder } from '../orders/orders.ts';
import { enterQuotes } from '../orders/quotes.ts';
import { setProtection } from '../orders/set-protection.ts';
import type { Trader } from '../state/asker.ts';
import type { Work } from '../state/parts.ts';
import type { Session } from '../state/session.ts';
import type { Venue } from '../venue.ts';

export const READ_ONLY = rejected('READ_ONLY', 'the session is read-only');

/** Request ids rise, so that a request that is sent again never executes twice. */
export function takeRequestId(session: Session, requestId: number): Rejected | undefined {
  if (requestId > session.lastRequestId) {
    session.lastRequestId = requestId;
    return undefined;
  }
  if (requestId === 0) return invalid('a request needs a request_id from 1 to 2^53 - 1');
  return rejected('DUPLICATE_REQUEST', `request_id ${requestId} is not above the last, ${session.lastRequestId}`);
}

/** Each of these sends its own answer, or returns the rejection to send. */
export function execute(venue: Venue, trader: Trader, message: ClientMessage): Rejected | Work {
  switch (message.kind) {
    case 'order':
      return placeOrder(venue, trader, message.body);
    case 'cancel':
      return cancelOrder(venue, trader, message.body);
    case 'replace':
      return replaceOrder(venue, trader, message.body);
    case 'quotes':
      return enterQuotes(venue, trader, message.body);
    case 'massCancel':
      return massCancel(venue, trader, message.body);
    case 'createSpread':
      return requestSpread(venue, trader, message.body);
    case 'reportTrade':
      return reportTrade(venue, trader, message.body);
    case 'answerTrade':
      return answerTrade(venue, trader, message.body);
    case 'killSwitch':
      return setKillSwitch(venue, trader.tph, message.body, trader);
    case 'setProtection':
      return setProtection(venue, trader.tph, message.body, trader);
    default:
      return invalid('the message holds no request that this venue knows');
  }
}

export function handleRequest(venue: Venue, session: Session, message: ClientMessage): Work {
  const { requestId, tag } = message;
  const tph = session.tradesFor;
  const outcome =
    takeRequestId(session, requestId) ??
    (tph === undefined ? READ_ONLY : execute(venue, { session, requestId, tag, tph }, message));
  if (outcome === undefined || !isRejected(outcome)) return outcome;
  venue.reports.reject({ session, requestId, tag }, outcome);
  return undefined;
}

export function handleRefused(venue: Venue, session: Session, { requestId, tag, reason, text }: Refused): void {
  venue.reports.reject({ session, requestId, tag }, takeRequestId(session, requestId) ?? { reason, text });
}
