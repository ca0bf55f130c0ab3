const TWO_32 = 2 ** 32;
/** As in Google's parsers. */
const DEEPEST_GROUP = 100;
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The bytes are not a valid message. */
export class DecodeError extends Error {
  override readonly name = 'DecodeError';
}

/** A cursor over protobuf fields. Every number comes back as a plain `number`. */
export class Reader {
  readonly bytes: Uint8Array;
  position = 0;
  /** Set when a number did not fit its field or passed 2^53. The value read is then not exact. */
  oversized = false;
  /** Set when something was passed over: a field, an unknown enum value or a sub-message that another replaced. */
  lossy = false;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get done(): boolean {
    return this.position >= this.bytes.length;
  }

  uint(): number {
    const first = this.byte();
    return first < 128 ? first : this.continued(first & 127, 7);
  }

  uint32(): number {
    const value = this.uint();
    if (value >= TWO_32) this.oversized = true;
    return value;
  }

  sint(): number {
    const first = this.byte();
    const magnitude = first < 128 ? first >> 1 : this.continued((first & 127) >> 1, 6);
    if ((first & 1) === 0) return magnitude;
    if (magnitude === Number.MAX_SAFE_INTEGER) this.oversized = true;
    return -magnitude - 1;
  }

  sint32(): number {
    const value = this.sint();
    if ((value | 0) !== value) this.oversized = true;
    return value;
  }

  fixed64(): number {
    const value = this.fixed32() + this.fixed32() * TWO_32;
    if (value > Number.MAX_SAFE_INTEGER) this.oversized = true;
    return value;
  }

  fixed32(): number {
    return (this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24)) >>> 0;
  }

  /** A value that this version does not know reads as the first, UNSPECIFIED. */
  oneOf<Name>(names: readonly Name[]): Name {
    const name = names[this.uint()];
    if (name === undefined) this.lossy = true;
    return name ?? (names[0] as Name);
  }

  /** Reads a length prefix, and returns the position where that many bytes end. */
  endOfBlock(limit = this.bytes.length): number {
    const end = this.uint() + this.position;
    if (end > limit) throw new DecodeError('a length runs past the end of its message');
    return end;
  }

  /** The result shares the reader's memory. */
  block(limit: number): Uint8Array {
    const end = this.endOfBlock(limit);
    const bytes = this.bytes.subarray(this.position, end);
    this.position = end;
    return bytes;
  }

  string(limit: number): string {
    const end = this.endOfBlock(limit);
    const start = this.position;
    this.position = end;
    // V8 keeps joined strings of up to 12 characters flat, and a call to TextDecoder costs more than joining them.
    if (end - start <= 12) {
      let text = '';
      let at = start;
      for (; at < end && (this.bytes[at] as number) < 128; at++) text += String.fromCharCode(this.bytes[at] as number);
      if (at === end) return text;
    }
    try {
      return utf8.decode(this.bytes.subarray(start, end));
    } catch {
      throw new DecodeError('text is not valid UTF-8');
    }
  }

  skip(tag: number, limit: number, depth = 0): void {
    if (tag < 8 || tag >= TWO_32) throw new DecodeError(`${tag} is not a field tag`);
    const wireType = tag & 7;
    const oversized = this.oversized;
    if (wireType === 0) this.uint();
    else if (wireType === 1) this.position += 8;
    else if (wireType === 2) this.position = this.endOfBlock(limit);
    else if (wireType === 5) this.position += 4;
    else if (wireType === 3) this.skipGroup(tag + 1, limit, depth + 1);
    else throw new DecodeError(wireType === 4 ? 'a group ends that did not start' : `${wireType} is not a wire type`);
    this.oversized = oversized;
    this.lossy = true;
  }

  expectAt(end: number): void {
    if (this.position !== end) throw new DecodeError('a field runs past the end of its message');
  }

  private skipGroup(endTag: number, limit: number, depth: number): void {
    if (depth > DEEPEST_GROUP) throw new DecodeError(`groups are nested more than ${DEEPEST_GROUP} deep`);
    while (this.position < limit) {
      const tag = this.uint();
      if (tag === endTag) return;
      this.skip(tag, limit, depth);
    }
    throw new DecodeError('a group runs past the end of its message');
  }

  private byte(): number {
    const value = this.bytes[this.position++];
    if (value === undefined) throw new DecodeError('the message is cut short');
    return value;
  }

  // Shifts while the value is a small integer, so that V8 need not box it.
  private continued(low: number, firstShift: number): number {
    let value = low;
    let shift = firstShift;
    for (; shift < 23; shift += 7) {
      const next = this.byte();
      value |= (next & 127) << shift;
      if (next < 128) return value;
    }
    return this.continuedLarge(value, shift);
  }

  private continuedLarge(low: number, firstShift: number): number {
    let value = low;
    for (let shift = firstShift; shift < 64; shift += 7) {
      const next = this.byte();
      value += (next & 127) * 2 ** shift;
      if (next >= 128) continue;
      if (value > Number.MAX_SAFE_INTEGER) this.oversized = true;
      return value < 2 ** 31 ? value | 0 : value;
    }
    throw new DecodeError('a number is longer than ten bytes');
  }
}
