// A fixed buffer in which the commonest events are put together, and copied to their writer in bulk. V8 compiles a
// constant buffer's address and length into the code, which makes a store several times cheaper than through a Writer.
// Each `put` takes a position and returns the next. It may write past that, where the next `put` covers it.
import type { Price, Writer } from '@legwork/protocol';
import type { Time } from '@legwork/rules';

const STAGE_BYTES = 1 << 14;
/** More than any one message takes. */
const ROOM = 1024;
const BYTES = new Uint8Array(2 * STAGE_BYTES);
const VIEW = new DataView(BYTES.buffer);

/** The most that one byte of length prefix can say. */
export const SHORT = 127;

/** Part of the buffer. It holds bytes for one writer at a time, so every engine of a thread can share it. */
class Stage {
  /** Where the next message goes. Moving it on keeps a message. */
  end: number;
  private readonly start: number;
  private writer: Writer | undefined = undefined;

  constructor(start: number) {
    this.start = start;
    this.end = start;
  }

  /** Returns where to put a message for the writer. */
  claim(writer: Writer): number {
    if (writer !== this.writer || this.end > this.start + STAGE_BYTES - ROOM) {
      this.flush();
      this.writer = writer;
    }
    return this.end;
  }

  /** Called before anything else touches the writer. */
  flush(): void {
    if (this.end > this.start) this.writer?.range(BYTES, this.start, this.end);
    this.end = this.start;
  }
}

export const REPORT_STAGE = new Stage(0);
export const UPDATE_STAGE = new Stage(STAGE_BYTES);

function putLarge(start: number, value: number): number {
  let at = start;
  let rest = value;
  for (; rest > 127; rest = Math.floor(rest / 128)) BYTES[at++] = (rest % 128) | 128;
  BYTES[at] = rest;
  return at + 1;
}

/** A field below 16 and its number, in as few stores as it can. */
export function putNumber(at: number, field: number, value: number): number {
  const low = (field << 3) | ((value & 0x7f) << 8);
  if (value < 1 << 7) {
    VIEW.setInt16(at, low, true);
    return at + 2;
  }
  const middle = low | 0x8000 | ((value & 0x3f80) << 9);
  if (value < 1 << 14) {
    VIEW.setInt32(at, middle, true);
    return at + 3;
  }
  const high = middle | 0x800000 | ((value & 0x1fc000) << 10);
  if (value < 1 << 21) {
    VIEW.setInt32(at, high, true);
    return at + 4;
  }
  VIEW.setInt32(at, high | (1 << 31), true);
  if (value >= 1 << 28) return putLarge(at + 4, Math.floor(value / 2 ** 21));
  BYTES[at + 4] = value >> 21;
  return at + 5;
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

/** Fills in the lengths of a short frame at `start`, and of its body, whose field begins at `body`. */
export function closeFrame(start: number, body: number, field: number, end: number): number {
  BYTES[start] = end - start - 1;
  VIEW.setInt16(body, (field << 3) | 2 | ((end - body - 2) << 8), true);
  return end;
}
