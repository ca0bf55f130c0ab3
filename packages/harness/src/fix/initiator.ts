// A firm's side of a FIX session. It never resets its numbers, and is strict about the venue's.
import type { Dial } from '@legwork/client';
import {
  composeFix,
  type FixLogin,
  type FixTags,
  fixTime,
  type HeardFix,
  isSessionKind,
  logonTags,
} from '../connections/raw-fix.ts';
import { FixLink, TICK_MS } from './link.ts';

const HEARTBEAT_SECONDS = 1;
const PATIENCE_MS = 60_000;

export interface FixOptions extends Omit<FixLogin, 'url'> {
  /** Every address at which the venue may be found. */
  urls: readonly string[];
  dial?: Dial;
}

export interface InitiatorEvents {
  /** Every message, as it comes. */
  hear(message: HeardFix): void;
  /** Each application message, once and in order. */
  deliver(message: HeardFix): void;
  /** It has given up. */
  fail(error: Error): void;
}

/** A request, kept for a resend. */
interface Stored {
  type: string;
  body: string;
  time: string;
}

export class FixInitiator {
  readonly link: FixLink;
  /** The last number that it has used. */
  sent: number;
  /** Requests that the venue asked for again. */
  resent = 0;
  failure: Error | undefined;
  private readonly options: FixOptions;
  private readonly events: InitiatorEvents;
  private readonly stored = new Map<number, Stored>();
  private readonly held = new Map<number, HeardFix>();
  private readonly waiting: (() => void)[] = [];
  private expected = 1;
  /** Of this connection: its own Logon's number, and that of the last message which was not a resend, or 0. */
  private logonNumber = 0;
  private lastNew = 0;
  private unspokenMs = 0;
  private awayMs = 0;
  private lastTestAnswered = 0;
  private hasLoggedOut = false;

  /** With `sent`, it takes over a session's own numbers, and asks for all of the venue's messages. */
  constructor(options: FixOptions, events: InitiatorEvents, sent = 0) {
    this.options = options;
    this.events = events;
    this.sent = sent;
    this.link = new FixLink(
      options.urls,
      {
        open: () => this.onOpen(),
        receive: (message) => this.receive(message),
        down: () => this.onDown(),
        tick: () => this.tick(),
        fail: (cause) => this.fail(cause),
      },
      options.dial,
    );
  }

  /** With no connection it is only numbered, and the venue must ask for it. */
  request(type: string, body: string): void {
    const time = fixTime();
    this.stored.set(++this.sent, { type, body, time });
    if (this.isOn) this.write(type, this.sent, body, { 52: time });
  }

  /** Logs on if need be, and resolves once neither side has a gap. */
  async sync(): Promise<void> {
    if (!this.failure) this.link.open();
    // A gap fill may stand for a TestRequest or for its answer, so each tick sends another.
    for (const from = this.sent; this.lastTestAnswered <= from; await this.change())
      if (this.isOn) this.say('1', { 112: this.sent + 1 });
  }

  /** Resolves once it has every message up to the answer to its Logout. */
  async logOut(): Promise<void> {
    for (this.hasLoggedOut = false; !this.hasLoggedOut; ) {
      await this.sync();
      if (this.isOn) this.say('5');
      while (this.isOn) await this.change();
    }
  }

  private get isOn(): boolean {
    return this.lastNew > 0;
  }

  private async change(): Promise<void> {
    if (!this.failure) await new Promise<void>((wake) => this.waiting.push(wake));
    if (this.failure) throw this.failure;
  }

  private wake(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  private fail(cause: string): void {
    if (this.failure) return;
    this.failure = new Error(`FIX session ${this.options.senderCompId}: ${cause}`);
    this.link.close();
    this.wake();
    this.events.fail(this.failure);
  }

  private write(type: string, number: number, body: FixTags | string, header: FixTags = {}): void {
    this.unspokenMs = 0;
    this.link.send(composeFix(this.options, type, number, body, header));
  }

  private say(type: string, body: FixTags = {}): void {
    this.write(type, ++this.sent, body);
  }

  private onOpen(): void {
    this.say('A', logonTags(this.options, HEARTBEAT_SECONDS));
    this.logonNumber = this.sent;
  }

  private onDown(): void {
    this.lastNew = 0;
    this.held.clear();
    this.wake();
  }

  private tick(): void {
    this.unspokenMs += TICK_MS;
    this.awayMs = this.isOn ? 0 : this.awayMs + TICK_MS;
    if (this.awayMs > PATIENCE_MS) this.fail(`it could not log on for ${PATIENCE_MS / 1000} s`);
    else if (this.isOn && this.unspokenMs >= HEARTBEAT_SECONDS * 1000) this.say('0');
    this.wake();
  }

  private receive(message: HeardFix): void {
    const number = Number(message[34]);
    this.events.hear(message);
    if (message[43] !== 'Y') this.onNew(message, number);
    if (this.isOn && (number >= this.expected || message.kind === '4'))
      this.held.set(Math.max(number, this.expected), message);
    for (let next = this.held.get(this.expected); next; next = this.held.get(this.expected)) this.take(next);
    if (message.kind === '5') this.link.drop();
  }

  /** What cannot wait for its turn. */
  private onNew(message: HeardFix, number: number): void {
    const { kind, text } = message;
    const isInTurn = this.isOn ? number === this.lastNew + 1 : kind === 'A' && number >= this.expected;
    if (!isInTurn) this.fail(`number ${this.isOn ? this.lastNew + 1 : this.expected} was due, and it got ${text}`);
    else if (kind === '3' || (kind === '5' && !/^$|stopping/.test(message[58] ?? ''))) this.fail(`it got ${text}`);
    if (this.failure) return;
    this.lastNew = number;
    if (kind === 'A') this.onLogon(number);
    else if (kind === '1') this.say('0', { 112: message[112] });
    else if (kind === '2') this.resend(Number(message[7]), Number(message[16]) || this.sent);
  }

  private onLogon(number: number): void {
    for (let own = this.logonNumber + 1; own <= this.sent; own++) {
      const { type, body, time } = this.stored.get(own) as Stored;
      this.write(type, own, body, { 52: time });
    }
    if (number > this.expected) this.say('2', { 7: this.expected, 16: 0 });
    this.wake();
  }

  private take(message: HeardFix): void {
    const { kind } = message;
    const next = kind === '4' ? Number(message[36]) : this.expected + 1;
    this.held.delete(this.expected);
    while (this.expected < next) this.held.delete(this.expected++);
    if (kind === '0' && message[112] !== undefined) {
      this.lastTestAnswered = Number(message[112]);
      this.wake();
    } else if (kind === '5' && message[58] === undefined) {
      this.hasLoggedOut = true;
      this.link.close();
    } else if (!isSessionKind(kind)) this.events.deliver(message);
  }

  private resend(first: number, last: number): void {
    for (let number = first; number <= last; ) {
      const request = this.stored.get(number);
      const header = { 43: 'Y', 122: request?.time ?? fixTime() };
      let next = number + 1;
      if (request) {
        this.write(request.type, number, request.body, header);
        this.resent++;
      } else {
        while (next <= last && !this.stored.has(next)) next++;
        this.write('4', number, { 36: next, 123: 'Y' }, header);
      }
      number = next;
    }
  }
}
