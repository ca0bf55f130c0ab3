import { checksumOf } from './checksum.ts';
import { type Field, SOH, type Version } from './message.ts';

/** Who a session's messages are from and to. */
export interface Envelope {
  version: Version;
  sender: string;
  target: string;
}

/** The header fields that differ from one message to the next. Times are as `formatTime` gives them. */
export interface Stamp {
  number: number;
  time: string;
  /** Set on a message that is sent again. */
  firstTime: string | undefined;
}

/** More than a tag, a number and their punctuation take. */
const FIELD_ROOM = 40;
/** `\u0001` for one character. */
const LONGEST_ESCAPE = 6;
/** The room that is left for BodyLength, which is nearly always right. */
const LENGTH_DIGITS = 3;
const PREAMBLE_BYTES = '8=FIX.4.4|9=000|'.length;

/** By tag: the tag and its equals sign, which for a tag below 1,000 fit in four bytes. */
const LEADS = Int32Array.from({ length: 1000 }, (_, tag) => Buffer.from(`${tag}=   `).readInt32LE());
const POWERS = Array.from({ length: 16 }, (_, power) => 10 ** power);

function digitsOf(value: number): number {
  if (value < 1000) return value < 10 ? 1 : value < 100 ? 2 : 3;
  let count = 4;
  while (count < POWERS.length && value >= (POWERS[count] as number)) count++;
  return count;
}

/** Writes messages, one after another, into a growing buffer. No value that it is given can break their framing. */
export class Composer {
  length = 0;
  private bytes: Uint8Array;
  private view: DataView;
  private start = 0;
  /** The last header, up to its number. Most messages have the same as the one before. */
  private last = { envelope: {}, type: '', time: '', bytes: new Uint8Array(0) };

  constructor(capacity = 512) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Begins a message. Any other header fields come next, then the body, and then `end`. */
  begin(envelope: Envelope, type: string, { number, time, firstTime }: Stamp): this {
    const { last } = this;
    this.start = this.length;
    if (last.envelope === envelope && last.type === type && last.time === time) this.raw(last.bytes);
    else {
      const { version, sender, target } = envelope;
      this.text(8, `FIX.${version}`).text(9, '000').text(35, type).text(49, sender).text(56, target).text(52, time);
      this.last = { envelope, type, time, bytes: this.bytes.slice(this.start, this.length) };
    }
    this.whole(34, number);
    return firstTime === undefined ? this : this.text(43, 'Y').text(122, firstTime);
  }

  end(): void {
    const bodyStart = this.start + PREAMBLE_BYTES;
    const size = this.length - bodyStart;
    const digits = digitsOf(size);
    const shift = digits - LENGTH_DIGITS;
    if (shift !== 0) {
      this.reserve(FIELD_ROOM);
      this.bytes.copyWithin(bodyStart - 1 + shift, bodyStart - 1, this.length);
      this.length += shift;
    }
    this.putDigits(bodyStart - 1 - LENGTH_DIGITS, size, digits);
    const sum = checksumOf(this.view, this.start, this.length);
    this.close(this.putDigits(this.open(10, 0), sum, 3));
  }

  /** An empty value is left out. A control character, or one that is not a byte, is written as in `\u0001`. */
  text(tag: number, value: string | undefined): this {
    if (value === undefined || value.length === 0) return this;
    let at = this.open(tag, LONGEST_ESCAPE * value.length);
    const { bytes } = this;
    for (let index = 0; index < value.length; index++) {
      const code = value.charCodeAt(index);
      if (code >= 32 && code <= 255) bytes[at++] = code;
      else at = this.putEscape(at, code);
    }
    return this.close(at);
  }

  /** For a number from 0 to 2^53. */
  whole(tag: number, value: number): this {
    return this.close(this.putDigits(this.open(tag, 0), value, digitsOf(value)));
  }

  /** Adds to the value of the last field: a character that is no control, and a whole number, as in `-12`. */
  append(character: string, value: number): this {
    this.reserve(FIELD_ROOM);
    this.bytes[this.length - 1] = character.charCodeAt(0);
    return this.close(this.putDigits(this.length, value, digitsOf(value)));
  }

  /** Writes `units` / 10^`places`, for up to nine places, with no trailing zeros. Nothing is written without a value. */
  decimal(tag: number, units: number | undefined, places: number): this {
    if (units === undefined) return this;
    let at = this.open(tag, 0);
    if (units < 0) this.bytes[at++] = 45;
    const scale = POWERS[places] as number;
    const whole = Math.floor(Math.abs(units) / scale);
    let fraction = (Math.abs(units) - whole * scale) | 0;
    at = this.putDigits(at, whole, digitsOf(whole));
    if (fraction === 0) return this.close(at);
    let digits = places;
    for (; fraction % 10 === 0; fraction = (fraction / 10) | 0) digits--;
    this.bytes[at] = 46;
    return this.close(this.putDigits(at + 1, fraction, digits));
  }

  fields(fields: readonly Field[]): this {
    for (const { tag, value } of fields) this.text(tag, value);
    return this;
  }

  /** Fields that another Composer has written. */
  raw(bytes: Uint8Array): this {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Returns a copy of what has been written, and starts again. */
  take(): Uint8Array {
    const copy = this.bytes.slice(0, this.length);
    this.length = 0;
    return copy;
  }

  /** Writes `tag=`, and returns where the value goes. */
  private open(tag: number, room: number): number {
    this.reserve(FIELD_ROOM + room);
    const at = this.length;
    if (tag >= LEADS.length) return this.putLongTag(tag);
    this.view.setInt32(at, LEADS[tag] as number, true);
    return at + (tag < 10 ? 2 : tag < 100 ? 3 : 4);
  }

  private putLongTag(tag: number): number {
    const at = this.putDigits(this.length, tag, digitsOf(tag));
    this.bytes[at] = 61;
    return at + 1;
  }

  private putEscape(at: number, code: number): number {
    this.bytes.set(Buffer.from(`\\u${code.toString(16).padStart(4, '0')}`), at);
    return at + LONGEST_ESCAPE;
  }

  private close(at: number): this {
    this.bytes[at] = SOH;
    this.length = at + 1;
    return this;
  }

  private putDigits(start: number, value: number, count: number): number {
    const { bytes } = this;
    let at = start + count;
    let large = value;
    for (; large > 0x7fffffff; large = (large - (large % 10)) / 10) bytes[--at] = 48 + (large % 10);
    for (let rest = large | 0; at > start; rest = (rest / 10) | 0) bytes[--at] = 48 + (rest % 10);
    return start + count;
  }

  private reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(count);
  }

  private grow(count: number): void {
    const bytes = new Uint8Array(Math.max(2 * this.bytes.length, this.length + count));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
