// What the routes that ask about the past have in common: a period, a page, and waiting for a turn.

import { rejected } from '@legwork/protocol';
import { chicagoClock, parseDate, parseMoment, type Time } from '@legwork/rules';
import { z } from 'zod';
import { Counts } from '../monitoring/tally.ts';
import { parsedText, Refusal, TEXT } from './route.ts';

const MOMENT = 'such as 09:30 or "2026-03-16 09:30" in Chicago, or 2026-03-16T14:30:00Z';

export const PERIOD = {
  day: parsedText(TEXT.describe('Only this business day (YYYY-MM-DD)'), parseDate).optional(),
  from: TEXT.optional().describe(`From this time on, ${MOMENT}`),
  to: TEXT.optional().describe('Before this time'),
};

export function cursor(form: RegExp): z.ZodOptional<z.ZodString> {
  return z.string().regex(form, "must be an earlier page's next").optional().describe('Go on from where a page ended');
}

export const PAGING = {
  limit: z.coerce.number().int().min(1).max(1000).default(50).describe('How many rows to show, newest first'),
  before: cursor(/^\d{1,16}-\d{1,9}$/),
};

export const NEXT = z.string().optional().describe('If there may be older rows, give this as before');

/** A time with no date is on the `day` that was asked for, or else on the date of `now`. */
export function periodOf(
  asked: { day?: string; from?: string; to?: string },
  now: Time,
): Record<'from' | 'to', Time | undefined> {
  const momentOf = (field: 'from' | 'to'): Time | undefined => {
    const text = asked[field];
    try {
      return text === undefined ? undefined : parseMoment(text, asked.day ?? chicagoClock(now).date);
    } catch (error) {
      throw new Refusal(rejected('INVALID_REQUEST', `${field}: ${(error as Error).message}`));
    }
  };
  return { from: momentOf('from'), to: momentOf('to') };
}

/** One look-up runs at a time, so that all the callers together take no more from the desk than one does. */
export class CallerTurns {
  private readonly mostWaiting: number;
  private readonly waiting = new Counts();
  /** Each caller's latest look-up. Only its first is in the common line, so that callers go in rotation. */
  private readonly latest = new Map<string, Promise<unknown>>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(mostWaiting: number) {
    this.mostWaiting = mostWaiting;
  }

  async run<Answer>(caller: string, work: () => Promise<Answer>): Promise<Answer> {
    try {
      if (this.waiting.add(caller) > this.mostWaiting)
        throw new Refusal(rejected('RATE_LIMIT', `${caller} has ${this.mostWaiting} look-ups waiting already`));
      const inLine = (): Promise<Answer> => this.runInLine(work);
      const answer = (this.latest.get(caller) ?? Promise.resolve()).then(inLine, inLine);
      this.latest.set(caller, answer);
      return await answer.finally(() => this.latest.get(caller) === answer && this.latest.delete(caller));
    } finally {
      this.waiting.remove(caller);
    }
  }

  private runInLine<Answer>(work: () => Promise<Answer>): Promise<Answer> {
    const answer = this.last.then(work, work);
    this.last = answer;
    return answer;
  }
}
