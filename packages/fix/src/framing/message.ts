export const VERSIONS = ['4.2', '4.4'] as const;
export type Version = (typeof VERSIONS)[number];

/** The byte that ends each field. */
export const SOH = 1;

export interface Field {
  tag: number;
  value: string;
}

/** Fields in the order in which they came: a whole message, or one entry of a group. A value has one character a byte. */
export class Fields {
  readonly tags: number[];
  readonly values: string[];
  /** By the tag of each group's count. `validate` fills it in. */
  groups: Map<number, Fields[]> | undefined = undefined;

  constructor(tags: number[] = [], values: string[] = []) {
    this.tags = tags;
    this.values = values;
  }

  get(tag: number): string | undefined {
    const { tags } = this;
    for (let index = 0; index < tags.length; index++) if (tags[index] === tag) return this.values[index];
    return undefined;
  }

  isYes(tag: number): boolean {
    return this.get(tag) === 'Y';
  }

  /** Undefined if the field is missing, or is not a whole number that a double holds exactly. */
  whole(tag: number): number | undefined {
    const text = this.get(tag);
    return text === undefined ? undefined : wholeIn(text, 0, text.length);
  }

  entries(countTag: number): readonly Fields[] {
    return this.groups?.get(countTag) ?? [];
  }
}

/** One message. Its fields run from BeginString to the last before CheckSum. */
export class Message extends Fields {
  size = 0;
  /** The first tag of an application message that its dictionary does not list. `validate` sets it. */
  unlisted: number | undefined = undefined;

  get beginString(): string {
    return this.values[0] as string;
  }

  get type(): string {
    return this.values[2] as string;
  }
}

const LARGEST_WHOLE = 10 ** 15;

/** Leading zeros are allowed. */
export function wholeIn(text: string, start: number, end: number): number | undefined {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (!(digit >= 0 && digit <= 9)) return undefined;
    value = value * 10 + digit;
  }
  return start < end && value < LARGEST_WHOLE ? value : undefined;
}

/** Each tag that gives a length, with the tag of the data that follows it. That data may hold any byte. */
const DATA_AFTER = new Map([
  [93, 89],
  ...[90, 95, 212, 348, 350, 352, 354, 356, 358, 360, 362, 364, 445, 618, 621].map((tag) => [tag, tag + 1] as const),
]);
const LARGEST_TAG = 2 ** 30;

/** Reads whole fields from `start` to `end`. Returns nothing if they are garbled. */
export function parseMessage(text: string, start: number, end: number): Message | undefined {
  const message = new Message();
  const { tags, values } = message;
  let dataTag: number | undefined;
  for (let at = start; at < end; ) {
    // A negative tag is readable, and so is rejected and not ignored.
    const sign = text.charCodeAt(at) === 45 ? -1 : 1;
    const first = sign < 0 ? ++at : at;
    let tag = 0;
    for (let code = text.charCodeAt(at); code >= 48 && code <= 57; code = text.charCodeAt(++at)) {
      tag = tag * 10 + code - 48;
      if (tag > LARGEST_TAG) return undefined;
    }
    if (at === first || text.charCodeAt(at++) !== 61) return undefined;
    const stop = tag === dataTag ? at + Number(values.at(-1)) : text.indexOf('\x01', at);
    if (!Number.isInteger(stop) || stop < at || stop >= end || text.charCodeAt(stop) !== SOH) return undefined;
    tags.push((sign * tag) | 0);
    values.push(text.slice(at, stop));
    dataTag = tag < 90 ? undefined : DATA_AFTER.get(tag);
    at = stop + 1;
  }
  message.size = end - start;
  return tags[0] === 8 && tags[1] === 9 && tags[2] === 35 ? message : undefined;
}
