export const VERSIONS = ['4.2', '4.4'] as const;
export type Version = (typeof VERSIONS)[number];

/** The byte that ends each field. */
export const SOH = 1;

export interface Field {
  tag: number;
  value: string;
}

// A message is asked for some sixty tags, most of which it lacks, and nearly always before the next is parsed. So the
// newest one has an index. It needs no clearing, since a stale place holds another tag.
const PLACES = new Uint32Array(1024);
const newest = { tags: [] as number[] };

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

  /** Where the tag first comes, or -1. */
  indexOf(tag: number): number {
    const { tags } = this;
    if (tags !== newest.tags || tag >>> 0 >= PLACES.length) return tags.indexOf(tag);
    const place = PLACES[tag] as number;
    return place < tags.length && tags[place] === tag ? place : -1;
  }

  get(tag: number): string | undefined {
    const index = this.indexOf(tag);
    return index < 0 ? undefined : this.values[index];
  }

  isYes(tag: number): boolean {
    return this.get(tag) === 'Y';
  }

  /** Undefined if the field is missing, or is not a whole number that a double holds exactly. */
  whole(tag: number): number | undefined {
    const text = this.get(tag);
    return text === undefined ? undefined : wholeIn(text);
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
export function wholeIn(text: string, start = 0, end = text.length): number | undefined {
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
const LARGEST_TAG = 10 ** 9;

/** Reads whole fields from `start` to `end`. `text` is `bytes` as a string. Returns nothing if they are garbled. */
export function parseMessage(bytes: Uint8Array, text: string, start: number, end: number): Message | undefined {
  const message = new Message();
  const { tags, values } = message;
  newest.tags = tags;
  let dataTag: number | undefined;
  for (let at = start; at < end; at++) {
    // A negative tag is readable, and so is rejected and not ignored.
    const isNegative = bytes[at] === 45;
    const first = isNegative ? ++at : at;
    let tag = 0;
    for (let code = bytes[at] as number; code >= 48 && code <= 57; code = bytes[++at] as number) {
      if (tag > LARGEST_TAG / 10) return undefined;
      tag = tag * 10 + code - 48;
    }
    if (at === first || bytes[at++] !== 61) return undefined;
    const from = at;
    if (tag === dataTag) at += wholeIn(values.at(-1) as string) ?? end;
    else while (at < end && bytes[at] !== SOH) at++;
    if (at >= end || bytes[at] !== SOH) return undefined;
    if (isNegative) tag = -tag | 0;
    else if (tag < PLACES.length && message.indexOf(tag) < 0) PLACES[tag] = tags.length;
    tags.push(tag);
    values.push(at - from === 1 ? String.fromCharCode(bytes[from] as number) : text.slice(from, at));
    dataTag = tag < 90 ? undefined : DATA_AFTER.get(tag);
  }
  message.size = end - start;
  return tags[0] === 8 && tags[1] === 9 && tags[2] === 35 ? message : undefined;
}
