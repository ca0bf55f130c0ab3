// The two ways in which journaled reports go out: for the first time, and again.
import { type Composer, formatTime, GapFiller, isSessionType } from '@legwork/fix';
import { FixReport, Reader, readFrame } from '@legwork/protocol';
import type { Unrecorded } from '../market-data/subscription.ts';
import { type Recipient, typeOf, writeReport } from '../reports/write-report.ts';
import type { Pen } from './stretch.ts';

/**
 * A message bears the time of its batch, so that a resend can give the very same. One that has waited longer than this
 * bears the present time, since a client refuses an old one.
 */
const FRESH_MS = 10_000;

export class FirstPen implements Pen {
  /** It has written a Logout, and writes no more. */
  isDone = false;
  /** The size of the market data that waits for its numbers. */
  unrecordedBytes = 0;
  private readonly composer: Composer;
  private readonly to: Recipient;
  private readonly onLoss: () => void;
  /** One for each FixNumbers command that is on its way. */
  private readonly unrecorded: (readonly Unrecorded[])[] = [];
  /** What comes before the answer to its Logon is not for this connection. */
  private hasBegun = false;

  constructor(composer: Composer, to: Recipient, onLoss: () => void) {
    this.composer = composer;
    this.to = to;
    this.onLoss = onLoss;
  }

  expect(messages: readonly Unrecorded[]): void {
    this.unrecorded.push(messages);
    for (const { bytes } of messages) this.unrecordedBytes += bytes.length;
  }

  write(reports: Uint8Array, timeMs: number): void {
    const { composer, to } = this;
    const nowMs = Date.now();
    const stamp = {
      number: 0,
      time: formatTime(Math.abs(nowMs - timeMs) > FRESH_MS ? nowMs : timeMs),
      firstTime: undefined,
    };
    for (const reader = new Reader(reports); !reader.done && !this.isDone; ) {
      const report = readFrame(reader, FixReport);
      const type = typeOf(report);
      this.hasBegun ||= report.kind === 'fixMessage';
      if (!this.hasBegun) continue;
      stamp.number = report.number;
      if (type !== undefined) writeReport(composer, to, report, type, stamp);
      else {
        for (const { type, bytes } of this.unrecorded.shift() ?? []) {
          composer.begin(to, type, stamp).raw(bytes).end();
          this.unrecordedBytes -= bytes.length;
          stamp.number++;
        }
      }
      this.isDone = type === '5';
    }
  }

  lose(): void {
    this.isDone = true;
    this.onLoss();
  }

  finish(): void {}
}

/** Values of MsgSeqNum, and what must be added to them to give their reports' sequences. */
export interface Range {
  first: number;
  last: number;
  base: number;
}

/** Repeats application messages, and fills the gaps that session messages and market data leave. */
export class ResendPen implements Pen {
  private readonly composer: Composer;
  private readonly to: Recipient;
  private readonly filler: GapFiller;
  private readonly range: Range;
  readonly lose: Pen['lose'];

  constructor(composer: Composer, to: Recipient, range: Range, lose: Pen['lose']) {
    this.composer = composer;
    this.to = to;
    this.filler = new GapFiller(to, range.first);
    this.range = range;
    this.lose = lose;
  }

  write(reports: Uint8Array, timeMs: number): void {
    const { composer, to, filler, range } = this;
    const nowMs = Date.now();
    const [firstTime, time] = [formatTime(Math.min(timeMs, nowMs)), formatTime(nowMs)];
    for (const reader = new Reader(reports); !reader.done; ) {
      const report = readFrame(reader, FixReport);
      const { number, sequence } = report;
      const type = typeOf(report);
      if (sequence > range.base + range.last) return;
      if (type === undefined || isSessionType(type)) continue;
      filler.fillTo(number, composer, time);
      writeReport(composer, to, report, type, { number, time, firstTime });
    }
  }

  finish(): void {
    this.filler.fillTo(this.range.last + 1, this.composer, formatTime(Date.now()));
  }
}
