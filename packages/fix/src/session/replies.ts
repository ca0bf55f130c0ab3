import { LONGEST_VALUE } from '../dictionary/formats.ts';
import { type Fault, REJECT_REASONS } from '../dictionary/validate.ts';
import type { Field, Message, Version } from '../framing/message.ts';

/** A message that has yet to get its number and its time. Its fields are any more of the header, and then the body. */
export interface Outgoing {
  type: string;
  fields: readonly Field[];
}

/** The values of BusinessRejectReason (380). */
export const BUSINESS_REASONS = { other: 0, unknownId: 1, unsupportedType: 3 } as const;

const PAIRS = [
  [50, 57],
  [142, 143],
  [115, 128],
  [116, 129],
  [144, 145],
] as const;
/** By tag: the tag that answers it. */
const REVERSE: number[] = Array.from({ length: 146 }, () => 0);
for (const [from, to] of PAIRS) [REVERSE[from], REVERSE[to]] = [to, from];
const NO_FIELDS: readonly Field[] = [];

/** The header fields that take an answer back to whoever, behind the other side, sent the message. */
export function reverseRoute({ tags, values }: Message): readonly Field[] {
  let route: Field[] | undefined;
  for (let index = 0; index < tags.length; index++) {
    const from = tags[index] as number;
    const tag = from > 0 && from < REVERSE.length ? (REVERSE[from] as number) : 0;
    if (tag === 0) continue;
    const value = values[index] as string;
    route ??= [];
    if (value !== '' && value.length <= LONGEST_VALUE && !route.some((field) => field.tag === tag))
      route.push({ tag, value });
  }
  return route ?? NO_FIELDS;
}

/** A field whose value is undefined is left out. */
export function outgoing(
  type: string,
  body: readonly (readonly [number, string | number | undefined])[],
  answered?: Message,
): Outgoing {
  const fields = body.flatMap(([tag, value]) => (value === undefined ? [] : { tag, value: String(value) }));
  return { type, fields: answered ? [...reverseRoute(answered), ...fields] : fields };
}

export function rejectOf(message: Message, { reason, tag, text }: Fault, version: Version): Outgoing {
  const code = REJECT_REASONS[reason];
  const body = [
    [45, message.whole(34) ?? 0],
    [371, tag],
    [372, message.type.slice(0, LONGEST_VALUE)],
    [373, version === '4.2' && code > REJECT_REASONS.badType ? undefined : code],
    [58, text],
  ] as const;
  return outgoing('3', body, message);
}

export function businessRejectOf(message: Message, reason: keyof typeof BUSINESS_REASONS, text: string): Outgoing {
  const body = [
    [45, message.whole(34)],
    [372, message.type],
    [380, BUSINESS_REASONS[reason]],
    [58, text],
  ] as const;
  return outgoing('j', body, message);
}
