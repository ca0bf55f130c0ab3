// What each of the venue's numbers has stood for. A number may never stand for two things.
import { fixTimeMs, type HeardFix, isSessionKind } from '../connections/raw-fix.ts';

/** A number that only a gap fill has covered. */
export const FILLED = 'a gap fill';
/** These differ between a message and its resend. */
const OF_ONE_SENDING = /\|(?:9|10|43|52|122)=[^|]*/g;
/** A message that has waited so long for its first sending bears that time, and its resend bears the journal's. */
const LATE_MS = 10_000;

/** It is numbered, and never resent. */
const MARKET_DATA: readonly (string | undefined)[] = ['W', 'X', 'f', 'y'];

export function kindOf(content: string | undefined): string | undefined {
  return /\|35=([^|]+)/.exec(content ?? '')?.[1];
}

export function isApplication(content: string | undefined): content is string {
  const kind = kindOf(content);
  return kind !== undefined && !isSessionKind(kind);
}

export class FixLedger {
  /** By number: the message without the fields of one sending, or FILLED. */
  readonly contents: (string | undefined)[] = [];
  /** Each is a number that came with two meanings. */
  readonly conflicts: string[] = [];
  /** Application messages that came first in a resend. */
  recovered = 0;
  private readonly firstTimes: number[] = [];

  get last(): number {
    return Math.max(0, this.contents.length - 1);
  }

  /** The numbers below the last that have not come. */
  get missing(): number[] {
    return Array.from({ length: this.last }, (_, index) => index + 1).filter((number) => !this.contents[number]);
  }

  note(message: HeardFix): void {
    const number = Number(message[34]);
    if (message.kind === '4') this.fill(number, Number(message[36]));
    else this.record(number, message, message[43] === 'Y');
  }

  private fill(first: number, next: number): void {
    const { contents } = this;
    for (let number = first; number < next; number++) {
      const isKept = isApplication(contents[number]) && !MARKET_DATA.includes(kindOf(contents[number]));
      if (isKept) this.conflicts.push(`a gap fill covered ${contents[number]}`);
      contents[number] ??= FILLED;
    }
  }

  private record(number: number, message: HeardFix, isResent: boolean): void {
    const [before, content] = [this.contents[number], message.text.replace(OF_ONE_SENDING, '')];
    const timeMs = fixTimeMs(message[isResent ? 122 : 52] ?? '');
    if (before === undefined) {
      this.contents[number] = content;
      this.firstTimes[number] = timeMs;
      if (isResent) this.recovered++;
    } else if (!isResent || before !== content || !this.isFirstTime(number, timeMs))
      this.conflicts.push(`${message.text} came after ${before}`);
  }

  /** Whether a resend may give this as the time of the first sending. */
  isFirstTime(number: number, timeMs: number): boolean {
    const earlierMs = this.timeOf(number) - timeMs;
    return earlierMs === 0 || earlierMs > LATE_MS;
  }

  timeOf(number: number): number {
    return this.firstTimes[number] ?? Number.NaN;
  }
}
