import { checksumOf } from './checksum.ts';
import { type Message, parseMessage, SOH, wholeIn } from './message.ts';

const START = '8=FIX';
const TRAILER = '\x0110=';
const TRAILER_BYTES = '10=000\x01'.length;
/** BeginString and BodyLength, with room for leading zeros. */
const LONGEST_PREAMBLE = 32;

/** Bytes that were passed over. */
export class Garbled {
  readonly size: number;
  readonly cause: string;

  constructor(size: number, cause: string) {
    this.size = size;
    this.cause = cause;
  }
}

/** The stream cannot be read any further. */
export class FramingError extends Error {
  override readonly name = 'FramingError';
}

/** Cuts a byte stream into messages, wherever its chunks begin and end. */
export class Splitter {
  /** The largest BodyLength. */
  limit: number;
  /** The same bytes in three forms, each the quickest for its own job. */
  private bytes: Buffer = Buffer.alloc(0);
  private view = new DataView(this.bytes.buffer);
  private text = '';
  private at = 0;
  // Chunks are joined only once a message may be whole, so that a trickle of bytes costs little copying.
  private chunks: Uint8Array[] = [];
  private missing = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  push(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.missing -= chunk.length;
    if (this.missing > 0) return;
    const isWhole = this.at === this.bytes.length && this.chunks.length === 1;
    this.bytes = isWhole
      ? Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length)
      : Buffer.concat([this.bytes.subarray(this.at), ...this.chunks]);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.text = this.bytes.toString('latin1');
    this.at = 0;
    this.chunks = [];
    this.missing = 0;
  }

  /** Undefined until more bytes come. Throws a FramingError. */
  next(): Message | Garbled | undefined {
    const { text, at } = this;
    if (at === text.length || this.missing > 0) return undefined;
    if (!text.startsWith(START, at)) return this.findStart();
    const lengthAt = text.indexOf('\x01', at) + 1;
    const bodyAt = lengthAt === 0 ? 0 : text.indexOf('\x01', lengthAt) + 1;
    if (bodyAt === 0 && text.length - at < LONGEST_PREAMBLE) return undefined;
    if (bodyAt === 0 || !text.startsWith('9=', lengthAt)) return this.pass(at + 1, 'BodyLength (9) is not second');
    const length = wholeIn(text, lengthAt + 2, bodyAt - 1);
    if (length === undefined && !/^\d+$/.test(text.slice(lengthAt + 2, bodyAt - 1)))
      return this.pass(at + 1, 'BodyLength (9) is not a number');
    if (length === undefined || length > this.limit || bodyAt - at > LONGEST_PREAMBLE)
      throw new FramingError(`BodyLength (9) is over the limit of ${this.limit} bytes`);

    const trailerAt = bodyAt + length;
    const end = trailerAt + TRAILER_BYTES;
    if (end > text.length) {
      this.missing = end - text.length;
      return undefined;
    }
    if (!text.startsWith(TRAILER, trailerAt - 1)) return this.findTrailer(trailerAt - 1);
    if (text.charCodeAt(end - 1) !== SOH) return this.pass(trailerAt + 3, 'CheckSum (10) is not three digits');
    if (wholeIn(text, end - 4, end - 1) !== checksumOf(this.view, at, trailerAt))
      return this.pass(end, 'CheckSum (10) is wrong');
    const message = parseMessage(this.bytes, text, at, trailerAt);
    if (message === undefined) return this.pass(end, 'it is not tag=value fields that start with 8, 9 and 35');
    this.at = end;
    return message;
  }

  private findStart(): Garbled | undefined {
    const { text, at } = this;
    let start = text.indexOf(START, at);
    if (start < 0) {
      // The last bytes may be the beginning of one.
      start = Math.max(at, text.length - START.length);
      while (!START.startsWith(text.slice(start))) start++;
    }
    return start === at ? undefined : this.pass(start, `it does not start with ${START}`);
  }

  /** A wrong length costs everything up to the next trailer after it, as the standard's own test cases have it. */
  private findTrailer(from: number): Garbled {
    const trailer = this.text.indexOf(TRAILER, from);
    return this.pass(trailer < 0 ? from : trailer + TRAILER.length, 'BodyLength (9) is wrong');
  }

  private pass(to: number, cause: string): Garbled {
    const garbled = new Garbled(to - this.at, cause);
    this.at = to;
    return garbled;
  }
}
