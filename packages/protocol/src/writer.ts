const TWO_32 = 2 ** 32;
const utf8 = new TextEncoder();

/** A growing buffer of protobuf fields. The generated codecs call `reserve` before a run of numbers. */
export class Writer {
  bytes: Uint8Array;
  view: DataView;
  length = 0;

  constructor(capacity = 256) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  reserve(count: number): void {
    if (this.length + count > this.bytes.length) this.grow(count);
  }

  /** What has been written. It is valid until the next write. */
  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Returns a copy of what has been written, and starts again. */
  take(): Uint8Array<ArrayBuffer> {
    const copy = this.bytes.slice(0, this.length);
    this.length = 0;
    return copy;
  }

  byte(value: number): void {
    this.bytes[this.length++] = value;
  }

  uint(value: number): void {
    if ((value & 0x7fffffff) !== value) {
      this.largeUint(value);
      return;
    }
    const bytes = this.bytes;
    let at = this.length;
    let rest = value;
    for (; rest > 127; rest >>= 7) bytes[at++] = rest | 128;
    bytes[at] = rest;
    this.length = at + 1;
  }

  sint(value: number): void {
    if ((value & 0x3fffffff) === value) this.uint(value << 1);
    else this.largeSint(value);
  }

  fixed64(value: number): void {
    this.view.setUint32(this.length, value >>> 0, true);
    this.view.setUint32(this.length + 4, (value / TWO_32) >>> 0, true);
    this.length += 8;
  }

  string(text: string): void {
    const count = text.length;
    this.reserve(count * 3 + 5);
    const bytes = this.bytes;
    const start = this.open();
    // Names are short and ASCII, and a call to TextEncoder costs more than copying them.
    let bits = 0;
    for (let index = 0; index < count; index++) {
      const code = text.charCodeAt(index);
      bytes[start + index] = code;
      bits |= code;
    }
    this.length += bits < 128 ? count : utf8.encodeInto(text, bytes.subarray(start)).written;
    this.close(start);
  }

  /** Writes a length prefix and the bytes. */
  block(bytes: Uint8Array): void {
    this.reserve(5);
    this.uint(bytes.length);
    this.raw(bytes);
  }

  raw(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  /** Copies part of `source`. A loop beats `subarray` for the few bytes of one message. */
  range(source: Uint8Array, start: number, end: number): void {
    if (end - start > 64) {
      this.raw(source.subarray(start, end));
      return;
    }
    this.reserve(end - start);
    const bytes = this.bytes;
    let at = this.length;
    for (let from = start; from < end; from++) bytes[at++] = source[from] as number;
    this.length = at;
  }

  /** Leaves one byte for a length prefix, which `close` fills in. */
  open(): number {
    return ++this.length;
  }

  close(start: number): void {
    const size = this.length - start;
    if (size < 128) this.bytes[start - 1] = size;
    else this.closeLong(start, size);
  }

  private closeLong(start: number, size: number): void {
    const extra = Math.floor((31 - Math.clz32(size)) / 7);
    this.reserve(extra);
    this.bytes.copyWithin(start + extra, start, start + size);
    this.length = start - 1;
    this.uint(size);
    this.length += size;
  }

  private largeUint(value: number): void {
    if (!Number.isSafeInteger(value) || value < 0) {
      throw new RangeError(`${value} is not a whole number from 0 to 2^53 - 1`);
    }
    let rest = value;
    for (; rest > 127; rest = Math.floor(rest / 128)) this.byte((rest % 128) | 128);
    this.byte(rest);
  }

  // Zigzag doubles the value, which could pass 2^53, so the sign joins the first six bits by hand.
  private largeSint(value: number): void {
    if (!Number.isSafeInteger(value)) throw new RangeError(`${value} is not a whole number below 2^53`);
    const magnitude = value < 0 ? -value - 1 : value;
    const rest = Math.floor(magnitude / 64);
    this.byte(((magnitude % 64) << 1) | (value < 0 ? 1 : 0) | (rest > 0 ? 128 : 0));
    if (rest > 0) this.uint(rest);
  }

  private grow(count: number): void {
    const bytes = new Uint8Array(Math.max(this.bytes.length * 2, this.length + count));
    bytes.set(this.written());
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
