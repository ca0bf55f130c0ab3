// What the gateway judges of a request before the engine sees it: its encoding, its size, and whether its rate counts.
import type { ServerLimits } from '@legwork/config';
import { type ClientMessage, LIMITS, type Quote, type Rejected, rejected } from '@legwork/protocol';
import type { Allowance } from '../net/rate.ts';

/** Well past any product's limit, so that the rules' own LEG_COUNT is what a near miss gets. */
const LEGS_READ = 4 * LIMITS.legs;

function checkText(field: string, text: string): Rejected | undefined {
  if (text.length <= LIMITS.textLength) return undefined;
  return rejected('TOO_LARGE', `the ${field} has ${text.length} characters, and the limit is ${LIMITS.textLength}`);
}

function checkCount(what: string, count: number, read: number, limit = read): Rejected | undefined {
  return count <= read
    ? undefined
    : rejected('TOO_LARGE', `the message has ${count} ${what}, and the limit is ${limit}`);
}

/** Other text is only looked up, and is never stored unless it names something. */
function checkBody({ kind, body }: ClientMessage): Rejected | undefined {
  if (kind === 'order' || kind === 'answerTrade') return checkText('account', body.account);
  if (kind === 'quotes')
    return checkText('account', body.account) ?? checkCount('quotes', body.quotes.length, LIMITS.quotes);
  if (kind === 'createSpread') return checkCount('legs', body.legs.length, LEGS_READ, LIMITS.legs);
  if (kind !== 'reportTrade') return undefined;
  return (
    checkText('account', body.account) ??
    checkCount('legs', body.legs.length + body.combination.length, LEGS_READ, LIMITS.legs)
  );
}

/** `fault` is what `faultIn` found in its bytes. */
export function checkRequest(message: ClientMessage, fault: string | undefined): Rejected | undefined {
  if (fault !== undefined) return rejected('INVALID_REQUEST', fault);
  return checkText('tag', message.tag) ?? checkBody(message);
}

function isWithdrawal({ bid, bidQuantity, offer, offerQuantity }: Quote): boolean {
  return (bid === undefined || bidQuantity === 0) && (offer === undefined || offerQuantity === 0);
}

/** These still work over the rate limit. */
function takesRiskOff({ kind, body }: ClientMessage): boolean {
  if (kind === 'cancel' || kind === 'massCancel') return true;
  if (kind === 'killSwitch') return !body.reset;
  return kind === 'quotes' && body.quotes.every(isWithdrawal);
}

/** Without a `message`, it is a request that takes no risk off. */
export function checkRate(
  message: ClientMessage | undefined,
  allowance: Allowance,
  limits: ServerLimits,
): Rejected | undefined {
  if (allowance.take() || (message !== undefined && takesRiskOff(message))) return undefined;
  return rejected('RATE_LIMIT', `the session is over its ${limits.messages_per_second} messages a second`);
}
