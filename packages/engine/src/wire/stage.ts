// A fixed buffer in which the commonest events are put together, and copied to their writer in bulk. V8 compiles a
// constant buffer's address and length into the code, which makes a store several times cheaper than through a Writer.
// Each `put` takes a position and returns the next. It may write past that, where the next `put` covers it.
import { type Price, Writer } from '@legwork/protocol';
import type { Time } from '@legwork/rules';

const STAGE_BYTES = 1 << 14;
/** More than any one message takes. */
const ROOM = 1024;
const BYTES = new Uint8Array(3 * STAGE_BYTES);
const VIEW = new DataView(BYTES.buffer);

/** The most that one byte of length prefix can say. */
const SHORT = 127;

/** Part of the buffer. It holds bytes for one writer at a time, so every engine of a thread can share it. */
class Stage {
  private end: number;
  private readonly start: number;
  private writer: Writer | undefined = undefined;

  constructor(start: number) {
    this.start = start;
    this.end = start;
  }

  /** Returns where to put a message for the writer. A byte before it is left for its length. */
  claim(writer: Writer): number {
    if (writer !== this.writer || this.end > this.start + STAGE_BYTES - ROOM) {
      this.flush();
      this.writer = writer;
    }
    return this.end + 1;
  }

  /** Keeps the message that ends at `end`, if it is short. The generated codec must write one that is not. */
  keep(end: number): boolean {
    const size = end - this.end - 1;
    if (size > SHORT) return false;
    BYTES[this.end] = size;
    this.end = end;
    return true;
  }

  /** Called before anything else touches the writer. */
  flush(): void {
    if (this.end > this.start) this.writer?.range(BYTES, this.start, this.end);
    this.end = this.start;
  }
}

export const REPORT_STAGE = new Stage(0);
export const UPDATE_STAGE = new Stage(STAGE_BYTES);
export const CLEARING_STAGE = new Stage(2 * STAGE_BYTES);

function putLarge(start: number, field: number, value: number): number {
  BYTES[start] = field << 3;
  let at = start + 1;
  let rest = value;
  for (; rest > 127; rest = Math.floor(rest / 128)) BYTES[at++] = (rest % 128) | 128;
  BYTES[at] = rest;
  return at + 1;
}

/**
 * A field below 16 and its number. Each sum moves the higher bits up by one. There is no branch for each size, since V8
 * would throw away all the code that it had compiled when a count first reached that size.
 */
export function putNumber(at: number, field: number, value: number): number {
  if (value < 1 << 7) return putEnum(at, field, value);
  if (value >= 1 << 28) return putLarge(at, field, value);
  const size = ((38 - Math.clz32(value)) * 37) >> 8;
  let groups = (value + (value & -0x80)) | 0;
  groups = (groups + (groups & -0x8000)) | 0;
  BYTES[at] = field << 3;
  VIEW.setInt32(at + 1, (groups + (groups & -0x800000)) | (0x808080 >> (32 - 8 * size)), true);
  return at + 1 + size;
}

/** For a field that may be zero, which proto3 leaves out. */
export function putUnlessZero(at: number, field: number, value: number): number {
  return value === 0 ? at : putNumber(at, field, value);
}

/** Every price that the engine accepts is below 2^52, so its zigzag form is exact. */
export function putPrice(at: number, field: number, price: Price): number {
  return putNumber(at, field, price < 0 ? -2 * price - 1 : 2 * price);
}

/** An enum's number, which is below 128. */
export function putEnum(at: number, field: number, value: number): number {
  VIEW.setInt16(at, (field << 3) | (value << 8), true);
  return at + 2;
}

export function putTime(at: number, field: number, time: Time): number {
  BYTES[at] = (field << 3) | 1;
  VIEW.setInt32(at + 1, time | 0, true);
  VIEW.setInt32(at + 5, (time * 2 ** -32) | 0, true);
  return at + 9;
}

/** Text that is long, or not ASCII, is passed over as if it were too long for a short message. */
export function putText(at: number, field: number, text: string): number {
  const { length } = text;
  if (length > SHORT) return at + SHORT;
  let bits = 0;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    BYTES[at + 2 + index] = code;
    bits |= code;
  }
  VIEW.setInt16(at, (field << 3) | 2 | (length << 8), true);
  return bits > 127 ? at + SHORT : at + 2 + length;
}

/** A name that many messages carry, encoded once. V8 takes longer over one character of a string than over a word. */
export class Label {
  readonly text: string;
  readonly size: number;
  readonly words: number[] = [];

  constructor(text: string) {
    this.text = text;
    const writer = new Writer();
    writer.string(text);
    this.size = writer.length;
    writer.reserve(4);
    for (let at = 0; at < this.size; at += 4) this.words.push(writer.view.getInt32(at, true));
  }
}

/** One that is long is passed over, as by `putText`. */
export function putLabel(at: number, field: number, { size, words }: Label): number {
  if (size > SHORT) return at + SHORT;
  BYTES[at] = (field << 3) | 2;
  for (let index = 0; index < words.length; index++) VIEW.setInt32(at + 1 + 4 * index, words[index] as number, true);
  return at + 1 + size;
}

/** Fills in the tag and length of a body, for which two bytes were left at `body`. */
export function closeBody(body: number, field: number, end: number): number {
  VIEW.setInt16(body, (field << 3) | 2 | ((end - body - 2) << 8), true);
  return end;
}
