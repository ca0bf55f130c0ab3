import type { Dictionary } from '../dictionary/dictionary.ts';
import { validate } from '../dictionary/validate.ts';
import type { Envelope } from '../framing/composer.ts';
import type { Message } from '../framing/message.ts';
import { parseTime } from '../framing/time.ts';

/** How far SendingTime may be from our own clock. */
const MOST_SKEW_MS = 120_000;
const LONGEST_INTERVAL_SECONDS = 86_400;

export function checkSendingTime(message: Message, nowMs: number): string | undefined {
  const sentMs = parseTime(message.get(52) ?? '');
  if (sentMs === undefined || Math.abs(sentMs - nowMs) <= MOST_SKEW_MS) return undefined;
  return `SendingTime (52) is more than ${MOST_SKEW_MS / 1000} s from this server's clock`;
}

/** A CompID that is missing or empty is left for the dictionary to name. */
export function checkCompIds(message: Message, { sender, target }: Envelope): string | undefined {
  if ((message.get(49) || target) !== target) return `SenderCompID (49) must be ${target}`;
  return (message.get(56) || sender) === sender ? undefined : `TargetCompID (56) must be ${sender}`;
}

export function checkBeginString({ beginString }: Message, { version }: Envelope): string | undefined {
  const expected = version === '4.4' ? 'FIX.4.4' : 'FIX.4.2';
  return beginString === expected ? undefined : `BeginString (8) must be ${expected}`;
}

/** Why a message is not a valid Logon of this session. `envelope` is that of our own messages. */
export function checkLogon(
  message: Message,
  envelope: Envelope,
  dictionary: Dictionary,
  nowMs: number,
): string | undefined {
  if (message.type !== 'A') return 'the first message must be a Logon';
  const problem =
    checkBeginString(message, envelope) ??
    checkCompIds(message, envelope) ??
    validate(message, dictionary)?.text ??
    checkSendingTime(message, nowMs);
  if (problem !== undefined) return problem;
  if (!message.whole(34)) return 'MsgSeqNum (34) must be at least 1';
  const seconds = message.whole(108) ?? Infinity;
  return seconds <= LONGEST_INTERVAL_SECONDS ? undefined : `HeartBtInt (108) must be 0 to ${LONGEST_INTERVAL_SECONDS}`;
}

/** From Password or RawData. A secret that is not ASCII is taken to be in UTF-8. */
export function secretOf(logon: Message): string {
  return Buffer.from(logon.get(554) ?? logon.get(96) ?? '', 'latin1').toString();
}
