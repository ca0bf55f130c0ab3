import { type FixTags, type HeardFix, tagsText } from '../connections/raw-fix.ts';
import { FixBlotter } from './blotter.ts';
import { FixInitiator, type FixOptions } from './initiator.ts';
import { FixLedger } from './ledger.ts';

interface Pending {
  resolve(answer: HeardFix): void;
  reject(error: Error): void;
}

function isStatus(report: HeardFix): boolean {
  return report[150] === 'I' || report[20] === '3';
}

/** The id of the request that a message answers, if it is an answer. */
export function answeredBy(message: HeardFix): string | undefined {
  const { kind, 150: execType = '' } = message;
  if (kind === 'd') return message[320];
  if (kind === 'j') return message[379];
  const isAnswer = kind === '9' || kind === 'r' || isStatus(message) || ['0', '5', '8'].includes(execType);
  // A cancel that was not asked for names no earlier ClOrdID.
  return isAnswer || (execType === '4' && message[41] !== undefined) ? message[11] : undefined;
}

/** A FIX session that keeps all that it is told. By itself it serves as a drop copy. */
export class FixWitness {
  readonly options: FixOptions;
  readonly tph: string;
  readonly session: FixInitiator;
  readonly ledger = new FixLedger();
  readonly blotter = new FixBlotter();
  /** The id of each request, and that in each answer. */
  readonly asked: string[] = [];
  readonly answered: string[] = [];
  onFailure: (error: Error) => void = () => {};
  /** Each application message, once and in order. */
  onMessage: (message: HeardFix) => void = () => {};
  private readonly pending = new Map<string, Pending>();

  /** `sent` is the last number that the session has used. */
  constructor(options: FixOptions, tph: string, sent = 0) {
    this.options = options;
    this.tph = tph;
    this.session = new FixInitiator(
      options,
      {
        hear: (message) => this.ledger.note(message),
        deliver: (message) => this.take(message),
        fail: (error) => this.fail(error),
      },
      sent,
    );
  }

  get name(): string {
    return this.options.senderCompId;
  }

  /** Resolves at the first answer that bears `id`. */
  request(type: string, id: string, body: FixTags | string): Promise<HeardFix> {
    const { session } = this;
    if (session.failure) return Promise.reject(session.failure);
    this.asked.push(id);
    session.request(type, `${type === 'c' ? 320 : 11}=${id}|${tagsText(body)}`);
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  private take(message: HeardFix): void {
    this.onMessage(message);
    if (!isStatus(message)) this.blotter.take(message);
    const id = answeredBy(message);
    if (id === undefined) return;
    this.answered.push(id);
    this.pending.get(id)?.resolve(message);
    this.pending.delete(id);
  }

  private fail(error: Error): void {
    this.onFailure(error);
    for (const { reject } of this.pending.values()) reject(error);
  }
}
