// Reads the values of a request. What cannot be honoured is thrown as a Refusal that names its tag.
import type { Field, Fields, Message } from '@legwork/fix';
import { type Price, parsePrice, quoted, type Rejected, type RejectReason, rejected } from '@legwork/protocol';
import { venueDictionary } from '../dialect/messages.ts';
import { EXECUTING_FIRM } from '../dialect/values.ts';

const LARGEST_QUANTITY = 2 ** 32 - 1;

/** It is no Error, since a firm may cause very many, and a stack would cost more than the rest of the request. */
export class Refusal {
  readonly problem: Rejected;

  constructor(reason: RejectReason, text: string) {
    this.problem = rejected(reason, text);
  }
}

/** Returns what `read` does, or else what `refuse` does. */
export function unlessRefused<Result>(read: () => Result, refuse: (problem: Rejected) => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return refuse(error.problem);
    throw error;
  }
}

export function nameOf(tag: number): string {
  return venueDictionary('4.4').nameOf(tag);
}

export function needed(tag: number): never {
  throw new Refusal('INVALID_REQUEST', `${nameOf(tag)} is needed`);
}

export function unsupported(
  tag: number,
  value: string,
  instead: string,
  reason: RejectReason = 'INVALID_REQUEST',
): never {
  throw new Refusal(reason, `${nameOf(tag)} is ${quoted(value)}, which is not supported; use ${instead}`);
}

export function choiceIn<Value>(
  fields: Fields,
  tag: number,
  choices: Readonly<Record<string, Value>>,
  reason?: RejectReason,
): Value | undefined {
  const code = fields.get(tag);
  if (code === undefined) return undefined;
  return Object.hasOwn(choices, code)
    ? choices[code]
    : unsupported(tag, code, Object.keys(choices).join(' or '), reason);
}

export function priceIn(fields: Fields, tag: number): Price | undefined {
  const text = fields.get(tag);
  try {
    return text === undefined ? undefined : parsePrice(text);
  } catch (error) {
    throw new Refusal(
      /\.\d{4}0*[1-9]/.test(text ?? '') ? 'TICK' : 'PRICE_RANGE',
      `${nameOf(tag)}: ${(error as Error).message}`,
    );
  }
}

/** It may be written as in 100.00. */
export function quantityIn(fields: Fields, tag: number, reason: RejectReason = 'QUANTITY'): number | undefined {
  const text = fields.get(tag);
  if (text === undefined) return undefined;
  const quantity = fields.whole(tag) ?? (/^\d+\.0*$/.test(text) ? Number(text) : Infinity);
  if (quantity <= LARGEST_QUANTITY) return quantity;
  throw new Refusal(reason, `${nameOf(tag)} must be a whole number from 0 to ${LARGEST_QUANTITY}, not ${text}`);
}

/** Empty if the message names none. */
export function efidIn(message: Message): string {
  if (message.groups === undefined) return message.get(76) ?? '';
  const [party, other] = message.entries(453).filter((entry) => entry.get(452) === EXECUTING_FIRM);
  if (other) throw new Refusal('UNKNOWN_EFID', 'two parties have PartyRole (452) 1, the executing firm');
  return party ? (party.get(448) ?? needed(448)) : '';
}

/** Those of the tags that it has. */
export function fieldsIn(fields: Fields, tags: readonly number[]): Field[] {
  return tags.flatMap((tag) => {
    const value = fields.get(tag);
    return value === undefined ? [] : { tag, value };
  });
}

/** Tags that only one value makes true of this venue. */
const ONLY = new Map([
  [15, 'USD'],
  [63, '0'],
  [423, '2'],
  [537, '1'],
  [563, '0'],
  [854, '1'],
]);
/** Tags that change nothing in how a request trades. The audit trail keeps them. */
const NOTED = [
  58, 75, 100, 107, 109, 203, 204, 207, 376, 439, 440, 447, 448, 452, 460, 523, 529, 564, 581, 582, 583, 616, 660, 762,
  803,
];
/** Likewise, and an order's reports repeat them. */
const ECHOED = [15, 47, 77, 167, 200, 201, 202, 205, 461, 526, 528, 541];
const USES = new Map([
  ...[...ONLY.keys()].map((tag) => [tag, 'noted'] as const),
  ...NOTED.map((tag) => [tag, 'noted'] as const),
  ...ECHOED.map((tag) => [tag, 'echo'] as const),
]);
const MOST_NOTED = 64;
const LONGEST_NOTE = 256;

export interface Extras {
  echo: Field[];
  noted: Field[];
}

/** Refuses a tag that the venue cannot honour, and gives those that only describe the request, if there are any. */
export function extrasIn({ tags, values, unlisted }: Message): Extras | undefined {
  if (unlisted !== undefined) throw new Refusal('INVALID_REQUEST', `${nameOf(unlisted)} is not supported here`);
  let extras: Extras | undefined;
  for (let index = 0; index < tags.length; index++) {
    const tag = tags[index] as number;
    const use = USES.get(tag);
    if (use === undefined) continue;
    const value = values[index] as string;
    const only = ONLY.get(tag) ?? value;
    if (value !== only) unsupported(tag, value, only);
    extras ??= { echo: [], noted: [] };
    if (extras[use].length < MOST_NOTED) extras[use].push({ tag, value: value.slice(0, LONGEST_NOTE) });
  }
  return extras;
}
