import type { Dictionary } from '../dictionary/dictionary.ts';
import { isSessionType } from '../dictionary/session-messages.ts';
import { type Fault, validate } from '../dictionary/validate.ts';
import type { Envelope } from '../framing/composer.ts';
import type { Message } from '../framing/message.ts';
import { parseTime } from '../framing/time.ts';
import { HeldMessages, SERVED } from './held-messages.ts';
import { checkBeginString, checkCompIds, checkLogon, checkSendingTime } from './logon.ts';
import { businessRejectOf, type Outgoing, outgoing, rejectOf } from './replies.ts';

/** In heartbeat intervals of silence. */
const TEST_AFTER = 1.2;
const CLOSE_AFTER = 2.4;
/** A gap that has got no smaller for so long is asked for again. */
const ASK_AGAIN_MS = 10_000;

export type Ending = 'requested' | 'silence' | 'fault';

/** What a session needs of the program around it, which numbers, stores and sends its messages, in order. */
export interface Host {
  /** With `restarts`, this message is number 1, and nothing before it will be asked for again. */
  send(message: Outgoing, restarts?: boolean): void;
  /** Sends these numbers again. `last` may be beyond the last that was sent. */
  resend(first: number, last: number): void;
  /** A valid application message, once and in its turn. */
  deliver(message: Message): void;
  /** A Logon with ResetSeqNumFlag has come in mid-session. The host checks its secret, and then calls `logOn`. */
  authenticate(logon: Message): void;
  /** Closes the connection, after the Logout if there is one. */
  end(ending: Ending, text: string, logout: Outgoing | undefined): void;
}

/** The last number that each side has used, as the host has stored them. */
export interface Numbers {
  received: number;
  sent: number;
}

/** The acceptor's side of one connection, from its Logon on. It has no clock and no store of its own. */
export class Session {
  /** The last number that has been dealt with, counting the message in hand. The host stores it with what it sends. */
  received = 0;
  private readonly envelope: Envelope;
  private readonly dictionary: Dictionary;
  private readonly host: Host;
  private held = new HeldMessages();
  /** A ResendRequest of ours is being answered until this number has come. */
  private askedThrough = 0;
  private isOpen = false;
  private intervalMs = 0;
  private unheardMs = 0;
  private unspokenMs = 0;
  private stuckMs = 0;
  private isTesting = false;

  constructor(envelope: Envelope, dictionary: Dictionary, host: Host) {
    this.envelope = envelope;
    this.dictionary = dictionary;
    this.host = host;
  }

  /** For a Logon that has passed `checkLogon` and the host's own checks. Returns whether the session is on. */
  logOn(logon: Message, stored: Numbers, alwaysRestarts = false): boolean {
    const isAsked = logon.isYes(141);
    const restarts = isAsked || alwaysRestarts;
    const [number, sent] = [logon.whole(34) as number, restarts ? 0 : stored.sent];
    const wanted = restarts ? undefined : logon.whole(789);
    this.received = restarts ? 0 : stored.received;
    this.held = new HeldMessages();
    this.askedThrough = 0;
    this.isOpen = true;
    if (number <= this.received) this.tooLow(number);
    else if (wanted !== undefined && wanted > sent + 1)
      this.logout('fault', `NextExpectedMsgSeqNum (789) is ${wanted}, and the next number is ${sent + 1}`);
    if (!this.isOpen) return false;

    const seconds = logon.whole(108) as number;
    this.intervalMs = seconds * 1000;
    if (number === this.received + 1) this.received++;
    const body = [
      [98, 0],
      [108, seconds],
      [141, isAsked ? 'Y' : undefined],
    ] as const;
    this.send(outgoing('A', body, logon), restarts);
    if (wanted !== undefined && wanted <= sent) this.host.resend(Math.max(wanted, 1), sent + 1);
    if (number > this.received) this.hold(number, SERVED);
    return true;
  }

  receive(message: Message, nowMs: number): void {
    if (!this.isOpen) return;
    this.unheardMs = 0;
    this.isTesting = false;
    const number = message.whole(34);
    const wrongVersion = checkBeginString(message, this.envelope);
    if (wrongVersion !== undefined) this.logout('fault', wrongVersion);
    else if (number === undefined) this.logout('fault', 'MsgSeqNum (34) is missing, or is not a number');
    else if (this.isFromPeer(message, number, nowMs)) this.sort(message, number, nowMs);
  }

  /** Time in which the host was not reading is not the other side's silence. */
  tick(elapsedMs: number, isReading = true): void {
    if (!this.isOpen) return;
    const { intervalMs } = this;
    this.unspokenMs += elapsedMs;
    if (isReading) {
      this.unheardMs += elapsedMs;
      this.stuckMs += elapsedMs;
    }
    if (intervalMs === 0) return;
    if (this.unheardMs >= CLOSE_AFTER * intervalMs) {
      this.isOpen = false;
      this.host.end('silence', `nothing was heard for ${CLOSE_AFTER} heartbeat intervals`, undefined);
    } else if (this.isTesting) return;
    else if (this.unheardMs >= TEST_AFTER * intervalMs) {
      this.isTesting = true;
      this.send(outgoing('1', [[112, 'TEST']]));
    } else if (this.unspokenMs >= intervalMs) this.send(outgoing('0', []));
  }

  /** The host has sent something of its own, which does for a heartbeat. */
  noteSent(): void {
    this.unspokenMs = 0;
  }

