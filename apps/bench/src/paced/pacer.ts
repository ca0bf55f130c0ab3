import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packagePath } from '@legwork/config';
import { encodeRequests, verify } from '@legwork/harness';
import { ClientMessage, encode, frame, readFrames, ServerMessage } from '@legwork/protocol';
import { seededFlow } from '../flow/flow.ts';
import { type Translation, translate } from '../flow/translate.ts';
import { Timings } from '../measure.ts';
import { type FlowVenue, verifyReports } from '../wire/flow-venue.ts';
import type { Heard, Round } from './messages.ts';

const LOGGED_IN = encode(ServerMessage, { kind: 'resendComplete', body: {} });

/** Each request's wait for its answer, from when it was due. */
export class Waits {
  private readonly waitsMs: Float64Array;
  private readonly dueAt: (index: number) => number;

  /** `replies` has the number of each request's answer. */
  constructor({ startMs, startedAt, arrivalsMs }: Heard, perSecond: number, replies: readonly number[]) {
    const dueMs = (index: number): number => (index / perSecond) * 1000;
    this.waitsMs = Float64Array.from(replies, (reply, index) => (arrivalsMs[reply] as number) - startMs - dueMs(index));
    this.dueAt = (index) => startedAt + dueMs(index);
  }

  /** Of the requests that `counts` picks by when, on the calendar, each was due and was answered. */
  timings(counts: (dueAt: number, answeredAt: number) => boolean = () => true): Timings {
    const timings = new Timings();
    this.waitsMs.forEach((waitMs, index) => {
      if (counts(this.dueAt(index), this.dueAt(index) + waitMs)) timings.add(waitMs);
    });
    return timings;
  }
}

/** Sends one seeded flow at a steady rate, to one server after another. */
export class Pacer {
  private static thread: Worker | undefined;
  private readonly translation: Translation;
  private readonly requests: Pick<Round, 'bytes' | 'ends' | 'perSecond'>;

  constructor(messages: number, perSecond: number) {
    this.translation = translate(seededFlow(messages));
    const { bytes, ends } = encodeRequests(this.translation.requests.splice(0));
    this.requests = { bytes, ends: Int32Array.from(ends), perSecond };
  }

  /** The venue's book is emptied afterwards. */
  async toVenue(venue: FlowVenue): Promise<Waits> {
    const login = venue.newLogin();
    const greeting = { bytes: frame(ClientMessage, { kind: 'login', body: login }), answer: LOGGED_IN };
    const heard = await this.send({ url: venue.urls.orders, greeting, replies: this.translation.reports });
    verifyReports(heard.bytes, this.translation);
    await venue.verifyAndEmptyBook(login.session, this.translation);
    const answers: number[] = [];
    for (const { sequence, requestId } of readFrames(ServerMessage, heard.bytes))
      if (requestId === answers.length + 1) answers.push(sequence - 1);
    return new Waits(heard, this.requests.perSecond, answers);
  }

  async toEcho(url: string): Promise<Waits> {
    const { bytes, ends, perSecond } = this.requests;
    const heard = await this.send({ url, replies: ends.length });
    verify('the echo', Buffer.compare(heard.bytes, bytes), 0);
    return new Waits(heard, perSecond, [...ends.keys()]);
  }

  private async send(to: Pick<Round, 'url' | 'greeting' | 'replies'>): Promise<Heard> {
    Pacer.thread ??= new Worker(packagePath('apps', 'bench', 'dist', 'pacer-threads.js'), { execArgv: [] });
    Pacer.thread.postMessage({ ...this.requests, ...to } satisfies Round);
    return ((await once(Pacer.thread, 'message')) as [Heard])[0];
  }
}
