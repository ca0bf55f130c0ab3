import { Transform, type TransformCallback } from 'node:stream';
import { FILE_LIMITS, type SetupError, tooLarge } from '@legwork/config';

const [LINE_FEED, RETURN] = [10, 13];

/**
 * A piped script. It may be of any length, but a line that never ended would fill the memory. Only whole lines pass,
 * so that no part of a refused line is carried out.
 */
export class Script extends Transform {
  /** Set if the script was cut off before a line that is too long. */
  refusal: SetupError | undefined;
  private unended = Buffer.alloc(0);
  private line = 1;

  override _transform(chunk: Buffer, _encoding: string, next: TransformCallback): void {
    const bytes = Buffer.concat([this.unended, chunk]);
    let start = 0;
    for (let at = this.unended.length; at < bytes.length && !this.refusal; at++) {
      if (bytes[at] === LINE_FEED) this.line++;
      if (bytes[at] === LINE_FEED || bytes[at] === RETURN) start = at + 1;
      else if (at - start >= FILE_LIMITS.shellLine.bytes)
        this.refusal = tooLarge(`line ${this.line} of standard input`, FILE_LIMITS.shellLine);
    }
    this.unended = bytes.subarray(start);
    this.push(bytes.subarray(0, start));
    if (this.refusal) this.push(null);
    else next();
  }

  override _flush(done: TransformCallback): void {
    done(null, this.unended);
  }
}