  /** The host has ended the connection. */
  stop(): void {
    this.isOpen = false;
  }

  private send(message: Outgoing, restarts = false): void {
    this.noteSent();
    this.host.send(message, restarts);
  }

  private reject(message: Message, fault: Fault): void {
    this.send(rejectOf(message, fault, this.envelope.version));
  }

  private logout(ending: Ending, text: string, answered?: Message): void {
    this.isOpen = false;
    this.host.end(ending, text, outgoing('5', [[58, ending === 'requested' ? undefined : text]], answered));
  }

  private tooLow(number: number): void {
    this.logout('fault', `MsgSeqNum too low, expecting ${this.received + 1} but received ${number}`);
  }

  private rejectAndLogout(message: Message, reason: Fault['reason'], text: string): void {
    this.reject(message, { reason, text });
    this.logout('fault', text);
  }

  private isFromPeer(message: Message, number: number, nowMs: number): boolean {
    const wrongId = checkCompIds(message, this.envelope);
    const problem = wrongId ?? checkSendingTime(message, nowMs);
    if (problem === undefined) return true;
    if (number === this.received + 1) this.received++;
    this.rejectAndLogout(message, wrongId ? 'compId' : 'sendingTime', problem);
    return false;
  }

  /** By its number. A Logout, a ResendRequest and a reset do not wait for their turn. */
  private sort(message: Message, number: number, nowMs: number): void {
    const { type } = message;
    const expected = this.received + 1;
    if (type === 'A' && message.isYes(141)) this.restart(message, nowMs);
    else if (type === '4' && !message.isYes(123)) this.moveUp(message, validate(message, this.dictionary));
    else if (number === expected) this.take(message);
    else if (number < expected && message.isYes(43)) this.checkDuplicate(message);
    else if (type === '5' || type === '2') {
      this.act(message);
      if (number > expected) this.hold(number, SERVED);
    } else if (number > expected) this.hold(number, message);
    else this.tooLow(number);
    if (this.held.highest > 0) this.catchUp();
  }

  private restart(logon: Message, nowMs: number): void {
    const problem = checkLogon(logon, this.envelope, this.dictionary, nowMs);
    if (problem === undefined) this.host.authenticate(logon);
    else this.logout('fault', problem);
  }

  private take(message: Message): void {
    this.received++;
    this.stuckMs = 0;
    if (!message.isYes(43) || this.checkFirstTime(message)) this.act(message);
  }

  private checkDuplicate(message: Message): void {
    if (message.get(122) !== undefined) this.checkFirstTime(message);
    else if (message.type !== '4')
      this.reject(message, { reason: 'missing', tag: 122, text: 'OrigSendingTime (122) is required with 43=Y' });
  }

  private checkFirstTime(message: Message): boolean {
    const [firstMs = 0, sentMs = Infinity] = [parseTime(message.get(122) ?? ''), parseTime(message.get(52) ?? '')];
    if (firstMs <= sentMs) return true;
    this.rejectAndLogout(message, 'sendingTime', 'OrigSendingTime (122) is after SendingTime (52)');
    return false;
  }

  private act(message: Message): void {
    const { type } = message;
    const fault = validate(message, this.dictionary);
    if (fault !== undefined) this.reject(message, fault);
    else if (isSessionType(type)) this.actOnSessionMessage(message);
    else if (this.dictionary.messages.has(type)) this.host.deliver(message);
    else this.send(businessRejectOf(message, 'unsupportedType', `MsgType ${type} is not supported`));
  }

  private actOnSessionMessage(message: Message): void {
    const { type } = message;
    if (type === '1') this.send(outgoing('0', [[112, message.get(112)]], message));
    else if (type === '2') this.serveResend(message);
    else if (type === '4') this.moveUp(message, undefined);
    else if (type === '5') this.logout('requested', 'logged out', message);
    else if (type === 'A') this.logout('fault', 'the session has already logged on');
  }

  private serveResend(message: Message): void {
    const [first = 0, last] = [message.whole(7), message.whole(16) || Infinity];
    if (first >= 1 && first <= last) this.host.resend(first, last);
    else this.reject(message, { reason: 'badValue', tag: 7, text: 'BeginSeqNo (7) must be from 1 to EndSeqNo (16)' });
  }

  private moveUp(message: Message, fault: Fault | undefined): void {
    const [next = 0, expected] = [message.whole(36), this.received + 1];
    if (fault === undefined && next >= expected) {
      this.held.drop(expected, next);
      this.received = next - 1;
    } else this.reject(message, fault ?? { reason: 'badValue', text: `NewSeqNo (36) must be at least ${expected}` });
  }

  private hold(number: number, message: Message | typeof SERVED): void {
    this.held.add(number, message);
    this.askForGap();
  }

  /** One request covers all that has come so far, so that two sides with gaps never loop. */
  private askForGap(): void {
    if (!this.isOpen || (this.received < this.askedThrough && this.stuckMs < ASK_AGAIN_MS)) return;
    this.askedThrough = this.held.highest;
    this.stuckMs = 0;
    const body = [
      [7, this.received + 1],
      [16, 0],
    ] as const;
    this.send(outgoing('2', body));
  }

  private catchUp(): void {
    const { held } = this;
    for (let next = held.take(this.received + 1); next && this.isOpen; next = held.take(this.received + 1)) {
      if (next === SERVED) this.received++;
      else this.take(next);
    }
    if (held.highest > this.received) this.askForGap();
    else held.highest = 0;
  }
}
